// The place in a generator that called one of our functions, for source maps.
import type * as t from '@babel/types';
import type { Origin } from '@jswright/core';

const FRAME = /^\s*at (?:async )?(?:.*? \((?=.*\)$))?(.+):(\d+):(\d+)\)?$/gm;
/** A built-in such as `forEach` may stand between a generator and us. */
const DEPTH = 3;

type Tracing = ErrorConstructor & {
  stackTraceLimit?: number;
  captureStackTrace?(target: object, above: unknown): void;
};

/**
 * Where the running call of `entry` was made, if the engine tells. This reads the text of a stack
 * trace, since that is where Node, Jest and tsx apply the generator's own source map.
 */
export function callerOf(entry: unknown): Origin | undefined {
  const engine = Error as Tracing;
  const { stackTraceLimit } = engine;
  const trace: { stack?: unknown } = {};
  // Unlike an assignment, this does not throw where the built-ins are frozen.
  Reflect.set(engine, 'stackTraceLimit', DEPTH);
  engine.captureStackTrace?.(trace, entry);
  Reflect.set(engine, 'stackTraceLimit', stackTraceLimit);
  if (typeof trace.stack !== 'string') return undefined;
  const [frame] = trace.stack.matchAll(FRAME);
  if (!frame || /^(node:|eval at |data:)/.test(frame[1])) return undefined;
  return { source: frame[1], line: Number(frame[2]), column: Number(frame[3]), site: true };
}

/** Notes a template's site in the nodes that were just parsed from it. Every filling then has it at no cost. */
export function noteSite(nodes: readonly (t.Node | null)[], site: Origin | undefined): void {
  for (const node of nodes) if (node && site) node.extra = { ...node.extra, origin: site };
}
