import type { NodePath } from '@babel/core';
import { GenerationError, type GenerationErrorCode } from '@jswright/core';
import { editorAt } from '@jswright/edit';

/** Our frames and Babel's would bury the macro module's, which are in the message. */
export function withoutFrames(error: GenerationError): GenerationError {
  Error.captureStackTrace(error, () => {});
  return error;
}

/** An error with the code frame of `at`. What follows the first line of `text`, a stack say, goes below that. */
export const fault = (
  at: NodePath,
  code: GenerationErrorCode,
  text: string,
  path?: string,
): GenerationError =>
  withoutFrames(Object.assign(editorAt(at).tree.errorAt(at.node, code, text), path && { path }));

/** Runs work that knows nothing of the user's file, and points its errors at `at`. */
export function blaming<T>(at: NodePath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GenerationError)) throw error;
    throw fault(at, error.code, error.message, error.path);
  }
}
