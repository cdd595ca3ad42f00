import { finishProgram } from '@jswright/core';
import { statementsOf } from '@jswright/writer';
import { failure } from '@jswright/testing/run';
import { code, doc, expr, imported, part, stmt, unique, Writer } from 'jswright';
import { vouchesFor } from '../dist/check/vouch.js';
import { compareWithParser } from './vouching.js';

test.each(['JavaScript', 'TypeScript'])('the check vouches for no %s that the parser refuses', (language) => {
  const { vouched, refused } = compareWithParser(language, { seed: 1, numRuns: 1000 });
  expect(Math.min(vouched, refused)).toBeGreaterThan(250);
});

function isVouched(made) {
  const { program } = finishProgram(statementsOf(new Writer().add(made)), { forPrinting: true });
  return vouchesFor(program, program.sourceType === 'module');
}

const name = unique('name');

test.each([
  ['data', stmt`var state = ${{ at: new Date(0), tags: new Set(['a']) }};`],
  ['a module', stmt`export async function ${name}(a) { for (const b of a) await ${imported('f', 'm')}(b); }`],
  [
    'a class',
    stmt`class A extends B { #a = 1; constructor() { super(); } ${doc('B.', part`get b() { return this.#a; }`)} }`,
  ],
  [
    'a type and a value of one name',
    stmt.ts`export const A = z.string(); export type A = z.infer<typeof A>;`,
  ],
  ['an interface', stmt.ts`export interface A<T> { ${doc('B.', part.ts`b?: ${expr.ts`T[] | null`}`)} }`],
  ['a name in two blocks', stmt`function f(a) { for (const b of a) g(b); for (const b of a) h(b); }`],
  ['JSX', stmt`export const A = (props) => <svg {...props}>${'text'}</svg>;`],
])('%s needs no second parse', (_, made) => expect(isVouched(made)).toBe(true));

test('a tree from others is always parsed', () => {
  const call = { type: 'CallExpression', callee: { type: 'EmptyStatement' }, arguments: [] };
  expect(failure(() => new Writer().add(stmt`x = ${code(call)}`).toString()).code).toBe('syntax');
});

// This goes last, since nothing is vouched for after it.
test('once Code has come from another installed copy, which may not mark such a tree, all is parsed', () => {
  const call = { type: 'CallExpression', callee: { type: 'EmptyStatement' }, arguments: [] };
  const older = { [Symbol.for('jswright.isCode')]: true, [Symbol.for('jswright.node')]: call };
  expect(isVouched(stmt`x = 1`)).toBe(true);
  expect(failure(() => new Writer().add(stmt`x = ${older}`).toString()).code).toBe('syntax');
});
