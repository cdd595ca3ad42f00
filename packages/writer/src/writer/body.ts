// Bodies, and the functions that are made from them.
import type * as t from '@babel/types';
import { bindingOf, type Code, describe, GenerationError, isCode, n, wrap } from '@jswright/core';
import { Block } from './block.js';
import { type Writer, writerOf } from './writer.js';

/** Writes the inside of a function or block, once and at once. It gets that block's writer, then its parameters. */
export type Body = (w: Writer, ...params: Code[]) => void;

/** A variable's name, or `Code` of one, such as `unique()` gives. */
export type Name = string | Code;

/** What kind of function `fn` makes. */
export interface FunctionOptions {
  name?: Name;
  params?: readonly Name[];
  async?: boolean;
  generator?: boolean;
  arrow?: boolean;
}

export type FunctionArguments = [body: Body] | [params: readonly Name[] | FunctionOptions, body: Body];

export function runBody(
  host: Block | undefined,
  kind: 'function' | 'block',
  body: Body,
  params: t.Identifier[] = [],
): t.BlockStatement {
  const block = new Block(kind);
  return block.fill(host, body, () => body(writerOf(block), ...params.map(wrap)));
}

export function functionFor(host: Block | undefined, args: FunctionArguments): t.Expression {
  const [head, body] = args.length === 1 ? [{}, args[0]] : args;
  const options = (Array.isArray(head) ? { params: head } : head) as FunctionOptions;
  if (
    typeof options !== 'object' ||
    options === null ||
    isCode(options) ||
    !Array.isArray(options.params ?? [])
  ) {
    throw new GenerationError(
      'invalid-argument',
      `Expected an array of parameters, or options with one, before the body, not ${describe(head)}.`,
    );
  }
  if (options.arrow && (options.name !== undefined || options.generator)) {
    throw new GenerationError('invalid-argument', 'An arrow function cannot have a name or be a generator.');
  }
  const id = options.name === undefined ? null : bindingOf(options.name);
  const params = Array.from(options.params ?? [], bindingOf);
  const block = runBody(host, 'function', body, params);
  const async = Boolean(options.async);
  if (options.arrow) return { ...n.arrow(params, block), async };
  return { ...n.functionExpression(params, block), id, async, generator: Boolean(options.generator) };
}

/** A function whose statements `body` writes. With a name, `add` makes it a declaration. */
export function fn(...args: FunctionArguments): Code {
  return wrap(functionFor(undefined, args));
}
