import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expr, imported, named, stmt, unique } from 'jswright';
import { Project } from 'jswright/project';
import { contentsOf, newFolder, node, rejection, save } from '@jswright/testing/folders';
import { failure } from '@jswright/testing/run';

const NOTHING = { written: [], unchanged: [], removed: [], kept: [] };
const MAIN =
  "\ufeff// Mine.\r\nconst plugin = 'mine'\r\nexport const list = [plugin]\r\nconsole.log(list.join())\r\n";

const adding = (item) => (file) => file.exported('list').add(item);

test('an edit uses linked names, keeps all other bytes, and changes nothing the second time', async () => {
  const [folder, project, plugin] = [
    newFolder({ 'src/main.js': MAIN }),
    new Project({ formatter: (text) => text.replace(';', ' ;') }),
    unique('plugin'),
  ];
  chmodSync(join(folder, 'src/main.js'), 0o750);
  const { mode } = statSync(join(folder, 'src/main.js'));
  project.file('made/plugin.js').add(stmt`const ${plugin} = () => 'made';`);
  expect(project.edit('./src/main.js', adding(expr`${plugin}()`))).toBe(project);
  expect(await project.check(folder)).toContainEqual({ path: 'src/main.js', problem: 'changed' });
  expect(await project.write(folder)).toEqual({ ...NOTHING, written: ['made/plugin.js', 'src/main.js'] });

  const files = contentsOf(folder);
  const text = files['src/main.js'];
  expect(text.replace(/import .* from '..\/made\/plugin.js'(\r\n)+/, '').replace(/, \w+\(\)/, '')).toBe(MAIN);
  expect([node(folder, 'src/main.js'), statSync(join(folder, 'src/main.js')).mode]).toEqual([
    'mine,made',
    mode,
  ]);
  expect(files['.jswright.json']).not.toContain('main');
  expect([(await project.write(folder)).written, await project.check(folder)]).toEqual([[], []]);
  expect((await project.render(folder)).get('src/main.js')).toBe(text);
  expect((await new Project().write(folder)).removed).toEqual(['made/plugin.js']);
});

test('edits of one file apply in order, and a project of only those writes no record', async () => {
  const [folder, project] = [newFolder({ 'a/main.ts': 'export const list = [];\n' }), new Project()];
  const seen = [];
  project.edit('a/main.ts', adding(imported('one', project.module('one.ts'))));
  project.edit('a/main.ts', (file) => seen.push(file.exported('list').text));
  await project.write(folder);
  expect([seen, contentsOf(folder)]).toEqual([
    ['[one]'],
    {
      'a/main.ts': expect.stringMatching(
        /^import \{ one \} from "..\/one.js";\s+export const list = \[one\];\n$/,
      ),
    },
  ]);
});

test.each([
  ['main.mjs', 'export const list = [];', 'from "./made.js"'],
  ['main.cjs', 'exports.list = [];', 'require("./made.cjs")'],
])('under emit, %s imports its own kind', (path, text, expected) => {
  const [project, made] = [new Project({ emit: ['js', 'cjs'], extension: '.ts' }), named('made')];
  project.file('made.ts').add(stmt`const ${made} = 1;`);
  project.edit(path, (file) => file.add(stmt`f(${made});`));
  expect(project.renderSync(newFolder({ [path]: text })).get(path)).toContain(expected);
});

describe('a linked import', () => {
  /** A project that adds a use of one of its values, or else `code`, to main.ts. */
  function projectFor(options, code = (made) => stmt`f(${made});`) {
    const [project, made, Made] = [new Project(options), named('made'), named('Made')];
    project.file('made.ts').add(stmt.ts`const ${made} = 1; export const other = 2; interface ${Made} {}`);
    return project.edit('main.ts', (file) => file.add(code(made, Made, project)));
  }
  const edited = (text, ...args) => {
    const files = { 'main.ts': text, 'app.module.ts': '', 'app.css': '', 'app.css.d.ts': '' };
    return projectFor(...args)
      .renderSync(newFolder(files))
      .get('main.ts');
  };

  test.each([
    ["import './a';", {}, './made'],
    ["import a from '..';", {}, './made'],
    ["export * from './a.ts';", {}, './made.ts'],
    ["import './a.tsx'; import './b.js';", {}, './made.ts'],
    ["import './a.js'; import './b';", {}, './made'],
    ["import './a.js'; import type { B } from './b';", {}, './made.js'],
    ["import type { B } from './b';", {}, './made'],
    ["export const page = () => import('./a');", {}, './made'],
    ["import './app.module';", {}, './made'],
    ["import './app.css'; import 'a'; import './a.mjs';", {}, './made.js'],
    ["import './a';", { extension: '.js' }, './made.js'],
    ["import './a.ts';", { extension: '' }, './made'],
    ["import './a';", { emit: ['js'] }, './made'],
    ["import './a.ts';", { emit: ['js'] }, './made.js'],
    ["import './a';", { emit: ['cjs'] }, './made.cjs'],
  ])('after %s with %j is from %s', (text, options, expected) =>
    expect(edited(text, options)).toContain(`{ made } from '${expected}'`),
  );

  test('and a module’s path follow the same habit', () => {
    const code = (_made, _Made, project) => stmt`import(${project.module('made.ts')});`;
    expect(edited("import './a';", {}, code)).toContain("import('./made')");
  });

  test.each([{}, { extension: '.js' }])('joins the file’s own, which has no extension, with %j', (options) =>
    expect(edited("import { other } from './made';\n", options)).toMatch(
      /^import \{ other, made \} from '.\/made';\s+f\(made\);\n$/,
    ),
  );

  test('is refused where the habit makes it name two files', () => {
    const project = projectFor();
    project.file('made.jsx');
    const folder = newFolder({ 'main.ts': "import './a';" });
    expect(failure(() => project.renderSync(folder)).message).toContain('both be imported as "./made"');
  });

  test('of a type is there the second time, which changes nothing', async () => {
    const folder = newFolder({ 'main.ts': "import './a';\n" });
    const project = projectFor({}, (made, Made) => stmt.ts`export const mine: ${Made} = ${made};`);
    await project.write(folder);
    const files = contentsOf(folder);
    expect(files['main.ts']).toContain("import type { Made } from './made';");
    expect([(await project.write(folder)).written, contentsOf(folder)]).toEqual([[], files]);
  });
});

test.each([
  [{}, 'export const list = [1, 2];\n'],
  [{ 'main.js': 'export const list = [0];' }, 'export const list = [0, 2];'],
])('a once file is edited too, among %j', async (files, expected) => {
  const [folder, project] = [newFolder(files), new Project().edit('main.js', adding(2))];
  project.file('main.js', { once: true }).add(stmt`export const list = [1];`);
  await project.write(folder);
  expect([contentsOf(folder), await project.check(folder)]).toEqual([{ 'main.js': expected }, []]);
});

test.each([
  ['is missing', undefined, adding(1), /Cannot edit \S*z\.js: there is no such file/],
  ['does not parse', 'export const list = [;', adding(1), /z\.js/],
  ['is not UTF-8', Buffer.from('export const list = ["é"];', 'latin1'), adding(1), /z\.js: it is not UTF-8/],
  ['hides its list', 'import { list } from "x"; export { list };', adding(1), /z\.js/],
  ['throws', '', () => null.a, /null/],
  ['is async', '', async () => null.a, /edit of z\.js is async/],
])('where the last edit or its file %s, every file stays as it was', async (_, text, change, message) => {
  const folder = newFolder({
    'a.js': 'export const list = [];',
    ...(text !== undefined && { 'z.js': text }),
  });
  const before = contentsOf(folder);
  const project = new Project().text('new', '').edit('a.js', adding(1)).edit('z.js', change);
  expect((await rejection(project.write(folder, { force: true }))).message).toMatch(message);
  expect(contentsOf(folder)).toEqual(before);
});

test('a file that is saved during the write is not overwritten', async () => {
  const folder = newFolder({ 'a.js': 'export const list = [];' });
  const writing = new Project().edit('a.js', adding(1)).write(folder);
  save(folder, { 'a.js': 'saved' });
  expect([(await rejection(writing)).message, contentsOf(folder)]).toEqual([
    expect.stringContaining('changed while it was being edited'),
    { 'a.js': 'saved' },
  ]);
});

test('a generated file cannot be edited, and an edit needs a function and a path in the folder', () => {
  const project = new Project().edit('mine.js', () => {});
  project.file('made.js');
  expect(failure(() => project.edit('made.js', () => {})).message).toContain('that the project generates');
  expect(failure(() => project.file('mine.js')).code).toBe('invalid-path');
  expect(failure(() => project.edit('../a.js', () => {})).code).toBe('invalid-path');
  expect(failure(() => project.edit('a.js', stmt`f();`)).code).toBe('invalid-argument');
});
