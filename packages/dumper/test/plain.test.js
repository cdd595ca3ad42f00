// Plain trees take a short cut, which must not show in the output.
import fc from 'fast-check';
import { dump, dumpModule, toAst } from 'jswright';
import { evaluate, UNSAFE } from '@jswright/testing/run';
import { tree } from './random-trees.js';
import { difference } from './yardstick/same.mjs';

/** Any `maxDepth` closes the short cut. */
const analysed = (value, options) => dump(value, { ...options, maxDepth: 100_000 });
const records = (length) => Array.from({ length }, (_, id) => ({ id }));

test.each([
  [{}],
  [{ compact: true }],
  [{ compact: true, ascii: true }],
  [{ compact: true, jsonParse: false }],
  [{ jsonParse: true }],
])('with %j, the text is that of the full analysis', (options) => {
  const property = fc.property(tree, (value) => {
    const source = dump(value, options);
    expect(source).toBe(analysed(value, options));
    expect(dumpModule(value, options)).toBe(dumpModule(value, { ...options, maxDepth: 100_000 }));
    expect(source).not.toMatch(UNSAFE);
    expect(difference(value, evaluate(source))).toBeUndefined();
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test.each([
  [99, false],
  [100, true],
])('%i values are written as JSON: %p', (count, expected) => {
  const value = { list: Array(count - 1).fill(0) };
  expect(dump(value, { compact: true }).startsWith('JSON.parse')).toBe(expected);
});

test.each([
  ['\\', String.raw`"\\\\"`],
  ["'", String.raw`"\'"`],
  ['<!--', String.raw`"\x3C!--"`],
  ['\u2028', '"\\u2028"'],
  ['\u2029', '"\\u2029"'],
])('%j is escaped in a JSON text that needs nothing else', (text, written) => {
  const value = [...Array(100).fill(0), text];
  const source = dump(value, { compact: true });
  expect(source).toBe(`JSON.parse('[${'0,'.repeat(100)}${written}]')`);
  expect(evaluate(source)).toEqual(value);
});

test('markup is escaped wherever the pieces of a long text end', () => {
  for (let shift = 0; shift < 24; shift++) {
    const value = ['x'.repeat(shift), ...Array(4000).fill("</script><!--'\\😀")];
    const node = toAst(value, { compact: true });
    expect(node.arguments[0].value).toBe(JSON.stringify(value));
    expect(dump(value, { compact: true })).toBe(analysed(value, { compact: true }));
  }
});

describe.each([[{ compact: true }], [{}]])('with %j', (options) => {
  test.each([
    [0, 1],
    [0, 98],
    [0, 4999],
    [2500, 2501],
    [4998, 4999],
  ])('element %i is found again at %i', (first, second) => {
    const value = records(second + 1);
    value[second] = value[first];
    const copy = evaluate(dump(value, options));
    expect(copy[second]).toBe(copy[first]);
  });

  test('a wide root that holds itself stays a cycle', () => {
    const value = records(200);
    value.push(value);
    const copy = evaluate(dump(value, options));
    expect(copy[200]).toBe(copy);
  });

  test.each([
    ['many values', () => Array(3000).fill(0)],
    ['a long text', () => ['x'.repeat(3000)]],
  ])('a shared object with %s is not read over and over', (_, make) => {
    let reads = 0;
    const shared = new Proxy(make(), { get: (target, key) => ((reads += key === '0'), target[key]) });
    dump(Array(500).fill(shared), options);
    expect(reads).toBeLessThanOrEqual(3);
  });

  test.each([3, 200])("among %i records, a proxy's answer that was checked is the one written", (count) => {
    const answers = [1, new Date(0), new Date(0)];
    const fickle = new Proxy(
      { at: 0 },
      { get: (target, key) => (key === 'at' ? answers.shift() : undefined) },
    );
    expect(evaluate(dump([...records(count), fickle], options)).at(-1)).toEqual({ at: 1 });
  });

  test('a getter in an array is read once, although the value is not plain', () => {
    let reads = 0;
    const value = Object.defineProperty([...records(200), new Date(0)], 150, { get: () => ++reads });
    expect([evaluate(dump(value, options))[150], reads]).toEqual([1, 1]);
  });
});
