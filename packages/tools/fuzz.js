// Runs the property tests for longer: `npm run fuzz -- [runs] [seed]`. Those of trees run on
// Babel 8 too, where this Node can run it.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { runsHere } from './babel8.js';

const at = (path) => join(import.meta.dirname, '..', path);

function run(title, ...command) {
  console.log(`== ${title}`);
  const { status } = spawnSync(process.execPath, [...command, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

const ON_TREES = {
  Printing: 'core/test/fuzz.js',
  'The check that vouches': 'writer/test/vouching.js',
  Editing: 'edit/test/fuzz.js',
};

run('JSON', at('json/test/fuzz.js'));
for (const [title, file] of Object.entries(ON_TREES)) {
  run(`${title}, on Babel 7`, at(file));
  if (runsHere) run(`${title}, on Babel 8`, at('tools/on-babel8.js'), 'node', at(file));
}
if (!runsHere)
  console.log(`Babel 8 was not tested, since it does not support Node ${process.versions.node}.`);
