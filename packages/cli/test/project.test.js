// `jswright run` of a Project, and with a formatter or a source map.
import { errorOf, jswright, outputOf, shell } from './command.js';

const HEAD = `import { js, stmt, unique, Writer } from 'jswright'; import { Project } from 'jswright/project';\n`;
const projectOf = (options = '', more = '') => `${HEAD}const project: Project = new Project(${options});
  const x = unique('x');
  project.file('a.js').add(stmt\`const \${x} = "a";\`);
  project.file('main.js').add(stmt\`console.log(\${x});\`);
  ${more}
  export default project;`;
const files = { 'gen.ts': projectOf() };

describe('a Project', () => {
  test('is written to the folder of -o, and then passes --check', () => {
    const script = 'jswright run gen.ts -o out/ && jswright run gen.ts -o out --check && "$NODE" out/main.js';
    expect(shell(script, { files })).toMatchObject({ status: 0, stdout: 'a\n', stderr: '' });
  });

  test('--check lists each file, and a write reports the one that it keeps', () => {
    const script = `jswright run old.ts -o out; echo '// mine' >> out/old.js; echo 'f();' >> out/a.js; rm out/main.js
      jswright run gen.ts -o out --check; echo $?; jswright run gen.ts -o out; ls out`;
    expect(
      shell(script, { files: { ...files, 'old.ts': projectOf('', `project.file('old.js');`) } }),
    ).toMatchObject({
      stdout:
        '--- out/a.js\n+++ out/a.js (generated)\n@@ -1,2 +1,1 @@\n export const x = "a";\n-f();\n1\na.js\nmain.js\nold.js\n',
      stderr: `out/a.js: The file is out of date.
out/main.js: The file is missing.
out/old.js: The file is no longer generated.
out: The folder is out of date. Run without --check to write it.
out/old.js: The file is no longer generated, but it was edited, so it is kept.\n`,
    });
  });

  test('may emit, edit a file and write one once, and --check shows the edit', () => {
    const more = `project.file('types.ts').add(stmt.ts\`export const n: number = 1;\`);
      project.file('mine.js', { once: true }).add(stmt\`fresh();\`);
      project.edit('list.js', (file) => file.exported('default').add(x));`;
    const given = {
      'gen.ts': projectOf(`{ emit: ['cjs'] }`, more),
      'mine.js': 'old',
      'list.js': 'export default [];\n',
    };
    const before = jswright('run gen.ts -o . --check', { files: given });
    expect(before).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('+export default [x];'),
      stderr: expect.stringContaining('list.js: The file is out of date.'),
      files: given,
    });
    expect(before.stderr).not.toContain('mine.js');
    const { files } = jswright('run gen.ts -o .', { files: given });
    expect(files).toMatchObject({
      'mine.js': 'old',
      'list.js': expect.stringMatching(/^import \{ x \} from "\.\/a\.js";/),
      'types.d.cts': 'export declare const n: number;\n',
    });
    expect(outputOf('run gen.ts -o . --check', { files })).toBe('');
  });

  test('overwrites a file of the user’s only with --force', () => {
    const mine = { files: { ...files, 'a.js': 'mine' } };
    expect(errorOf('run gen.ts -o .', mine)).toMatch(/overwrite a\.js, .* with --force\./);
    expect(jswright('run gen.ts -o . --force', mine).files['a.js']).toBe('export const x = "a";\n');
  });

  test.each([
    [`'prettier'`, `export const x = 'a';\n`],
    ['(text: string) => text.toLowerCase() + "\\n"', 'export const x = "a";\n\n'],
  ])('is formatted by %s', (formatter, expected) => {
    expect(
      jswright('run gen.ts -o .', { files: { 'gen.ts': projectOf(`{ formatter: ${formatter} }`) } }).files[
        'a.js'
      ],
    ).toBe(expected);
  });

  test('shows on a terminal how many files are done', () => {
    const files = {
      'gen.ts': projectOf(`{ formatter: 'prettier' }`),
      'prettier.config.js': `import { parsers } from 'prettier/plugins/babel';
        const wait = (ms) => new Promise((done) => setTimeout(done, ms));
        const parse = async (text, options) => (await wait(text.includes('log') ? 3000 : 0), parsers.babel.parse(text, options));
        export default { plugins: [{ parsers: { babel: { ...parsers.babel, parse } } }] };`,
    };
    const { stdout } = shell(`script -qec '"$BIN" run gen.ts -o out' /dev/null`, { files });
    expect(stdout).toMatch(/gen\.ts: 1 of 2 files formatted/);
  });

  test.each([
    ['run gen.ts', /-o must name its folder/],
    ['run gen.ts -o out --source-map', /--source-map is for a single file/],
  ])('%s is bad usage', (args, message) => expect(errorOf(args, { files }, 2)).toMatch(message));
});

test.each([
  ['directly', 'js.f();', '-o a.js'],
  ['by another name', 'js.f();', '-o link.js'],
  ['as a file of a Project', `export default new Project().text('a.js', '');`, '-o . --force'],
])('a file that the generator imports is not overwritten %s', (_, body, flags) => {
  const files = {
    'gen.ts': `${HEAD}import './b.js'; ${body}`,
    'b.js': `import './a.js';`,
    'a.js': 'export {};',
  };
  expect(shell(`ln -s a.js link.js; jswright run gen.ts ${flags}`, { files })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The generator imports this file'),
    files,
  });
});

describe('a single file', () => {
  test('is formatted by --formatter, also for --check and on standard output', () => {
    const script =
      'jswright run gen.ts --formatter prettier | tee a.tsx; jswright run gen.ts --formatter oxfmt -o a.tsx --check 2>&1 | grep -c \'^+f("a"\'';
    expect(shell(script, { files: { 'gen.ts': `${HEAD}export default stmt\`f("a",<a/>)\`` } }).stdout).toBe(
      `f('a', <a />);\n1\n`,
    );
  });

  test.each([
    ['a Writer', 'const w = new Writer();\nw.call("f");\nexport default w;', '-o out/a.js'],
    ['a formatted file', 'js.Date();\njs.f();', '-o out/a.js --formatter oxfmt'],
    ['a linked folder', 'js.Date();\njs.f();', '-o $(mkdir -p x/y; ln -s x/y out; echo out/a.js)'],
    ['js', 'js.Date();\njs.f();', '-o out/a.js --compact'],
    [
      'a template, inline',
      '\nexport default stmt`f();`;',
      '> a.js; mkdir out; echo \'import "../a.js"\' > out/a.js',
    ],
  ])('gets a --source-map for %s', (_, body, rest) => {
    const files = { 'gen.ts': `${HEAD}interface Gone {\n}\n${body}` };
    const { stderr } = shell(
      `jswright run gen.ts --source-map ${rest}; "$NODE" --enable-source-maps out/a.js`,
      { files },
    );
    expect(stderr).toMatch(/f is not defined\n +at .*project-\w+\/gen\.ts:5:/);
  });

  test('named *.d.ts is checked as declarations', () => {
    const files = { 'gen.ts': `${HEAD}export default stmt.ts\`export const a: number;\`` };
    expect(outputOf('run gen.ts -o a.d.ts', { files })).toBe('');
  });

  test.each(['--formatter eslint', '-o out/'])('refuses %s', (flags) => {
    errorOf(`run gen.ts ${flags}`, { files: { 'gen.ts': 'export default 1;' } }, 2);
  });
});

test('Babel is loaded only in the thread of the generator', () => {
  const files = {
    'gen.js': `import { Project } from 'jswright/project'; export default new Project().text('a.txt', 'a');`,
    'watch.cjs': `if (require('node:worker_threads').isMainThread)
      process.on('exit', () => console.log(Object.keys(require.cache).join()));`,
  };
  const { status, stdout } = shell('"$NODE" --require ./watch.cjs "$BIN" run gen.js -o out', { files });
  expect([status, stdout.includes('commander'), stdout.includes('@babel')]).toEqual([0, true, false]);
});
