// Changes to a text, and where they leave each of its offsets.

export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** A place in printed text. The line is counted from 1, and the column from 0. */
export interface LineAndColumn {
  line: number;
  column: number;
}

/** How many items at the start of a sorted list pass `test`. */
export function countWhile<T>(list: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(list[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** Replacements that do not overlap. Those that insert at one offset keep their order. */
export class Replacements {
  readonly #list: Replacement[];
  /** By how much the first so many of them lengthen the text. */
  readonly #growth = [0];

  constructor(list: Replacement[]) {
    this.#list = list.toSorted((a, b) => a.start - b.start || a.end - b.end);
    for (const { start, end, text } of this.#list)
      this.#growth.push(this.#growth.at(-1)! + text.length - (end - start));
  }

  /** Where the character at `offset` goes. One that is replaced goes to the start of its replacement. */
  moved(offset: number): number {
    const done = countWhile(this.#list, ({ end }) => end <= offset);
    return Math.min(offset, this.#list[done]?.start ?? offset) + this.#growth[done];
  }

  applyTo(source: string): string {
    let [result, done] = ['', 0];
    for (const { start, end, text } of this.#list) {
      result += source.slice(done, start) + text;
      done = end;
    }
    return result + source.slice(done);
  }
}

/**
 * The mappings of `before` for `after`, to which `moved` leads. A source map starts afresh on each line, so a
 * line that was added repeats the mapping that was in force there.
 */
export function movedMappings<M extends LineAndColumn>(
  mappings: readonly M[],
  [before, after]: [string, string],
  moved: (offset: number) => number,
): M[] {
  if (mappings.length === 0) return [];
  const [oldStarts, starts] = [lineStarts(before), lineStarts(after)];
  const lineOf = (offset: number): number => countWhile(starts, (start) => start <= offset);
  return mappings.flatMap((mapping, index) => {
    const lineStart = oldStarts[mapping.line - 1];
    const offset = moved(lineStart + mapping.column);
    const line = lineOf(offset);
    const column = offset - starts[line - 1];
    const opensLine = after.slice(offset - column, offset).trimStart() === '';
    const found = [{ ...mapping, line, column: mapping.column === 0 || opensLine ? 0 : column }];
    const next = mappings[index + 1];
    const lineEnd = (oldStarts[mapping.line] ?? before.length + 1) - 1;
    const end = moved(next?.line === mapping.line ? lineStart + next.column : lineEnd);
    for (let added = line; starts[added] < end; added++)
      if (/\S/.test(after.slice(starts[added], end))) found.push({ ...mapping, line: added + 1, column: 0 });
    return found;
  });
}
