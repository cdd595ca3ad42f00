// Runs the tests under V8's coverage, which also sees the processes and workers that they start, and
// prints a figure for each published package. Arguments go to Jest. The lines are in coverage/index.html.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { PUBLISHED } from './import-rules.js';

const root = join(import.meta.dirname, '../..');
const bin = (path) => join(root, 'node_modules', path);

const c8 = [bin('c8/bin/c8.js'), '--merge-async', '--reporter=json-summary', '--reporter=html'];
const sources = PUBLISHED.map((name) => `--include=packages/${name}/dist/**/*.js`);
const jest = [
  process.execPath,
  '--experimental-vm-modules',
  bin('jest/bin/jest.js'),
  ...process.argv.slice(2),
];
const { status } = spawnSync(process.execPath, [...c8, '--all', ...sources, ...jest], {
  cwd: root,
  stdio: 'inherit',
});

const files = Object.entries(JSON.parse(readFileSync(join(root, 'coverage/coverage-summary.json'), 'utf8')));

function percentOf(name, kind) {
  const counts = files
    .filter(([path]) => relative(root, path).split(sep)[1] === name)
    .map(([, file]) => file[kind]);
  const sum = (key) => counts.reduce((total, count) => total + count[key], 0);
  return Math.round((1000 * sum('covered')) / sum('total')) / 10;
}

console.table(
  Object.fromEntries(
    PUBLISHED.map((name) => [
      name,
      { 'lines, %': percentOf(name, 'lines'), 'branches, %': percentOf(name, 'branches') },
    ]),
  ),
);
process.exitCode = status ?? 1;
