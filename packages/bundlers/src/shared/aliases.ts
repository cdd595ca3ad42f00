// Each bundler's aliases, in the one form that macro modules are resolved with.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Alias } from '@jswright/macros';

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A relative target starts from `root`. What is no text, such as webpack's `false`, leads nowhere. */
function aliasesFor(name: string, targets: unknown, root: string): Alias[] {
  const isExact = name.endsWith('$');
  const pattern = escapeRegExp(isExact ? name.slice(0, -1) : name).replace('\\*', '(.*)');
  return [targets].flat().flatMap((target) => {
    if (typeof target !== 'string') return [];
    const path = /^\.\.?(\/|$)/.test(target) ? resolve(root, target) : target;
    if (!isExact && !name.includes('*')) return { find: name, replacement: path };
    return {
      find: new RegExp(`^${pattern}$`),
      replacement: path.replaceAll('$', '$$$$').replace('*', '$$1'),
    };
  });
}

/** For webpack, Rspack, Turbopack, Rolldown and esbuild, which all map a name to its targets. */
export function aliasesFromTable(table: unknown, root: string): Alias[] {
  if (!Array.isArray(table))
    return Object.entries(table || {}).flatMap(([name, targets]) => aliasesFor(name, targets, root));
  return table.flatMap(({ name, alias, onlyModule }) =>
    aliasesFor(onlyModule ? `${name}$` : name, alias, root),
  );
}

/** In Vite, a path that starts with a slash may also start from the root. */
export const aliasesFromVite = (aliases: readonly Alias[], root: string): Alias[] =>
  aliases.flatMap(({ find, replacement }) => {
    if (typeof replacement !== 'string') return [];
    const [top] = /^\/[^/$]+/.exec(replacement) ?? [];
    const fromRoot = top !== undefined && existsSync(join(root, top));
    return [...(fromRoot ? [{ find, replacement: join(root, replacement) }] : []), { find, replacement }];
  });
