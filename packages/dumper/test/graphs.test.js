import { parse } from 'acorn';
import fc from 'fast-check';
import { UNSAFE } from '../../core/test/run.js';
import { FORMS } from './forms.js';
import { build, graph } from './random-graphs.js';
import { difference } from './yardstick/same.mjs';

test.each(Object.keys(FORMS))('random graphs with cycles survive the %s form', (form) => {
  const options = fc.record({
    compact: fc.boolean(),
    ascii: fc.boolean(),
    descriptors: fc.boolean(),
    jsonParse: fc.boolean(),
  });
  fc.assert(
    fc.property(graph, options, (nodes, options) => {
      const { source, program, result } = FORMS[form](build(nodes, options.descriptors), options);
      expect(difference(build(nodes, options.descriptors), result)).toBeUndefined();
      expect(source).not.toMatch(UNSAFE);
      parse(program, { ecmaVersion: 2022 });
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 600) },
  );
});
