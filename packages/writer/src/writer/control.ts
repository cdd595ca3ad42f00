// Statements that gain parts after they are written: `if` and `try`.
import type * as t from '@babel/types';
import { type Code, describe, GenerationError, invalidArgument, isCode, misplaced } from '@jswright/core';
import type { Block } from '../template/calls/block.js';
import { type AnyBody, type VariableName, runBody } from './body.js';
import { Handover } from '../template/calls/handover.js';
import { expr } from '../template/tags.js';
import { variableFor } from './declared.js';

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
  throw invalidArgument(`A condition must be Code or source text, not ${describe(test)}.`);
}

/** Refuses a part for a statement that has it already, or whose block has ended. */
function checkRoom(block: Block, part: string, existing: unknown): void {
  block.checkOpen();
  if (existing) throw misplaced(`This statement already has its \`${part}\`.`);
}

export function writeIf(block: Block, test: Test, body: AnyBody): IfBranches {
  const branches: [t.Expression, t.BlockStatement][] = [];
  let last: t.Statement | null = null;
  const branchFor = (test: Test, body: AnyBody, handover: Handover): (typeof branches)[number] => {
    checkRoom(block, 'else', last);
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
      checkRoom(block, 'else', last);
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
      checkRoom(block, 'catch', node.handler);
      const params = args.length === 1 ? [] : [variableFor(args[0])];
      node.handler = {
        type: 'CatchClause',
        param: params[0] ?? null,
        body: runBody(block, args.at(-1) as AnyBody, params),
      };
      return statement;
    },
    finally(body) {
      checkRoom(block, 'finally', node.finalizer);
      node.finalizer = runBody(block, body);
    },
  };
  return statement;
}
