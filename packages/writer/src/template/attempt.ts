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
