import { describe, GenerationError } from '@jswright/core/errors';

export const badPath = (path: string, fault: string): GenerationError =>
  new GenerationError('invalid-path', `The path ${describe(path)} ${fault}`, { path });

export const unlinked = (message: string): GenerationError => new GenerationError('unlinked-name', message);

/** Runs `work`, and names the file in its error. */
export function inFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GenerationError)) throw error;
    throw new GenerationError(error.code, `In ${path}: ${error.message}`, { ...error, cause: error.cause });
  }
}
