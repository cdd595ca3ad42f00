// The shorthand in which any name is a call.
import { babelMajor, INSPECT, IS_OURS, MAJOR, STATEMENTS } from '@jswright/core';
import type { Block } from '../template/calls/block.js';
import { refuseAssignment, startChain } from './chain.js';

export const WRITING_METHODS = [
  ...(['add', 'call', 'var', 'let', 'const', 'closure', 'delay', 'if', 'while'] as const),
  ...(['for', 'try', 'return', 'throw', 'export', 'import'] as const),
];

/** This list is closed: a further method would take its name away from the calls that users write. */
const METHODS = [
  ...WRITING_METHODS,
  ...(['object', 'function', 'comment', 'directive', 'toAst', 'toString', 'toHtml'] as const),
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
      if (key === IS_OURS) return true;
      if (key === MAJOR) return babelMajor();
      if (key === Symbol.toPrimitive) return () => js.toString();
      // With these two, awaiting or logging `js` would write a call.
      if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
      if (key === 'new') return () => (block().clear(), js);
      if (!METHODS.includes(key as Method)) return startChain(key, block);
      return function method(...args: unknown[]): unknown {
        const writer = block().writer as Record<Method, () => unknown>;
        const result = block().traced(method, () => Reflect.apply(writer[key as Method], writer, args));
        return result === writer ? js : result;
      };
    },
  });
  return js;
}
