import { parse } from 'acorn';
import fc from 'fast-check';
import { UNSAFE } from '@jswright/testing/run';
import { ALL_FORMS } from './forms.js';
import { build, classes, graph, graphWithInstances } from './random-graphs.js';
import { difference } from './yardstick/same.mjs';

const options = fc.record({
  compact: fc.boolean(),
  ascii: fc.boolean(),
  descriptors: fc.boolean(),
  jsonParse: fc.boolean(),
});

describe.each([
  ['built-ins', graph, {}, 400],
  ['instances of classes', graphWithInstances, { classes }, 200],
])('random graphs of %s, with cycles,', (_, graphs, more, runs) => {
  test.each(Object.keys(ALL_FORMS))('survive the %s form', (form) => {
    fc.assert(
      fc.property(graphs, options, (nodes, options) => {
        const { source, program, result } = ALL_FORMS[form](build(nodes, options.descriptors), {
          ...options,
          ...more,
        });
        expect(difference(build(nodes, options.descriptors), result)).toBeUndefined();
        expect(source).not.toMatch(UNSAFE);
        parse(program, { ecmaVersion: 2022 });
      }),
      { seed: 1, numRuns: Number(process.env.RUNS ?? runs) },
    );
  });
});
