// What is safe to show on a terminal.

/** Controls could move the cursor or retitle the window; the others are invisible, or reorder the line. */
const UNSAFE = /(?![\n\t])[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/gu;
const COLOURS = { red: 31, green: 32, cyan: 36, bold: 1 };

export type Colour = keyof typeof COLOURS;

export const printable = (text: string): string =>
  text.replace(UNSAFE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const isTerminal = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY && process.env.TERM !== 'dumb';

export const paint = (stream: NodeJS.WriteStream, colour: Colour, text: string): string =>
  isTerminal(stream) && !process.env.NO_COLOR ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;

/** The part of a line between two indexes, with an ellipsis where it is cut. */
export function excerpt(line: string, from: number, to: number): string {
  const align = (index: number): number => (line.codePointAt(index - 1)! > 0xffff ? index + 1 : index);
  const part = printable(line.slice(align(Math.max(0, from)), align(to)));
  return `${from > 0 ? '…' : ''}${part}${to < line.length ? '…' : ''}`;
}
