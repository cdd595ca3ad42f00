// Finds the file that a macro module's import means, and notes each file that could change the answer.
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isInstalled } from '@jswright/project/file';
import { type Dependency, stateOf, statOf } from '../dependencies.js';
import type { Alias } from '../protocol.js';
import { candidatesFor, foldersAbove, isPathLike, isToolkit, type Way } from './search.js';
import { byPaths, configFor, oxc } from './tsconfig.js';

interface Location {
  /** What to ask Node for: the file, if we found one. Packages are left to Node. */
  specifier: string;
  files: Dependency[];
  /** What to add to the error if Node finds nothing either. */
  hint?: string;
}

/** The `package.json` nearest to a file, whose `imports` and `exports` lead to other files. */
export function manifestOf(file: string): Dependency[] {
  if (isInstalled(file)) return [];
  const path = [...foldersAbove(file)].map((folder) => join(folder, 'package.json')).find(statOf);
  return path === undefined ? [] : [stateOf(path)];
}

/** The specifiers that the bundler would try in place of this one, in order. */
function byAliases(specifier: string, aliases: readonly Alias[]): string[] {
  return aliases.flatMap(({ find, replacement }) => {
    if (typeof find !== 'string')
      return specifier.search(find) < 0 ? [] : specifier.replace(find, replacement);
    const isMatch = specifier === find || specifier.startsWith(find.endsWith('/') ? find : `${find}/`);
    return isMatch ? replacement + specifier.slice(find.length) : [];
  });
}

/** Adds to `passed` each better candidate, since creating it would take the import over. */
function search(path: string, way: Way, passed: Dependency[]): string | undefined {
  const manifest = join(path, 'package.json');
  for (const candidate of candidatesFor(path, way)) {
    const stats = statOf(candidate);
    if (!stats) passed.push(stateOf(candidate));
    if (!stats?.isFile()) continue;
    // The candidate may be a link, which Node will follow, and which can be pointed elsewhere.
    passed.push(stateOf(candidate, stats));
    const found = candidate === manifest ? oxc().sync(path, path).path : candidate;
    if (found !== undefined) return found;
  }
  return undefined;
}

/** For an `import`, a specifier is a URL, which may have a query. */
function split(specifier: string, parent: string, way: Way): [path: string, suffix: string] {
  if (way === 'require') {
    const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
    return [resolve(dirname(parent), specifier) + (isFolder ? sep : ''), ''];
  }
  // To a URL, a drive's letter would be a scheme.
  const url = new URL(specifier.replace(/^(?=[a-z]:[\\/])/i, 'file:///'), pathToFileURL(parent));
  return [fileURLToPath(url), url.search + url.hash];
}

/** `parent` is the importing file. For a relative specifier, any name in its folder will do. */
export function locate(written: string, parent: string, way: Way, aliases: readonly Alias[]): Location {
  const files: Dependency[] = [];
  const tried: string[] = [];

  function atPath(path: string, suffix: string): string | undefined {
    const passed: Dependency[] = [];
    const found = search(path, way, passed);
    files.push(...passed.filter((each) => !found || !isInstalled(each.path)));
    tried.push(path);
    return found && (way === 'import' ? pathToFileURL(found).href + suffix : found);
  }

  if (isPathLike(written)) {
    return { specifier: atPath(...split(written, parent, way)) ?? written, files };
  }
  if (isBuiltin(written) || isToolkit(written) || /^(data|node):/.test(written) || isInstalled(parent)) {
    return { specifier: written, files };
  }

  const [, name, query] = /^([^?]*)(.*)$/s.exec(written)!;
  const config = configFor(parent);
  for (const target of [...byAliases(name, aliases), ...byPaths(name, config.options)]) {
    if (!isPathLike(target)) return { specifier: target + query, files };
    // The replacement is a path, in which `#` and `%` mean nothing.
    const found = isAbsolute(target) ? atPath(target, query) : atPath(...split(target + query, parent, way));
    if (found) return { specifier: found, files: [...files, ...config.files] };
  }
  files.push(...config.files, ...(written.startsWith('#') ? manifestOf(parent) : []));
  const hint =
    config.problem ??
    (tried.length > 0 ? `As an alias, it leads to no file at ${tried.join(' or ')}.` : undefined);
  return { specifier: written, files, hint };
}
