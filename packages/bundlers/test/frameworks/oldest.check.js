// The oldest version that package.json allows of each peer.
import { readFileSync } from 'node:fs';
import { App, MACRO_MODULE, SECRET } from './app.js';

const manifestAt = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));

test('these are the oldest', () => {
  const { peerDependencies, peerDependenciesMeta } = manifestAt('../../../../package.json');
  const floors = Object.keys(peerDependenciesMeta).map((name) => [
    name,
    /[\d.]+/.exec(peerDependencies[name])[0],
  ]);
  expect(manifestAt('oldest/package.json').dependencies).toMatchObject(Object.fromEntries(floors));
});

const FILES = {
  ...MACRO_MODULE,
  'main.js': `import { snippet } from 'jswright'; import { title } from 'virtual:site';
    import { pages, text } from '~/site.ts' with { type: 'macro' };
    console.log('got', text('main'), pages(), title, snippet(() => 6 * 7));`,
  'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./gen/*"] } } }',
  'title.txt': 'first',
};

const HEAD = `import { readFileSync } from 'node:fs'; import { resolve } from 'node:path';
  const options = { modules: { 'virtual:site': () => ({ title: readFileSync('title.txt', 'utf8') }) } };
  const plugins = [(await import('jswright/' + process.argv[2])).default(options)];
  const show = (error) => { if (error) console.log(error); else new Function(readFileSync('out/main.js', 'utf8'))(); };
  const follow = (watcher) => watcher.on('event', ({ code, error }) => /BUNDLE_END|ERROR/.test(code) && show(error));
  const output = { dir: 'out', format: 'iife', entryFileNames: 'main.js' };`;

const webpackFrom = (name) => `const { default: webpack } = await import('${name}');
  webpack({ mode: 'none', entry: './main.js', output: { path: resolve('out') }, plugins, watch: true },
    (error, stats) => show(error ?? stats.compilation.errors[0]));`;

const SCRIPTS = {
  vite: `follow(await (await import('vite')).build({ configFile: false, logLevel: 'error', plugins,
    build: { outDir: 'out', watch: {}, rollupOptions: { input: 'main.js', output } } }));`,
  rollup: `follow((await import('rollup')).watch({ input: 'main.js', output, plugins }));`,
  rolldown: `follow((await import('rolldown')).watch({ input: 'main.js', output, plugins }));`,
  esbuild: `plugins.push({ name: 'show', setup: (build) => build.onEnd(({ errors }) => show(errors[0])) });
    await (await (await import('esbuild')).context({ entryPoints: ['main.js'], outdir: 'out', bundle: true, plugins })).watch();`,
  webpack: webpackFrom('webpack'),
  rspack: webpackFrom('@rspack/core'),
  "vite's dev server": `const server = await (await import('vite')).createServer({ configFile: false, plugins, server: { middlewareMode: true, ws: false } });
    setInterval(() => server.ssrLoadModule('/main.js'), 100);`,
};

test.each(Object.keys(SCRIPTS))('the oldest %s builds, and follows a file and a folder', (name) => {
  const app = new App({ ...FILES, 'run.js': HEAD + SCRIPTS[name] }, { isOldest: true });
  return app.running(`node run.js ${/\w+/.exec(name)}`, async (until) => {
    await until(/got main one plain a first 42/);
    app.write({ 'data.txt': 'two', 'title.txt': 'second' });
    await until(/got main two plain a second 42/);
    app.write({ 'pages.d/b': '' });
    await until(/got main two plain a\+b second 42/);
  });
});

// Turbopack sets the floor: before this, its rules could not tell a virtual module by its query.
test('the oldest Next builds', async () => {
  const app = new App(
    {
      'data.txt': 'one',
      'site.js': `import { readFileSync } from 'node:fs';
        export const text = (label) => '${SECRET}' && label + ' ' + readFileSync('data.txt', 'utf8');`,
      'app/layout.js': `export default ({ children }) => <html><body>{children}</body></html>;`,
      'app/page.js': `import { title } from 'virtual:site'; import { text } from '../site.js' with { type: 'macro' };
        export default () => (console.log('got', text('page'), title), null);`,
      'next.config.js': `import withJswright from 'jswright/next';
        export default withJswright({}, { modules: { 'virtual:site': () => ({ title: 'first' }) } });`,
    },
    { isOldest: true },
  );
  expect(await app.run('next build')).toContain('got page one first');
  expect(app.leaks('.next/server')).toEqual([]);
});
