// Puts what a macro module threw into words.
import { inspect } from 'node:util';
import { isOwnFile } from './own-files.js';

function isNoise(line: string): boolean {
  const file = /^\s+at (?:.*? \((?=.*\)$)|async )?(.*?)\)?$/.exec(line)?.[1];
  return file !== undefined && (file.startsWith('node:') || isOwnFile(file));
}

/** The error with its causes, and the frames of its stack that are the user's. */
export function reportOf(thrown: unknown): string {
  const parts: string[] = [];
  const met = new Set<unknown>();
  let error = thrown;
  do {
    met.add(error);
    const { stack, message } = Object(error) as Error;
    if (typeof stack !== 'string') parts.push(`The module threw ${inspect(error)}.`);
    // A message that was changed after the throw is not in the stack.
    else parts.push(stack.includes(message) ? stack : `${message}\n${stack}`);
    error = (Object(error) as Error).cause;
  } while (error !== undefined && !met.has(error));
  return parts
    .join('\nCaused by: ')
    .replace(/\?jswright=\d+/g, '')
    .split('\n')
    .filter((line) => !isNoise(line))
    .join('\n');
}
