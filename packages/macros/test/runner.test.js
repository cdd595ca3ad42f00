import { spawnSync } from 'node:child_process';
import { hasChanged } from '@jswright/macros';
import { project } from '@jswright/testing/app';
import { inNode, reader, run } from './run.js';

const COMMONJS = { 'package.json': '{ "type": "commonjs" }' };

// Each macro module is the first file, and gives 41. Editing `41` wherever it stands must be seen.
const KINDS = [
  [
    'TypeScript with an enum, a namespace and a type import',
    {
      'main.ts': `import { Shape, N } from './part.js'; export default (N.value as Shape);`,
      'part.ts': `export type Shape = number; enum E { A = 41 } export namespace N { export const value = E.A }`,
    },
  ],
  [
    'top-level await and a folder index',
    { 'main.mjs': `export default (await import('./lib')).x;`, 'lib/index.ts': 'export const x = 41;' },
  ],
  [
    'an import made during the call',
    { 'main.js': `export default async () => (await import('./x.js')).x;`, 'x.js': 'export const x = 41;' },
  ],
  ['JSON without an attribute', { 'main.js': `import x from './x.json'; export default x;`, 'x.json': '41' }],
  [
    'CommonJS that requires TypeScript and JSON',
    {
      'main.cjs': `module.exports = () => require('./part');`,
      'part.cts': `import x = require('./x.json'); export = x as number;`,
      'x.json': '41',
    },
  ],
  [
    'CommonJS that requires an ES module',
    {
      'main.cjs': `module.exports = require('./part.mjs').x;`,
      'part.mjs': `export { x } from './x.mjs';`,
      'x.mjs': 'export const x = 41;',
    },
  ],
  ['JSON with a query', { 'main.js': `export { default } from './x.json?v=1';`, 'x.json': '41' }],
  [
    'TypeScript with a query',
    { 'main.js': `export { default } from './x?v=1#a';`, 'x.ts': 'export default 41 as 1;' },
  ],
  [
    'CommonJS that requires TypeScript, which imports more',
    {
      'main.cjs': `module.exports = require('./y.ts').y;`,
      'y.ts': `import { z } from './z'; export const y: number = z;`,
      'z.ts': `import z from './z.json'; export { z };`,
      'z.json': '41',
    },
  ],
  [
    'CommonJS that requires an ES module, which makes its own require',
    {
      'main.cjs': `module.exports = require('./y.mjs').y;`,
      'y.mjs': `import { createRequire } from 'node:module'; import { exports, name } from './z';
        const require = createRequire(import.meta.url), module = { require };
        export const y = module.require(name) * exports * ('import.meta'.length - 10);`,
      'z.ts': `import { name } from './name'; const exports: number = 1; export { exports, name };`,
      'name.js': `export const name = './z.json';`,
      'z.json': '41',
    },
  ],
  [
    'required CommonJS that imports TypeScript',
    {
      'main.cjs': `module.exports = require('./y.cjs');`,
      'y.cjs': `module.exports = async () => (await import('./z')).z;`,
      'z.ts': 'export const z: number = 41;',
    },
  ],
  [
    'a require that was made for another place',
    {
      'main.js': `import { createRequire } from 'node:module';
        export default createRequire(new URL('lib/', import.meta.url))('./x');`,
      'lib/x.ts': 'export = 41 as number;',
    },
  ],
  [
    'require.resolve of TypeScript',
    { 'main.cjs': `module.exports = require(require.resolve('./x'));`, 'x.ts': 'export = 41 as number;' },
  ],
  [
    'required TypeScript with a cycle',
    {
      'main.cjs': `module.exports = require('./a.ts').next;`,
      'a.ts': `import { get } from './b'; export let n: number = 41 - 1; export const next = () => (n += 1, [get(), n -= 1][0]);`,
      'b.ts': `import { n } from './a'; export const get = () => n;`,
    },
  ],
  [
    'TypeScript that changes a variable of a namespace',
    {
      'main.ts': `namespace N { export let n = 41 - 1; export const up = () => n++; } N.up(); export default N.n;`,
    },
  ],
  [
    'CommonJS with an import of types',
    { 'main.ts': `import type { Stats } from 'node:fs'; module.exports = 41 as Stats['size'];` },
    COMMONJS,
  ],
  ['compiled CommonJS', { 'main.cjs': `exports.__esModule = true; exports.default = 41;` }],
  ['module syntax in a CommonJS package', { 'main.js': 'export default 41;' }, COMMONJS],
  ['CommonJS in a .ts file', { 'main.ts': 'const x: number = 41; module.exports = x;' }, COMMONJS],
  [
    'a package',
    {
      'main.js': `export { default } from 'dep';`,
      'node_modules/dep/index.js': `module.exports = require('./x');`,
      'node_modules/dep/x.js': 'module.exports = 41;',
    },
  ],
];

describe('a module of each kind', () => {
  // Each step is taken for all before the next, since an edit costs a new worker.
  const cases = new Map();
  beforeAll(() => {
    for (const [kind, files, more] of KINDS) {
      const folder = project({ ...files, ...more });
      const again = () => run(folder, Object.keys(files)[0]);
      cases.set(kind, { folder, again, runs: [again(), again()] });
    }
    for (const [kind, files] of KINDS) {
      const { folder, runs } = cases.get(kind);
      const [name, text] = Object.entries(files).find(([, text]) => text.includes('41'));
      const wasStale = hasChanged(runs[1].inputs);
      folder.write({ [name]: text.replace('41', '42') });
      cases.get(kind).staleness = [wasStale, hasChanged(runs[1].inputs)];
    }
  });

  test.each(KINDS.map(([kind, files]) => [kind, files]))('%s runs, and is never stale', (kind, files) => {
    const { runs, staleness, again } = cases.get(kind);
    const expected = { value: 41, files: Object.keys(files).sort() };
    expect(runs).toMatchObject([expected, expected]);
    expect([staleness, again().value]).toEqual([[false, true], 42]);
  });
});

const READ = `import { readFileSync } from 'node:fs';
import { dependOn } from 'jswright';
export function read(name) {
  const url = new URL(name, import.meta.url);
  dependOn(url);
  return readFileSync(url, 'utf8');
}`;

test('a file counts for the call that named it, or for all users of the module that read it', () => {
  const folder = project({
    'read.js': READ,
    'shared.js': `import { read } from './read.js'; export const text = read('shared.txt');`,
    'a.js': `import { text } from './shared.js'; import { read } from './read.js';
      const own = read('a.txt'); export default (name) => own + text + read(name);`,
    'b.js': `export { text as default } from './shared.js';`,
    ...Object.fromEntries(['shared', 'a', '1', '2'].map((name) => [`${name}.txt`, name])),
  });
  const common = ['a.js', 'a.txt', 'read.js', 'shared.js', 'shared.txt'];
  expect(run(folder, 'a.js', { input: '1.txt' }).files).toEqual(['1.txt', ...common]);
  expect(run(folder, 'a.js', { input: '2.txt' }).files).toEqual(['2.txt', ...common]);
  expect(run(folder, 'b.js').files).toEqual(['b.js', ...common.slice(2)]);
  folder.write({ 'shared.txt': 'edited' });
  expect(run(folder, 'b.js').value).toBe('edited');
});

test('a folder stands for all that is in it', () => {
  const folder = project({
    'main.js': `import { readdirSync } from 'node:fs'; import { dependOn } from 'jswright';
      const pages = new URL('pages/', import.meta.url);
      dependOn(pages); export default readdirSync(pages, { recursive: true }).length;`,
    'pages/deep/a': '',
  });
  expect(run(folder, 'main.js')).toMatchObject({
    value: 2,
    files: ['main.js', 'pages', 'pages/deep', 'pages/deep/a'],
  });
  folder.write({ 'pages/deep/b': '' });
  expect(run(folder, 'main.js').value).toBe(3);
});

test.each([
  ['throws', `export default () => { throw new RangeError('no'); };`, /RangeError: no\n.*part\.ts:1:/],
  ['throws a string', `throw 'no'; export default 1;`, /threw 'no'/],
  [
    'has a cause',
    `export default () => { throw new Error('a', { cause: new Error('b') }); };`,
    /by: Error: b/,
  ],
  ['throws from a timer', `export default () => new Promise(() => setTimeout(() => null.x));`, /TypeError/],
  ['does not parse', 'export default 1;\nconst a: = 1;', /part\.ts:2:10/],
  ['exits', 'export default () => process.exit(3);', /process\.exit\(3\)/],
  ['waits for nothing', 'export default () => new Promise(() => {});', /nothing will settle/],
  ['loops', 'export default 1; for (;;);', /did not finish in 3000 ms/, 'macro-timeout', 3000],
])(
  'a macro module that %s fails, reports its files and can be mended',
  (_, text, message, code = 'macro-failed', timeout = undefined) => {
    const folder = project({ 'main.js': `export { default } from './part.ts';`, 'part.ts': text });
    const { error, files } = run(folder, 'main.js', { timeout });
    expect([error.code, files]).toEqual([code, ['main.js', 'part.ts']]);
    expect(error.message).toMatch(message);
    folder.write({ 'part.ts': 'export default 1;' });
    expect(run(folder, 'main.js').value).toBe(1);
  },
);

test('a missing macro module is said to be missed from its folder', () => {
  const { error } = run(project({}), 'main.js');
  expect(error.message).toMatch(/main\.js' imported from \S+\/$/m);
});

test('a missing import is a dependency', () => {
  const folder = project({ 'main.js': `export { default } from './part.js';` });
  expect(run(folder, 'main.js').missing).toEqual(['part.js', 'part.ts', 'part.tsx']);
  folder.write({ 'part.ts': 'export default 1;' });
  expect(run(folder, 'main.js').value).toBe(1);
});

test('sourceOf reads a TypeScript function without helpers', () => {
  const folder = project({
    'main.ts': `import { sourceOf } from 'jswright';
      export default String(sourceOf((n: number) => { const twice = () => n * 2; return twice(); }));`,
  });
  expect((0, eval)(run(folder, 'main.ts').value)(4)).toBe(8);
});

test('sourceOf keeps the spelling of numbers in TypeScript', () => {
  const folder = project({
    'main.ts': `import { sourceOf } from 'jswright'; export default String(sourceOf((): number => 0xff + 1_000));`,
  });
  expect(run(folder, 'main.ts').value).toBe('() => 0xff + 1_000');
});

test('what a macro module prints arrives, and its timers do not keep the process alive', () => {
  const folder = project({
    'main.js': `console.log('out'); console.error('err'); setInterval(() => {}, 1000); export default 1;`,
  });
  const script = `import { Runner } from '@jswright/macros';
    console.log(new Runner().run({ module: 'main.js', reader: ${JSON.stringify(reader)} }));`;
  const options = { cwd: folder.root, encoding: 'utf8', timeout: 60_000 };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--input-type=module', '-e', script],
    options,
  );
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'out\n1\n', stderr: 'err\n' });
});

test('a program that hangs does not keep the process alive', () => {
  const folder = project({
    'main.js': `import { execFileSync } from 'node:child_process';
      export default () => execFileSync(process.execPath, ['-e', 'setTimeout(() => {}, 90_000)']);`,
  });
  const script = `import { Runner } from '@jswright/macros';
    new Runner({ timeout: 1000 }).run({ module: 'main.js', reader: ${JSON.stringify(reader)} });`;
  const options = { cwd: folder.root, encoding: 'utf8', timeout: 60_000 };
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
  expect([status, stderr]).toEqual([1, expect.stringContaining('did not finish')]);
});

test('a module counts for each macro module that requires it', () => {
  const text = `module.exports = require('./x.json');`;
  const folder = project({ 'a.cjs': text, 'b.cjs': text, 'x.json': '1' });
  expect(run(folder, 'a.cjs').files).toEqual(['a.cjs', 'x.json']);
  expect(run(folder, 'b.cjs').files).toEqual(['b.cjs', 'x.json']);
});

test.each([
  ['imported', 'main.js', `import('./x.mjs')`],
  ['required', 'main.cjs', `require('./x.mjs')`],
])('a module that is %s by a macro module is the same one for an import', (_, name, load) => {
  const head = name.endsWith('.cjs') ? 'module.exports =' : 'export default';
  const folder = project({
    [name]: `${head} async () => (await ${load}).x === (await import('./x.mjs')).x;`,
    'x.mjs': 'export const x = {};',
  });
  expect(run(folder, name).value).toBe(true);
});

const RENDER = `import { renderToStaticMarkup } from 'react-dom/server';`;
const RUNTIME = { 'node_modules/own/jsx-runtime.js': `exports.jsx = (tag) => 'own ' + tag;` };

test.each([
  [
    'a .tsx file',
    {
      'main.tsx': `${RENDER} import { Item } from './item';
        export default renderToStaticMarkup(<><Item<string> name="a" /> &amp; b</>);`,
      'item.tsx': `export const Item = <T extends string,>({ name }: { name: T }) => <i {...{ id: name }} key="k" />;`,
    },
    '<i id="a"></i> &amp; b',
  ],
  [
    'a .jsx file',
    { 'main.jsx': `${RENDER} export default renderToStaticMarkup(<b>é {1}</b>);` },
    '<b>é 1</b>',
  ],
  [
    'CommonJS',
    { 'main.cjs': `module.exports = require('./x').type;`, 'x.jsx': 'module.exports = <b />;' },
    'b',
  ],
  [
    'a file with a pragma',
    { 'main.jsx': '/** @jsxImportSource own */\nexport default <b />;', ...RUNTIME },
    'own b',
  ],
  [
    'a project with jsxImportSource',
    {
      'main.tsx': 'export default <b />;',
      'tsconfig.json': '{ "compilerOptions": { "jsxImportSource": "own" } }',
      ...RUNTIME,
    },
    'own b',
  ],
])('JSX works in %s', (_, files, expected) => {
  const manifest = {
    'node_modules/own/package.json': '{ "exports": { "./jsx-runtime": "./jsx-runtime.js" } }',
  };
  expect(run(project({ ...files, ...manifest }), Object.keys(files)[0])).toMatchObject({ value: expected });
});

test.each([
  ['imported', 'main.js', `export { default } from './part';`],
  ['required', 'main.cjs', `module.exports = require('./part').default;`],
])('a stack has the lines of an %s file with JSX', (_, name, text) => {
  const folder = project({
    [name]: text,
    'z.ts': 'export const z = 1;',
    'part.tsx': `import { z } from './z';\ninterface A {\n}\nconst a = <p>\n{z}\n</p>;\nexport default () => {\n  throw new Error('no');\n};`,
  });
  expect(run(folder, name).error.message).toMatch(/part\.tsx:8:/);
});

test.each([
  [['-C', 'dev'], {}],
  [['--conditions=dev'], {}],
  [[], { NODE_OPTIONS: '-C dev' }],
])('the conditions in %j %j apply to macro modules', (flags, variables) => {
  const folder = project({
    'main.js': `import a from 'dep'; import b from './b.cjs'; export default a + b;`,
    'b.cjs': `module.exports = require('dep');`,
    'node_modules/dep/package.json': '{ "exports": { "dev": "./dev.js", "default": "./other.js" } }',
    'node_modules/dep/dev.js': `module.exports = 'dev';`,
    'node_modules/dep/other.js': `module.exports = 'other';`,
  });
  const script = `console.log(new Runner().run({ module: 'main.js', reader }));`;
  expect(inNode(folder, script, flags, variables)).toBe('devdev\n');
});

test('callSite() tells a call where it is from, and refuses while a module loads', () => {
  const folder = project({
    'main.js': `import { callSite } from 'jswright'; export default async () => (await 0, callSite());`,
    'early.js': `import { callSite } from 'jswright'; export default callSite();`,
  });
  for (const line of [1, 2]) {
    const site = { file: folder.path('app.js'), line, column: 3 };
    expect(run(folder, 'main.js', { site }).value).toEqual(site);
    expect(run(folder, 'early.js', { site }).error.code).toBe('macro-usage');
  }
});
