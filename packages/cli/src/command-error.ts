import { getSystemErrorMap } from 'node:util';

export const BAD_USAGE = 2;

export interface FileLocation {
  file: string;
  /** Counted from 1, as the column is. */
  line?: number;
  column?: number;
  /** The text of that line, for the code frame. */
  source?: string;
}

/** An error whose message is meant for the user as it stands. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly location?: FileLocation,
    readonly status = 1,
  ) {
    super(message);
  }
}

export const usageError = (message: string): CommandError => new CommandError(message, undefined, BAD_USAGE);

/** The place of an index in a text whose first line has the number `line`. */
export function locationAt(file: string, text: string, index: number, line = 1): FileLocation {
  let start = 0;
  for (let next; (next = text.indexOf('\n', start) + 1) > 0 && next <= index; start = next) line++;
  const end = text.indexOf('\n', start);
  return { file, line, column: index - start + 1, source: text.slice(start, end < 0 ? undefined : end) };
}

/** Puts an error of the operating system into words. Any other error is returned as it is. */
export function fileError(error: unknown, action: 'read' | 'write', file: string): unknown {
  const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  if (reason === undefined) return error;
  const isFolder = (error as NodeJS.ErrnoException).code === 'EISDIR';
  return new CommandError(`Cannot ${action} it: ${isFolder ? 'it is a folder' : reason}.`, { file });
}
