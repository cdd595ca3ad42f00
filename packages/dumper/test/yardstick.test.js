import { dump, dumpModule, jsdump, toAst, toLinesAst, toModuleAst } from 'jswright/dumper';
import { failure, repeatedNodes, runInNode } from '@jswright/testing/run';
import { checkCase, VARIANTS } from './yardstick/check.mjs';
import { cases, refusals } from './yardstick/values.mjs';

const beside = (path) => JSON.stringify(new URL(path, import.meta.url));
const small = cases.filter(({ group }) => group !== 'scale');

describe.each(VARIANTS)('the %s form with %j', (form, options) => {
  test.each(small)('$id', (each) => checkCase(each, form, options));
});

test('the large cases survive in every form', () => {
  const script = `import { checkCase, VARIANTS } from ${beside('yardstick/check.mjs')};
    import { cases } from ${beside('yardstick/values.mjs')};
    const large = cases.filter(({ group }) => group === 'scale');
    for (const each of large) for (const variant of VARIANTS) checkCase(each, ...variant);
    console.log(large.length);`;
  expect(runInNode({ 'main.mjs': script })).toBe(String(cases.length - small.length));
});

test('every case survives as an ES module, in Node itself', () => {
  const script = `import { dumpModule } from 'jswright/dumper';
    import { difference } from ${beside('yardstick/same.mjs')};
    import { cases } from ${beside('yardstick/values.mjs')};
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

test.each(small)('no node stands twice in the trees for $id', ({ make }) => {
  expect([toAst(make()), toModuleAst(make()), toLinesAst('x', make())].flatMap(repeatedNodes)).toEqual([]);
});

test.each(refusals)('$id is refused', ({ make }) => {
  for (const form of [dump, dumpModule, (value) => jsdump('x', value)]) {
    expect(failure(() => form(make()))).toMatchObject({
      name: 'GenerationError',
      path: expect.stringMatching(/^value/),
    });
  }
});
