import { generate } from '@babel/generator';
import { parseExpression } from '@babel/parser';
import { dump, expr, ident, stmt, toAst, toCode } from 'jswright';
import { evaluate, failure, runInNode } from '@jswright/testing/run';
import { FORMS } from './forms.js';
import { difference } from './yardstick/same.mjs';

const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);
const tap = (value, change) => (change(value), value);
const rows = (length) => Array.from({ length }, (_, id) => ({ id, name: `it's "${id}" </script>\\` }));

test.each([
  [{ a: [1, 'é <b>'], 'b-c': null }, '{ a: [1, "é <b>"], "b-c": null }'],
  [new Map([[1, new Set([2n])]]), 'new Map([[1, new Set([2n])]])'],
  [new Uint8Array(new Uint8Array(1e6).fill(9).buffer, 500, 2), 'new Uint8Array([9, 9])'],
  [new Float64Array(1e6), 'new Float64Array(1000000)'],
  [{ type: 'Identifier', name: 'alert' }, '{ type: "Identifier", name: "alert" }'],
])('%p is a plain literal', (value, expected) => {
  expect(dump(value)).toBe(expected);
  expect(generate(toAst(value)).code).toBe(expected);
});

describe.each(Object.keys(FORMS))('in the %s form', (form) => {
  test.each([
    ['an empty array that is sealed but not frozen', () => Object.seal([])],
    ['a sparse array with a long tail', () => Object.assign([1], { length: 1e9 })],
    ['a typed array with a named key', () => Object.assign(new Uint8Array(20_000).fill(1), { note: 1 })],
    ['a long typed array', () => Float64Array.from({ length: 20_000 }, (_, index) => index / 3)],
    [
      'a buffer that is mostly zeros',
      () => tap(new Uint8Array(5000), (bytes) => bytes.fill(1, 1000, 1010).fill(2, 4990)).buffer,
    ],
    [
      'a resizable buffer with a view',
      () =>
        tap([new ArrayBuffer(4, { maxByteLength: 9 })], (list) => list.push(new Uint8Array(list[0]).fill(3))),
    ],
    ['an error whose message is no string', () => Object.assign(new Error('x'), { message: 5 })],
    ['an error with a cause and no message', () => new Error(undefined, { cause: undefined })],
    [
      'an AggregateError that shares its list',
      () =>
        tap([new AggregateError([new Error('a')], 'm', { cause: 1 })], (list) => list.push(list[0].errors)),
    ],
    [
      'a pattern with an own `global`',
      () =>
        Object.defineProperty(/a/, 'ignoreCase', {
          value: false,
          enumerable: true,
          writable: true,
          configurable: true,
        }),
    ],
    ['deep Maps', () => nest(2000, (inner) => Object.freeze(Object.assign(new Map([[1, inner]]), { a: 1 })))],
    ['deep causes', () => nest(2000, (cause) => new Error('e', { cause }))],
  ])('%s survives', (_, make) => {
    const { result, program } = FORMS[form](make());
    expect(difference(make(), result)).toBeUndefined();
    parseExpression(`() => {${program}}`);
  });

  test('bytes that no view covers are not written', () => {
    const secret = new Uint8Array(1e6).fill(77);
    const views = [secret.subarray(11, 13).fill(1), new Uint16Array(secret.buffer, 900_000, 1).fill(2)];
    const { source, result } = FORMS[form](views);
    expect(difference(views, result)).toBeUndefined();
    expect(new Uint8Array(result[0].buffer).includes(77)).toBe(false);
    expect(source.length).toBeLessThan(500);
  });

  test('output grows linearly with depth', () => {
    const length = (depth) => FORMS[form](nest(depth, (next) => ({ next }))).source.length;
    expect(length(10_000)).toBeLessThan(11 * length(1000));
  });
});

test('200,000 shared objects parse and run', () => {
  // Jest's sandbox would take several times as long.
  const script = `import { parseExpression } from '@babel/parser';
    import { dump } from 'jswright/dumper';
    const items = Array.from({ length: 200_000 }, (_, id) => ({ id }));
    const source = dump([items, [...items]], { compact: true });
    const [first, second] = new Function('return ' + source)();
    console.log(parseExpression(source).type, first.every((item, id) => item === second[id] && item.id === id));`;
  expect(runInNode({ 'main.mjs': script })).toBe('CallExpression true');
});

test('a Buffer is a Uint8Array where there is no Buffer', () => {
  const source = dump(Buffer.from('hi'));
  expect(Buffer.isBuffer(evaluate(source))).toBe(true);
  expect(evaluate(source, { globalThis: {} })).toEqual(Uint8Array.of(104, 105));
});

describe('jsonParse', () => {
  test('follows compact, and takes only the large plain parts', () => {
    const value = { when: new Date(0), rows: rows(200), few: [1], byId: new Map(rows(200).entries()) };
    expect(dump(value)).not.toContain('JSON.parse');
    expect(dump(value, { compact: true, jsonParse: false })).not.toContain('JSON.parse');
    for (const source of [dump(value, { compact: true }), dump(value, { jsonParse: true, ascii: true })]) {
      expect(source.match(/JSON\.parse\('/g)).toHaveLength(2);
      expect(source).not.toContain('</script');
      expect(difference(value, evaluate(source))).toBeUndefined();
    }
  });

  test.each(
    [
      -0,
      NaN,
      undefined,
      1n,
      '\ud800',
      [, 1],
      Object.freeze({}),
      JSON.parse('{"__proto__":1}'),
      { toJSON: 1 },
    ].map((odd) => [odd]),
  )('keeps %p among plain data', (odd) => {
    const value = [...rows(200), { odd }];
    expect(difference(value, evaluate(dump(value, { compact: true })))).toBeUndefined();
  });

  test('writes records of one shape as columns', () => {
    const team = { name: 'a' };
    const value = rows(50).map((row) => ({
      ...row,
      at: new Date(row.id),
      url: new URL(`a:${row.id}`),
      team,
      ['__proto__']: new Set([row.id]),
    }));
    const source = dump(value, { compact: true });
    expect(source.match(/new Date/g)).toHaveLength(1);
    expect(difference(value, evaluate(source))).toBeUndefined();
  });

  test.each([
    ['a hidden toJSON', (value) => Object.defineProperty(value[0], 'toJSON', { value: () => 0 })],
    ['a named key on the array', (value) => (value.note = 1)],
    ['a hole and a named key', (value) => delete value[3] && (value.note = 1)],
    ['a symbol key', (value) => (value[0][Symbol.for('s')] = 1)],
    ['a shared object', (value) => value.push(value[0])],
    ['a null prototype', (value) => Object.setPrototypeOf(value[0], null)],
  ])('is not fooled by %s', (_, change) => {
    const value = tap(rows(200), change);
    const result = evaluate(dump(value, { compact: true }));
    expect(difference(evaluate(dump(value, { sortKeys: true })), result)).toBeUndefined();
    expect(Object.keys(result)).toEqual(Object.keys(value));
  });

  test('reads a getter once', () => {
    let reads = 0;
    const value = Object.defineProperty({ rows: rows(200) }, 'count', {
      enumerable: true,
      get: () => ++reads,
    });
    expect(evaluate(dump(value, { compact: true })).count).toBe(1);
    expect(reads).toBe(1);
  });
});

describe('options', () => {
  class Point {
    constructor(x) {
      this.x = x;
    }
    [toCode]() {
      return expr`new Point(${this.x})`;
    }
  }

  test('toCode makes a shared instance once', () => {
    const point = new Point(1);
    const [a, b, c] = evaluate(dump([point, point, new Point(2)]), { Point });
    expect([a === b, a instanceof Point, c.x]).toEqual([true, true, 2]);
  });

  test('replace sees each object once, and its result keeps cycles', () => {
    class Node {
      self = this;
      run() {}
    }
    const node = new Node();
    const seen = [];
    const replace = (value) => (
      seen.push(value),
      value instanceof Node ? { ...value, n: 1 } : value === 1 ? expr`1 + 1` : value
    );
    const [a, b] = evaluate(dump([node, node], { replace }));
    expect([a === b, a.self === a, a.n]).toEqual([true, true, 2]);
    expect(seen.filter((value) => value === node)).toHaveLength(1);
  });

  test('replace may not wrap a value in its own replacement, or expect a key', () => {
    const replace = (value) => (value instanceof Date ? { date: value } : value);
    expect(failure(() => dump([new Date(0)], { replace })).path).toBe('value[0].date');
    expect(failure(() => dump({}, { replace: (_, value) => value })).code).toBe('invalid-argument');
  });

  test('sortKeys sorts objects, and leaves Maps in order', () => {
    const value = {
      b: new Map([
        ['z', 1],
        ['a', 2],
      ]),
      a: { y: 1, x: 2 },
    };
    expect(dump(value, { sortKeys: true, compact: true })).toBe('{a:{x:2,y:1},b:new Map([["z",1],["a",2]])}');
  });

  test('hidden properties are left out without descriptors', () =>
    expect(dump(Object.defineProperty({}, 'a', { value: 1 }))).toBe('{}'));

  test('maxDepth stops an endless getter', () => {
    const endless = () => Object.defineProperty({}, 'next', { enumerable: true, get: endless });
    const error = failure(() => dump(endless()));
    expect(error.code).toBe('too-deep');
    expect(error.message.length).toBeLessThan(300);
    expect(dump([[1]], { maxDepth: 2 })).toBe('[[1]]');
    expect(failure(() => dump([[[1]]], { maxDepth: 2 })).path).toBe('value[0][0]');
    expect(failure(() => dump([], { maxDepth: NaN })).code).toBe('invalid-argument');
  });

  test('a cycle through toCode templates is an error', () => {
    const point = new Point();
    point.x = point;
    expect(failure(() => dump(point)).code).toBe('too-deep');
  });
});

describe('Code in a value', () => {
  const shared = {};

  test('is not captured by our variables', () => {
    const source = dump({ left: shared, right: shared, outer: ident('left') });
    expect(evaluate(source, { left: 'mine' }).outer).toBe('mine');
  });

  test('can await beside a cycle', async () => {
    const source = dump([shared, shared, expr`await later`]);
    expect((await evaluate(`async () => ${source}`, { later: Promise.resolve(3) })())[2]).toBe(3);
  });

  test('keeps its order beside one that awaits', async () => {
    let count = 0;
    const source = dump([expr`next()`, expr`await next()`, expr`next()`, shared, shared]);
    expect((await evaluate(`async () => ${source}`, { next: () => ++count })()).slice(0, 3)).toEqual([
      1, 2, 3,
    ]);
  });

  test('must be an expression', () =>
    expect(failure(() => dump({ a: stmt`let x` }))).toMatchObject({ code: 'misplaced', path: 'value.a' }));
});

test.each([
  [{ routes: [0, 0, { load() {} }] }, 'value.routes[2].load', /a function .* sourceOf/],
  [new Map([['k', { 'a-b': new WeakSet() }]]), 'value.get("k")["a-b"]', /WeakSet/],
  [new Set([1, Promise.resolve()]), 'value.values()[1]', /Await/],
  [{ [Symbol('own')]: 1 }, 'value[Symbol(own)]', /Symbol\.for/],
  [[new (class Map {})()], 'value[0]', /toCode/],
  [[new (class Missing extends Error {})()], 'value[0]', /instance of Missing/],
  [Object.create(Date.prototype), 'value', /this Date/],
  [Object.setPrototypeOf(new Date(), null), 'value', /unusual prototype/],
  [Object.create({ inherited: 1 }), 'value', /unusual prototype/],
  [new Uint8Array(new SharedArrayBuffer(1)), 'value', /Shared memory/],
  [Object(Symbol('own')), 'value', /not registered/],
])('refusal %# names the path and the remedy', (value, path, message) => {
  const error = failure(() => dump(value));
  expect(error).toMatchObject({ code: 'unsupported-value', path, message: expect.stringMatching(message) });
  expect(error.message).toContain(path);
});

test('Code in a shared object runs first', () => {
  const shared = { x: expr`log('second')` };
  const calls = [];
  evaluate(dump({ a: expr`log('first')`, b: shared, c: shared }), { log: (word) => calls.push(word) });
  expect(calls).toEqual(['second', 'first']);
});
