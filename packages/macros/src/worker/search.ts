// Finds a relative import as bundlers and TypeScript do, since generators are written among their code.
import { join } from 'node:path';
import { statOf } from './dependencies.js';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.cts', '.cjs', '.json'];

export const isPathLike = (specifier: string): boolean => /^(\.\.?(\/|$)|\/|file:)/.test(specifier);

/** Our own files are no dependency worth watching, and there are hundreds behind this name. */
export const isToolkit = (specifier: string): boolean => /^jswright(\/|$)/.test(specifier);

/** The files that an import of `path` may mean, best first. */
export function candidatesFor(path: string): string[] {
  const compiled = path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2');
  if (compiled !== path) return [path, compiled, ...(path.endsWith('.js') ? [`${compiled}x`] : [])];
  if (EXTENSIONS.some((extension) => path.endsWith(extension))) return [path];
  return [path, ...[path, join(path, 'index')].flatMap((base) => EXTENSIONS.map((end) => base + end))];
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() === true;
