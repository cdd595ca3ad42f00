// Statements that gain parts after they are written: `if` and `try`.
import type * as t from '@babel/types';
import { type Code, describe, GenerationError, isCode } from '@jswright/core';
import type { Block } from './block.js';
import { type AnyBody, type VariableName, runBody } from './body.js';
import { Handover } from '../template/calls/handover.js';
import { expr } from '../template/tags.js';
import { variableFor } from '../template/values/variables.js';

/** A condition: `Code`, or trusted source text. */
export type Test = string | Code;

export interface IfBranches<Body = AnyBody> {
  /** Adds an `else if` branch. */
  elseIf(test: Test, body: Body): IfBranches<Body>;
  /** Adds the last branch. */
  else(body: Body): void;
}

export interface TryClauses<Body = AnyBody> {
  /** Adds the `catch` block. With a name, the body gets the error. */
  catch(...args: [body: Body] | [name: VariableName, body: Body]): Pick<TryClauses<Body>, 'finally'>;
  /** Adds the `finally` block. */
  finally(body: Body): void;
}

export function testFor(test: Test, handover: Handover): t.Expression {
  if (typeof test === 'string') return handover.expression(expr.parse(test));
  if (isCode(test)) return handover.expression(test);
  throw new GenerationError(
    'invalid-argument',
    `A condition must be Code or source text, not ${describe(test)}.`,
  );
}

const refuseSecond = (part: string): GenerationError =>
  new GenerationError('misplaced', `This statement already has its \`${part}\`.`);

export function writeIf(block: Block, test: Test, body: AnyBody): IfBranches {
  const branches: [t.Expression, t.BlockStatement][] = [];
  let last: t.Statement | null = null;
  const branchFor = (test: Test, body: AnyBody, handover: Handover): (typeof branches)[number] => {
    block.checkOpen();
    if (last) throw refuseSecond('else');
    return [testFor(test, handover), runBody(block, body)];
  };

  const handover = new Handover();
  branches.push(branchFor(test, body, handover));
  handover.commit(block);
  const entry = block.push(() =>
    branches.reduceRight<t.Statement | null>(
      (alternate, [test, consequent]) => ({ type: 'IfStatement', test, consequent, alternate }),
      last,
    )!,
  );

  const statement: IfBranches = {
    elseIf(test, body) {
      const handover = new Handover();
      const branch = branchFor(test, body, handover);
      handover.commit(block, entry);
      branches.push(branch);
      return statement;
    },
    else(body) {
      block.checkOpen();
      if (last) throw refuseSecond('else');
      last = runBody(block, body);
    },
  };
  return statement;
}

export function writeTry(block: Block, body: AnyBody): TryClauses {
  block.checkOpen();
  const node: t.TryStatement = {
    type: 'TryStatement',
    block: runBody(block, body),
    handler: null,
    finalizer: null,
  };
  block.push(() => {
    if (node.handler || node.finalizer) return { ...node };
    throw new GenerationError('syntax', 'A try() has neither catch() nor finally(). Add one.');
  });

  const statement: TryClauses = {
    catch(...args) {
      block.checkOpen();
      if (node.handler) throw refuseSecond('catch');
      const params = args.length === 1 ? [] : [variableFor(args[0])];
      node.handler = {
        type: 'CatchClause',
        param: params[0] ?? null,
        body: runBody(block, args.at(-1) as AnyBody, params),
      };
      return statement;
    },
    finally(body) {
      block.checkOpen();
      if (node.finalizer) throw refuseSecond('finally');
      node.finalizer = runBody(block, body);
    },
  };
  return statement;
}
