import { runInNewContext } from 'node:vm';
import { failure } from '@jswright/testing/run';
import { builtin, doc, expr, stmt, unique, Writer } from 'jswright';

const cycle = { at: new Date(0) };
cycle.self = cycle;

const VALUES = [
  [],
  { text: '</script> é', pattern: /é/, big: 1n, none: undefined },
  new Map([['long', Array.from({ length: 40 }, (_, id) => ({ id }))]]),
  new Uint8Array(60),
  Array.from({ length: 60 }, (_, id) => -id),
  cycle,
];

test.each([
  ['one variable', (w, value) => w.var('state', value)],
  ['several', (w, value) => w.const({ first: value, é: value })],
  ['a template', (w, value) => w.add(stmt`let state = ${value};`)],
  ['a name that hides a global', (w, value) => w.const({ state: value, Date: [], Map: [], RegExp: [] })],
  ['a name that comes twice', (w, value) => [w.var('state', value), w.var('state', value)]],
  ['a unique name', (w, value) => [w.var(unique('state'), value), w.var('state', value)]],
  ['a comment', (w, value) => w.comment('Made.').add(doc('All.', stmt`var state = ${value};`))],
  ['a blank line', (w, value) => [w.var('a', value), w.blank(), w.var('b', value)]],
  ['a directive', (w, value) => w.directive('use strict').var('state', value)],
])('a script tag of state with %s holds what toString gives', (_, write) => {
  for (const value of VALUES) {
    const w = new Writer();
    write(w, value);
    for (const options of [{}, { compact: true }, { ascii: true }, { blankLines: true }])
      expect(w.toHtml(options)).toBe(`<script>${w.toString(options)}</script>`);
  }
});

test('a script tag of state is checked', () => {
  const w = new Writer().add(stmt`let state = ${[1]};`, stmt`let state = ${[2]};`);
  expect(failure(() => w.toHtml()).code).toBe('syntax');
});

const htmlOf = (code, options) => new Writer().add(code).toHtml(options);
const inPage = (html) => runInNewContext(html.replace(/<\/?script>/g, ''));

test.each([
  'for await (const a of b);',
  '{ for await (const a of b); }',
  'if (a) { await using b = c; }',
  'using a = b;',
])('a script with `%s` is a module', (text) =>
  expect(htmlOf(stmt.parse(text))).toMatch(/^<script type="module">/),
);

test.each(['{ using a = b; }', 'async function f() { for await (const a of b); }'])(
  'a script with `%s` stays classic',
  (text) => expect(htmlOf(stmt.parse(text))).toMatch(/^<script>/),
);

test.each([
  ['a var', stmt`var Map = 'Paris'; var state = ${new Map()};`],
  ['a var in the same statement', stmt`var Map = 'Paris', state = ${new Map()};`],
  ['a var in a block', stmt`{ var Map = 'Paris'; } var state = ${new Map()};`],
  ['a var after a function that uses it', stmt`const make = () => ${new Map()}; var Map = 'Paris'; make();`],
  ['a function', stmt`var state = ${new Map()}; function Map() {}`],
  ['a constant that cannot be', stmt`const undefined = ${[1]};`],
])('a classic script cannot take the name of a global by %s', (_, code) => {
  expect(failure(() => htmlOf(code)).code).toBe('name-clash');
  expect(htmlOf(code, { type: 'module' })).toMatch(/^<script type="module">/);
  expect(htmlOf(code, { closure: true })).toMatch(/^<script>/);
});

test.each([
  ['let', stmt`let Map = 'Paris'; ${new Map([[1, 2]])}.size;`],
  ['a var that comes later', stmt`var state = ${new Map([[1, 2]])}; var Map = 'Paris'; state.size;`],
  ['a polyfill', stmt`var Map = ${builtin('Map')} || Shim; ${new Map([[1, 2]])}.size;`],
])('it can by %s', (_, code) => expect(inPage(htmlOf(code))).toBe(1));

test('null stands for no options', () => expect(htmlOf(stmt`a;`, null)).toBe('<script>a;</script>'));

test("an enum's member cannot await", () => {
  const w = new Writer().add(stmt.ts`enum A { a = ${expr`await 1`} }`);
  expect(() => w.toString()).toThrow("An enum's member cannot use `await`");
});
