// The shorthand in which any name is a call.
import { INSPECT } from '@jswright/core';
import type { Block } from './block.js';
import { refuseAssignment, startChain } from './chain.js';
import { STATEMENTS } from '../template/statements.js';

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

/** The methods of a Writer that the shorthand has too. */
export type Method = (typeof METHODS)[number];

export function shorthandFor(block: () => Block): object {
  const target = Object.assign(() => {}, { [STATEMENTS]: undefined, [INSPECT]: () => '[js]' });
  const js: object = new Proxy(target, {
    set: refuseAssignment,
    apply: (_, __, [start]: unknown[]) => startChain(start, block),
    get(_, key) {
      if (key === STATEMENTS) return block().toProgram();
      if (key === Symbol.toPrimitive) return () => js.toString();
      // With these two, awaiting or logging `js` would write a call.
      if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
      if (key === 'new') return () => (block().clear(), js);
      if (!METHODS.includes(key as Method)) return startChain(key, block);
      return (...args: unknown[]) => {
        const writer = block().writer as Record<Method, () => unknown>;
        const result: unknown = Reflect.apply(writer[key as Method], writer, args);
        return result === writer ? js : result;
      };
    },
  });
  return js;
}
