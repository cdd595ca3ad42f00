// Runs the property tests for longer, from a new seed: `npm run fuzz -- [runs] [seed]`.
import fc from 'fast-check';
import { properties } from './properties.js';

const [numRuns = 20_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
if (!(Number.isInteger(numRuns) && numRuns > 0 && Number.isInteger(seed))) {
  console.error('Usage: npm run fuzz -- [runs] [seed]');
  process.exit(2);
}

console.log(`${numRuns} runs of each property, from seed ${seed}`);
for (const [name, property] of Object.entries(properties)) {
  await fc.assert(property, { seed, numRuns });
  console.log(`ok: ${name}`);
}
