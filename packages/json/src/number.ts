import { JsonError } from './error.js';

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const INTEGER = /^-?\d+$/;
/** A registered symbol, so that a number from another realm or installed copy is recognised. */
const BRAND = Symbol.for('jswright.JsonNumber');

/** A number kept as its JSON text, so that `1.10` and `1e400` are encoded just as they were read. */
export class JsonNumber {
  /** The number as it is written. */
  readonly text: string;

  constructor(text: string) {
    if (typeof text !== 'string' || !NUMBER.test(text)) {
      throw new JsonError('invalid-argument', 'A JsonNumber needs a string that is exactly one JSON number.');
    }
    this.text = text;
    Object.freeze(this);
  }

  /** The nearest double. */
  valueOf(): number {
    return Number(this.text);
  }

  /** The number as it is written. */
  toString(): string {
    return this.text;
  }

  static {
    Object.defineProperty(this.prototype, BRAND, { value: true });
  }
}

/** The text of a JsonNumber. It is checked again, because it goes into the output unescaped. */
export function jsonNumberText(value: object): string | undefined {
  if (!(BRAND in value)) return undefined;
  const { text } = value as unknown as JsonNumber;
  return typeof text === 'string' && NUMBER.test(text) ? text : undefined;
}

/** Whether JavaScript's own text for a number is JSON that decodes to that number. */
function printsPlainly(value: number): boolean {
  if (value === 0) return 1 / value > 0;
  const size = Math.abs(value);
  return size <= Number.MAX_SAFE_INTEGER || (size >= 1e21 && size < Infinity);
}

/** Text that decodes to this finite double. Written in full, 1e20 would come back as a bigint. */
export function doubleText(value: number): string {
  if (printsPlainly(value)) return String(value);
  return value === 0 ? '-0' : value.toExponential();
}

/** RFC 7493, section 2.2: no more range or precision than a double has. */
export function fitsIJson(text: string): boolean {
  const value = Number(text);
  if (INTEGER.test(text)) return Number.isSafeInteger(value);
  const digits = text.replace(/[eE].*|[-.]/g, '').replace(/^0+/, '');
  if (digits === '') return true;
  return Number.isFinite(value) && value !== 0 && !/[1-9]/.test(digits.slice(17));
}

/** The RFC 8785 form of a number's text, unless that would overflow or be a different integer. */
export function canonicalText(text: string): string | undefined {
  const value = Number(text);
  if (!Number.isFinite(value)) return undefined;
  if (Number.isSafeInteger(value) || !INTEGER.test(text)) return String(value);
  const [mantissa, exponent] = value.toExponential().split('e');
  const written = mantissa.replace('.', '').padEnd(Number(exponent) + (value < 0 ? 2 : 1), '0');
  return written === text ? String(value) : undefined;
}
