import type { NodePath } from '@babel/core';
import { GenerationError, type GenerationErrorCode } from '@jswright/core';

/** An error with the code frame of `at`. What follows the first line of `text`, a stack say, goes below that. */
export function fault(at: NodePath, code: GenerationErrorCode, text: string, path?: string): GenerationError {
  const [summary, ...rest] = text.split('\n');
  const located = at.find(({ node }) => Boolean(node.loc)) ?? at;
  const start = located.node.loc?.start;
  const message = [located.buildCodeFrameError(summary).message, ...rest].join('\n');
  const error = new GenerationError(code, message, {
    ...(start && { line: start.line, column: start.column + 1 }),
    ...(path && { path }),
  });
  // This leaves out all frames: ours and Babel's would bury the macro module's, which are in the message.
  Error.captureStackTrace(error, () => {});
  return error;
}

/** Runs work that knows nothing of the user's file, and points its errors at `at`. */
export function blaming<T>(at: NodePath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GenerationError)) throw error;
    throw fault(at, error.code, error.message, error.path);
  }
}
