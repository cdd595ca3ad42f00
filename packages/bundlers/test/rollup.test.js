import rollupPlugin from 'jswright/rollup';
import { rollup } from 'rollup';
import { project } from '@jswright/testing/app';

async function bundle(folder, { cache, options, plugins = [] } = {}) {
  const build = await rollup({
    input: folder.path('main.js'),
    cache,
    plugins: [rollupPlugin(options), ...plugins],
  });
  const [{ code }] = (await build.generate({ format: 'cjs', exports: 'default' })).output;
  const module = {};
  new Function('module', code)(module);
  return { cache: build.cache, value: module.exports };
}

test('a cache that is handed on is never stale', async () => {
  const folder = project({
    'main.js': `import n from './n.js' with { type: 'macro' }; export default n;`,
    'n.js': 'export default 1;',
  });
  const { cache } = await bundle(folder);
  folder.write({ 'n.js': 'export default 2;' });
  expect((await bundle(folder, { cache })).value).toBe(2);
});

test.each([
  [
    `import one from './gen.js' with { type: 'macro' }; export default one();`,
    /macro import of "\.\/gen\.js"/,
  ],
  [`import { snippet } from 'jswright'; export default snippet(() => 1);`, /A snippet was not expanded/],
])('code that a later plugin writes is refused: %s', async (code, message) => {
  const folder = project({ 'main.js': '', 'gen.js': 'export default () => 1;' });
  const transform = (_, id) => (id.endsWith('main.js') ? code : null);
  const resolveId = (id) => (id === 'jswright' ? false : null);
  await expect(bundle(folder, { plugins: [{ name: 'late', transform, resolveId }] })).rejects.toThrow(
    message,
  );
});

test('a macro import in a comment is no fault', async () => {
  const folder = project({
    'main.js': `// import one from './gen.js' with { type: 'macro' };\nimport one from './gen.js'; export default one();`,
    'gen.js': 'export default () => 1;',
  });
  expect((await bundle(folder)).value).toBe(1);
});

test('a file without macros is not parsed', async () => {
  const folder = project({ 'main.js': 'no JavaScript, but a macro and a snippet in words' });
  const plugins = [{ name: 'text', transform: (text) => `export default ${text.length};` }];
  expect((await bundle(folder, { plugins })).value).toBe(49);
});

test.each([
  ['export @sealed class A { @field accessor a = 1; }'],
  ['class A { constructor(@inject() a: number) {} }'],
])('decorators pass through: %s', async (text) => {
  const folder = project({
    'main.js': `export { default } from './a.ts';`,
    'a.ts': `import { snippet } from 'jswright'; ${text} snippet(() => <number>1) + 1;`,
  });
  const transform = (code, id) => (id.endsWith('.ts') ? `export default ${JSON.stringify(code)};` : null);
  expect((await bundle(folder, { plugins: [{ name: 'text', transform }] })).value).toBe(` ${text} ;(1) + 1;`);
});

test.each([
  ['throws', () => null.x, /In the module m: TypeError/],
  ['hangs', () => new Promise(() => {}), /In the module m: .*did not finish/],
  ['gives a function', () => ({ f() {} }), /In the module m: .*value\.f/],
])('a virtual module that %s is an error', async (_, m, message) => {
  const folder = project({ 'main.js': `export { default } from 'm';` });
  await expect(bundle(folder, { options: { modules: { m }, timeout: 100 } })).rejects.toThrow(message);
});

test('a bad option is refused', () => {
  expect(() => rollupPlugin({ modules: { m: 'export {}' } })).toThrow(/modules\['m'\]` must be a function/);
});

test.each([
  ['a line comment and CRLF', `with // note\r\n{ type: 'macro' }`],
  ['a line comment and CR', `with // note\r{ type: 'macro' }`],
  ['a line comment and U+2028', `with // note\u2028{ type: 'macro' }`],
  ['braces in comments', `with { /* } */ type: // {\r\n 'macro' }`],
  ['quotes in a comment', `with { /* it's */ "type": "macro", }`],
  ['an escape', String.raw`with { type: 'm\x61cro' }`],
])('an attribute with %s is expanded', async (_, attribute) => {
  const folder = project({
    'main.js': `import where from './gen.js' ${attribute}; export default where();`,
    'gen.js': `import { isMainThread } from 'node:worker_threads'; export default () => (isMainThread ? 'shipped' : 'built');`,
  });
  expect((await bundle(folder)).value).toBe('built');
});
