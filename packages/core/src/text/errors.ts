/** What went wrong, for programs to branch on. docs/errors.md explains each. */
export type GenerationErrorCode =
  | 'unsupported-value'
  | 'unreadable-value'
  | 'too-deep'
  | 'too-large'
  | 'invalid-argument'
  | 'invalid-name'
  | 'invalid-node'
  | 'name-clash'
  | 'needs-import'
  | 'misplaced'
  | 'syntax'
  | 'outer-name'
  | 'invalid-body'
  | 'moved-call'
  | 'unsafe-html'
  | 'unclear-edit'
  | 'invalid-path'
  | 'unlinked-name'
  | 'missing-type'
  | 'formatter-failed'
  | 'foreign-file'
  | 'invalid-record'
  | 'file-system'
  | 'macro-usage'
  | 'macro-argument'
  | 'macro-failed'
  | 'macro-timeout'
  | 'macro-forbidden';

interface Details {
  path?: string;
  line?: number;
  column?: number;
  cause?: unknown;
}

/** The error for everything but JSON: it says what cannot be generated, where, and what to do. */
export class GenerationError extends Error {
  /** The kind of fault. */
  readonly code: GenerationErrorCode;
  /** Where in a value the fault is, such as `value.users[3].onClick`. */
  declare readonly path?: string;
  /** Where in a text the fault is, counted from 1. */
  declare readonly line?: number;
  /** Where in that line the fault is, counted from 1. */
  declare readonly column?: number;

  constructor(code: GenerationErrorCode, message: string, { cause, ...place }: Details = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    Object.assign(this, place);
  }

  static {
    Object.defineProperty(this.prototype, 'name', {
      value: 'GenerationError',
      writable: true,
      configurable: true,
    });
  }
}

export const invalidArgument = (message: string): GenerationError =>
  new GenerationError('invalid-argument', message);
export const invalidName = (message: string): GenerationError => new GenerationError('invalid-name', message);
export const misplaced = (message: string): GenerationError => new GenerationError('misplaced', message);
export const nameClash = (message: string): GenerationError => new GenerationError('name-clash', message);

/** Names a value in a message, briefly and without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

/** Engines word this differently, and the error may come from another realm. */
export function isStackOverflow(error: unknown): boolean {
  return /^Maximum call stack|^too much recursion|: Stack overflow$/.test(
    (error as Error | undefined)?.message ?? '',
  );
}

export const tooDeep = (): GenerationError =>
  new GenerationError(
    'too-deep',
    'The code is nested too deeply for Babel. Put some of its parts in variables or separate statements.',
  );

/** Runs recursive work, ours or Babel's, and reports the engine's limits as our errors. */
export function withinLimits<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (isStackOverflow(cause)) throw tooDeep();
    if ((cause as Error | undefined)?.message === 'Invalid string length') {
      throw new GenerationError(
        'too-large',
        'The output is longer than one string can be. Split the value, or stream it with jsdumpLines().',
        { cause },
      );
    }
    throw cause;
  }
}

/** Refuses the value of an option. `wanted` follows "must be". */
export function refuseOption(option: string, wanted: string, value: unknown): never {
  throw invalidArgument(`The option \`${option}\` must be ${wanted}, not ${describe(value)}.`);
}

/** Refuses an option that is set to anything but one of `allowed`. */
export function checkChoice(option: string, value: unknown, allowed: readonly unknown[]): void {
  if (value !== undefined && !allowed.includes(value))
    refuseOption(option, allowed.map(describe).join(' or '), value);
}

/** Refuses anything but a string; `what` starts the message. */
export function checkText(what: string, value: unknown): asserts value is string {
  if (typeof value === 'string') return;
  throw invalidArgument(`${what} must be a string, not ${describe(value)}.`);
}
