// Bodies, and the functions that are made from them.
import type * as t from '@babel/types';
import { bindingOf, type Code, describe, invalidArgument, isCode, n, wrap } from '@jswright/core';
import { parametersFor } from './declared.js';
import type { Block } from '../template/calls/block.js';

/** A body, whatever its writer. A Writer and its bodies refer to each other, so only writer.ts can name both. */
export type AnyBody = (w: never, ...params: Code[]) => void;

/** A variable's name, or `Code` of one, such as `unique()` gives. */
export type VariableName = string | Code;

/** What kind of function `fn` makes. */
export interface FunctionOptions {
  name?: VariableName;
  /** Names, or parts for parameters with types, defaults or patterns. */
  params?: readonly VariableName[];
  async?: boolean;
  generator?: boolean;
  arrow?: boolean;
}

export type FunctionArguments<Body = AnyBody> =
  [body: Body] | [params: readonly VariableName[] | FunctionOptions, body: Body];

const run = (
  block: Block,
  host: Block | undefined,
  body: AnyBody,
  params: t.Identifier[],
): t.BlockStatement => block.fill(host, body, () => body(block.writer as never, ...params.map(wrap)));

/** The braces of a branch or loop of `host`, with what `body` writes. */
export const runBody = (host: Block, body: AnyBody, params: t.Identifier[] = []): t.BlockStatement =>
  run(host.inner('block'), host, body, params);

/** A function that was asked of `host`'s writer. */
export const functionFor = (host: Block, args: FunctionArguments): t.Expression =>
  functionOf(host.inner('function'), args, host);

/** A function whose statements go to `block`. */
export function functionOf(block: Block, args: FunctionArguments, host?: Block): t.Expression {
  const [head, body] = args.length === 1 ? [{}, args[0]] : args;
  const options = (Array.isArray(head) ? { params: head } : head) as FunctionOptions;
  if (
    typeof options !== 'object' ||
    options === null ||
    isCode(options) ||
    !Array.isArray(options.params ?? [])
  ) {
    throw invalidArgument(
      `Expected an array of parameters, or options with one, before the body, not ${describe(head)}.`,
    );
  }
  if (options.arrow && (options.name !== undefined || options.generator)) {
    throw invalidArgument('An arrow function cannot have a name or be a generator.');
  }
  const id = options.name === undefined ? null : bindingOf(options.name);
  const { nodes: params, names } = parametersFor(options.params ?? []);
  const statements = run(block, host, body, names);
  const async = Boolean(options.async);
  if (options.arrow) return { ...n.arrow(params, statements), async };
  return { ...n.functionExpression(params, statements), id, async, generator: Boolean(options.generator) };
}
