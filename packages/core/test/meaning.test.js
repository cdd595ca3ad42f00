// Code that Babel's generator, left alone, prints as something else.
import { expr, stmt, Writer } from 'jswright';
import { byTypeScript } from '@jswright/testing/oracles';
import { failure, run } from '@jswright/testing/run';

const through = (source, options) => new Writer().add(stmt.ts.parse(source)).toString(options);

describe.each([{}, { compact: true }])('with %j', (options) => {
  test.each([
    'f((a < b), c > (d || e))',
    'f((a < b), c > `d`)',
    'x = [(lo < n), (hi > (n || 1))]',
    'x = (a < b) > (c || d)',
    'x = (a < b) | c > (d || e)',
    'f((a < b), () => c > (d || e))',
    'f((a < b), (c < d), e >> (g || h))',
    'class A { private static f(/* none */) {} }',
    'class A { protected async f(// none\n) {} }',
    'abstract class A { abstract f(/* none */): void }',
    'declare function f(/* none */): void',
    'class A extends ({}!) {}',
    'x = (<a />).key',
    '(type) as unknown',
    'f((readonly) satisfies 1, ((abstract) satisfies 1).a)',
    '(a as B)++',
    'class A { m(@d a) {} }',
    'class A { m(@d { a }, @d b = 1) {} }',
    'a?.<B>()',
    'type A = 1e999 | -1e999',
    'x = a && (b && c)',
  ])('TypeScript reads %s as it was meant', (source) =>
    expect(byTypeScript(through(source, options))).toBe(byTypeScript(source)),
  );

  test.each(['({ a /* c */ = 1 } = b)', 'type A = { [/* c */ K in T]: 1 }', 'new /* c */ A<B>()'])(
    'the comment in %s is kept',
    (source) => expect(through(source, options)).toContain('/* c */'),
  );

  test.each([
    ['var f; (f) = function () {}; return f.name', ''],
    ['var f; (f) ??= () => {}; return f.name', ''],
    ['var f; [(f) = class {}] = []; return f.name', ''],
    ['var f; f = function () {}; return f.name', 'f'],
  ])('%s gives %j', (source, name) => expect(run(stmt.parse(source).toString(options))).toBe(name));
});

test('a type in a hole gets the parentheses that it needs', () => {
  const made = stmt.ts`type R<T> = null | ${expr.ts`T extends string ? 1 : 2`}`;
  expect(String(made)).toBe('type R<T> = null | (T extends string ? 1 : 2);');
});

test.each(['a < b && c > (d || e)', 'f(a < b, c > d)', 'f(a < b, c > d.e + 1)', 'a < b ? c > (d || e) : f'])(
  'the JavaScript %s, which nothing could misread, gets no more parentheses',
  (source) => expect(String(expr.parse(source))).toBe(source),
);

test.each([
  ['calls', expr`1`, (inner) => expr`f(${inner}, ${inner})`],
  ['statements', stmt`f();`, (inner) => stmt`${inner}; ${inner};`],
  ['unions', expr.ts`A[]`, (inner) => expr.ts`${inner} | ${inner}`],
  ['data', expr`${Array(1e5).fill('text')}`, (inner) => expr`[${inner}, ${inner}]`],
])('%s that double forty times are too large', (_, first, double) => {
  let made = first;
  for (let round = 0; round < 40; round++) made = double(made);
  expect(failure(() => String(made)).code).toBe('too-large');
  expect(failure(() => made.toAst()).code).toBe('too-large');
});

test('a long text that is shared is too large too', () => {
  let made = expr`${'x'.repeat(2 ** 20)}`;
  for (let round = 0; round < 10; round++) made = expr`[${made}, ${made}]`;
  expect(failure(() => new Writer().export('a', made).toString()).code).toBe('too-large');
});

test('shared parts that fit are written out', () => {
  let made = expr`1`;
  for (let round = 0; round < 10; round++) made = expr`${made} + ${made}`;
  expect(run(`return ${made}`)).toBe(1024);
});
