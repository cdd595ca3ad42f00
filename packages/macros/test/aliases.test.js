import { project } from '@jswright/testing/app';
import { run } from './run.js';

const config = (compilerOptions, rest) => JSON.stringify({ compilerOptions, ...rest });
const AT = { paths: { '@/*': ['./src/*'] } };
const X = { 'src/x.ts': 'export default 1 as number;' };

/** The value of `specifier` as a macro import, and inside macro modules and snippets of each kind. */
function valuesOf(folder, specifier, options) {
  const name = JSON.stringify(specifier);
  const source = `export { default } from ${name};`;
  folder.write({
    'src/imports.ts': source,
    'src/requires.cjs': `module.exports = require(${name}).default;`,
  });
  const required = `export default (await import('node:module')).createRequire(import.meta.url)(${name}).default;`;
  return [
    run(folder, '', { ...options, job: { module: specifier, from: folder.path('src/app.ts') } }),
    run(folder, 'src/imports.ts', options),
    run(folder, 'src/requires.cjs', options),
    run(folder, 'src/app.ts', { ...options, job: { source } }),
    run(folder, 'src/app.ts', { ...options, job: { source: required } }),
  ].map(({ value, error }) => error?.message ?? value);
}

test.each([
  ['paths', '@/x', { 'tsconfig.json': config(AT) }],
  ['a .js name for a .ts file', '@/x.js', { 'tsconfig.json': config(AT) }],
  ['jsconfig.json', '@/x', { 'jsconfig.json': config(AT) }],
  ['baseUrl', 'x', { 'tsconfig.json': config({ baseUrl: 'src' }) }],
  [
    'references and extends, with comments',
    '@/x',
    {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json': '{ /* app */ "extends": "./base/all.json", "include": ["src"], }',
      'base/all.json': config({ paths: { '@/*': ['../src/*'] } }),
    },
  ],
  [
    'the longest pattern and its second target',
    '@/a/x',
    {
      'tsconfig.json': config({ paths: { '@/*': ['./wrong/*'], '@/a/*': ['./none/*', './src/*'] } }),
      'wrong/a/x.ts': 'export default 0;',
    },
  ],
  [
    'a folder with a package.json',
    'lib',
    {
      'tsconfig.json': config({ paths: { lib: ['./lib'] } }),
      'lib/package.json': '{ "type": "module", "main": "start.js" }',
      'lib/start.js': `export { default } from '../src/x';`,
    },
  ],
  [
    'a package, where paths give only its types',
    'dep',
    {
      'tsconfig.json': config({ paths: { dep: ['./dep.d.ts'], '*': ['./src/*'] } }),
      'dep.d.ts': '',
      'node_modules/dep/package.json': '{ "type": "module", "exports": "./index.js" }',
      'node_modules/dep/index.js': 'export default 1;',
    },
  ],
  [
    'imports in package.json',
    '#x',
    { 'package.json': '{ "type": "module", "imports": { "#x": "./src/x.ts" } }' },
  ],
])('%s', (_, specifier, files) => {
  expect(valuesOf(project({ ...X, ...files }), specifier)).toEqual([1, 1, 1, 1, 1]);
});

test.each([
  ['a prefix', '~/x', (src) => [{ find: '~', replacement: src }]],
  ['a pattern', 'my:x', (src) => [{ find: /^my:(.*)/, replacement: `${src}/$1.ts` }]],
  [
    'a second choice',
    '~/x',
    (src) => [`${src}/none`, src].map((replacement) => ({ find: '~', replacement })),
  ],
  ['another package', 'old/x.js', () => [{ find: 'old', replacement: 'new' }]],
  ['one that tsconfig.json has too', '@/x', (src) => [{ find: '@', replacement: src }]],
])("a bundler's alias may be %s", (_, specifier, aliasesFor) => {
  const folder = project({
    ...X,
    'tsconfig.json': config({ paths: { '@/*': ['./wrong/*'] } }),
    'wrong/x.ts': 'export default 0;',
    'node_modules/new/package.json': '{ "type": "module" }',
    'node_modules/new/x.js': 'export default 1;',
  });
  expect(valuesOf(folder, specifier, { aliases: aliasesFor(folder.path('src')) })).toEqual([1, 1, 1, 1, 1]);
});

test('an import may be an absolute path, which on Windows starts with a drive', () => {
  const folder = project({ 'src/x.js': 'export default 1;' });
  const path = folder.path('src/x.js');
  for (const specifier of new Set([path, path.replaceAll('\\', '/')]))
    expect(valuesOf(folder, specifier)).toEqual([1, 1, 1, 1, 1]);
});

test("aliases leave alone Node's modules and the imports of installed packages", () => {
  const folder = project({
    'main.js': `import { sep } from 'path'; import dep from 'dep'; export default [typeof sep, dep];`,
    'node_modules/dep/index.js': `module.exports = require('inner');`,
    'node_modules/inner/index.js': 'module.exports = 1;',
    'wrong.js': 'export default 0;',
  });
  const aliases = ['path', 'inner'].map((find) => ({ find, replacement: folder.path('wrong.js') }));
  expect(run(folder, 'main.js', { aliases }).value).toEqual(['string', 1]);
});

test('builds with different aliases do not share modules', () => {
  const folder = project({
    'main.js': `export { default } from 'side';`,
    '1.js': 'export default 1;',
    '2.js': 'export default 2;',
  });
  const valueFor = (side) =>
    run(folder, 'main.js', { aliases: [{ find: 'side', replacement: folder.path(`${side}.js`) }] }).value;
  expect([1, 2, 1].map(valueFor)).toEqual([1, 2, 1]);
});

test('an alias follows its settings, and a file that takes it over', () => {
  const folder = project({
    ...X,
    'main.js': `export { default } from '@/x';`,
    'lib/x.js': 'export default 2;',
  });
  const value = () => run(folder, 'main.js').value;
  expect(run(folder, 'main.js').missing).toContain('tsconfig.json');
  folder.write({ 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': config(AT) });
  expect(value()).toBe(1);
  folder.write({ 'base.json': config({ paths: { '@/*': ['./lib/*'] } }) });
  expect(value()).toBe(2);
  folder.write({ 'lib/x.ts': 'export default 3;' });
  expect(value()).toBe(3);
});

test.each([
  ['leads nowhere', config(AT), /'@\/none'[^]*leads to no file at .*src.none/],
  ['is in broken settings', '{ "compilerOptions": ', /'@\/none'[^]*tsconfig\.json could not be read/],
])('an alias that %s is an error that says so, and packages still load', (_, settings, message) => {
  const folder = project({
    'tsconfig.json': settings,
    'main.js': `import '@/none';`,
    'other.js': `export { default } from 'dep';`,
    'node_modules/dep/index.js': 'module.exports = 1;',
  });
  expect(run(folder, 'main.js').error.message).toMatch(message);
  expect(run(folder, 'other.js').value).toBe(1);
});
