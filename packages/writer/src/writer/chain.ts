// Chains: Code that any property extends and any call calls.
import type * as t from '@babel/types';
import {
  babelMajor,
  Code,
  globalName,
  INSPECT,
  IS_CODE,
  IS_OURS,
  isCode,
  MAJOR,
  misplaced,
  n,
  NODE,
  pathOf,
  type PrintOptions,
  withinLimits,
  wrap,
} from '@jswright/core';
import { type Block, runningFrame } from '../template/calls/block.js';
import { type AnyBody, functionFor } from './body.js';
import { type IfBranches, type Test, writeIf } from './control.js';
import { fromDuration } from './duration.js';
import { carried, Handover } from '../template/calls/handover.js';
import { listed } from '../template/values/convert.js';

// Not `Chain`: under `noUncheckedIndexedAccess`, every name would then be possibly undefined.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyName = any;

/** Names that TypeScript would otherwise find on `Function`. */
export type FunctionNames = Record<
  'apply' | 'arguments' | 'bind' | 'caller' | 'length' | 'name' | 'prototype',
  AnyName
>;

export interface ChainOf<Body> extends Code, FunctionNames {
  (...args: unknown[]): ChainOf<Body>;
  /** Writes an `if` with this as its condition. */
  do(body: Body): IfBranches<Body>;
  /** Writes a `setTimeout` with this as its delay. */
  latter(body: Body): ChainOf<Body>;
  /** The same as `latter`. */
  later(body: Body): ChainOf<Body>;
  call: AnyName;
  [name: string]: AnyName;
}

type AnyChain = ChainOf<AnyBody>;

interface Link {
  /** Late, because the text in `js(text)` may yet turn out to be a condition or a duration. */
  node(): t.Expression;
  /** Where calls on it are written. */
  block(): Block;
  /** The text or number that it was made from, if it is nothing more. */
  given?: string | number;
  /** The link before its last property, and that property. */
  from?: [Link, string];
  /** Whether it is what awaiting gave, which must not be awaited again. */
  awaited?: boolean;
}

type Target = (() => void) & { link: Link; chain: AnyChain };

function chainOf(link: Link, carrier?: Code): AnyChain {
  // Node's console looks past a proxy, at its target.
  const target = Object.assign(() => {}, { link, [INSPECT]: Code.prototype[INSPECT] }) as unknown as Target;
  const chain = (target.chain = new Proxy(target, handler) as unknown as AnyChain);
  const calls = carrier && carried.get(carrier);
  if (calls) carried.set(chain, calls);
  return chain;
}

/** Writes `callee(...args)`, where `callee` may have used `handover` already. */
export function writeCall(block: Block, callee: t.Expression, args: unknown[], handover: Handover): AnyChain {
  const node = n.call(
    callee,
    args.map((value) => listed(value, handover) as t.Expression),
  );
  const entry = handover.write(block, n.statement(node));
  const chain = chainOf({ node: () => node, block: () => block });
  const frame = runningFrame();
  carried.set(chain, { entry, block, frame });
  frame?.written.add(chain);
  return chain;
}

export function writeTimeout(block: Block, delay: t.Expression, body: AnyBody, handover: Handover): AnyChain {
  block.checkOpen();
  return writeCall(
    block,
    globalName('setTimeout'),
    [wrap(functionFor(block, [body])), wrap(delay)],
    handover,
  );
}

/** A chain that starts at a path or at Code. */
export function startChain(target: unknown, block: () => Block): AnyChain {
  if (isCode(target)) {
    const node = new Handover().expression(target);
    return chainOf({ node: () => node, block }, target);
  }
  return chainOf({ node: () => pathOf(target), block, given: target as string });
}

const isNative = (value: unknown): value is (value: unknown) => void =>
  typeof value === 'function' &&
  !isCode(value) &&
  value.name === '' &&
  Function.prototype.toString.call(value).includes('[native code]');

function traced(link: Link, write: (body: AnyBody) => unknown): typeof write {
  const method = (body: AnyBody): unknown => link.block().traced(method, () => write(body));
  return method;
}

/** The names that a chain keeps for itself. */
const OWN: Record<string, (chain: AnyChain, link: Link) => unknown> = {
  toAst: (chain) => () => wrap(chain[NODE]).toAst(),
  toString: (chain: AnyChain) => (options?: PrintOptions) => wrap(chain[NODE]).toString(options),
  do: (chain, link) =>
    traced(link, (body) => writeIf(link.block(), (link.given as Test | undefined) ?? chain, body)),
  latter: (chain, link) =>
    traced(link, (body) => {
      const handover = new Handover();
      const delay =
        link.given === undefined ? handover.expression(chain) : n.number(fromDuration(link.given));
      return writeTimeout(link.block(), delay, body, handover);
    }),
};
OWN.later = OWN.latter;

export function refuseAssignment(_: unknown, key: string | symbol): never {
  throw misplaced(
    `Setting ${String(key)} here would write nothing. Write the assignment as w.add(expr\`\${target} = \${value}\`).`,
  );
}

const handler: ProxyHandler<Target> = {
  getPrototypeOf: () => Code.prototype,
  set: refuseAssignment,

  get({ link }, key, chain: AnyChain) {
    if (key === IS_CODE || key === IS_OURS) return true;
    if (key === MAJOR) return babelMajor();
    if (key === NODE) return withinLimits(link.node);
    if (key === Symbol.toPrimitive) return () => chain.toString();
    if (typeof key === 'symbol' || (key === 'then' && link.awaited)) return undefined;
    if (Object.hasOwn(OWN, key)) return OWN[key](chain, link);
    return chainOf({ node: () => n.member(link.node(), key), block: link.block, from: [link, key] }, chain);
  },

  apply({ link, chain }, _, args: unknown[]) {
    const [owner, key] = link.from ?? [];
    // The engine calls these two, for `await` and for JSON.stringify. Neither is code to write.
    if (key === 'then' && args.length === 2 && args.every(isNative)) {
      return args[0](chainOf({ ...owner!, awaited: true }, chain));
    }
    if (key === 'toJSON' && args.length === 1 && typeof args[0] === 'string') {
      return Code.prototype[INSPECT].call(chainOf(owner!));
    }
    const [block, handover] = [link.block(), new Handover()];
    return block.traced(handler.apply, () => writeCall(block, handover.expression(chain), args, handover));
  },
};
