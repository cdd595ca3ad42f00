// Dumped data has a printer of its own, which must give the bytes of Babel's generator under our layout.
import { dataMarkOf, print } from '@jswright/core';
import { dataNode } from '@jswright/dumper';
import fc from 'fast-check';
import { code, dump, dumpModule, expr, toAst, toModuleAst } from 'jswright';
import { UNSAFE } from '@jswright/testing/run';
import { build, graph } from './random-graphs.js';
import { tree } from './random-trees.js';
import { cases } from './yardstick/values.mjs';

function expectSameBytes(value, options) {
  expect(dump(value, options)).toBe(print(toAst(value, options), options));
  expect(dumpModule(value, options)).toBe(print(toModuleAst(value, options), options));
}

const options = fc.record({
  compact: fc.boolean(),
  ascii: fc.boolean(),
  jsonParse: fc.boolean(),
  format: fc.constantFrom('esm', 'cjs'),
});
const runs = { seed: 3, numRuns: Number(process.env.RUNS ?? 300) };

/** Values whose widths lie around those at which the layout changes. */
const { nearLimits } = fc.letrec((tie) => ({
  nearLimits: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.oneof(
      fc.nat(80).map((length) => 'x'.repeat(length)),
      fc.nat(30).map((length) => new RegExp('é'.repeat(length))),
      fc.integer(),
      fc.constantFrom(undefined, -Infinity, -1n, null, true, Symbol.iterator, Symbol.for('s')),
    ),
    fc.array(tie('nearLimits'), { maxLength: 2 }),
    fc.array(tie('nearLimits'), { maxLength: 12 }),
    fc.sparseArray(tie('nearLimits'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('a', 'undefined', 'né', 'a longer key'), tie('nearLimits')),
    fc.array(fc.tuple(tie('nearLimits'), tie('nearLimits')), { maxLength: 2 }).map((pairs) => new Map(pairs)),
  ),
}));

test.each([
  ['plain trees', tree],
  ['graphs', graph.map((nodes) => build(nodes, false))],
  ['values near the limits of a line', nearLimits],
])('random %s print as Babel prints them', (_, values) =>
  fc.assert(fc.property(values, options, expectSameBytes), runs),
);

test.each(cases.filter(({ group }) => group !== 'scale'))('$id prints as Babel prints it', ({ make }) => {
  for (const options of [{ descriptors: true }, { compact: true }]) expectSameBytes(make(), options);
});

test('data in a template prints as its tree does', () => {
  const property = fc.property(graph, fc.boolean(), fc.boolean(), (nodes, compact, ascii) => {
    const value = build(nodes, false);
    const printed = (held) => expr`() => { f(${held}); }`.toString({ compact, ascii });
    expect(printed(value)).toBe(printed(code(toAst(value))));
  });
  fc.assert(property, { ...runs, numRuns: 100 });
});

test.each([
  ['a plain tree', { Map: 1 }, { globals: [], names: [] }],
  ['built-ins', [new Map(), undefined, /é/], { globals: ['Map', 'undefined', 'RegExp'], names: [] }],
  ['sharing', ((team) => ({ team, again: team }))({}), { globals: [], names: ['team'] }],
  ['Code', [expr`a`], undefined],
])('the mark on %s lists its names', (_, value, mark) => expect(dataMarkOf(dataNode(value))).toEqual(mark));

test.each([{}, { ascii: true }])('members that are printed ahead give the same text, with %j', (options) => {
  const shared = { é: /é/ };
  const rows = Array.from({ length: 150 }, (_, id) => ({ [`k${id}`]: new Date(id), shared, é: [/é/, 'é'] }));
  const value = { rows, byRow: new Map(rows.map((row) => [{ ...row, é: 1 }, [undefined]])) };
  value.byKey = { ...rows.map((_, id) => new Set([id])), undefined, [Symbol.iterator]: 1, ['__proto__']: 1 };
  rows[70].root = value;
  expectSameBytes(value, { ...options, compact: true });
});

test('plain data in a template is escaped, however short, in its text and in its tree', () => {
  const property = fc.property(tree, fc.boolean(), (value, compact) => {
    const template = expr`f(${[value, '</script>é']})`;
    const text = template.toString({ compact });
    expect(text).not.toMatch(UNSAFE);
    expect(text).toBe(print(template.toAst(), { compact }));
  });
  fc.assert(property, { ...runs, numRuns: 100 });
});
