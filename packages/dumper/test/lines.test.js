import { execFileSync, spawnSync } from 'node:child_process';
import { runInNewContext } from 'node:vm';
import { generate } from '@babel/generator';
import { parse } from 'acorn';
import fc from 'fast-check';
import { expr, hjsdump, imported, jsdump, jsdumpLines, toLinesAst } from 'jswright';
import db from 'mime-db';
import { browserTest, openHtml } from '@jswright/testing/chromium';
import { testWith } from '@jswright/testing/optional';
import { failure, HOSTILE, run, runInNode } from '@jswright/testing/run';
import { difference } from './yardstick/same.mjs';

const valueOf = (source) => run(`${source}\nreturn x;`);
const shared = { n: 1 };

test.each([
  [{ a: [1] }, {}, ['var x = {};', 'x.a = [];', 'x.a[0] = 1;']],
  [['02134', '0x1F', '42'], {}, ['var x = [];', 'x[0] = "02134";', 'x[1] = "0x1F";', 'x[2] = "42";']],
  [{ a: shared, 'b-c': shared }, {}, ['var x = {};', 'x.a = {};', 'x.a.n = 1;', 'x["b-c"] = x.a;']],
  [new Map([['k', [1]]]), {}, ['var x = new Map();', 'x.set("k", []);', 'x.get("k")[0] = 1;']],
  [
    new Set([1, shared]),
    {},
    ['var x = new Set();', 'x.add(1);', 'var x$ = [];', 'x.add(x$[0] = {});', 'x$[0].n = 1;'],
  ],
  [{ b: undefined, a: 1 }, { undef: null, sortKeys: true }, ['var x = {};', 'x.a = 1;', 'x.b = null;']],
  [{ a: 'é' }, { compact: true, ascii: true }, ['var x={};', 'x.a="\\u00E9";']],
  [
    { class: [undefined, NaN] },
    { js: 1.1 },
    ['var x = new Object();', 'x["class"] = new Array();', 'x["class"][0] = "";', 'x["class"][1] = 0 / 0;'],
  ],
  [
    [
      expr`() => { /* c */ return \`a
b\`; }`,
    ],
    {},
    ['var x = [];', 'x[0] = () => { return `a\\nb`; };'],
  ],
])('%p with %j', (value, options, lines) => {
  expect([...jsdumpLines('x', value, options)]).toEqual(lines);
  expect(jsdump('x', value, options)).toBe(lines.join('\n'));
  expect(
    generate(toLinesAst('x', value, options), { compact: options.compact }).code.replaceAll('\n', ''),
  ).toBe(lines.join(''));
});

test('a member path is assigned', () => {
  const window = { app: {} };
  run(jsdump('window.app.state', new Set([shared])), { window });
  expect(window.app.state).toEqual(new Set([shared]));
});

test.each(['a b', 'a?.b', 'a = 1, b', 'class', 'a.b()', 'undefined', 'this', '', 5])(
  '%p is no name to assign to',
  (name) => expect(failure(() => jsdump(name, 1)).code).toBe('invalid-name'),
);

test('a variable called Map does not break the Maps in it', () => {
  const source = jsdump('Map', { a: new Map([[1, 2]]) });
  expect(runInNewContext(`${source}\nMap.a.get(1)`)).toBe(2);
  expect(run(`${source}\nreturn Map.a.get(1)`)).toBe(2);
});

test('a long key is not repeated on every line', () => {
  const value = { ['k'.repeat(10_000)]: Array(1000).fill(1) };
  const source = jsdump('x', value);
  expect(source.length).toBeLessThan(40_000);
  expect(valueOf(source)).toEqual(value);
});

test.each([
  [new Map()],
  [1n],
  [/a/],
  [Object.freeze({})],
  [Object.create(null)],
  [Symbol.for('s')],
  [JSON.parse('{"__proto__":1}')],
])('JavaScript 1.1 cannot say %p', (value) =>
  expect(failure(() => jsdump('x', { a: value }, { js: 1.1 }))).toMatchObject({
    code: 'unsupported-value',
    path: 'value.a',
  }),
);

test('JavaScript 1.1 output is old syntax', () => {
  const value = { in: [new Date(5), -Infinity, , 'a'], o: shared, p: shared };
  const source = jsdump('x', value, { js: 1.1 });
  parse(source, { ecmaVersion: 3, allowReserved: 'never' });
  expect(difference(value, valueOf(source))).toBeUndefined();
  expect(failure(() => jsdump('x', 1, { js: 1.2 })).code).toBe('invalid-argument');
});

test('jsdumpLines fails before its first line', () => {
  expect(failure(() => jsdumpLines('x', [1, () => {}])).path).toBe('value[1]');
  expect(failure(() => jsdumpLines('x', [1, imported('a', 'b')])).code).toBe('needs-import');
});

test('jsdumpLines yields more text than the heap could hold', () => {
  const script = `import { jsdumpLines } from 'jswright/dumper';
    let size = 0;
    for (const line of jsdumpLines('x', Array(100_000).fill('a'.repeat(1000)))) size += line.length;
    console.log(size > 1e8);`;
  expect(runInNode({ 'main.mjs': script }, ['--max-old-space-size=48'])).toBe('true');
});

test('all of mime-db survives', () => expect(difference(db, valueOf(jsdump('x', db)))).toBeUndefined());

const hasOriginal = spawnSync('perl', ['-MData::JavaScript', '-MJSON::PP', '-e1']).status === 0;

testWith('Data::JavaScript', hasOriginal)('plain data evaluates as the original’s lines do', () => {
  // The original takes text that looks like a number for one, and knows no booleans.
  const text = fc.string({ unit: fc.constantFrom(...'ab "\'\\\n\t<>é漢') }).map((tail) => `t${tail}`);
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.integer()),
      fc.array(tie('tree')),
      fc.dictionary(text, tie('tree'), { noNullPrototype: true }),
    ),
  }));
  const values = fc.sample(fc.array(tree, { maxLength: 4 }), { seed: 4, numRuns: 60 });
  const perl = 'use Data::JavaScript; use JSON::PP; local $/; print scalar jsdump("x", decode_json(<STDIN>))';
  const original = execFileSync('perl', ['-e', perl], {
    input: JSON.stringify(values),
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  expect(valueOf(jsdump('x', values))).toEqual(valueOf(original));
});

browserTest('hjsdump of hostile strings runs nothing else', async (page) => {
  const value = Object.fromEntries(HOSTILE.map((text) => [text, text]));
  const html = `<!doctype html><meta charset="utf-8">${hjsdump('state', value, { id: HOSTILE[0], nonce: '"><b>' })}<p>end</p>`;
  expect(await openHtml(page, html)).toEqual([]);
  expect(JSON.parse(await page.evaluate('JSON.stringify(Object.entries(state))'))).toEqual(
    Object.entries(value),
  );
  expect(
    await page.evaluate('[document.scripts.length, document.scripts[0].id, document.body.innerHTML]'),
  ).toEqual([1, HOSTILE[0], '<p>end</p>']);
});
