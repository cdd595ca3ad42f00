// The memory behind buffers and views. Only bytes that the value covers are ever written: the rest
// of a buffer may be someone else's data.
import type * as t from '@babel/types';
import { globalName, n } from '@jswright/core';

/** Above this many bytes, a list of numbers is neither readable nor quick to load. */
export const LIST_LIMIT = 1024;
/** A run of zeros this long is skipped rather than written. */
const GAP = 256;

function base64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 12_288)
    pieces.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 12_288))));
  return pieces.join('');
}

/** A list, or a new Uint8Array, of these bytes. */
export function byteList(bytes: Uint8Array): t.Expression {
  if (bytes.length <= LIST_LIMIT) return n.array(Array.from(bytes, n.number));
  const toByte = n.arrow(
    [n.identifier('c')],
    n.call(n.member(n.identifier('c'), 'charCodeAt'), [n.number(0)]),
  );
  const text = n.call(globalName('atob'), [n.string(base64(bytes))]);
  return n.call(n.member('Uint8Array', 'from'), [text, toByte]);
}

function byteArray(bytes: Uint8Array): t.Expression {
  const list = byteList(bytes);
  return list.type === 'ArrayExpression' ? n.construct('Uint8Array', [list]) : list;
}

export class Backing {
  /** Whether the ArrayBuffer itself is in the value. */
  whole = false;
  /** Where the views that were met start and end, and the size of their elements. */
  readonly views: [start: number, end: number, size: number][] = [];
  /** Scratch space for the form that is being written. */
  handle: unknown;
  readonly byteLength: number;
  #origin: number | undefined;

  constructor(readonly buffer: ArrayBuffer) {
    // Throws for shared memory, which no copy could stand for, and for a detached buffer.
    this.byteLength = Reflect.get(ArrayBuffer.prototype, 'byteLength', buffer);
    this.bytes(0, 0);
  }

  get isShared(): boolean {
    return this.views.length + +this.whole > 1;
  }

  get maxByteLength(): number | undefined {
    const resizable = this.whole && Reflect.get(ArrayBuffer.prototype, 'resizable', this.buffer);
    return resizable ? Reflect.get(ArrayBuffer.prototype, 'maxByteLength', this.buffer) : undefined;
  }

  /** The offset at which the rebuilt buffer starts: as late as keeps every view aligned. */
  get origin(): number {
    if (this.whole) return 0;
    if (this.#origin === undefined) {
      const first = this.views.reduce((least, [start]) => Math.min(least, start), Infinity);
      this.#origin = first - (first % this.views.reduce((most, [, , size]) => Math.max(most, size), 1));
    }
    return this.#origin;
  }

  bytes(start: number, end: number): Uint8Array {
    return new Uint8Array(this.buffer, start, end - start);
  }

  /** An expression for the buffer that the views share. */
  create(): t.Expression {
    if (this.whole)
      return bufferOf([[0, this.bytes(0, this.byteLength)]], this.byteLength, this.maxByteLength);
    const spans: [number, number][] = [];
    for (const [start, end] of this.views.toSorted(([a], [b]) => a - b)) {
      const last = spans.at(-1);
      if (last && start <= last[1]) last[1] = Math.max(last[1], end);
      else spans.push([start, end]);
    }
    const pieces = spans.map(([start, end]): Piece => [start - this.origin, this.bytes(start, end)]);
    return bufferOf(pieces, spans.at(-1)![1] - this.origin);
  }
}

type Piece = [offset: number, bytes: Uint8Array];

/** Splits a piece at its long runs of zeros, which a new buffer has anyway. */
function withoutZeros([offset, bytes]: Piece): Piece[] {
  const pieces: Piece[] = [];
  let [start, zeros] = [0, 0];
  for (let at = 0; at <= bytes.length; at++) {
    if (bytes[at] === 0) zeros++;
    else {
      const skip = zeros >= GAP || zeros === bytes.length;
      const end = skip ? at - zeros : at;
      if ((skip || at === bytes.length) && end > start)
        pieces.push([offset + start, bytes.subarray(start, end)]);
      if (skip) start = at;
      zeros = 0;
    }
  }
  return pieces;
}

/** A buffer of `length` bytes that holds these pieces, and zeros elsewhere. */
export function bufferOf(covered: Piece[], length: number, maxByteLength?: number): t.Expression {
  const pieces = covered.flatMap(withoutZeros);
  if (maxByteLength === undefined && pieces[0]?.[1].length === length)
    return n.member(byteArray(pieces[0][1]), 'buffer');
  const options =
    maxByteLength === undefined ? [] : [n.object([n.property('maxByteLength', n.number(maxByteLength))])];
  const empty = n.construct('ArrayBuffer', [n.number(length), ...options]);
  if (pieces.length === 0) return empty;
  const bytes = (): t.Identifier => n.identifier('bytes');
  const fill = pieces.map(([offset, piece]) =>
    n.statement(n.call(n.member(bytes(), 'set'), [byteList(piece), n.number(offset)])),
  );
  const body = n.block([...fill, n.returnStatement(n.member(bytes(), 'buffer'))]);
  return n.call(n.arrow([bytes()], body), [n.construct('Uint8Array', [empty])]);
}
