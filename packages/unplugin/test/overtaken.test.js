// Edits that are saved while a generator runs, after it has read the file.
import { project } from '../../macros/test/project.js';
import { attempt, build, comesToRest, PLUGINS, watching } from './bundling.js';
import { OVERTAKEN, RESTLESS } from './overtaken.js';

const IMPORT = `import { text } from '../draft.js' with { type: 'macro' };`;
const MACRO = {
  ...OVERTAKEN,
  'options.js': 'export default {};',
  'src/main.js': `${IMPORT} export const data = text();`,
};
const VIRTUAL = {
  ...OVERTAKEN,
  'options.js': `import { text } from './draft.js'; export default { modules: { text } };`,
  'src/main.js': `export { default as data } from 'text';`,
};

test.each([
  ...[...PLUGINS, 'babel-loader'].map((bundler) => [bundler, 'macro', MACRO]),
  ...PLUGINS.map((bundler) => [bundler, 'virtual module', VIRTUAL]),
])('the watch mode of %s catches up with the input of a %s', (bundler, _, files) =>
  watching(project(files), bundler, async (after) => {
    await after({}, { data: 'one' });
    await after({ 'draft.txt': 'draft two' }, { data: 'two' });
  }),
);

test.each(['rollup', 'esbuild'])('the watch mode of %s catches up with a folder', (bundler) => {
  const folder = project({
    ...MACRO,
    'pages/a': '',
    'draft.js': `import { execSync } from 'node:child_process'; import { readdirSync } from 'node:fs';
      export const text = () => [readdirSync('pages').join(), execSync('test -e pages/b || touch pages/b')][0];`,
  });
  return watching(folder, bundler, (after) => after({}, { data: 'a,b' }));
});

test('the watch mode of esbuild catches up with the file that calls the macro', () => {
  const folder = project({
    ...MACRO,
    'saved.js': `export const data = 'saved';`,
    'draft.js': `import { execSync } from 'node:child_process';
      export const text = () => String(execSync('cp saved.js src/main.js'));`,
  });
  return watching(folder, 'esbuild', (after) => after({}, { data: 'saved' }));
});

test('the watch mode of esbuild gives up, with a warning, if each run changes the input', () => {
  const folder = project({ ...MACRO, ...RESTLESS });
  return watching(folder, 'esbuild', async (after) => {
    await after({}, { error: expect.stringMatching(/draft\.txt keeps changing/) });
    expect(await comesToRest(after)).toBe(true);
  });
});

test.each(['webpack', 'rspack'])('the disk cache of %s does not keep the result', (bundler) => {
  const folder = project(MACRO);
  expect([build(folder, bundler), build(folder, bundler)]).toEqual([{ data: 'draft one' }, { data: 'one' }]);
});

test("the disk cache of babel-loader does not keep it either, with a warning about webpack's own", () => {
  const folder = project(MACRO);
  expect(attempt(folder, 'babel-loader').stderr).toMatch(/draft\.txt changed while.*'jswright\/webpack'/);
  expect(build(folder, 'babel-loader')).toEqual({ data: 'one' });
});
