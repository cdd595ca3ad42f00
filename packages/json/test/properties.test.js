import fc from 'fast-check';
import { properties } from './properties.js';

test.each(Object.entries(properties))('%s', async (_, property) => {
  await fc.assert(property, { seed: 8259, numRuns: 200 });
});
