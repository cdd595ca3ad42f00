// A macro module may import another installed copy of jswright than the one that runs it, so the two
// meet under registered symbols.
import { GenerationError } from '@jswright/core/errors';

export const CODE_MACRO: unique symbol = Symbol.for('jswright.codeMacro');
const HOST: unique symbol = Symbol.for('jswright.host');

/** Where a macro or snippet was called. */
export interface CallSite {
  /** An absolute path. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column: number;
}

/** Whatever is running macro modules in this thread. */
export interface Host {
  isWorker: boolean;
  /** Takes a path or a `file:` URL. */
  dependOn(path: string): void;
  callSite?(): CallSite | undefined;
  guardPromises?<F extends (...args: never[]) => unknown>(generate: F): F;
}

const globals = globalThis as { [HOST]?: Host };

export const host = (): Host | undefined => globals[HOST];

export function setHost(value: Host): void {
  globals[HOST] = value;
}

/** The error for a macro, snippet or plugin that is used in a way that cannot work. */
export const misuse = (message: string, cause?: unknown): GenerationError =>
  new GenerationError('macro-usage', message, { cause });

const warned = new Set<string>();

/** Each message names a remedy, which one reading is enough to learn. `topic` tells which are the same. */
export function warnOnce(message: string, topic = message): void {
  if (warned.has(topic)) return;
  warned.add(topic);
  console.warn(`jswright: ${message}`);
}
