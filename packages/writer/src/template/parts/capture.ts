// A part is read again where it lands, perhaps long after it was made, and must then see its values
// as they were. So each object among them is replaced by one that nobody else can change.
import { type Code, isCode, isWriter, statementsOf, withinLimits, wrap } from '@jswright/core';
import { dataNode } from '@jswright/dumper';
import { attempt } from '../syntax/attempt.js';
import { type Captured, carried } from '../calls/handover.js';
import { typeFor } from '../values/types.js';

const canChange = (value: unknown): value is object => Object(value) === value && !isCode(value);

/** Whether a copy of an array's elements is all there is to it. */
const isOrdinary = (array: unknown[]): boolean =>
  Object.isExtensible(array) &&
  Array.isArray(Object.getPrototypeOf(array)) &&
  Reflect.ownKeys(array).length === array.length + 1;

/** What an object is as a value and as a type, which are all that an object can be in a hole. */
function read(value: object): Captured {
  const codes: Code[] = [];
  const onCode = (code: Code): boolean => {
    codes.push(code);
    return carried.has(code);
  };
  return {
    codes,
    expression: attempt(() => dataNode(value, undefined, { onCode })),
    type: attempt(() => typeFor(value)),
  };
}

/** Replaces the objects in `values`. The result says what those stand for that a copy could not keep. */
export function capture(values: unknown[]): Map<unknown, Captured> | undefined {
  if (!values.some(canChange)) return undefined;
  const captured = new Map<unknown, Captured>();
  for (const [at, value] of values.entries()) {
    const copies = new Map<unknown, unknown[]>();
    let isFaithful = true;
    const copyOf = (held: unknown): unknown => {
      if (!canChange(held)) return held;
      if (isWriter(held)) return wrap(statementsOf(held));
      if (copies.has(held)) return copies.get(held);
      isFaithful &&= Array.isArray(held) && isOrdinary(held);
      if (!Array.isArray(held)) return typeof held === 'function' ? (): void => {} : {};
      const copy = new Array<unknown>(held.length);
      copies.set(held, copy);
      let count = 0;
      held.forEach((item, index) => ((copy[index] = copyOf(item)), count++));
      isFaithful &&= count === held.length;
      return copy;
    };
    values[at] = withinLimits(() => copyOf(value));
    if (!isFaithful) captured.set(values[at], read(value as object));
  }
  return captured;
}
