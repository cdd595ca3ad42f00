import { parse } from '@babel/parser';
import { dump, dumpModule, jsdump, toAst, toLinesAst, toModuleAst } from 'jswright/dumper';
import { failure, repeatedNodes, runInNode, UNSAFE } from '@jswright/testing/run';
import { FORMS } from './forms.js';
import { difference } from './yardstick/same.mjs';
import { cases, refusals } from './yardstick/values.mjs';

const needsDescriptors = (id) => /^shapes\/(non-enumerable|read-only)$/.test(id);

describe.each([
  ['literal', {}],
  ['literal', { compact: true }],
  ['literal', { ascii: true, descriptors: true }],
  ['module', {}],
  ['lines', {}],
])('the %s form with %j', (form, options) => {
  test.each(cases)('$id', ({ id, make, maxLength = Infinity }) => {
    const value = make();
    const { source, program, result } = FORMS[form](value, { descriptors: needsDescriptors(id), ...options });
    expect(difference(make(), result)).toBeUndefined();
    expect(difference(make(), value)).toBeUndefined();
    expect(source).not.toMatch(UNSAFE);
    if (form !== 'lines') expect(source.length).toBeLessThanOrEqual(maxLength);
    if (options.ascii) expect(source).toMatch(/^[\n -~]*$/);
    if (id.startsWith('scale/deep')) expect(parse(program).errors).toEqual([]);
  });
});

test('every case survives as an ES module, in Node itself', () => {
  const script = `import { dumpModule } from 'jswright/dumper';
    import { difference } from ${JSON.stringify(new URL('yardstick/same.mjs', import.meta.url))};
    import { cases } from ${JSON.stringify(new URL('yardstick/values.mjs', import.meta.url))};
    let count = 0;
    for (const { id, make } of cases) {
      const source = dumpModule(make(), { descriptors: id.startsWith('shapes'), compact: count++ % 2 === 0 });
      const loaded = await import('data:text/javascript,' + encodeURIComponent(source));
      const found = difference(make(), loaded.default);
      if (found) console.log(id, found);
    }
    console.log(count);`;
  expect(runInNode({ 'main.mjs': script })).toBe(String(cases.length));
});

test.each(cases.filter(({ group }) => group !== 'scale'))(
  'no node stands twice in the trees for $id',
  ({ make }) => {
    expect([toAst(make()), toModuleAst(make()), toLinesAst('x', make())].flatMap(repeatedNodes)).toEqual([]);
  },
);

test.each(refusals)('$id is refused', ({ make }) => {
  for (const form of [dump, dumpModule, (value) => jsdump('x', value)]) {
    expect(failure(() => form(make()))).toMatchObject({
      name: 'GenerationError',
      path: expect.stringMatching(/^value/),
    });
  }
});
