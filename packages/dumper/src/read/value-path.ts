// Where in a value something is, as an error's path says it.
import { n } from '@jswright/core';
import type { Item, Key } from '../kinds/item.js';

export function keyStep(key: Key): string {
  if (typeof key === 'symbol') return `[${String(key)}]`;
  if (n.isPlainKey(key)) return `.${key}`;
  return `[${n.isNumericKey(key) ? key : JSON.stringify(key)}]`;
}

function step(item: Item, slot: number): string {
  if (slot < 0) return '';
  if (slot >= item.entryCount) return keyStep(item.keyAt(slot)!);
  return item.kind.entryStep?.(slot, item.values) ?? `[${slot}]`;
}

/** Where a value is: in `parent` at `slot`, and then perhaps one step on. The root has no parent. */
export interface ValuePath {
  parent: Item | undefined;
  slot: number;
  next?: string;
}

/** The whole path, and the part of it that a message shows. */
export function spellPath(root: string, where: ValuePath): [whole: string, shown: string] {
  const steps = [where.next ?? ''];
  for (let at: ValuePath = where; at.parent; at = at.parent) steps.push(step(at.parent, at.slot));
  steps.push(root);
  const path = steps.reverse().join('');
  const shown = steps.length > 24 ? `${steps.slice(0, 9).join('')}…${steps.slice(-9).join('')}` : path;
  return [path, shown];
}
