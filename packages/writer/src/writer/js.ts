// The shorthand in which any name is a call.
import { type Code, INSPECT } from '@jswright/core';
import { Block, runningFrame } from './block.js';
import { type AnyName, type Chain, type FunctionNames, refuseAssignment, startChain } from './chain.js';
import { STATEMENTS } from '../template/statements.js';
import { type Writer, writerOf } from './writer.js';

/** This list is closed: a further method would take its name away from the calls that users write. */
const METHODS = [
  ...([
    'add',
    'call',
    'object',
    'var',
    'let',
    'const',
    'function',
    'closure',
    'delay',
    'if',
    'while',
  ] as const),
  ...(['for', 'try', 'return', 'throw', 'comment', 'export', 'import', 'directive'] as const),
  ...(['toAst', 'toString', 'toHtml'] as const),
];

type Method = (typeof METHODS)[number];

/** A writer on which any name that is not one of its methods is a call: `js.alert('Nihao')`. */
export interface Js extends Pick<Writer, Method | typeof STATEMENTS>, FunctionNames {
  /** A chain that starts at a path or Code. Before `.do` it may be source text, and before `.latter` a duration. */
  (target: string | number | Code): Chain;
  /** Forgets all that was written. */
  new: () => Js;
  [name: string]: AnyName;
}

export function shorthandFor(block: () => Block): Js {
  const target = Object.assign(() => {}, { [STATEMENTS]: undefined, [INSPECT]: () => '[js]' });
  const js = new Proxy(target, {
    set: refuseAssignment,
    apply: (_, __, [start]: unknown[]) => startChain(start, block),
    get(_, key) {
      if (key === STATEMENTS) return writerOf(block())[STATEMENTS];
      if (key === Symbol.toPrimitive) return () => js.toString();
      // With these two, awaiting or logging `js` would write a call.
      if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
      if (key === 'new') return () => (block().clear(), js);
      if (!METHODS.includes(key as Method)) return startChain(key, block);
      return (...args: unknown[]) => {
        const writer = writerOf(block());
        const result: unknown = Reflect.apply(writer[key as Method], writer, args);
        return result === writer ? js : result;
      };
    },
  }) as unknown as Js;
  return js;
}

const shared = new Block('program');

/** The ambient writer: that of the innermost running body, or else one that the whole process shares. */
export const js: Js = shorthandFor(() => runningFrame()?.block ?? shared);
