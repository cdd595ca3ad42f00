// The files that a specifier may mean to bundlers and TypeScript, since macro modules are written among their code.
import { lstatSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { isInstalled } from '@jswright/project/file';
import { type Dependency, presenceOf, stateOf, statOf } from '../dependencies.js';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.cts', '.cjs', '.json'];
/** What `require` finds by itself comes first for it. */
const REQUIRE_EXTENSIONS = [...new Set(['.js', '.json', '.node', ...EXTENSIONS])];

export type Way = 'import' | 'require';

export const isPathLike = (specifier: string): boolean => /^(\.\.?(\/|$)|\/|file:|\w:[\\/])/.test(specifier);

/** Our own files are no dependency worth watching, and there are hundreds behind this name. */
export const isToolkit = (specifier: string): boolean => /^jswright(\/|$)/.test(specifier);

export function* foldersAbove(file: string): Generator<string> {
  for (let last = file, folder; (folder = dirname(last)) !== last; last = folder) yield folder;
}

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

const PACKAGE = /^((?:@[^/]+\/)?[^/:#.\\][^/:?\\]*)(\/[^?]*)?(?:\?|$)/;
/** How Node names a file that a package leads to, and that is not there, as before a workspace is built. */
const MISSING_FILE = /^Cannot find (?:module|package) '(.+?)'(?: imported from|\.|$)/m;

/** Node finds packages. These paths could change its answer. `failure` is what it threw, if it found nothing. */
export function packageStates(specifier: string, parent: string, way: Way, failure?: Error): Dependency[] {
  if (isToolkit(specifier)) return [];
  const named = MISSING_FILE.exec(failure?.message ?? '')?.[1];
  const [, name, subpath = ''] = PACKAGE.exec(specifier) ?? [];
  const states = named !== undefined && isAbsolute(named) ? [stateOf(named)] : [];
  if (name === undefined) return states;
  for (const folder of foldersAbove(parent)) {
    if (basename(folder) === 'node_modules') continue;
    const root = join(folder, 'node_modules', name);
    if (statOf(root)?.isDirectory()) {
      // pnpm upgrades a package by pointing its link elsewhere, and may keep the old files.
      if ([root, dirname(root)].some((path) => lstatSync(path).isSymbolicLink()))
        states.push(presenceOf(root));
      const wanted = failure ? [join(root, 'package.json'), ...candidatesFor(root + subpath, way)] : [];
      return [...states, ...wanted.filter((path) => path !== root).map((path) => stateOf(path))];
    }
    // A package that is installed nearer takes over. For a library's own imports, that comes with other changes.
    if (failure || (!isInstalled(parent) && statOf(join(folder, 'package.json')))) states.push(stateOf(root));
  }
  // Node found it in some other way, as by the name of the importing package.
  return failure ? states : [];
}
