import type { Code, ModuleFormat, PrintOptions } from '@jswright/core';

/**
 * The key of the method by which a class says how it is dumped. `[toCode]()` returns `Code`, or
 * another value to dump in the instance's place.
 */
export const toCode: unique symbol = Symbol.for('jswright.toCode');

/** How a value is read. Every output form takes these. */
export interface ValueOptions extends PrintOptions {
  /** Gets each value, and returns that value, another one, or `Code`. An object is passed once. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- callers know their own data
  replace?: (value: any) => unknown;
  /**
   * Classes whose instances are rebuilt from their own properties, without running the constructor. Each
   * comes with the `Code` that names it in the output: `[[Point, imported('Point', './point.js')]]`.
   */
  classes?: Iterable<readonly [{ prototype: object }, Code]>;
  /** Also keep non-enumerable and read-only properties. */
  descriptors?: boolean;
  /** Sort the keys of objects, for stable diffs. */
  sortKeys?: boolean;
  /** How deeply objects may nest. Default: 100,000. */
  maxDepth?: number;
}

/** Options for `dump` and `toAst`. */
export interface DumpOptions extends ValueOptions {
  /** Write large plain parts as `JSON.parse('…')`, which loads faster. Default: the value of `compact`. */
  jsonParse?: boolean;
}

/** Options for `dumpModule` and `toModuleAst`. */
export interface ModuleOptions extends DumpOptions {
  /** `'esm'` (the default) or `'cjs'`. */
  format?: ModuleFormat;
  /** Also export each top-level key by name, so that bundlers can drop the unused ones. Default: true. */
  namedExports?: boolean;
}

/** Options for `typeOf`. It reads the value as `dump` does. */
export interface TypeOptions extends Omit<ValueOptions, keyof PrintOptions> {
  /** Give the type that `as const` would: literals, tuples and read-only properties. */
  literal?: boolean;
}
