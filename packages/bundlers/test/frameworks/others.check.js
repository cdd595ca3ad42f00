// Tools that are no hosts of ours, and what becomes of macros there.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { App, MACRO_MODULE } from './app.js';

const MAIN = `import { text } from '../gen/site.ts' with { type: 'macro' }; console.log(text('main'));`;

test('Metro gets a warning, whose remedy works', async () => {
  const app = new App({
    ...MACRO_MODULE,
    'src/main.js': MAIN,
    '.babelrc': '{ "plugins": ["jswright/babel"] }',
    'metro.config.cjs': `module.exports = {
      watchFolders: [require('node:path').resolve('../node_modules/metro-runtime')],
      resolver: { useWatchman: false }, maxWorkers: 1,
      cacheStores: ({ FileStore }) => [new FileStore({ root: 'cache' })],
    };`,
  });
  const build = (flags = '') =>
    app.run(`metro build src/main.js -c metro.config.cjs -O out.js --no-minify ${flags} && node - < out.js`);
  expect(await build()).toMatch(/Metro does not follow .* --reset-cache[^]*main one plain/);
  app.write({ 'data.txt': 'two' });
  expect(await build('--reset-cache')).toContain('main two plain');
});

test('tsup follows an input in a folder that its --watch names', () => {
  const app = new App({
    'src/data.txt': 'one',
    'src/main.js': `import { readFileSync } from 'node:fs'; import { snippet } from 'jswright';
      console.log('read', snippet(() => readFileSync('src/data.txt', 'utf8')));`,
    'tsup.config.js': `import jswright from 'jswright/esbuild';
      export default { entry: ['src/main.js'], format: 'esm', esbuildPlugins: [jswright()], onSuccess: 'node dist/main.js' };`,
  });
  return app.running('tsup --watch src', async (until) => {
    await Promise.all([until(/read one/), until(/Watching for changes/)]);
    // Nothing tells when its watcher has looked at the folder.
    const editing = setInterval(() => app.write({ 'src/data.txt': 'two' }), 1000);
    await until(/read two/).finally(() => clearInterval(editing));
  });
});

test('Bun is refused, with the remedy', async () => {
  const app = new App({
    ...MACRO_MODULE,
    'src/main.js': MAIN,
    'build.js': `import { transformFileSync } from '@babel/core'; transformFileSync('src/main.js', { plugins: ['jswright/babel'] });`,
  });
  // Its install script, which would copy this into place, is not run.
  const builds = join(app.installed, 'node_modules/@oven');
  const bun = readdirSync(builds)
    .map((name) => join(builds, name, 'bin/bun'))
    .find(existsSync);
  expect(await app.attempt(`${bun} --no-install build.js`)).toEqual({
    status: 1,
    output: expect.stringMatching(/module hooks, which Bun lacks\. Run the build with Node/),
  });
});
