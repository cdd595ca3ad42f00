// What kind of thing an object is, to JSON.

/** What `JSON.rawJSON` makes: the text of one string, number or literal. Older engines have no such values. */
export const isRawJson = (value: object): value is { readonly rawJSON: string } =>
  (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) === true;

/** Whether an object is a bare array or record, from any realm, rather than an instance of a class. */
export function isBare(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  if (prototype === null) return !isRawJson(value);
  const above = Object.getPrototypeOf(prototype);
  // Array.prototype is itself an array, and a subclass's prototype is not.
  if (Array.isArray(value)) return Array.isArray(prototype) && !Array.isArray(above);
  if (above !== null) return false;
  return (prototype.constructor?.name ?? 'Object') === 'Object' && Object.keys(prototype).length === 0;
}

export function hasToJson(value: object): value is { toJSON(key: string): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === 'function';
}

const BOXES = [String, Number, Boolean, BigInt];

/** The primitive in a box from any realm. */
export function unbox(value: object): unknown {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  const box = BOXES.find(({ name }) => name === tag);
  try {
    return box && Reflect.apply(box.prototype.valueOf, value, []);
  } catch {
    // Any object can claim such a tag.
    return undefined;
  }
}
