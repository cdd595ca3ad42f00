import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stmt, unique } from 'jswright';
import { Project } from 'jswright/project';
import * as prettier from 'prettier';
import { contentsOf, newFolder, node, rejection } from '@jswright/testing/folders';

const modules = fileURLToPath(new URL('../../../node_modules', import.meta.url));

/** A user's folder, away from this repository's own settings. */
function userFolder(files) {
  const folder = newFolder(files, tmpdir());
  symlinkSync(modules, join(folder, 'node_modules'));
  return folder;
}

function projectWith(formatter) {
  const project = new Project({ formatter });
  const greet = unique('greet');
  project.file('a.ts').add(stmt.ts`function ${greet}(name: string) { return ${'✔ é '} + name; }`);
  project.file('wide/b.jsx').add(stmt`export function B() { return <b>{${greet}("b")}</b>; }`);
  return project;
}

const QUOTES = {
  singleQuote: true,
  useTabs: true,
  overrides: [{ files: ['**/wide/*'], options: { useTabs: false, tabWidth: 8 } }],
};
const BIOME = {
  javascript: { formatter: { quoteStyle: 'single' } },
  overrides: [{ includes: ['**/wide/*'], formatter: { indentStyle: 'space', indentWidth: 8 } }],
};

describe.each([
  ['prettier', '.prettierrc', QUOTES, ['--check', 'src']],
  ['oxfmt', '.oxfmtrc.json', QUOTES, ['--check', 'src']],
  ['biome', 'biome.json', BIOME, ['format', 'src']],
])('%s', (name, settings, options, check) => {
  test('follows the user’s settings for each path, and the whole folder passes its check', async () => {
    const cwd = userFolder({ [settings]: JSON.stringify(options) });
    const out = join(cwd, 'src/generated');
    await projectWith(name).write(out);
    expect(contentsOf(out)).toEqual({
      'a.ts': "export function greet(name: string) {\n\treturn '✔ é ' + name;\n}\n",
      'wide/b.jsx':
        "import { greet } from '../a.js';\n\nexport function B() {\n        return <b>{greet('b')}</b>;\n}\n",
      '.jswright.json': expect.stringMatching(/^\{\n\t"version": 1,/),
    });
    expect(spawnSync(join(modules, '.bin', name), check, { cwd, encoding: 'utf8' })).toMatchObject({
      status: 0,
    });
    expect(await projectWith(name).check(out)).toEqual([]);
  });

  test('with broken settings names the file, and nothing is written', async () => {
    const out = join(userFolder({ [settings]: '{ "a": [', 'out/mine': '' }), 'out');
    const error = await rejection(projectWith(name).write(out));
    expect([error.code, error.message, contentsOf(out)]).toEqual([
      'formatter-failed',
      expect.stringMatching(`^${name} failed on a.ts, .*Mend its settings`),
      { mine: '' },
    ]);
  });
});

test('a formatter that is not installed is named with its package, and nothing is written', () => {
  const main = `import { Project } from ${JSON.stringify(new URL('../../toolkit/dist/project.js', import.meta.url))};
    for (const formatter of ['prettier', 'oxfmt', 'biome'])
      await new Project({ formatter }).write('out').catch((error) => console.log(error.message.split(': ').pop()));`;
  const cwd = newFolder({ 'main.mjs': main }, tmpdir());
  expect(node(cwd, 'main.mjs').split('\n')).toEqual(
    ['prettier', 'oxfmt', '@biomejs/biome'].map((name) => `npm install --save-dev ${name}`),
  );
  expect(Object.keys(contentsOf(cwd))).toEqual(['main.mjs']);
});

test('Prettier follows .editorconfig and .prettierignore, and text stays as it is', async () => {
  const cwd = userFolder({
    '.editorconfig': '[*]\nindent_style = space\nindent_size = 3\n',
    '.prettierignore': 'out/wide',
  });
  const files = await projectWith('prettier').text('a.json', '{"a":1}').render(join(cwd, 'out'));
  expect([...files.values()]).toEqual([
    '{"a":1}',
    expect.stringContaining('\n   return'),
    expect.stringContaining('\n  return'),
  ]);
});

test('a folder that Biome ignores is up to date after its first write', async () => {
  const folder = join(userFolder({ 'biome.json': '{ "files": { "includes": ["**", "!out"] } }' }), 'out');
  await projectWith('biome').write(folder);
  expect(await projectWith('biome').check(folder)).toEqual([]);
});

test('output that Prettier would change again is formatted until it is stable', async () => {
  const source = `const result = wrapper.find('SomeSelector').prop({ someLongPropertyName: 1, anotherLongPropertyName: 2, third: 3, fourth: 4 });`;
  const project = new Project({ formatter: 'prettier', compact: true });
  project.file('a.js').add(stmt.parse(source));
  const text = (await project.render(userFolder({}))).get('a.js');
  const once = await prettier.format(source, { parser: 'babel' });
  expect([text === once, await prettier.check(text, { parser: 'babel' })]).toEqual([false, true]);
});

describe('a function', () => {
  test('gets each file of code and the record, with its relative path', async () => {
    const [folder, paths] = [newFolder(), []];
    const format = async (text, filepath) => (
      paths.push(filepath),
      prettier.format(text, { filepath, useTabs: true })
    );
    await projectWith(format).text('notes.md', '*a*').write(folder);
    expect(paths).toEqual(['a.ts', 'wide/b.jsx', '.jswright.json']);
    expect(contentsOf(folder)['.jswright.json']).toContain('\t');
  });

  test.each([
    ['spoils', (text) => `// formatted\n${text}`],
    ['refuses', (text) => prettier.format(text, { parser: 'typescript' })],
  ])('that %s JSON leaves a sound record', async (_, format) => {
    const folder = newFolder();
    await projectWith(format).write(folder);
    expect((await new Project().write(folder)).removed).toEqual(['a.ts', 'wide/b.jsx']);
  });

  test.each([
    ['throws', () => Promise.reject(new Error('no')), /\nno$/],
    ['returns nothing', () => {}, /gave undefined/],
    ['returns no text', () => '', /gave ""/],
  ])('that %s leaves the folder as it was', async (_, format, reason) => {
    const folder = newFolder();
    const { message } = await rejection(
      projectWith((text, path) => (path === 'a.ts' ? text : format())).write(folder),
    );
    expect([message, contentsOf(folder)]).toEqual([
      expect.stringMatching(/^The formatter failed on wide\/b\.jsx/),
      {},
    ]);
    expect(message).toMatch(reason);
  });
});
