import { checkChoice, describe, invalidArgument, refuseOption } from '../text/errors.js';

/** How printed code looks. It changes only quotes, semicolons and white space. */
export interface Style {
  /** A longer line has its outermost list broken, an item a line. Default: 100. */
  width?: number;
  /** The quotes of strings, unless the other kind needs fewer backslashes. Default: `'double'`. */
  quotes?: 'double' | 'single';
  /** The spaces of one level, or `'tab'`. Default: 2. */
  indent?: number | 'tab';
  /** `false` leaves out the semicolons that the code can do without. Default: true. */
  semicolons?: boolean;
}

/** A style that was checked, with its defaults. */
export interface FullStyle {
  width: number;
  quote: '"' | "'";
  /** The text of one level. */
  indent: string;
  semicolons: boolean;
}

const KEYS = ['width', 'quotes', 'indent', 'semicolons'];
const MAX_INDENT = 16;

/** Refuses a bad `style` option, and fills in the defaults of a good one. */
export function checkStyle(style: Style): FullStyle;
export function checkStyle(style: unknown): FullStyle | undefined;
export function checkStyle(style: unknown): FullStyle | undefined {
  if (style === undefined) return undefined;
  if (typeof style !== 'object' || style === null || Array.isArray(style))
    refuseOption('style', "an object such as { quotes: 'single' }", style);
  const unknown = Object.keys(style).find((key) => !KEYS.includes(key));
  if (unknown !== undefined)
    throw invalidArgument(
      `The option \`style\` has no ${describe(unknown)}. It takes ${KEYS.join(', ')}. For more, give a Project a \`formatter\`.`,
    );
  const { width = 100, quotes, indent = 2, semicolons = true } = style as Style;
  if (width !== Infinity && !(Number.isInteger(width) && width > 0))
    refuseOption('style.width', 'a whole number above 0, or Infinity', width);
  if (indent !== 'tab' && !(Number.isInteger(indent) && indent >= 0 && indent <= MAX_INDENT))
    refuseOption('style.indent', `"tab" or a whole number from 0 to ${MAX_INDENT}`, indent);
  checkChoice('style.quotes', quotes, ['double', 'single']);
  checkChoice('style.semicolons', semicolons, [true, false]);
  return {
    width,
    quote: quotes === 'single' ? "'" : '"',
    indent: indent === 'tab' ? '\t' : ' '.repeat(indent),
    semicolons,
  };
}
