import { isValidIdentifier } from '../text/identifiers.js';

/** Node runs CommonJS inside a function with these parameters. */
export const WRAPPER_NAMES: ReadonlySet<string> = new Set([
  'require',
  'module',
  'exports',
  '__dirname',
  '__filename',
]);

/** Names that the language or that wrapper gives a meaning, though they are not reserved words. */
const SPECIAL = new Set([
  ...'eval arguments undefined NaN Infinity globalThis async __proto__'.split(' '),
  ...WRAPPER_NAMES,
]);

/** A value may have these names, but in a type they are keywords or operators. */
export const TYPE_KEYWORDS: ReadonlySet<string> = new Set(
  'any bigint boolean never number object string symbol unknown'.split(' '),
);
export const TYPE_OPERATORS: ReadonlySet<string> = new Set(
  'abstract asserts infer intrinsic keyof readonly unique'.split(' '),
);

/** A variable name that resembles `hint`. */
export function nameFromHint(hint: string): string {
  if (hint.length <= 80 && isValidIdentifier(hint) && !SPECIAL.has(hint)) return hint;
  const words = hint.slice(0, 40).match(/[\w$]+/g) ?? ['temp'];
  const name = words
    .map((word, index) => (index > 0 ? word[0].toUpperCase() + word.slice(1) : word))
    .join('');
  return isValidIdentifier(name) && !SPECIAL.has(name) ? name : `_${name}`;
}

/** Hands out names that differ from each other and from those that are taken. */
export class NameGenerator {
  readonly #given = new Set<string>();
  /** Where each base's numbering stands, so that many equal hints stay linear. */
  readonly #counts = new Map<string, number>();
  readonly #isTaken: (name: string) => boolean;

  constructor(isTaken: (name: string) => boolean) {
    this.#isTaken = isTaken;
  }

  /** Keeps `name` from being handed out; false if it already was. */
  reserve(name: string): boolean {
    return !this.#given.has(name) && Boolean(this.#given.add(name));
  }

  /** `base`, which must be a valid name, or that with a number. */
  take(base: string): string {
    for (let count = this.#counts.get(base) ?? 1; ; count++) {
      const name = count === 1 ? base : base + count;
      if (this.#isTaken(name) || !this.reserve(name)) continue;
      this.#counts.set(base, count + 1);
      return name;
    }
  }
}
