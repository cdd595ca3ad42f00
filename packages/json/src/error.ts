/** What went wrong, for programs to branch on. docs/json.md explains each. */
export type JsonErrorCode =
  | 'syntax'
  | 'unexpected-end'
  | 'invalid-encoding'
  | 'duplicate-key'
  | 'number-range'
  | 'invalid-character'
  | 'unknown-tag'
  | 'not-container'
  | 'items-not-found'
  | 'too-deep'
  | 'too-large'
  | 'unsupported-value'
  | 'circular'
  | 'invalid-argument';

interface Place {
  offset?: number;
  line?: number;
  column?: number;
  path?: string;
}

/** The error for bad JSON text, for a value that JSON cannot hold, and for a wrong option. */
export class JsonError extends Error {
  /** The kind of fault. */
  readonly code: JsonErrorCode;
  /** The message without its position or path. */
  readonly reason: string;
  /** How much input precedes the fault: bytes for bytes, UTF-16 units for a string. */
  declare readonly offset?: number;
  /** The line of the fault, counted from 1. */
  declare readonly line?: number;
  /** The place in that line, in UTF-16 units and counted from 1. */
  declare readonly column?: number;
  /** Where in a value the fault is, such as `value.users[3].onClick`. */
  declare readonly path?: string;

  constructor(code: JsonErrorCode, reason: string, place: Place = {}) {
    const where = place.line === undefined ? place.path : `line ${place.line}, column ${place.column}`;
    super(where === undefined ? reason : `${reason} (at ${where})`);
    this.code = code;
    this.reason = reason;
    Object.assign(this, place);
  }

  static {
    Object.defineProperty(this.prototype, 'name', { value: 'JsonError', writable: true, configurable: true });
  }
}

/**
 * A mistake at an index of some piece of text. It never reaches users: the code that knows where
 * that piece stands in the whole input turns it into a JsonError.
 */
export class Fault {
  constructor(
    readonly code: JsonErrorCode,
    readonly reason: string,
    readonly index: number,
  ) {}
}
