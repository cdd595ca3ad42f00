// The files that a path may mean to bundlers and TypeScript, since macro modules are written among their code.
import { join } from 'node:path';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.cts', '.cjs', '.json'];
/** What `require` finds by itself comes first for it. */
const REQUIRE_EXTENSIONS = [...new Set(['.js', '.json', '.node', ...EXTENSIONS])];

export type Way = 'import' | 'require';

export const isPathLike = (specifier: string): boolean => /^(\.\.?(\/|$)|\/|file:|\w:[\\/])/.test(specifier);

/** Our own files are no dependency worth watching, and there are hundreds behind this name. */
export const isToolkit = (specifier: string): boolean => /^jswright(\/|$)/.test(specifier);

/** Best first. The `package.json` of a folder stands for the module that it names. */
export function candidatesFor(path: string, way: Way): string[] {
  const compiled = path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2');
  if (compiled !== path) {
    return [path, compiled, ...(path.endsWith('.js') ? [`${compiled}x`] : [])];
  }
  const extensions = way === 'import' ? EXTENSIONS : REQUIRE_EXTENSIONS;
  if (extensions.some((extension) => path.endsWith(extension))) return [path];
  const withEach = (base: string): string[] => extensions.map((extension) => base + extension);
  const inside = [join(path, 'package.json'), ...withEach(join(path, 'index'))];
  return /[\\/]$/.test(path) ? inside : [path, ...withEach(path), ...inside];
}
