// What the other packages use of this folder.
export { printData, printedAhead } from './data.js';
export { breakBefore, layOut, onOneLine } from './layout.js';
export type { Mapping } from './mappings.js';
export { print, printMapped, type PrintOptions } from './print.js';
