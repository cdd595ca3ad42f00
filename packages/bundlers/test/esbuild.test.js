import { build, stop } from 'esbuild';
import jswright from 'jswright/esbuild';
import { readFileSync } from 'node:fs';
import { runInNode } from '@jswright/testing/run';
import { project } from '@jswright/testing/app';

const SNIPPET = `import { snippet } from 'jswright'; export default snippet(() => 1);`;

afterAll(() => stop());

async function valueOf(folder, plugins = [jswright()]) {
  const options = {
    entryPoints: [folder.path('main.js')],
    bundle: true,
    write: false,
    format: 'cjs',
    logLevel: 'silent',
  };
  const { outputFiles } = await build({ ...options, plugins });
  const module = {};
  new Function('module', outputFiles[0].text)(module);
  return module.exports.default;
}

test('a CommonJS configuration finds the plugin under `default`', () => {
  expect(runInNode({ 'main.cjs': `console.log(require('jswright/esbuild').default().name);` }).trim()).toBe(
    'jswright',
  );
});

test('a script that is imported as text stays text', async () => {
  const folder = project({
    'x.js': SNIPPET,
    'main.js': `import text from './x.js' with { type: 'text' }; export default text;`,
  });
  expect(await valueOf(folder)).toBe(SNIPPET);
});

test('a file that an earlier plugin takes is refused, if it has a snippet', async () => {
  const setup = (hooks) => hooks.onLoad({ filter: /main/ }, ({ path }) => ({ contents: readFileSync(path) }));
  const folder = project({ 'main.js': SNIPPET });
  await expect(valueOf(folder, [{ name: 'first', setup }, jswright()])).rejects.toThrow(
    /main\.js: A snippet was not expanded.*list jswright before/,
  );
  expect(await valueOf(folder, [jswright(), { name: 'second', setup }])).toBe(1);
});

test('a version that is too old is refused', () => {
  expect(() => jswright().setup({ esbuild: { version: '0.21.4' } })).toThrow('needs esbuild 0.21.5 or later');
});
