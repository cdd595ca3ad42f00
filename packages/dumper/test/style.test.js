// Of a style, dumped data takes the quotes and the indent.
import fc from 'fast-check';
import { restyle } from '@jswright/core/style';
import { dump, dumpModule, expr, jsdump, jsodump } from 'jswright';
import { evaluate, failure, UNSAFE } from '@jswright/testing/run';
import { build, graph } from './random-graphs.js';
import { difference } from './yardstick/same.mjs';

const style = { quotes: 'single', indent: 'tab', width: 10, semicolons: false };
const long = 'x'.repeat(70);

test.each([
  ['dump', dump({ 'a-b': "it's", long }, { style }), `{\n\t'a-b': "it's",\n\tlong: '${long}'\n}`],
  [
    'dump with Code',
    dump([expr`() => { f("a", "bcdefgh"); }`], { style }),
    "[() => {\n\tf('a', 'bcdefgh');\n}]",
  ],
  ['dumpModule', dumpModule(['a'], { style, format: 'cjs' }), "'use strict';\n\nmodule.exports = ['a'];"],
  ['jsdump', jsdump('x', { 'a-b': 'c' }, { style }), "var x = {};\nx['a-b'] = 'c';"],
  [
    'jsodump',
    jsodump({ protoName: 'A', data: [{ b: 'c' }], style }),
    "function A(b) {\n\tthis.b = b; }\nvar A0 = new A('c');",
  ],
])('%s', (_, text, expected) => expect(text).toBe(expected));

test('a bad style is refused in every form', () => {
  for (const value of [1, expr`a`])
    for (const form of [dump, dumpModule, (...rest) => jsdump('x', ...rest)])
      expect(failure(() => form(value, { style: { width: 0 } })).code).toBe('invalid-argument');
});

test('random graphs keep their value, and get the text that the style stage would give', () => {
  const property = fc.property(graph, fc.boolean(), fc.boolean(), (nodes, compact, ascii) => {
    const text = dump([build(nodes)], { compact, ascii, style });
    expect(difference([build(nodes)], evaluate(text))).toBeUndefined();
    expect(text).not.toMatch(UNSAFE);
    const unstyled = `${dump([build(nodes)], { compact, ascii })};`;
    expect(`${text};`).toBe(
      restyle(unstyled, { ...style, width: Infinity, semicolons: true }, { compact }).code,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
