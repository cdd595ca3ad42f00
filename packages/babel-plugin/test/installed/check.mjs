// Run in a project where jswright and @babel/core are installed. Fails if a macro or snippet is wrong.
import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformFileSync, version } from '@babel/core';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const { code, externalDependencies } = transformFileSync(here('input.mjs'), {
  cwd: here('.'),
  configFile: false,
  plugins: ['jswright/babel'],
});
assert.doesNotMatch(code, /jswright|generator|node:fs/);
assert.deepEqual([...externalDependencies].sort(), [here('data.txt'), here('generator.mts')]);

writeFileSync(here('output.mjs'), code);
try {
  const { default: actual } = await import('./output.mjs');
  assert.deepEqual(actual(1, 20), {
    ports: new Map([['web', 443n]]),
    sum: 21,
    extension: '.txt',
    text: 'from a file',
  });
} finally {
  rmSync(here('output.mjs'));
}
console.log(`Macros and snippets work on Babel ${version}.`);
