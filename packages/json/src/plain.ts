import { printsPlainly } from './number.js';

/** This walk and JSON.stringify both recurse, so deeper values go to the serializer. */
const MAX_NATIVE_DEPTH = 512;

/** Whether an object is a bare array or record, from any realm, rather than an instance of a class. */
export function isBare(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  const above = Object.getPrototypeOf(prototype);
  // Array.prototype is itself an array, and a subclass's prototype is not.
  if (Array.isArray(value)) return Array.isArray(prototype) && !Array.isArray(above);
  if (above !== null) return false;
  return (prototype.constructor?.name ?? 'Object') === 'Object' && Object.keys(prototype).length === 0;
}

export function hasToJson(value: object): value is { toJSON(key: string): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === 'function';
}

/** Whether JSON.stringify writes a value just as we would, with nothing dropped or changed. */
export function isPlain(value: unknown, maxDepth: number): boolean {
  if (typeof value !== 'object') return isPlainPrimitive(value);
  return value === null || isPlainContainer(value, 1, Math.min(maxDepth, MAX_NATIVE_DEPTH), undefined);
}

function isPlainPrimitive(value: unknown): boolean {
  if (typeof value === 'number') return printsPlainly(value);
  return typeof value === 'string' || typeof value === 'boolean';
}

/** The landmark is the ancestor whose depth is a power of two: meeting it again finds a cycle early (Brent). */
function isPlainContainer(value: object, depth: number, maxDepth: number, landmark: unknown): boolean {
  if (depth > maxDepth || value === landmark) return false;
  const mark = depth & (depth - 1) ? landmark : value;
  // The two loops are alike, but kept apart the engine can specialise each.
  if (Array.isArray(value)) {
    if (value.constructor !== Array && !isBare(value)) return false;
    if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return false;
    for (let i = 0; i < value.length; i++) {
      const item: unknown = value[i];
      if (typeof item !== 'object') {
        if (!isPlainPrimitive(item)) return false;
      } else if (item !== null && !isPlainContainer(item, depth + 1, maxDepth, mark)) return false;
    }
    return true;
  }
  if (!isBare(value) || hasToJson(value)) return false;
  for (const key in value) {
    const member: unknown = value[key as keyof object];
    if (typeof member !== 'object') {
      if (!isPlainPrimitive(member) && member !== undefined) return false;
    } else if (member !== null && !isPlainContainer(member, depth + 1, maxDepth, mark)) return false;
  }
  return true;
}
