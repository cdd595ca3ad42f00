// Runs a command while our packages and their tests get Babel 8. Jest itself needs Babel 7, and keeps
// it: the links go in packages/node_modules, which only the files under packages/ can see.
import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderOf, install, PACKAGES, runsHere } from './babel8.js';

const words = process.argv.slice(2);
const only = words[0]?.startsWith('--only=') ? words.shift().slice('--only='.length).split(',') : PACKAGES;
if (words.length === 0 || !only.every((name) => PACKAGES.includes(name))) {
  console.error(`Usage: node packages/tools/on-babel8.js [--only=${PACKAGES}] command…`);
  process.exit(2);
}
if (!runsHere) {
  console.error(`Babel 8 needs Node ^22.18 or 24.11 and later, and this is ${process.version}.`);
  process.exit(1);
}

install();
const scope = join(import.meta.dirname, '../node_modules/@babel');
const unlink = () => rmSync(scope, { recursive: true, force: true });
unlink();
process.on('exit', unlink);
mkdirSync(scope, { recursive: true });
for (const name of only) symlinkSync(folderOf(name), join(scope, name), 'junction');

const child = spawn(words[0] === 'node' ? process.execPath : words[0], words.slice(1), { stdio: 'inherit' });
child.on('exit', (status) => process.exit(status ?? 1));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
