// How the input wrote each of its numbers. A double does not say where it came from, so one that
// the code of -e has moved is known by its value and by the key that holds it.
import type { JsonNumber } from '@jswright/json';
import { CommandError } from '../command-error.js';

type Plain = number | bigint;

/** The same for all the ways to write one number, such as `1.50` and `15e-1`. */
function decimalOf({ text }: { text: string }): string {
  const [, whole, fraction = '', exponent = '0'] = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text)!;
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits && `${digits.slice(0, end)}e${Number(exponent) + digits.length - fraction.length}`;
}

/** The first spelling of some double, and one that stands for another number. */
interface Spelling {
  first: JsonNumber;
  rival?: JsonNumber;
}

const indexKey = (value: Plain, label: string | undefined): string =>
  `${Object.is(value, -0) ? '-0' : value}${label === undefined ? '' : ` ${label}`}`;

export class Spellings {
  readonly #numbers: [value: Plain, exact: JsonNumber, label: string][] = [];
  #index: Map<string, Spelling> | undefined;
  readonly #literals: ReadonlySet<number>;

  constructor(literals: ReadonlySet<number>) {
    this.#literals = literals;
  }

  add(value: Plain, exact: JsonNumber, label: string): void {
    this.#numbers.push([value, exact, label]);
  }

  /** The input's number that `value` stands for, or else `value`. `likely` is the one that stood in its place. */
  find(value: number, label: string | undefined, likely: JsonNumber | undefined): JsonNumber | number {
    const index = (this.#index ??= this.#makeIndex());
    // Code makes whole numbers of its own all the time, so for those the value alone is no evidence.
    const isTelling = Number.isFinite(value) && !Number.isSafeInteger(value);
    const found =
      (label !== undefined && index.get(indexKey(value, label))) ||
      (isTelling && index.get(indexKey(value, undefined)));
    if (!found) return likely ?? value;
    const isTyped = !likely && this.#literals.has(Math.abs(value));
    if (isTyped && decimalOf(found.first) !== decimalOf({ text: String(value) })) {
      throw new CommandError(
        `The input's ${found.first.text} and the ${value} in the code of -e are one number to JavaScript, so it is unknown which to write. For the code's, write { toJSON: () => ${value} }.`,
      );
    }
    if (!found.rival) return likely ?? found.first;
    throw new CommandError(
      `The code of -e moved ${found.first.text} or ${found.rival.text}, which are one number to JavaScript, so it is unknown which to write. Change the data in place, or move the objects that hold them.`,
    );
  }

  #makeIndex(): Map<string, Spelling> {
    const index = new Map<string, Spelling>();
    for (const [value, exact, label] of this.#numbers) {
      for (const key of [indexKey(value, label), indexKey(value, undefined)]) {
        const found = index.get(key);
        if (!found) index.set(key, { first: exact });
        else if (found.first.text !== exact.text && decimalOf(found.first) !== decimalOf(exact))
          found.rival ??= exact;
      }
    }
    return index;
  }
}
