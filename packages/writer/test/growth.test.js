// Sizes at which quadratic or exponential work would never end.
import { evaluate, failure } from '@jswright/testing/run';
import { doc, expr, modify, part, stmt, Writer } from 'jswright';

const upTo = (length) => Array.from({ length }, (_, at) => at);
const doubled = (code, times, twice) => upTo(times).reduce(twice, code);

test.each([
  ['type A = ', 'Box<K, ', '1', '>'],
  ['', 'switch (a) { case 1: ', ';', '}'],
  ['x = ', 'class implements A { a = ', '1', '}'],
])('%s%s is read 40 deep, with and without a hole', (start, open, middle, close) => {
  const text = start + open.repeat(40) + middle + close.repeat(40);
  const raw = [`${text}; f(`, ')'];
  for (const made of [stmt.ts.parse(text), stmt.ts(Object.assign([...raw], { raw }), 1)])
    expect(made.toString({ compact: true }).split(open.slice(0, 3))).toHaveLength(41);
});

describe('parts that are joined one at a time', () => {
  const numbers = upTo(8000);

  test('keep their order, from either end', () => {
    const members = numbers.map((at) => part`${`k${at}`}: ${at}`);
    for (const joined of [
      members.reduce((a, b) => part.ts`${a}, ${b}`),
      members.reduceRight((b, a) => part`${a}, ${b}`),
    ])
      expect(Object.values(evaluate(String(expr`{ ${joined} }`)))).toEqual(numbers);
  });

  test('can land in another list than the first that they fit', () => {
    const names = numbers.slice(1).reduce((all, at) => part`${all}, ${`p${at}`}`, part`p0`);
    expect(evaluate(String(expr`(${names}) => p7999`))(...numbers)).toBe(7999);
  });

  test('can be cases, and be described and modified', () => {
    const cases = upTo(100).reduce(
      (all, at) => part`case ${at}: return ${at}; ${all}`,
      part`default: return -1;`,
    );
    expect(upTo(100).map(evaluate(String(expr`(x) => { switch (x) { ${cases} } }`)))).toEqual(upTo(100));
    const fields = upTo(100).reduce((all, at) => part`${all}; ${`f${at}`} = ${at};`, part`first;`);
    const text = String(expr`class { ${doc('First.', modify(fields, { static: true }))} }`);
    expect(Object.values(evaluate(text))).toEqual([undefined, ...upTo(100)]);
    expect(text).toContain('/** First. */\n  static first;');
  });
});

test.each([
  ['parts', () => doubled(part`a: 1`, 24, (p) => part`${p}, ${p}`)],
  ['parts in an array', () => doubled(part.ts`a: A`, 60, (p) => part.ts`${[p, p]}`)],
  ['parts in one list', () => expr`{ ${Array(9).fill(doubled(part`a: 1`, 20, (p) => part`${p}, ${p}`))} }`],
  [
    'modified statements',
    () =>
      modify(
        doubled(stmt`var a = 1;`, 24, (s) => stmt`${s} ${s}`),
        { export: true },
      ),
  ],
])('%s that double at each step are too large', (_, make) => expect(failure(make).code).toBe('too-large'));

test('doc and modify take lists that are deep, or empty many times over', () => {
  const deep = upTo(8000).reduce((all, at) => stmt`${all} var ${`v${at}`};`, stmt``);
  expect(new Writer().add(modify(deep, { export: true })).toString()).toMatch(/export var v7999;$/);
  const empty = doubled(stmt``, 60, (s) => stmt`${s} ${s}`);
  expect(() => doc('Nothing.', empty)).not.toThrow();
});
