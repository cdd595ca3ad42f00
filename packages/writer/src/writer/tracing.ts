// Which writers note where their statements were written. That reads the stack for each statement,
// so it is done only on request.

/** Registered, so that a host reaches the installed copy that a generator uses. */
const HOSTS: unique symbol = Symbol.for('jswright.tracingHosts');

const globals = globalThis as { [HOSTS]?: number };

let wasAsked = false;

/** Until the result is called, every new Writer works as with `sourceMap: true`, and so does `js`. */
export function traceWriters(): () => void {
  globals[HOSTS] = (globals[HOSTS] ?? 0) + 1;
  return () => void globals[HOSTS]!--;
}

export const isTracingAll = (): boolean => Boolean(globals[HOSTS]);

/** Whether a new Writer traces, given its option. */
export function tracesWriter(sourceMap: boolean | undefined): boolean {
  if (sourceMap) wasAsked = true;
  return Boolean(sourceMap) || isTracingAll();
}

/** A function that is made outside any body may end up in any Writer, so it traces once one does. */
export const tracesLoneFunction = (): boolean => wasAsked || isTracingAll();
