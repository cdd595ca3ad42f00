import { buildSync } from 'esbuild';
import { dumpModule, expr, imported } from 'jswright';
import { failure, inFolder, runInNode } from '@jswright/testing/run';

const load = (source, body, files = {}, name = 'data.mjs') =>
  runInNode({ 'main.mjs': `import * as m from './${name}';\n${body}`, [name]: source, ...files });

test('named exports are the default export’s own values, under any key', () => {
  const keys = [
    'default',
    'class',
    'a-b',
    'Map',
    'globalThis',
    'undefined',
    '',
    '__proto__',
    'é',
    '0',
    'await',
    'module.exports',
    '\ud800',
  ];
  const shared = {};
  const value = Object.fromEntries(keys.map((key) => [key, new Map([[key, [shared, undefined]]])]));
  const check = `const names = Object.keys(m).filter((key) => key !== 'default');
    console.log(names.length, names.every((key) => m[key] === m.default[key] && m[key] instanceof Map), m.Map.get('Map')[0] === m.class.get('class')[0], m.default.default.size);`;
  for (const options of [{}, { compact: true, ascii: true }])
    expect(load(dumpModule(value, options), check)).toBe('10 true true 1');
});

test('a root on a cycle keeps its named exports', () => {
  const root = { list: [1], child: {}, count: 2 };
  root.child.root = root.self = root;
  const check =
    'console.log(m.self === m.default, m.child.root === m.default, m.list === m.default.list, m.count, Object.isFrozen(m.self))';
  expect(load(dumpModule(Object.freeze(root)), check)).toBe('true true true 2 true');
});

test.each(['esm', 'cjs'])('a route table with components is one call, as %s', (format) => {
  const extension = format === 'esm' ? 'mjs' : 'cjs';
  const routes = [
    imported('default', './home.cjs'),
    imported('sep', 'node:path'),
    imported('sep', 'node:path'),
  ];
  const source = dumpModule({ routes, sep: 'mine', URL: expr`typeof URL` }, { format });
  expect(source.match(/node:path/g)).toHaveLength(1);
  const files = { 'home.cjs': 'module.exports = "Home";' };
  expect(load(source, 'console.log(m.routes.join(), m.sep, m.default.URL)', files, `data.${extension}`)).toBe(
    'Home,/,/ mine function',
  );
});

test('plain data reads as if typed', () => {
  expect(dumpModule({ port: 80, hosts: ['a'] })).toBe(
    'export const port = 80;\nexport const hosts = ["a"];\nexport default { port, hosts };',
  );
  expect(dumpModule({ port: 80 }, { namedExports: false })).toBe('export default { port: 80 };');
  expect(dumpModule([1], { format: 'cjs' })).toBe('"use strict";\n\nmodule.exports = [1];');
});

test.each([{}, { compact: true }])('a bundler drops the exports that are not used, with %j', (options) => {
  const cycle = { text: 'DROPPED' };
  cycle.self = cycle;
  const unused = {
    cycle,
    map: new Map([[1, Object.freeze({ a: 'DROPPED' })]]),
    large: Array(200).fill('DROPPED'),
    symbol: Symbol.for('DROPPED'),
  };
  const files = {
    'data.js': dumpModule({ used: 'KEPT', ...unused }, options),
    'main.js': "import { used } from './data.js'; console.log(used);",
  };
  const [{ text }] = inFolder(
    files,
    (folder) =>
      buildSync({ absWorkingDir: folder, entryPoints: ['main.js'], bundle: true, write: false }).outputFiles,
  );
  expect(text).toContain('KEPT');
  expect(text).not.toContain('DROPPED');
});

test('CommonJS cannot await', () =>
  expect(failure(() => dumpModule({ a: expr`await b` }, { format: 'cjs' })).path).toBe('value.a'));

test('an unknown format is refused', () =>
  expect(failure(() => dumpModule(1, { format: 'umd' })).code).toBe('invalid-argument'));
