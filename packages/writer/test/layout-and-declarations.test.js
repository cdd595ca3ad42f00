import { fn, imported, js, part, stmt, Writer } from 'jswright';
import { evaluate, failure, HOSTILE, run, UNSAFE } from '@jswright/testing/run';

test('blank() sets two statements apart, once, and not in compact output', () => {
  const w = new Writer()
    .blank()
    .add(stmt`a();`)
    .blank()
    .blank()
    .comment('c');
  w.if('b', (w) =>
    w
      .add(stmt`c();`)
      .blank()
      .add(stmt`d();`)
      .blank(),
  );
  w.blank();
  expect(w.toString()).toBe('a();\n\n// c\nif (b) {\n  c();\n\n  d();\n}');
  expect(w.toString({ compact: true })).not.toContain('\n\n');
});

test('a block comment that is written first stays above the imports', () => {
  const w = new Writer().comment('One\nTwo', { block: true });
  w.call(imported('f', 'm'));
  w.comment('End', { block: true });
  expect(w.toString()).toBe('/*\n * One\n * Two\n */\nimport { f } from "m";\nf();\n/* End */');
});

test.each([...HOSTILE, '*', '/', '/ alert(1) /*'])('a block comment of %j is only a comment', (text) => {
  const source = new Writer()
    .comment(text, { block: true })
    .add(stmt`log(1);`)
    .comment(text, { block: true })
    .toString();
  const calls = [];
  run(source, { log: (value) => calls.push(value), alert: () => calls.push('alert') });
  expect([calls, UNSAFE.test(source)]).toEqual([[1], false]);
});

test('on the shorthand, blank and toSource are calls like any other', () => {
  const w = new Writer();
  w.js.blank();
  w.closure(() => js.toSource());
  expect(w.toString({ compact: true })).toBe('blank();(function(){toSource();})();');
});

test('fn takes parts as parameters, and its body gets each variable that they declare', () => {
  const made = fn(['a', part`{ b, c: [d] = [${3}] }`, part`...rest`], (w, ...names) => w.return(names));
  expect(evaluate(made.toString())(1, { b: 2 }, 4)).toEqual([1, 2, 3, [4]]);
});

describe('declaration', () => {
  const declared = (source) => new Writer().add(stmt.ts.parse(source)).toString({ declaration: true });

  test.each([
    'export const a: number;',
    'export function f(a: 1): void;',
    'export class A {\n  m(): void;\n}',
    'interface A {}\ntype B = A;\ndeclare const b: B;\nexport default b;',
    'import A = require("a");\nexport = A;',
    'export const a = 1;',
  ])('takes %j', (source) => expect(declared(source)).toBe(source));

  test.each([
    'export function f() {}',
    'export const a = [1];',
    'f();',
    'const a: number;',
    'class A {}',
    'export default f();',
    'declare namespace N { f(); }',
  ])('refuses %j', (source) =>
    expect(failure(() => declared(source))).toMatchObject({ code: 'syntax', line: expect.any(Number) }),
  );

  test('is needed for a constant without a value', () => {
    expect(failure(() => new Writer().add(stmt.ts`export const a: number;`).toString()).code).toBe('syntax');
  });
});

test('an option in the wrong place is refused', () => {
  expect(() => new Writer({ sourceMap: true, format: 'cjs' })).toThrow('`format` to toString()');
  expect(() => new Writer().toString({ declaration: true, format: 'cjs' })).toThrow('Leave out `format`');
});

test.each([{ format: 'cjs', compact: true }, null, 'name', 0])('a subclass may pass on %j', (argument) => {
  class Own extends Writer {}
  expect(new Own(argument).export('a', 1).toString()).toBe(new Writer().export('a', 1).toString());
});

test('an error gives no advice about plugins of the parser', () =>
  expect(() => stmt`x = do {}`).toThrow('only a proposal'));
