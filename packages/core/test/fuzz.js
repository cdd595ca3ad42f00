// Runs the printing properties for longer, from a new seed: `npm run fuzz -- [runs] [seed]`.
import fc from 'fast-check';
import { check, everyGap, everyPair, LANGUAGES, properties } from './nesting.js';
import { keepsTheTree } from './style-property.js';

const [numRuns = 20_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);

console.log(`${numRuns} runs of each property, from seed ${seed}`);
for (const [name, property] of Object.entries({ ...properties, 'no style changes the tree': keepsTheTree })) {
  fc.assert(property, { seed, numRuns });
  console.log(`ok: ${name}`);
}

// These are few enough to try them all, in a run of the usual length.
for (const [name, language] of Object.entries(LANGUAGES)) {
  const cases = [...everyGap(language), ...everyPair(language)];
  const step = Math.ceil(cases.length / (2 * numRuns));
  for (let at = seed % step; at < cases.length; at += step) check(cases[at], language);
  console.log(`ok: comments in each gap, and forms in each hole, of ${name}`);
}
