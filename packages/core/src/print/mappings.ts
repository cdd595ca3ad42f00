// From printed text back to origins. Babel's generator maps its text to the positions that nodes have, so
// a node's position is made up to hold the number of its origin.
import type * as t from '@babel/types';
import { lineStarts } from '../style/changes.js';
import { memoized } from '../text/maps.js';
import type { Origin } from '../tree/origin.js';

/** From here on the text comes from `origin`. The line is counted from 1, and the column from 0. */
export interface Mapping {
  line: number;
  column: number;
  origin: Origin | undefined;
}

/** The generator's own form: for each line, segments of column, file, line and column. */
type Decoded = readonly (readonly (readonly number[])[])[];

/** A change to the printed text, by its start and end there, and the length of what took its place. */
export type TouchUp = [start: number, end: number, length: number, isData: boolean];

export class Origins {
  /** Number 0 is for the columns that the generator or a comment makes up, and changes nothing. */
  readonly #origins: (Origin | undefined)[] = [undefined];

  /** Odd, since the generator steps one column back for a closing bracket. */
  readonly #column = memoized((origin: Origin | undefined) => 2 * this.#origins.push(origin) - 1);

  /** Gives a node, which is the caller's own, the position that leads to `inner`, and after it back to `outer`. */
  locate(node: t.Node, inner: Origin | undefined, outer: Origin | undefined): void {
    node.loc = {
      start: { line: 1, column: this.#column(inner) },
      end: { line: node.loc?.end.line ?? 1, column: this.#column(outer) },
    } as t.SourceLocation;
  }

  /** The offsets in the final text at which the origin changes. */
  #changes(decoded: Decoded, raw: string, edits: readonly TouchUp[]): [number, Origin | undefined][] {
    const starts = lineStarts(raw);
    const changes: [number, Origin | undefined][] = [];
    let [next, shift] = [0, 0];
    decoded.forEach((segments, line) => {
      for (const [column, , , original = 0] of segments) {
        if (original < 2) continue;
        const offset = starts[line] + column;
        for (; next < edits.length && edits[next][1] <= offset; next++)
          shift += edits[next][2] - (edits[next][1] - edits[next][0]);
        const [start = offset, , length = 0, isData] = edits[next] ?? [];
        // Within a placeholder, the generator goes back to the outer origin, which holds only after the data.
        const moved = offset <= start ? offset : isData ? start + length : start;
        changes.push([moved + shift, this.#origins[original >> 1]]);
      }
    });
    return changes;
  }

  /** A mapping for the start of each line that is not blank, and for each change of origin within it. */
  mappings(decoded: Decoded, raw: string, edits: readonly TouchUp[], text: string): Mapping[] {
    const changes = this.#changes(decoded, raw, edits);
    const mappings: Mapping[] = [];
    let next = 0;
    let origin: Origin | undefined;
    lineStarts(text).forEach((start, index, starts) => {
      const end = (starts[index + 1] ?? text.length + 1) - 1;
      let first = start;
      while (text[first] === ' ') first++;
      for (; next < changes.length && changes[next][0] <= first; next++) origin = changes[next][1];
      if (first >= end) return;
      mappings.push({ line: index + 1, column: 0, origin });
      for (; next < changes.length && changes[next][0] < end; next++) {
        const [offset, changed] = changes[next];
        if (changed === origin || changes[next + 1]?.[0] === offset) continue;
        mappings.push({ line: index + 1, column: offset - start, origin: (origin = changed) });
      }
    });
    return mappings;
  }
}
