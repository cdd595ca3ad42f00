// What a value becomes as a key, a member's name, or the name of an import or export.
import type * as t from '@babel/types';
import {
  checkExportName,
  checkPatternKey,
  describe,
  exportName,
  invalidName,
  isCode,
  isIdentifierName,
  keptKey,
  keyNameOf,
  misplaced,
  n,
} from '@jswright/core';
import type { Handover } from '../calls/handover.js';
import { CHAIN_ADVICE } from '../syntax/placeholders.js';
import { type Converter, found, identifierIn, orSlot } from './convert.js';
import { nodeIn, slotIn } from './slots.js';

/** The text of a key. Code is refused: `o.${variable}` could mean its name or its value. */
function keyText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  const advice = Array.isArray(value)
    ? 'An array of parts needs a hole that stands alone, with a comma or semicolon after it'
    : 'For a computed key, write [${key}]';
  throw misplaced(`A key must be a string, not ${found(value)}. ${advice}.`);
}

/** The same where only a name can be meant, as in `{ name }` or `export { name }`. */
function nameText(value: unknown): string {
  const node = identifierIn(value);
  return node ? keyNameOf(node) : keyText(value);
}

/** The name itself, where its spelling as a key is not final yet. */
function keptName(value: unknown, isPrivate = false): t.Identifier | undefined {
  const node = identifierIn(value);
  return node && keptKey(node, isPrivate);
}

export const exported: Converter = orSlot((value) => {
  const text = nameText(value);
  checkExportName(text);
  return keptName(value) ?? exportName(text);
});

/** The name of an enum's member, or the key of an import attribute. */
export const plainOrQuoted: Converter = orSlot((value) => {
  const text = nameText(value);
  return n.isPlainKey(text) ? n.identifier(text) : n.string(text);
});

/** A name where the grammar has no quoted form, as after `#`. */
export const word: Converter = orSlot((value) => {
  const text = nameText(value);
  if (isIdentifierName(text)) return n.identifier(text);
  throw invalidName(`${describe(text)} is not a name, and cannot be quoted here.`);
});

export const privateName: Converter = (value, handover) => keptName(value, true) ?? word(value, handover);

/** Whether a value after a dot was more likely meant as steps of a chain than as a key. */
const isSteps = (value: unknown): boolean =>
  Array.isArray(value) || (isCode(value) && nodeIn(value)?.type !== 'Identifier');

/** The key for a member, property or method, and whether it needs brackets. */
export function keyFor(
  holder: t.Node,
  value: unknown,
  handover: Handover,
  isInPattern: boolean,
): [t.Expression, boolean] {
  const slot = slotIn(value);
  if (slot) return [slot, false];
  if (typeof value === 'symbol') return [handover.expression(value), true];
  if (holder.type.endsWith('MemberExpression') && isSteps(value))
    throw misplaced(
      `After a dot, a hole takes a string, not ${isCode(value) ? 'Code' : 'an array'}. ${CHAIN_ADVICE}. For a computed key, write [\${key}].`,
    );
  const isShorthand = holder.type === 'ObjectProperty' && holder.shorthand;
  const kept = isShorthand && keptName(value);
  if (kept) return [kept, false];
  if (isShorthand && isInPattern && identifierIn(value)) checkPatternKey(identifierIn(value)!);
  const text = isShorthand ? nameText(value) : keyText(value);
  // Bare, this would be a construct signature.
  if (text === 'new' && holder.type === 'TSMethodSignature') return [n.string(text), false];
  const key = n.keyNode(text);
  if (holder.type.endsWith('MemberExpression')) return [key, key.type !== 'Identifier'];
  // Written plainly, these would set the prototype or define the constructor.
  const isSpecial =
    text === '__proto__' || (text === 'constructor' && /^(Class|TSDeclareMethod)/.test(holder.type));
  return isSpecial ? [n.string(text), true] : [key, false];
}
