import { browserTest } from '@jswright/testing/chromium';
import { App, MACRO_MODULE, shows } from './app.js';

browserTest("create-vite's React and TypeScript project passes tsc -b && vite build", async (page) => {
  const app = new App({});
  await app.run('create-vite . --template react-ts --overwrite --no-interactive --no-immediate');
  const options = `{ dts: 'src/virtual.d.ts', modules: { 'virtual:theme': () => ({ colours: new Map([['sky', '#8cf']]) }) } }`;
  app.write({
    ...MACRO_MODULE,
    'vite.config.ts': `import jswright from 'jswright/vite'\n${app.read('vite.config.ts').replace('react()', `react(), jswright(${options})`)}`,
    'src/App.tsx': `import { snippet } from 'jswright';
      import { colours } from 'virtual:theme';
      import { text } from '../gen/site.ts' with { type: 'macro' };
      const sky: string | undefined = colours.get('sky');
      // @ts-expect-error The Map has its real type.
      colours.get(1);
      export default function App() {
        return <p>{text('app').toUpperCase()} {sky} {snippet(async () => 6 * 7).toFixed(1)}</p>;
      }`,
  });
  // The first run writes the types.
  await app.run('vite build');
  app.write({ 'data.txt': 'two' });
  await app.run('tsc -b && vite build');
  expect(app.leaks('dist')).toEqual([]);
  await app.serving('vite preview --host 127.0.0.1 --port 0', async (url) => {
    await page.goto(url);
    await shows(page, 'APP TWO PLAIN #8cf 42.0');
  });
});

describe('Vitest', () => {
  const files = {
    ...MACRO_MODULE,
    'node_modules/trusted/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/trusted/index.js': `import { snippet } from 'jswright'; export default snippet(() => 'trusted');`,
    'vite.config.js': `import { readFileSync } from 'node:fs'; import jswright from 'jswright/vite';
      const modules = { 'virtual:data': () => readFileSync('data.txt', 'utf8') };
      export default { plugins: [jswright({ modules, allowPackages: ['trusted'] })], test: { fsModuleCache: true, fsModuleCachePath: 'cache' } };`,
    'a.test.js': `import { test } from 'vitest'; import data from 'virtual:data'; import trusted from 'trusted'; import { values } from './values.js';
      test('prints', () => console.log('got', ...values, data, trusted));`,
    'values.js': `import { pages, text } from './gen/site.ts' with { type: 'macro' }; export const values = [text('test'), pages()];`,
  };

  test('is never stale with its cache on disk', async () => {
    const app = new App(files);
    const command = 'vitest run --reporter verbose';
    expect(await app.run(`${command} && test -n "$(ls cache)"`)).toContain(
      'got test one plain a one trusted',
    );
    app.write({ 'data.txt': 'two' });
    expect(await app.run(command)).toContain('got test two plain a two trusted');
    expect(await app.run(command, { FLAVOUR: 'mint' })).toContain('got test two mint');
  });

  test('runs a test again in watch mode', async () => {
    const app = new App(files);
    await app.running('vitest watch --reporter verbose', async (until) => {
      await until(/got test one plain a one[^]*Waiting for/);
      app.write({ 'data.txt': 'two' });
      await until(/got test two plain a two[^]*Waiting for/);
      app.write({ 'pages.d/b': '' });
      await until(/got test two plain a\+b/);
    });
  });
});
