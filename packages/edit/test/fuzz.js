// The editor's property test for longer, and its tests on published files for all that are installed:
// `node fuzz.js [runs] [seed]`.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseFile } from '@jswright/edit/parse';
import { checkRebuilt, checkUnchanged } from './published-files.js';
import { randomEdits } from './random-edits.js';

const [runs = 5000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
randomEdits(runs, seed);
console.log(`${runs} random edits gave the tree that was meant (seed ${seed}).`);

const modules = join(import.meta.dirname, '../../../node_modules');
const all = readdirSync(modules, { recursive: true })
  .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
  .sort();
// JSX is rare among published files, so all of it is taken.
const step = Math.max(1, Math.floor(all.length / runs));
let count = 0;
for (const name of all.filter((name, index) => name.endsWith('x') || (index + seed) % step === 0)) {
  const stats = statSync(join(modules, name));
  if (!stats.isFile() || stats.size > 100_000) continue;
  const source = readFileSync(join(modules, name), 'utf8');
  try {
    parseFile(source, { path: name });
  } catch ({ message }) {
    console.log(`Skipped ${name}: ${message}`);
    continue;
  }
  checkUnchanged(name, source);
  checkRebuilt(name, source);
  count++;
}
console.log(`${count} published files kept their bytes and their trees.`);
