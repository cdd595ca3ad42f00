import { runInNewContext } from 'node:vm';
import { generate } from '@babel/generator';
import { jsodump, toLiteAst } from 'jswright';
import db from 'mime-db';
import { failure, repeatedNodes, run } from '@jswright/testing/run';
import { difference } from './yardstick/same.mjs';

const lunch = {
  BLT: { protein: 'bacon', condiments: 'mayo', produce: ['lettuce', 'tomato'] },
  PBnJ: { protein: 'peanut butter', condiments: 'jelly' },
};

/** The records that `into` holds, as plain objects. */
const recordsOf = (options) =>
  Object.entries(run(`${jsodump({ protoName: 'R', into: 'all', ...options })}\nreturn all;`)).map(
    ([key, record]) => [key, { ...record }],
  );

test('the lines follow the original’s manual', () => {
  const ends = [];
  expect(
    jsodump({ protoName: 'sandwich', data: lunch, lineIn: 4, lineOut: (line) => ends.push(line) }).split(
      '\n',
    ),
  ).toEqual([
    '// 5',
    'function sandwich(condiments, produce, protein) {',
    '  this.condiments = condiments; this.produce = produce; this.protein = protein; }',
    'var BLT = new sandwich("mayo", ["lettuce", "tomato"], "bacon");',
    'var PBnJ = new sandwich("jelly", "", "peanut butter");',
    '// 10',
  ]);
  expect(ends).toEqual([10]);
});

test.each([{}, { explode: true }, { compact: true, explode: true, into: 'all' }, { attributes: [] }])(
  'numbering continues across calls, with %j',
  (options) => {
    let lineIn = 0;
    const page = [lunch, [lunch.BLT], [], lunch].map((data) =>
      jsodump({ protoName: 'p', data, lineIn, lineOut: (line) => (lineIn = line), ...options }),
    );
    const lines = page.join('\n').split('\n');
    expect(lineIn).toBe(lines.length);
    lines.forEach((line, index) => line.includes('//') && expect(line).toBe(`// ${index + 1}`));
    for (const text of page)
      text.split('\n').forEach((line, index) => expect(line.startsWith('//')).toBe(index % 5 === 0));
  },
);

test('explode changes only the layout', () => {
  expect(recordsOf({ data: lunch, explode: true })).toEqual(recordsOf({ data: lunch }));
  expect(jsodump({ protoName: 'p', data: [{ a: 1, b: 2 }], explode: true })).toBe(
    'function p(a, b) {\n  this.a = a;\n  this.b = b; }\nvar p0 = new p(\n  1,\n  2);',
  );
});

test('array records are numbered, declared and listed', () => {
  const source = jsodump({
    protoName: 'point',
    data: [{ x: 0 }, { x: false, y: [5] }],
    listObjects: 'names',
  });
  expect(run(`${source}\nreturn [names, { ...point0 }, { ...point1 }, point0 instanceof point]`)).toEqual([
    ['point0', 'point1'],
    { x: 0, y: '' },
    { x: false, y: [5] },
    true,
  ]);
});

test('attributes orders and filters, and what it leaves out is never read', () => {
  const data = { r: { a: 1, b: 2, skipped() {} } };
  expect(
    difference(recordsOf({ data, attributes: ['b', 'toString', 'a'], undef: null }), [
      ['r', { b: 2, toString: null, a: 1 }],
    ]),
  ).toBeUndefined();
  expect(recordsOf({ data, attributes: ['c'], undef: undefined })).toEqual([['r', { c: undefined }]]);
});

test('any name works as an attribute, and as a key under into', () => {
  const names = ['', 'Object', 'R', '__proto__', 'class', 'this', 'x y', 'x-y'];
  const record = () => Object.fromEntries(names.map((name) => [name, { name }]));
  const data = Object.fromEntries(names.map((name) => [name, record()]));
  for (const explode of [false, true])
    expect(difference(Object.entries(data), recordsOf({ data, explode }))).toBeUndefined();
});

test('deep, rich and shared values survive', () => {
  const cycle = { list: [undefined] };
  cycle.self = cycle;
  const deep = Array.from({ length: 1000 }).reduce((inner) => [inner], 0);
  const data = { a: { v: cycle, w: new Map([[1, new Date(5)]]) }, b: { v: cycle, w: deep } };
  expect(difference(Object.entries(data), recordsOf({ data }))).toBeUndefined();
  const tree = toLiteAst({ protoName: 'R', data, lineIn: 0 });
  expect(repeatedNodes(tree)).toEqual([]);
  expect(run(`${generate(tree).code}\nreturn a.v === b.v.self`)).toBe(true);
});

test('a record called Date does not break the dates', () =>
  expect(
    runInNewContext(
      `${jsodump({ protoName: 'R', data: { Date: { at: 1 }, b: { at: new Date(5) } } })}\nb.at.getTime()`,
    ),
  ).toBe(5));

test('empty data works', () => {
  for (const data of [[], {}])
    expect(run(`${jsodump({ protoName: 'R', data, listObjects: 'all' })}\nreturn all`)).toEqual([]);
});

test('all of mime-db survives', () =>
  expect(Object.fromEntries(recordsOf({ data: db, undef: undefined }))).toEqual(db));

const [first, second] = [{}, {}];
first.next = second;

test.each([
  [{ data: { 'text/html': {} } }, 'invalid-name', 'data["text/html"]', /into/],
  [{ data: { undefined: {} } }, 'invalid-name', 'data.undefined', /into/],
  [{ data: { R: {} } }, 'name-clash', 'data.R', /into/],
  [{ data: [{}], listObjects: 'R0' }, 'name-clash', 'data[0]', /into/],
  [{ data: [{}, 5] }, 'unsupported-value', 'data[1]', /not a plain object/],
  [{ data: [[]] }, 'unsupported-value', 'data[0]', /not a plain object/],
  [{ data: 'text' }, 'unsupported-value', 'data', /must be an object/],
  [{ data: { first, second } }, 'unsupported-value', 'data.first.next', /refers to a record/],
  [{ data: { second, first } }, 'unsupported-value', 'data.first.next', /refers to a record/],
  [{ data: [second, second] }, 'unsupported-value', 'data[1]', /refers to a record/],
  [{ data: [{ [Symbol.for('s')]: 1 }] }, 'unsupported-value', 'data[0][Symbol(s)]', /symbol/],
  [{ data: [], protoName: 'a b' }, 'invalid-name', undefined, /not a variable name/],
  [{ data: [], into: 'R' }, 'name-clash', undefined, /its own name/],
  [{ data: [], attributes: ['a', 'a'] }, 'invalid-argument', undefined, /different strings/],
  [{ data: [], lineIn: -1 }, 'invalid-argument', undefined, /lineIn/],
])('refusal %# is clear', (options, code, path, message) => {
  const error = failure(() => jsodump({ protoName: 'R', ...options }));
  expect([error.code, error.path]).toEqual([code, path]);
  expect(error.message).toMatch(message);
});
