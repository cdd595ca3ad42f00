// What a name such as `@/macros` stands for, by a bundler's aliases and by TypeScript's `paths`.
import { join } from 'node:path';
import type { Alias } from '../protocol.js';
import type { Config } from './tsconfig.js';

/** The specifiers that the bundler would try in place of this one, in order. */
export function byAliases(specifier: string, aliases: readonly Alias[]): string[] {
  return aliases.flatMap(({ find, replacement }) => {
    if (typeof find !== 'string')
      return specifier.search(find) < 0 ? [] : specifier.replace(find, replacement);
    const isMatch = specifier === find || specifier.startsWith(find.endsWith('/') ? find : `${find}/`);
    return isMatch ? replacement + specifier.slice(find.length) : [];
  });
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
