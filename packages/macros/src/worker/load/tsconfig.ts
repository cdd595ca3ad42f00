// The tsconfig.json or jsconfig.json that governs a file. oxc-resolver follows `extends` and `references`.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { type Dependency, stateOf, statOf } from '../dependencies.js';
import { foldersAbove } from './search.js';

interface Config {
  /** Its paths are absolute. */
  options: Oxc.TsconfigCompilerOptions;
  /** The files that it comes from, and those that would take their place. */
  files: Dependency[];
  /** Why it could not be read. That need not stop a macro module which uses no alias. */
  problem?: string;
}

let resolver: Oxc.ResolverFactory | undefined;
const configs = new Map<string, Config>();

/** It never forgets a file, and need not: a worker is replaced when one changes. */
export function oxc(): Oxc.ResolverFactory {
  if (resolver) return resolver;
  const { ResolverFactory } = createRequire(import.meta.url)('oxc-resolver') as typeof Oxc;
  return (resolver = new ResolverFactory({
    tsconfig: 'auto',
    conditionNames: ['node', 'import', 'require'],
    extensions: ['.js', '.json', '.node', '.ts'],
    allowPackageExportsInDirectoryResolve: true,
  }));
}

function read(file: string): Config {
  const files: Dependency[] = [];
  let isInPackage = true;
  for (const folder of foldersAbove(file)) {
    const states = ['tsconfig.json', 'jsconfig.json'].map((name) => stateOf(join(folder, name)));
    const found = states.find(({ kind }) => kind === 'file');
    if (found) {
      files.push(...states.slice(0, states.indexOf(found) + 1));
      try {
        const { tsconfig, tsconfigFilePaths = [] } = oxc().findTsconfigSync(file) ?? {};
        files.push(...tsconfigFilePaths.map((path) => stateOf(path)));
        return { options: tsconfig?.compilerOptions ?? {}, files };
      } catch (error) {
        const problem = `${found.path} could not be read: ${(error as Error).message}`;
        return { options: {}, files, problem };
      }
    }
    // Hosts would have to watch every folder up to the root for one that is yet to be made.
    if (isInPackage) files.push(...states);
    isInPackage &&= !statOf(join(folder, 'package.json'));
  }
  return { options: {}, files: isInPackage ? [] : files };
}

export function configFor(file: string): Config {
  if (!configs.has(file)) configs.set(file, read(file));
  return configs.get(file)!;
}

/** The paths that TypeScript would try. A pattern without a star wins, and then the longest prefix. */
export function byPaths(specifier: string, { paths = {}, baseUrl }: Config['options']): string[] {
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix, suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === specifier ? { rank: Infinity, targets } : [];
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
    const star = rest.slice(0, rest.length - suffix.length);
    return { rank: prefix.length, targets: targets.map((target) => target.replace('*', () => star)) };
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank);
  const targets = best?.targets ?? (baseUrl === undefined ? [] : [join(baseUrl, specifier)]);
  // Such a mapping only gives a package its types.
  return targets.filter((target) => !/\.d\.[cm]?ts$/.test(target));
}
