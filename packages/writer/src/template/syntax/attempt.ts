import { GenerationError } from '@jswright/core';

/** What some work gave, or why it failed. */
export type Attempt<T> = T | GenerationError;

export const failed = (result: unknown): result is GenerationError => result instanceof GenerationError;

/** Gives what `work` returns, or the GenerationError that it throws. */
export function attempt<T>(work: () => T): Attempt<T> {
  try {
    return work();
  } catch (error) {
    if (failed(error)) return error;
    throw error;
  }
}

export function orThrow<T>(result: Attempt<T>): T {
  if (failed(result)) throw result;
  return result;
}

let trials = 0;

/** Whether an error that is made now will never be read. */
export const isTrial = (): boolean => trials > 0;

/**
 * Gives what `work` returns, or undefined if it throws a GenerationError. Text with several readings
 * fails in some as a matter of course, and a stack trace would cost ten times as much as the reading.
 */
export function trial<T>(work: () => T): T | undefined {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  // Unlike an assignment, this does not throw where the built-ins are frozen.
  if (trials++ === 0) Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    const result = attempt(work);
    return failed(result) ? undefined : result;
  } finally {
    if (--trials === 0) Reflect.set(Error, 'stackTraceLimit', limit);
  }
}
