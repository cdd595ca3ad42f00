import { readFileSync, renameSync } from 'node:fs';
import { SourceMap } from 'node:module';
import rollupPlugin from 'jswright/rollup';
import { rollup } from 'rollup';
import { project } from '@jswright/testing/app';
import { attempt, build, comesToRest, PLUGINS, watching } from './bundling.js';

const MACRO_MODULE = `import { readdirSync, readFileSync } from 'node:fs';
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
  'gen/site.ts': MACRO_MODULE,
  'gen/suffix.ts': `export const suffix: string = '!';`,
  'gen/beside.js': `export default 'beside';`,
  'data.txt': 'one',
  'title.txt': 'first',
  'pages/a': '',
  'options.js': `import { readFileSync } from 'node:fs';
    import { dependOn, imported, stmt, Writer } from 'jswright';
    export default { modules: {
      'virtual:site': async () => (await 0, dependOn('title.txt'), { title: readFileSync('title.txt', 'utf8') }),
      'written': () => new Writer().export('found', imported('default', './gen/beside.js'))
        .add(stmt\`globalThis.traced = 1;\`),
    } };`,
  'src/main.js': `export * from './typed.ts'; export * from './view.jsx'; export * from './other.js'; export * from './optional.js';
    export { title } from 'virtual:site'; export { found } from 'written';`,
  'src/typed.ts': `import { beside, pages, text } from '../gen/site.ts' with { type: 'macro' };
    export const data: string = text('data.txt');
    export const names = [...pages()].join();

    export const near = [beside(), 'on line five'][0];`,
  'src/view.jsx': `import { existsSync } from 'node:fs'; import { snippet } from 'jswright';
    const h = (tag, props) => [tag, props];
    export const view = <p hidden={snippet(() => existsSync('pages'))} />;`,
  'src/optional.js': `import { existsSync } from 'node:fs'; import { snippet } from 'jswright';
    export const isThere = snippet(() => existsSync('optional/a.txt'));`,
  'src/other.js': `import { snippet } from 'jswright'; export const once = snippet(() => Math.random());`,
};
const LISTING = `import { readdirSync } from 'node:fs'; import { snippet } from 'jswright';
  export const listed = snippet(() => readdirSync('.').includes('later'));`;
const WITHOUT_MODULES = { 'src/main.js': FILES['src/main.js'].split('\n')[0] };

const projectFor = (bundler) => project({ ...FILES, ...(bundler === 'babel-loader' && WITHOUT_MODULES) });

describe.each([...PLUGINS, 'babel-loader'])('%s', (bundler) => {
  const isPlugin = bundler !== 'babel-loader';

  test('bundles macros in TypeScript and JSX, with a source map', () => {
    const folder = projectFor(bundler);
    expect(build(folder, bundler)).toEqual({
      data: 'one!',
      names: 'a',
      near: 'beside',
      isThere: false,
      view: ['p', { hidden: true }],
      once: expect.any(Number),
      ...(isPlugin && { title: 'first', found: 'beside' }),
    });
    const code = readFileSync(folder.path('out/main.cjs'), 'utf8');
    expect(code).not.toMatch(/node:fs|readFileSync/);
    expect(code).not.toContain(folder.root);
    const map = new SourceMap(JSON.parse(readFileSync(folder.path('out/main.cjs.map'), 'utf8')));
    function originOf(text) {
      const before = code.slice(0, code.indexOf(text)).split('\n');
      const { originalSource, originalLine } = map.findEntry(before.length - 1, before.at(-1).length);
      return `${originalSource}:${originalLine + 1}`;
    }
    expect(originOf('.join()')).toMatch(/^(\.\.|webpack:\/+\.)\/src\/typed\.ts:3$/);
    if (isPlugin) expect(originOf('globalThis.traced')).toMatch(/^(\.\.|webpack:\/+\.)\/options\.js:6$/);
  });

  test('follows edits in watch mode, and rebuilds only what they touch', async () => {
    await watching(projectFor(bundler), bundler, async (after) => {
      const { once } = await after({}, { data: 'one!' });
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
      await after({ 'optional/a.txt': '' }, { isThere: true });

      // The project's folder holds the output, which must not set off another build.
      await after({ 'src/other.js': LISTING }, { listed: false });
      await after({ later: '' }, { listed: true });
      expect(await comesToRest(after)).toBe(true);
    });
  });
});

test.each(PLUGINS)('the watch mode of %s follows an input that is saved by renaming', (bundler) => {
  const folder = projectFor(bundler);
  return watching(folder, bundler, async (after) => {
    await after({}, { data: 'one!' });
    for (const text of ['two', 'three', 'four']) {
      folder.write({ saved: text });
      renameSync(folder.path('saved'), folder.path('data.txt'));
      await after({}, { data: `${text}!` });
    }
  });
});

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

describe('a warm cache on disk, after a variable has changed,', () => {
  const files = {
    'options.js': 'export default {};',
    'src/main.js': `import { snippet } from 'jswright'; export const flavour = snippet(() => process.env.FLAVOUR);`,
  };

  test.each(['webpack', 'rspack'])('is not used by %s', (bundler) => {
    const folder = project(files);
    for (const flavour of ['plain', 'mint'])
      expect(build(folder, bundler, { FLAVOUR: flavour })).toEqual({ flavour });
  });

  test("is not used by babel-loader, with a warning about webpack's own", () => {
    const folder = project(files);
    for (const FLAVOUR of ['plain', 'mint']) {
      expect(attempt(folder, 'babel-loader', { FLAVOUR }).stderr).toMatch(/FLAVOUR.*'jswright\/webpack'/);
      expect(readFileSync(folder.path('out/main.cjs'), 'utf8')).toContain(FLAVOUR);
    }
  });
});

test.each(PLUGINS.filter((name) => name !== 'rollup'))(
  "%s's aliases apply to macros, macro modules and snippets",
  (bundler) => {
    const folder = project({
      'options.js': 'export default {};',
      'gen/a.js': `export { b as a } from '~/b.js';`,
      'gen/b.js': 'export const b = 1;',
      'src/main.js': `import { a } from '~/a.js' with { type: 'macro' }; import { b } from '~/b.js';
      import { snippet } from 'jswright'; export const sum = a + snippet(() => b);`,
    });
    expect(build(folder, bundler)).toEqual({ sum: 2 });
  },
);

test.each(PLUGINS)('%s fails on a macro import in a language that only another plugin knows', (bundler) => {
  const folder = project({
    'options.js': 'export default {};',
    'gen.js': 'export default () => 1;',
    'src/a.note': `import one from '../gen.js' with { type: 'macro' }; export default one();`,
    'src/main.js': `export { default } from './a.note';`,
  });
  expect(attempt(folder, bundler).stdout).toMatch(
    /a\.note: The macro import of .*gen\.js.* was not expanded.*Move it/,
  );
});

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
