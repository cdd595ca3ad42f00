import { failure } from '@jswright/testing/run';
import { doc, stmt, unique, Writer } from 'jswright';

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
