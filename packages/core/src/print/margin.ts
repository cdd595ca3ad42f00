// The line starts of dumped data, each made once.

/** A string made by `+` is a tree of its pieces, until something reads it. */
export function joined(text: string): string {
  text.charCodeAt(0);
  return text;
}

/** What starts a line at one depth. */
export class Margin {
  readonly start: string;
  readonly afterComma: string;
  readonly #level: string;
  #inner: Margin | undefined;

  constructor(indent: string, level: string) {
    this.#level = level;
    this.start = joined(`\n${indent}`);
    this.afterComma = joined(`,${this.start}`);
  }

  get inner(): Margin {
    return (this.#inner ??= new Margin(this.start.slice(1) + this.#level, this.#level));
  }
}
