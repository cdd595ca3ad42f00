import { data, expr, ident, interpolate, join, stmt, Writer } from 'jswright';
import ts from 'typescript';
import { evaluate, failure, run } from '@jswright/testing/run';

const [a, b] = ['a', 'b'].map(ident);
const many = (make) => Array.from({ length: 10_000 }, (_, at) => make(at));
const typeOf = (made) => String(stmt.ts`type T = ${made};`).slice('type T = '.length, -1);

test.each([
  [join([a, expr`b || c`, 'd'], '&&'), 'a && (b || c) && "d"'],
  [join([expr`a || b`, null], '??'), '(a || b) ?? null'],
  [join(new Set([1, 2]), '|'), '1 | 2'],
  [join([a, expr`b + c`], '+'), 'a + (b + c)'],
  [expr`f(${join([a, b], ',')})`, 'f((a, b))'],
  [expr`!${join([a], '||')}`, '!a'],
  [join([], '&&'), 'true'],
  [join([], '||'), 'false'],
  [interpolate([]), '``'],
  [interpolate(['$', '{a}', 1, '`', a, b]), '`\\${a}${1}\\`${a}${b}`'],
])('value %# prints as it would be typed', (made, source) => expect(String(made)).toBe(source));

test.each([
  [join([], '|'), 'never'],
  [join([], '&'), 'unknown'],
  [join([expr.ts`string`], '|'), 'string'],
  [
    join(['a', -1, undefined, [true], expr.ts`() => void`], '|'),
    '"a" | -1 | undefined | [true] | (() => void)',
  ],
  [expr.ts`${join([a, b], '|')}[]`, '(a | b)[]'],
  [interpolate(['id-', expr.ts`number`]), '`id-${number}`'],
])('type %# prints as it would be typed', (made, source) => expect(typeOf(made)).toBe(source));

test.each([
  ['&&', 1, 0],
  ['||', 0, 1],
  ['??', null, 0],
])('10,000 items with %s run in order, and stop at the one that decides', (operator, goOn, stop) => {
  const seen = [];
  const step = (at) => (seen.push(at), at === 9_876 ? stop : goOn);
  const source = new Writer()
    .add(
      stmt`result(${join(
        many((at) => expr`step(${at})`),
        operator,
      )});`,
    )
    .toString();
  run(source, { step, result: (value) => seen.push(value) });
  expect(seen).toEqual([...many((at) => at).slice(0, 9_877), stop]);
});

test.each(['|', '&'])('10,000 types with %s are one flat list', (operator) => {
  const source = new Writer()
    .add(
      stmt.ts`type T = ${join(
        many((at) => `k${at}`),
        operator,
      )};`,
    )
    .toString();
  expect(ts.createSourceFile('a.ts', source).statements[0].type.types).toHaveLength(10_000);
});

test('+ adds from left to right, however many items there are', () => {
  const items = ['n', ...many((at) => at).slice(0, 300)];
  expect(evaluate(String(join(items, '+')))).toBe(items.join(''));
});

test('calls keep their order in a list', () => {
  const w = new Writer();
  expect(w.add(interpolate([w.call('f'), ' ', join([w.call('g'), 1], '|')])).toString()).toBe(
    '`${f()} ${g() | 1}`;',
  );
});

test.each([
  [() => join([], '+'), 'invalid-argument', /Start the list/],
  [() => String(join(many(String), '+')), 'too-deep', /too deeply/],
  [() => join([], '??'), 'invalid-argument', /Start the list/],
  [() => join([a, b], '; evil(); '), 'invalid-argument', /operators/],
  [() => join('ab', '+'), 'invalid-argument', /array/],
  [() => interpolate(a), 'invalid-argument', /not Code/],
  [() => join([stmt`a;`, b], '&&'), 'misplaced', /not an expression/],
  [() => typeOf(join([a, b], '&&')), 'misplaced', /as a type/],
  [() => expr`f(${join([], '|')})`, 'misplaced', /not an expression/],
])('misuse %# is refused', (work, code, message) =>
  expect(failure(work)).toMatchObject({ code, message: expect.stringMatching(message) }),
);

test('data() leaves escapes and layout to whoever prints', () => {
  const made = data({ a: 'é' }, { ascii: true, compact: true });
  expect(made.toString()).toBe('{ a: "é" }');
  expect(made.toString({ ascii: true, compact: true })).toMatch(/^\{a:"\\\w+"\}$/);
});
