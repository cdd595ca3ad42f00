// Edits that are saved while a macro module runs, after it has read the file.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { project } from '@jswright/testing/app';
import { comesToRest, PLUGINS, watching } from './bundling.js';
import { LATE_EDIT, RESTLESS } from './late-edit.js';

const IMPORT = `import { text } from '../draft.js' with { type: 'macro' };`;
const MACRO = {
  ...LATE_EDIT,
  'options.js': 'export default {};',
  'src/main.js': `${IMPORT} export const data = text();`,
};
const VIRTUAL = {
  ...LATE_EDIT,
  'options.js': `import { text } from './draft.js'; export default { modules: { text } };`,
  'src/main.js': `export { default as data } from 'text';`,
};

/** Runs a script that starts a `watcher` and waits for its output. Closing that must leave no temporary file. */
function expectToEnd(folder, script) {
  folder.write({
    'run.js': `import fs from 'node:fs';
      const holds = (dir, pattern) => fs.readdirSync(dir).some((name) => pattern.test(fs.readFileSync(dir + '/' + name)));
      async function until(isSo) {
        for (const limit = Date.now() + 90_000; !(await (async () => isSo())().catch(() => false)); ) {
          if (Date.now() > limit) throw new Error('Gave up waiting for ' + isSo);
          await new Promise((done) => setTimeout(done, 50));
        }
      }
      ${script}
      await watcher.close();
      process.exit();`,
  });
  const TMPDIR = folder.path('tmp');
  mkdirSync(TMPDIR);
  const options = { cwd: folder.root, env: { ...process.env, TMPDIR }, encoding: 'utf8', timeout: 100_000 };
  const { status, stderr } = spawnSync(process.execPath, ['run.js'], options);
  expect([status, stderr, readdirSync(TMPDIR)]).toEqual([0, '', []]);
}

test.concurrent.each([
  ...[...PLUGINS, 'babel-loader'].map((bundler) => [bundler, 'macro', MACRO]),
  ...PLUGINS.map((bundler) => [bundler, 'virtual module', VIRTUAL]),
])('the watch mode of %s catches up with the input of a %s', (bundler, _, files) =>
  watching(project(files), bundler, async (after) => {
    await after({}, { data: 'one' });
    await after({ 'draft.txt': 'draft two' }, { data: 'two' });
  }),
);

test.concurrent.each(['rollup', 'esbuild'])('the watch mode of %s catches up with a folder', (bundler) => {
  const folder = project({
    ...MACRO,
    'pages/a': '',
    'draft.js': `import { execSync } from 'node:child_process'; import { readdirSync } from 'node:fs';
      export const text = () => [readdirSync('pages').join(), execSync('test -e pages/b || touch pages/b')][0];`,
  });
  return watching(folder, bundler, (after) => after({}, { data: 'a,b' }));
});

test.concurrent.each(PLUGINS)(
  'the watch mode of %s catches up with the file that calls the macro',
  (bundler) => {
    const folder = project({
      ...MACRO,
      'saved.js': `export const data = 'saved';`,
      'draft.js': `import { execSync } from 'node:child_process';
      export const text = () => String(execSync('cp saved.js src/main.js && sleep 0.1'));`,
    });
    return watching(folder, bundler, (after) => after({}, { data: 'saved' }));
  },
);

test.concurrent('the watch mode of esbuild gives up, with a warning, if each run changes the input', () => {
  const folder = project({ ...MACRO, ...RESTLESS });
  return watching(folder, 'esbuild', async (after) => {
    await after({}, { error: expect.stringMatching(/draft\.txt keeps changing/) });
    expect(await comesToRest(after)).toBe(true);
  });
});

test('the watch mode of esbuild does not give up on someone who keeps saving', () => {
  const folder = project({
    ...MACRO,
    'draft.js': `import { readFileSync } from 'node:fs'; import { setTimeout as sleep } from 'node:timers/promises';
      export const text = () => sleep(300, readFileSync('draft.txt', 'utf8'));`,
  });
  return watching(folder, 'esbuild', async (after) => {
    await after({}, { data: 'draft one' });
    for (let save = 1; save <= 80; save++) await sleep(75, folder.write({ 'draft.txt': `save ${save}` }));
    await after({}, { data: 'save 80' });
  });
});

test("Rollup's watch mode catches up in the first of two configurations that share the plugin", () => {
  const script = `import { watch } from 'rollup';
    const plugins = [(await import('jswright/rollup')).default()];
    const watcher = watch(['a', 'b'].map((dir) => ({ input: 'src/main.js', output: { dir }, plugins })));
    await until(() => holds('a', /"one"/) && holds('b', /"one"/));`;
  expectToEnd(project(MACRO), script);
});

test("Vite's watch mode follows a worker's macro, from a broken start", () => {
  const folder = project({
    ...MACRO,
    'broken.js': LATE_EDIT['draft.js'],
    'draft.js': 'throw new Error("broken"); export let text;',
    'pages/a': '',
    'index.html': '<script type="module" src="/page.js"></script>',
    'page.js': `new Worker(new URL('./src/main.js', import.meta.url), { type: 'module' });`,
    'src/main.js': `${IMPORT} import { snippet } from 'jswright'; import { readdirSync } from 'node:fs';
      postMessage('read ' + text() + ' in ' + snippet(() => readdirSync('pages').join('+')));`,
  });
  const script = `import { build } from 'vite';
    const plugins = [(await import('jswright/vite')).default()];
    const watcher = await build({ configFile: false, logLevel: 'silent', plugins, build: { watch: {} } });
    await new Promise((done) => watcher.on('event', ({ code }) => code === 'ERROR' && done()));
    fs.copyFileSync('broken.js', 'draft.js');
    await until(() => holds('dist/assets', /read one in a/));
    fs.writeFileSync('pages/b', '');
    await until(() => holds('dist/assets', /read one in a.b/));`;
  expectToEnd(folder, script);
});
