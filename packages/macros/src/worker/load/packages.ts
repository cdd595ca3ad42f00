// Node finds packages, and gives only a real path. These are the paths that could change its answer.
import { lstatSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { isInstalled } from '@jswright/project/file';
import { type Dependency, presenceOf, stateOf, statOf } from '../dependencies.js';
import { candidatesFor, isToolkit, type Way } from './search.js';
import { foldersAbove } from './tsconfig.js';

const PACKAGE = /^((?:@[^/]+\/)?[^/:#.\\][^/:?\\]*)(\/[^?]*)?(?:\?|$)/;
/** How Node names a file that a package leads to, and that is not there, as before a workspace is built. */
const MISSING_FILE = /^Cannot find (?:module|package) '(.+?)'(?: imported from|\.|$)/m;

/** `failure` is what Node threw, if it found nothing. */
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
