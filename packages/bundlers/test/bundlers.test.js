// Starting a bundler is what costs, so each builds one project, and the tests look at its parts.
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { processProject } from '@jswright/testing/app';
import { attempt, exportsOf, PLUGINS } from './bundling.js';
import { LATE_EDIT } from './late-edit.js';
import { siteFor, snippetOf, stored } from './site.js';

const ALIASED = {
  'gen/a.js': `export { b as a } from '~/b.js';`,
  'gen/b.js': 'export const b = 1;',
  'src/aliased.js': `import { a } from '~/a.js' with { type: 'macro' }; import { b } from '~/b.js';
    import { snippet } from 'jswright'; export const sum = a + snippet(() => b);`,
};

/** Each file has one kind of input, so that no other can be why it is built again. */
const CACHED = {
  ...LATE_EDIT,
  ...stored(1),
  ...stored(2),
  'present/a': '',
  'gen/version.js': `export { version } from 'dep';`,
  'src/data.js': `import { text } from '../gen/site.ts' with { type: 'macro' }; export const alone = text('data.txt');`,
  'src/late.js': `import { text } from '../draft.js' with { type: 'macro' }; export const late = text();`,
  'src/package.js': `import { version } from '../gen/version.js' with { type: 'macro' }; export const installed = version;`,
  'src/flavour.js': snippetOf('flavour', 'process.env.FLAVOUR'),
  'src/present.js': snippetOf('isPresent', `fs.existsSync('present')`),
};

describe.each([...PLUGINS, 'babel-loader', 'thread-loader'])('%s', (bundler) => {
  const isPlugin = bundler !== 'babel-loader';
  const hasAliases = isPlugin && bundler !== 'rollup';
  const hasCache = /pack|loader/.test(bundler);
  let folder, first, warnings;

  function rebuild(FLAVOUR) {
    const { stderr, ...outcome } = attempt(folder, bundler, { FLAVOUR });
    expect({ ...outcome, stderr: isPlugin ? stderr : '' }).toEqual({ status: 0, stdout: '[]\n', stderr: '' });
    warnings = stderr;
    return exportsOf(folder);
  }

  beforeAll(() => {
    folder = siteFor(bundler, { ...(hasAliases && ALIASED), ...(hasCache && CACHED) });
    if (hasCache) folder.link('node_modules/dep', '.pnpm/dep@1/node_modules/dep');
    first = rebuild('plain');
  });

  test('bundles macros in TypeScript and JSX, and virtual modules, with its aliases', () => {
    expect(first).toEqual({
      data: 'one!',
      names: 'a',
      near: 'beside',
      isThere: false,
      view: ['p', { hidden: true }],
      once: expect.any(Number),
      ...(isPlugin && { title: 'first', found: 'beside' }),
      ...(hasAliases && { sum: 2 }),
      ...(hasCache && { alone: 'one!', late: 'draft one', installed: 1, flavour: 'plain', isPresent: true }),
    });
    const code = readFileSync(folder.path('out/main.cjs'), 'utf8');
    expect(code).not.toMatch(/node:fs|readFileSync/);
    expect(code).not.toContain(folder.root);
  });

  test('makes a source map', () => {
    const code = readFileSync(folder.path('out/main.cjs'), 'utf8');
    const map = new SourceMap(JSON.parse(readFileSync(folder.path('out/main.cjs.map'), 'utf8')));
    function originOf(text) {
      const before = code.slice(0, code.indexOf(text)).split('\n');
      const { originalSource, originalLine } = map.findEntry(before.length - 1, before.at(-1).length);
      return `${originalSource}:${originalLine + 1}`;
    }
    expect(originOf('.join()')).toMatch(/^(\.\.|webpack:\/+\.)\/src\/typed\.ts:3$/);
    if (isPlugin) expect(originOf('globalThis.traced')).toMatch(/^(\.\.|webpack:\/+\.)\/options\.js:6$/);
  });

  if (!isPlugin) {
    test("warns that webpack's own cache misses a variable, and an edit during the build", () => {
      expect(warnings).toMatch(/FLAVOUR.*'jswright\/webpack'/);
      expect(warnings).toMatch(/draft\.txt changed while.*'jswright\/webpack'/);
    });
  }

  if (hasCache) {
    test('uses its cache on disk, which is never stale', () => {
      const { once } = first;
      folder.write({ 'pages/b': '' });
      folder.remove('present');
      folder.link('node_modules/dep', '.pnpm/dep@2/node_modules/dep');
      const changed = { names: 'a,b', late: 'one', installed: 2, flavour: 'mint', isPresent: false };
      expect(rebuild('mint')).toMatchObject({ ...changed, once });
      expect(warnings).toMatch(isPlugin ? /^$/ : /^jswright: .*FLAVOUR.*\n$/);
      // The rest is the same code as webpack's.
      if (bundler === 'thread-loader') return;
      folder.write({ 'data.txt': 'two' });
      expect(rebuild('mint')).toMatchObject({ alone: 'two!', once });
      folder.write({ 'gen/suffix.ts': `export const suffix = '?';` });
      expect(rebuild('mint')).toMatchObject({ alone: 'two?', once });
    });
  }
});

test.each(PLUGINS)('%s fails on a macro import in a language that only another plugin knows', (bundler) => {
  const folder = processProject({
    'options.js': 'export default {};',
    'gen.js': 'export default () => 1;',
    'src/a.note': `import one from '../gen.js' with { type: 'macro' }; export default one();`,
    'src/main.js': `export { default } from './a.note';`,
  });
  expect(attempt(folder, bundler).stdout).toMatch(
    /a\.note: The macro import of .*gen\.js.* was not expanded.*Move it/,
  );
});
