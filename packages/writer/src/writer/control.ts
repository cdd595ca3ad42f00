// Statements that gain parts after they are written: `if` and `try`.
import type * as t from '@babel/types';
import { bindingOf, type Code, describe, GenerationError, isCode } from '@jswright/core';
import type { Block } from './block.js';
import { type Body, type Name, runBody } from './body.js';
import { Handover } from '../template/handover.js';
import { expr } from '../template/tags.js';

/** A condition: `Code`, or trusted source text. */
export type Test = string | Code;

/** An `if` statement, which can take more branches. */
export interface IfStatement {
  /** Adds an `else if` branch. */
  elseIf(test: Test, body: Body): IfStatement;
  /** Adds the last branch. */
  else(body: Body): void;
}

/** A `try` statement, which needs `catch`, `finally` or both. */
export interface TryStatement {
  /** Adds the `catch` block. With a name, the body gets the error. */
  catch(...args: [body: Body] | [name: Name, body: Body]): Pick<TryStatement, 'finally'>;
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

export function writeIf(block: Block, test: Test, body: Body): IfStatement {
  const branches: [t.Expression, t.BlockStatement][] = [];
  let last: t.Statement | null = null;
  const branchFor = (test: Test, body: Body, handover: Handover): (typeof branches)[number] => {
    block.checkOpen();
    if (last) throw refuseSecond('else');
    return [testFor(test, handover), runBody(block, 'block', body)];
  };

  const handover = new Handover();
  branches.push(branchFor(test, body, handover));
  handover.settle(block);
  const entry = block.push(() =>
    branches.reduceRight<t.Statement | null>(
      (alternate, [test, consequent]) => ({ type: 'IfStatement', test, consequent, alternate }),
      last,
    )!,
  );

  const statement: IfStatement = {
    elseIf(test, body) {
      const handover = new Handover();
      const branch = branchFor(test, body, handover);
      handover.settle(block, entry);
      branches.push(branch);
      return statement;
    },
    else(body) {
      block.checkOpen();
      if (last) throw refuseSecond('else');
      last = runBody(block, 'block', body);
    },
  };
  return statement;
}

export function writeTry(block: Block, body: Body): TryStatement {
  block.checkOpen();
  const node: t.TryStatement = {
    type: 'TryStatement',
    block: runBody(block, 'block', body),
    handler: null,
    finalizer: null,
  };
  block.push(() => {
    if (node.handler || node.finalizer) return { ...node };
    throw new GenerationError('syntax', 'A try() has neither catch() nor finally(). Add one.');
  });

  const statement: TryStatement = {
    catch(...args) {
      block.checkOpen();
      if (node.handler) throw refuseSecond('catch');
      const params = args.length === 1 ? [] : [bindingOf(args[0])];
      node.handler = {
        type: 'CatchClause',
        param: params[0] ?? null,
        body: runBody(block, 'block', args.at(-1) as Body, params),
      };
      return statement;
    },
    finally(body) {
      block.checkOpen();
      if (node.finalizer) throw refuseSecond('finally');
      node.finalizer = runBody(block, 'block', body);
    },
  };
  return statement;
}
