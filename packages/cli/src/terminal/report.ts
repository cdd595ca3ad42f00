import { CommandError, type FileLocation } from '../command-error.js';
import { excerpt, paint, printable } from './text.js';

/** How much of a line is shown on each side of a fault. */
const REACH = 36;
const MAX_MESSAGE = 2000;
/** The common characters that take two cells. A miss only shifts the caret. */
const WIDE = /[\u3000-\u9fff\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/gu;

const widthOf = (text: string): number => [...text.replace(WIDE, '  ').replace(/\p{M}/gu, '')].length;

function frameOf({ line, column, source }: FileLocation): string[] {
  const text = source?.replace(/\r$/, '');
  if (!text || column === undefined) return [];
  const at = column - 1;
  const cut = (part: string): string =>
    excerpt(part, at - REACH, Math.max(at, REACH) + REACH).replaceAll('\t', '  ');
  const indent = ' '.repeat(widthOf(cut(text.slice(0, at))));
  const gutter = ' '.repeat(String(line).length);
  return [`  ${line} | ${cut(text)}`, `  ${gutter} | ${indent}${paint(process.stderr, 'red', '^')}`];
}

/** Writes an error as `file:line:column: message` and a code frame, and never with a stack trace. */
export function report(error: unknown): void {
  const location = error instanceof CommandError ? error.location : undefined;
  const where = [location?.file ?? 'jswright', location?.line, location?.column].filter(Boolean).join(':');
  const message = excerpt(error instanceof Error ? error.message : String(error), 0, MAX_MESSAGE);
  const heading = `${paint(process.stderr, 'bold', `${printable(where)}:`)} ${message}`;
  process.stderr.write([heading, ...(location ? frameOf(location) : []), ''].join('\n'));
}

export const tell = (file: string, message: string): unknown =>
  process.stderr.write(`${printable(file)}: ${message}\n`);
