// An entry point of its own, so that `jswright` has `slot` without the editor's weight.
import { type Code, n, wrap } from '@jswright/core';

/**
 * A gap in a pattern. It matches what its hole could hold: one expression, type or name, or a run of
 * any length after `...`, among statements, and where parts go. In a replacement it stands for what it matched.
 *
 * @example
 * ```js
 * import { expr, slot } from 'jswright';
 * import { edit } from 'jswright/edit';
 *
 * const value = slot();
 * const file = edit('const found = list.indexOf(item) !== -1;');
 * file.one(expr`list.indexOf(${value}) !== -1`).replace(expr`list.includes(${value})`);
 * console.log(file.toString()); // const found = list.includes(item);
 * ```
 */
export const slot = (): Code => wrap({ ...n.identifier('$slot'), extra: { slot: {} } });
