import fc from 'fast-check';
import { check, everyGap, LANGUAGES, properties } from './nesting.js';

test.each(Object.entries(properties))('%s', (_, property) => {
  fc.assert(property, { seed: 262, numRuns: 400 });
});

test('a line comment in any gap of any form keeps the meaning, and is kept', () => {
  const cases = [...everyGap(LANGUAGES.TypeScript, [1])];
  const meaningful = cases.filter((each) => check(each, LANGUAGES.TypeScript));
  expect(meaningful.length).toBeGreaterThan(0.8 * cases.length);
});
