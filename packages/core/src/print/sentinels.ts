// Where Babel's generator has no way to print what we want, we give it a sentinel, and touch up its text
// afterwards. Finishing escapes control characters in all text, so nothing can forge one.

/** Around the elements of an array that takes a line for each. */
export const LINES = '\0';
/** Around short elements that share a line. */
export const ROW = '\x01';
/** A comment that stands for a line break inside a statement of one line. */
export const BREAK = '\x02';
/** Starts the number of a comment. */
export const COMMENT = '\x03';
/** A comment that stands for a blank line. */
export const BLANK = '\x04';
/** In the placeholder for dumped data. */
export const DATA = '\x05';
