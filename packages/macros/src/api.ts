// What macro modules call. `jswright` re-exports this file, so it loads nothing of Node's or Babel's.
import { type Code, describe, invalidArgument } from '@jswright/core';
import { type CallSite, CODE_MACRO, host, misuse } from './host.js';

export type { CallSite };

function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw misuse(`${name}() takes a function, not ${describe(value)}.`);
}

/**
 * Returns `generate`, typed as the callers of the macro will see it: awaited. Only an async macro needs it.
 *
 * @example
 * ```js
 * import { macro } from 'jswright';
 *
 * // A file that imports this `with { type: 'macro' }` gets the Set itself, and no promise.
 * export const words = macro(async (text) => new Set(text.split(' ')));
 * ```
 */
export function macro<Args extends unknown[], Result>(
  generate: (...args: Args) => Result,
): (...args: Args) => Awaited<Result> {
  checkFunction('macro', generate);
  return (host()?.guardPromises?.(generate) ?? generate) as (...args: Args) => Awaited<Result>;
}

/** A macro that gets its arguments as `Code`, unevaluated. `F` is the type that its callers see. */
export function codeMacro<F = (...args: unknown[]) => unknown>(generate: (...args: Code[]) => unknown): F {
  checkFunction('codeMacro', generate);
  return Object.assign((...args: Code[]) => generate(...args), { [CODE_MACRO]: true }) as F;
}

/**
 * Runs `generate` while building, and stands for its awaited result. Needs one of the plugins.
 *
 * @example
 * ```js
 * import { snippet } from 'jswright';
 *
 * // The build leaves `() => [1, 4, 9]` here.
 * export const squares = () => snippet(() => [1, 2, 3].map((n) => n * n));
 * ```
 */
export function snippet<Result>(generate: () => Result): Awaited<Result> {
  checkFunction('snippet', generate);
  if (!host()?.isWorker) {
    throw misuse(`snippet() was not expanded while building. Write import { snippet } from 'jswright', since require() and import() are not followed. If you have, add a plugin:
  Babel:     plugins: ['jswright/babel']
  Jest:      transform: { '\\\\.[jt]sx?$': 'jswright/jest' }
  Node:      node --import jswright/register
  bundlers:  import jswright from 'jswright/vite' (or /rollup, /webpack, /esbuild); plugins: [jswright()]`);
  }
  // A macro module has imported a module with a snippet in it, so it is build time already.
  const result = generate();
  if (!(result instanceof Promise)) return result as Awaited<Result>;
  throw misuse(
    'A module that a macro module imports cannot hold an async snippet. Move the snippet out of that module.',
  );
}

/** Rebuilds a macro's result when this file or folder changes. Outside a build it does nothing. */
export function dependOn(path: string | URL): void {
  const text = typeof path === 'string' ? path : path?.href;
  if (typeof text !== 'string' || text === '' || (typeof path !== 'string' && path.protocol !== 'file:'))
    throw invalidArgument(`dependOn() takes a path or a file: URL, not ${describe(text ?? path)}.`);
  host()?.dependOn(text);
}

/** In a macro or snippet: the file, line and column of the call that is being expanded. */
export function callSite(): CallSite {
  const site = host()?.callSite?.();
  if (site) return { ...site };
  throw misuse(
    'callSite() has no call to describe. Call it inside a macro or snippet, not while a module loads. For a path beside the macro module, use import.meta.url.',
  );
}
