// Runs the property tests for longer: `npm run fuzz -- [runs] [seed]`. Printing is tested on both
// majors of Babel, where this Node can run Babel 8.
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

run('JSON', at('json/test/fuzz.js'));
run('Printing, on Babel 7', at('core/test/fuzz.js'));
if (runsHere) run('Printing, on Babel 8', at('tools/on-babel8.js'), 'node', at('core/test/fuzz.js'));
else console.log(`Printing was not tested on Babel 8, which does not support Node ${process.versions.node}.`);
