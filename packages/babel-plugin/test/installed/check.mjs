// Run in a project where jswright, @babel/core and @babel/preset-typescript are installed, of any majors.
// Fails if a macro, a snippet or a tree that passes between jswright and that Babel is wrong.
import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseSync, transformFileSync, version } from '@babel/core';
import { code, expr } from 'jswright';
import { toNode } from 'jswright/babel';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const transform = (file, options) =>
  transformFileSync(here(file), { cwd: here('.'), configFile: false, ...options });

async function defaultExportOf(source, name) {
  writeFileSync(here(name), source);
  try {
    return (await import(`./${name}`)).default;
  } finally {
    rmSync(here(name));
  }
}

const warnings = [];
console.warn = (text) => warnings.push(text);

const plain = transform('input.mjs', { plugins: ['jswright/babel'] });
assert.doesNotMatch(plain.code, /jswright|generator|node:fs/);
// Under Plug'n'Play, which packages the macro gets depends on Yarn's manifest.
const inputs = [...plain.externalDependencies].filter((path) => path !== here('.pnp.cjs'));
assert.deepEqual(inputs.sort(), [here('data.txt'), here('generator.mts')]);
assert.deepEqual((await defaultExportOf(plain.code, 'plain.out.mjs'))(1, 20), {
  ports: new Map([['web', 443n]]),
  sum: 21,
  extension: '.txt',
  text: 'from a file',
});

const ownPlugin = () => ({
  visitor: {
    CallExpression(path) {
      const callee = path.get('callee');
      if (callee.isIdentifier({ name: 'FROM_PLUGIN' }))
        callee.replaceWith(toNode(callee, expr.ts`function <U>(value: U) { return [value, ${7n}]; }`));
    },
  },
});
const plugins = ['jswright/babel', ownPlugin];
const parserOpts = { plugins: ['typescript'] };

const typed = transform('typed.mts', { plugins, parserOpts }).code.replace(/\s+/g, ' ');
assert.match(typed, /enum Colour \{ Red, Green = 5,? \}/);
assert.match(typed, /function first<T extends string>\(list: Array<T>\): T/);
assert.match(typed, /\(<T,?>\(n: T\) => n\)<bigint>\(21n\) \* 2n/);
assert.match(typed, /function <U>\(value: U\)/);

const compiled = transform('typed.mts', { plugins, presets: ['@babel/preset-typescript'] }).code;
assert.deepEqual(await defaultExportOf(compiled, 'typed.out.mjs'), [5, 'a', 42n, ['b', 7n]]);

const foreign = parseSync('enum E { A = 1 } f<T>(<U>(u: U) => 1n);', { configFile: false, parserOpts });
assert.match(code(foreign).toString({ compact: true }), /^enum E ?\{A=1,?\}f<T>\(<U,?>\(u:U\)=>1n\);$/);

assert.deepEqual(warnings, []);
console.log(`Macros and snippets work on Babel ${version}.`);
