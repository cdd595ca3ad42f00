import { type Encoding, sizeIn } from './bytes.js';
import { Fault, JsonError } from '../error.js';

/** A place in the input. It is moved over whole runs of text, so that parsing counts no lines. */
export class Position {
  offset = 0;
  line = 1;
  column = 1;
  /** What the input's bytes were in. For a string there is none, and offsets count UTF-16 units. */
  encoding: Encoding | undefined;

  /** Returns the text without a byte-order mark, which takes up an offset but no column. */
  passMark(text: string, iJson: boolean): string {
    if (iJson && this.encoding !== undefined && this.encoding !== 'UTF-8') {
      throw this.error('', new Fault('invalid-encoding', `I-JSON must be UTF-8, not ${this.encoding}.`, 0));
    }
    if (text.charCodeAt(0) !== 0xfeff) return text;
    if (iJson) throw this.error('', new Fault('invalid-encoding', 'I-JSON allows no byte-order mark.', 0));
    this.offset += this.sizeOf('\ufeff');
    return text.slice(1);
  }

  sizeOf(text: string): number {
    return this.encoding === undefined ? text.length : sizeIn(this.encoding, text);
  }

  advance(text: string, size = this.sizeOf(text)): void {
    this.offset += size;
    let lineStart = 0;
    for (let next; (next = text.indexOf('\n', lineStart) + 1) > 0; lineStart = next) this.line++;
    this.column = (lineStart > 0 ? 1 : this.column) + text.length - lineStart;
  }

  /** The error for a fault in a text that starts here. */
  error(text: string, { code, reason, index }: Fault): JsonError {
    const place = Object.assign(new Position(), this);
    place.advance(text.slice(0, index));
    return new JsonError(code, reason, { offset: place.offset, line: place.line, column: place.column });
  }

  /** As `error`, for anything caught: what a user's callback threw passes unchanged. */
  locate(text: string, thrown: unknown): unknown {
    return thrown instanceof Fault ? this.error(text, thrown) : thrown;
  }
}
