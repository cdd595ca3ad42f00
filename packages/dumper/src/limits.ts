// The sizes at which dumped data changes its form.

/** Babel's parser overflows near 390 levels of objects, and the caller's stack is not empty. */
export const MAX_HEIGHT = 100;

/** With fewer values than this, a literal is as quick, and easier to read. */
export const JSON_THRESHOLD = 100;
