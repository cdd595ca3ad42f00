import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import rollupPlugin from 'jswright/rollup';
import { rollup } from 'rollup';
import { project } from '../../macros/test/project.js';

const script = fileURLToPath(new URL('bundle.js', import.meta.url));

const GENERATOR = `import { readdirSync, readFileSync } from 'node:fs';
import { dependOn, imported } from 'jswright';
import { suffix } from './suffix.ts';
export function text(name: string) {
  dependOn(name);
  return readFileSync(name, 'utf8') + suffix;
}
export function pages() {
  dependOn('pages');
  return new Set(readdirSync('pages'));
}
export const beside = () => imported('default', './beside.js');`;

const FILES = {
  'gen/site.ts': GENERATOR,
  'gen/suffix.ts': `export const suffix: string = '!';`,
  'gen/beside.js': `export default 'beside';`,
  'data.txt': 'one',
  'title.txt': 'first',
  'pages/a': '',
  'options.js': `import { readFileSync } from 'node:fs';
    import { dependOn, imported, Writer } from 'jswright';
    export default { modules: {
      'virtual:site': async () => (await 0, dependOn('title.txt'), { title: readFileSync('title.txt', 'utf8') }),
      'written': () => new Writer().export('found', imported('default', './gen/beside.js')),
    } };`,
  'src/main.js': `export * from './typed.ts'; export * from './view.jsx'; export * from './other.js';
    export { title } from 'virtual:site'; export { found } from 'written';`,
  'src/typed.ts': `import { beside, pages, text } from '../gen/site.ts' with { type: 'macro' };
    export const data: string = text('data.txt');
    export const names = [...pages()].join();

    export const near = [beside(), 'on line five'][0];`,
  'src/view.jsx': `import { existsSync } from 'node:fs'; import { snippet } from 'jswright';
    const h = (tag, props) => [tag, props];
    export const view = <p hidden={snippet(() => existsSync('pages'))} />;`,
  'src/other.js': `import { snippet } from 'jswright'; export const once = snippet(() => Math.random());`,
};
const WITHOUT_MODULES = { 'src/main.js': FILES['src/main.js'].split('\n')[0] };

const projectFor = (bundler) => project({ ...FILES, ...(bundler === 'babel-loader' && WITHOUT_MODULES) });

function exportsOf(folder) {
  const module = { exports: {} };
  new Function('module', 'exports', readFileSync(folder.path('out/main.cjs'), 'utf8'))(
    module,
    module.exports,
  );
  return { ...module.exports };
}

function build(folder, bundler) {
  const options = { cwd: folder.root, encoding: 'utf8', timeout: 100_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, bundler], options);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '[]\n', stderr: '' });
  return exportsOf(folder);
}

describe.each(['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild', 'babel-loader'])(
  '%s',
  (bundler) => {
    const isPlugin = bundler !== 'babel-loader';

    test('bundles macros in TypeScript and JSX, with a source map', () => {
      const folder = projectFor(bundler);
      expect(build(folder, bundler)).toEqual({
        data: 'one!',
        names: 'a',
        near: 'beside',
        view: ['p', { hidden: true }],
        once: expect.any(Number),
        ...(isPlugin && { title: 'first', found: 'beside' }),
      });
      const code = readFileSync(folder.path('out/main.cjs'), 'utf8');
      expect(code).not.toMatch(/node:fs|readFileSync/);
      expect(code).not.toContain(folder.root);
      const before = code.slice(0, code.indexOf('.join()')).split('\n');
      const map = new SourceMap(JSON.parse(readFileSync(folder.path('out/main.cjs.map'), 'utf8')));
      expect(map.findEntry(before.length - 1, before.at(-1).length)).toMatchObject({
        originalSource: expect.stringMatching(/src\/typed\.ts$/),
        originalLine: 2,
      });
    });

    test('follows edits in watch mode, and rebuilds only what they touch', async () => {
      const folder = projectFor(bundler);
      const child = spawn(process.execPath, [script, bundler, 'watch'], { cwd: folder.root });
      const closed = new Promise((done) => child.on('close', done));
      let state;
      createInterface(child.stdout).on('line', (line) => {
        const [error] = JSON.parse(line);
        try {
          state = error ? { error } : exportsOf(folder);
        } catch {
          // The next build is already writing the bundle.
        }
      });

      async function after(edit, expected) {
        for (let tick = 0; ; tick++) {
          // Again now and then, since a watcher may not be listening yet when its build reports.
          if (tick % 100 === 0) folder.write(edit);
          await new Promise((done) => setTimeout(done, 50));
          try {
            return expect(state).toMatchObject(expected);
          } catch (error) {
            if (tick > 600) throw error;
          }
        }
      }

      try {
        await after({}, { data: 'one!' });
        const { once } = state;
        await after({ 'data.txt': 'two' }, { data: 'two!', once });
        await after({ 'gen/suffix.ts': `export const suffix = '?';` }, { data: 'two?', once });
        // Babel cannot tell webpack of a folder, nor of any file once a transform has failed.
        if (!isPlugin) return;
        await after({ 'pages/b': '' }, { names: 'a,b', once });
        await after({ 'title.txt': 'second' }, { title: 'second', once });
        const broken = `export { suffix } from './new.ts';`;
        await after({ 'gen/suffix.ts': broken }, { error: expect.stringMatching(/new\.ts[^]*text\(/) });
        await after(
          { 'gen/new.ts': 'throw new Error("broken"); export let suffix;' },
          { error: expect.stringMatching(/broken/) },
        );
        await after({ 'gen/new.ts': `export const suffix = '.';` }, { data: 'two.' });
      } finally {
        child.kill('SIGKILL');
        await closed;
      }
    });
  },
);

test.each(['webpack', 'rspack', 'babel-loader'])(
  'the disk cache of %s is used, and never stale',
  (bundler) => {
    const folder = projectFor(bundler);
    folder.write({
      'src/data.js': `import { text } from '../gen/site.ts' with { type: 'macro' }; export const alone = text('data.txt');`,
    });
    folder.write({ 'src/main.js': `${readFileSync(folder.path('src/main.js'))} export * from './data.js';` });
    const { once } = build(folder, bundler);
    folder.write({ 'pages/b': '' });
    expect(build(folder, bundler)).toMatchObject({ names: 'a,b', once });
    folder.write({ 'data.txt': 'two' });
    expect(build(folder, bundler)).toMatchObject({ alone: 'two!', once });
    folder.write({ 'gen/suffix.ts': `export const suffix = '?';` });
    expect(build(folder, bundler)).toMatchObject({ alone: 'two?', once });
  },
);

describe("through Rollup's API", () => {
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
    expect((await bundle(folder, { plugins: [{ name: 'text', transform }] })).value).toBe(
      ` ${text} ;(1) + 1;`,
    );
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
});
