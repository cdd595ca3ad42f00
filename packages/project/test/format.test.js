import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stmt, unique } from 'jswright';
import { Project } from 'jswright/project';
import * as prettier from 'prettier';
import { contentsOf, newFolder, node, rejection, save } from '@jswright/testing/folders';
import { failure } from '@jswright/testing/run';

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

test.each([
  ['oxfmt', { '.prettierignore': 'out/wide' }],
  ['oxfmt', { '.oxfmtrc.json': '{ "ignorePatterns": ["out/wide"] }' }],
  ['oxfmt', { '.prettierignore': 'out/wide', 'out/.editorconfig': '[*]\nindent_size = 3' }],
  [
    'biome',
    { 'biome.json': '{ "overrides": [{ "includes": ["out/wide/**"], "formatter": { "enabled": false } }] }' },
  ],
  ['biome', { 'biome.json': '{ "formatter": { "includes": ["**", "!out/wide/**"] } }' }],
])('%s leaves alone what %j rules out, from the first write on', async (formatter, settings) => {
  const folder = join(userFolder(settings), 'out');
  const project = projectWith(formatter);
  for (const path of ['b.js', 'wide/c.js']) project.file(path).add(stmt`f(x => x);`);
  await project.write(folder);
  expect(contentsOf(folder)).toMatchObject({ 'b.js': 'f((x) => x);\n', 'wide/c.js': 'f(x => x);\n' });
  expect(await project.check(folder)).toEqual([]);
});

test.each(['', 'node_modules/.cache/'])(
  'Biome with its formatter off leaves %sout unformatted',
  async (above) => {
    const cwd = newFolder({ 'biome.json': '{ "formatter": { "enabled": false } }' }, tmpdir());
    const project = new Project({ formatter: 'biome' });
    project.file('a.js').add(stmt`f(x => x);`);
    await project.write(join(cwd, above, 'out'));
    expect(contentsOf(cwd)[`${above}out/a.js`]).toBe('f(x => x);\n');
  },
);

test.each([
  [
    'oxfmt',
    'oxfmt',
    'bin/oxfmt',
    1,
    { '.oxfmtrc.json': '{ "semi": false }', 'out/7/.oxfmtrc.json': '{ "singleQuote": true }' },
  ],
  [
    'biome',
    '@biomejs/biome',
    'bin/biome',
    3,
    {
      'biome.jsonc':
        '// Ours.\n{ "extends": ["shared/base.json", "./more/b.json"], "files": { "includes": ["!out"] } }',
      'more/b.json': '{}',
      'node_modules/shared/package.json': '{ "name": "shared" }',
      'node_modules/shared/base.json': '{ "javascript": { "formatter": { "semicolons": "asNeeded" } } }',
      'out/7/biome.json': '{ "root": false, "javascript": { "formatter": { "quoteStyle": "single" } } }',
    },
  ],
])(
  '%s is not started for each file, and still finds all settings',
  async (formatter, name, script, starts, settings) => {
    const real = JSON.stringify(pathToFileURL(join(modules, name, script)).href);
    const cwd = newFolder(settings, tmpdir());
    save(cwd, {
      [`node_modules/${name}/package.json`]: '{ "bin": "counting.mjs" }',
      [`node_modules/${name}/counting.mjs`]: `import { appendFileSync } from 'node:fs';
      appendFileSync(${JSON.stringify(join(cwd, 'starts'))}, '.'); await import(${real});`,
    });
    const project = new Project({ formatter });
    for (let at = 0; at < 20; at++) project.file(`${at}/a.js`).add(stmt`f("a");`);
    await project.write(join(cwd, 'out'));
    expect(contentsOf(cwd)).toMatchObject({ 'out/3/a.js': 'f("a")\n', 'out/7/a.js': "f('a');\n" });
    expect(readFileSync(join(cwd, 'starts'), 'utf8')).toHaveLength(starts);
  },
);

test.each(['oxfmt', 'biome'])('%s names a file that it cannot read', async (formatter) => {
  const project = new Project({ formatter, check: false });
  project.file('a.js').add(stmt`f();`);
  project.file('b.js').add(stmt.ts`enum A { b = 1 as 1 } let c: <T>() => T;`);
  expect((await rejection(project.render(userFolder({})))).message).toMatch(`${formatter} failed on b.js`);
});

test.each([
  [{}, 'f(x => "a");'],
  [{ '.prettierrc': 'singleQuote: true', 'biome.json': '{}' }, "f((x) => 'a');"],
  [{ 'package.json': '{ "prettier": { "semi": false } }' }, 'f((x) => "a")'],
  [{ 'package.json': '{ "devDependencies": { "prettier": "3" } }' }, 'f((x) => "a");'],
  [{ '.prettierrc': '{}', 'app/.oxfmtrc.json': '{ "semi": false }' }, 'f((x) => "a")'],
  [{ 'biome.json': '{ "javascript": { "formatter": { "quoteStyle": "single" } } }' }, "f((x) => 'a');"],
  [{ '.prettierrc': '{}', 'app/.git/HEAD': '' }, 'f(x => "a");'],
])('auto among %j', async (files, expected) => {
  const project = new Project({ formatter: 'auto' });
  project.file('a.js').add(stmt`f(x => "a");`);
  expect((await project.render(join(userFolder(files), 'app/out'))).get('a.js')).toBe(`${expected}\n`);
});

test('renderSync gives what render does, and refuses a formatter that is async', async () => {
  const folder = userFolder({});
  for (const formatter of [undefined, 'auto', (text) => text.toUpperCase()])
    expect(projectWith(formatter).renderSync(folder)).toEqual(await projectWith(formatter).render(folder));
  for (const formatter of ['prettier', async (text) => text, () => Promise.reject(new Error('no'))])
    expect(failure(() => projectWith(formatter).renderSync(folder)).message).toMatch(
      /is async\. Use render\(\)/,
    );
  expect(failure(() => projectWith(() => 1).renderSync(folder)).code).toBe('formatter-failed');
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
