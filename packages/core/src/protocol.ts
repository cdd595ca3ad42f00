// How `Code` is recognised and put to work, by those who must not import it. `dump` is one: a bundle whose
// data holds no Code then has neither our finishing nor Babel.
import type * as t from '@babel/types';
import type { FinishOptions } from './finish/finish.js';
import type { PrintOptions } from './print/prepare.js';
import { GenerationError } from './text/errors.js';

// Registered symbols: another installed copy has the same ones, and no JSON parser can make them.
export const IS_CODE: unique symbol = Symbol.for('jswright.isCode');
export const NODE: unique symbol = Symbol.for('jswright.node');
export const STATEMENTS: unique symbol = Symbol.for('jswright.statements');
export const MAJOR: unique symbol = Symbol.for('jswright.babelMajor');
export const TOOLS: unique symbol = Symbol.for('jswright.tools');
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

type AnyCode = import('./code.js').Code;

/** Whether a value is `Code`, also from another installed copy of jswright. */
export function isCode(value: unknown): value is AnyCode {
  return (
    (typeof value === 'object' || typeof value === 'function') &&
    (value as AnyCode | null)?.[IS_CODE] === true
  );
}

/** What it takes to dump data that holds Code. */
export interface CodeTools {
  /** The expression in Code, if it is one. */
  expressionOf(code: AnyCode): t.Expression | undefined;
  /** Whether a tree awaits or yields, outside its own functions. */
  suspends(node: t.Node): boolean;
  /** Finishes and prints a tree that has no place for imports. */
  printAlone(node: t.Node, options: PrintOptions): string;
  /** Finishes and prints a whole program. */
  printProgram(program: t.Program, options: PrintOptions & Pick<FinishOptions, 'format'>): string;
}

let ownTools: CodeTools | undefined;

/** `Code` calls this as it loads. */
export function provideTools(tools: CodeTools): void {
  ownTools = tools;
}

/** Those of this copy. A bundle may lack them, if all its Code comes from another copy, which then brings its own. */
export function toolsFor(code: AnyCode): CodeTools {
  const tools = ownTools ?? (code[TOOLS] as CodeTools | undefined);
  if (tools) return tools;
  throw new GenerationError(
    'unsupported-value',
    'This Code comes from another copy of jswright, and the bundle has nothing to print it with. Import dump from the copy that made it, or install only one.',
  );
}
