// Generators run in a Node of their own here, since stack traces are what is being tested.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { transformSync } from 'esbuild';
import { expr, origin, part, stmt, Writer } from 'jswright';
import { Project } from 'jswright/project';
import { failure } from '@jswright/testing/run';
import { contentsOf, newFolder, node, rejection } from '@jswright/testing/folders';

const lineWith = (text, piece) => text.split('\n').findIndex((line) => line.includes(piece)) + 1;

/** Where a map says that the first `piece` of the code comes from. */
function traceOf({ code, map }, piece) {
  const line = lineWith(code, piece);
  const column = code.split('\n')[line - 1].indexOf(piece);
  const found = originalPositionFor(new TraceMap(map), { line, column });
  return found.source && `${found.source}:${found.line}:${found.column + 1}`;
}

// Each `at…()` in the output logs its name, and the place that Node's stack trace gives for it.
const GENERATOR = `import { expr, fn, js, origin, part, stmt, unique, Writer } from 'jswright';
import { Project } from 'jswright/project';
const early = stmt\`at('early');\`;
const project = new Project({ sourceMaps: true, banner: 'Two\\nlines', ...eval(process.argv[2] ?? '({})') });
const [w, linked] = [project.file('deep/main.js'), unique('linked')];
project.file('other.cjs').add(stmt\`function \${linked}() { at('linked'); }\`);
w.const('long', Array.from({ length: 500 }, (_, id) => ({ id, text: 'é😀\\n' })));
w.blank().comment('a\\nb', { block: true }).add(early, expr\`\${linked}()\`);
w.call('at', 'call');
const result = w.let('result', w.call('at', 'declaration'));
result.value = expr.parse('at("assignment")');
w.js.at('shorthand');
w.js.add(expr.parse('at("shorthand method")'));
w.if('at("condition")', (w) => {
  w.call('at', 'body');
  js.at('ambient');
});
w.js('at("do")').do(() => {});
w.object('globalThis').at('chain');
const inner = expr\`at('inner')\`;
w.add(stmt\`[\${inner}, \${Array(100).fill(1e9)}, at('outer')];\`);
const method = part\`m() { at('part'); }\`;
w.add(stmt\`new (class { \${method} })().m();\`);
const lone = fn((w) => {
  w.call('at', 'fn');
});
w.call(lone);
w.export('exported', expr.parse('at("export")'));
['forEach'].map((name) => w.call('at', name));
w.add(origin(stmt\`{ \${stmt\`at('schema');\`} }\`, { source: 'schema.json', line: 7, column: 3 }));
w.add(stmt\`at('last');\`);
await project.write('out');
`;
const PROBE = `globalThis.at = (name) => !console.log(name + '=' + /[^\\\\/]*:\\d+(?=:\\d+\\)?$)/.exec(new Error().stack.split('\\n')[2]));
await import('./out/deep/main.js');`;

describe('node --enable-source-maps leads to the generator’s line', () => {
  const names = [...GENERATOR.matchAll(/at(?:\(|', )['"](.*?)['"]/g)].map(([found, name]) => [name, found]);
  const expected = (file) => ({
    ...Object.fromEntries(names.map(([name, found]) => [name, `${file}:${lineWith(GENERATOR, found)}`])),
    forEach: `${file}:${lineWith(GENERATOR, 'forEach')}`,
    schema: 'schema.json:7',
  });
  const placesIn = (cwd) =>
    Object.fromEntries(
      node(cwd, '--enable-source-maps', 'probe.js')
        .split('\n')
        .map((line) => line.split('=')),
    );
  const files = { 'probe.js': PROBE };

  test.each([
    '({})',
    '({ compact: true })',
    "({ formatter: 'prettier', compact: true })",
    "({ formatter: 'oxfmt' })",
    "({ formatter: 'biome' })",
    "({ formatter: (text) => text.replaceAll('\\n', '\\r\\n\\r\\n') })",
  ])('with the options %s', (layout) => {
    const cwd = newFolder({ ...files, 'gen.js': GENERATOR });
    node(cwd, 'gen.js', layout);
    expect(placesIn(cwd)).toEqual(expected('gen.js'));
  });

  test('in a folder that is a symbolic link', () => {
    const cwd = newFolder({ ...files, 'gen.js': GENERATOR, 'far/away/keep': '' });
    symlinkSync(join(cwd, 'far/away'), join(cwd, 'out'), 'junction');
    node(cwd, 'gen.js');
    const { sources } = JSON.parse(contentsOf(cwd)['far/away/deep/main.js.map']);
    expect(sources).toEqual(['../../../gen.js', '../../../schema.json']);
  });

  test('in TypeScript that was compiled with a map, and the output is the same in any folder', () => {
    const { code } = transformSync(GENERATOR, {
      loader: 'ts',
      sourcefile: 'gen.ts',
      sourcemap: 'inline',
      minifyWhitespace: true,
    });
    const [cwd, other] = [1, 2].map(() => newFolder({ ...files, 'gen.js': code }));
    for (const folder of [cwd, other]) node(folder, '--enable-source-maps', 'gen.js');
    expect(placesIn(cwd)).toEqual(expected('gen.ts'));
    expect(contentsOf(other)).toEqual(contentsOf(cwd));
  });
});

test.each([
  ['toString', 'w.toString()'],
  ['toSource', 'w.toSource({ compact: true })'],
  ['toHtml', 'w.toHtml()'],
])('an error from the check of %s names the line that wrote the statement', (_, call) => {
  const main = `import { Writer } from 'jswright';
    const w = new Writer({ sourceMap: true });
    w.let('a', Array(300).fill('text'));
    w.let('a', 2);
    w.call('f');
    ${call};`;
  const { stderr } = spawnSync(process.execPath, ['gen (1).js'], {
    cwd: newFolder({ 'gen (1).js': main }),
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/already been declared[^]*\nIt was written at gen \(1\)\.js:4:7\.\r?\n/);
});

describe('toSource', () => {
  const at = (line, more) => ({ source: 'a.json', line, column: 2, ...more });
  const mapped = (...code) => new Writer({ sourceMap: true }).add(...code);

  test.each([{}, { compact: true }, { blankLines: true, ascii: true }, { format: 'cjs' }])(
    'gives the text of toString, with %j',
    (options) => {
      const w = mapped(stmt`// é
          f(${[1, { a: [] }]});

          /* b */ g();`).export('a', origin(expr`marked()`, at(3)));
      const source = w.toSource(options);
      expect([source.code, traceOf(source, 'marked')]).toEqual([w.toString(options), 'a.json:3:2']);
    },
  );

  test('has no map unless the Writer was asked for one', () => {
    expect(new Writer().add(stmt`f();`).toSource()).toEqual({ code: 'f();', map: null });
  });

  test('takes the innermost origin, of statements, values, types and parts', () => {
    const member = origin(part.ts`member: ${origin(expr.ts`Type`, at(4))}`, at(3));
    const source = mapped(
      origin(stmt.ts`interface A { ${member}; after: 1 } f(${origin(expr`value`, at(2))}, rest);`, at(1)),
    ).toSource();
    expect(
      ['interface', 'member', 'Type', 'after', 'value', 'rest'].map((piece) => traceOf(source, piece)),
    ).toEqual([1, 3, 4, 1, 2, 1].map((line) => `a.json:${line}:2`));
  });

  test.each([
    ['a.json', 'out/deep/a.js', '../../a.json'],
    [join(process.cwd(), 'out/a.json'), 'out/a.js', 'a.json'],
    [pathToFileURL('in/é 1.json').href, join(process.cwd(), 'a.js'), 'in/é 1.json'],
    ['C:\\in\\a#1.json', 'C:\\out\\a.js', '../in/a%231.json'],
    ['https://example.org/a.json?v=1', 'out/a.js', 'https://example.org/a.json?v=1'],
  ])('gives the source %s, for the file %s, as %s', (source, file, expected) => {
    const { map } = mapped(origin(stmt`f();`, at(1, { source, content: '{}' }))).toSource({ file });
    expect(map).toMatchObject({ version: 3, file: 'a.js', sources: [expected], sourcesContent: ['{}'] });
  });

  test('leaves no trace in the tree', () => {
    const w = mapped(origin(stmt`f(${expr`a`});`, at(1)));
    w.call('f', w.const('b', 1));
    expect(JSON.stringify(w.toAst())).not.toMatch(/"(origin|source|variable)"/);
  });

  test('keeps a call that is handed over', () => {
    const w = new Writer();
    w.call('f', origin(w.call('g'), at(1)));
    expect(w.toString()).toBe('f(g());');
  });

  test.each([
    [1, at(1)],
    [expr`1`, at(0)],
    [expr`1`, at(1.5)],
    [expr`1`, at(1, { source: 1 })],
    [expr`1`, at(1, { content: 1 })],
    [expr`1`, null],
  ])('bad origin %# is refused', (code, place) =>
    expect(failure(() => origin(code, place)).code).toBe('invalid-argument'),
  );
});

test('a project’s maps are files of the project, and its errors name their origin', async () => {
  const projectOf = (sourceMaps, code = stmt`f();`) => {
    const project = new Project({ sourceMaps });
    project.file('a b.js').add(code);
    return project;
  };
  const folder = newFolder();
  expect((await projectOf(true).write(folder)).written).toEqual(['a b.js', 'a b.js.map']);
  expect(contentsOf(folder)['a b.js']).toBe('f();\n//# sourceMappingURL=a%20b.js.map\n');
  expect((await projectOf(false).write(folder)).removed).toEqual(['a b.js.map']);
  expect(failure(() => projectOf(true).text('a b.js.map', '')).code).toBe('invalid-path');
  const bad = origin(stmt`return;`, { source: 'api.json', line: 9, column: 1 });
  expect((await rejection(projectOf(true, bad).render())).message).toMatch(
    /^In a b\.js: [^]*It comes from api\.json:9:1\.$/,
  );
});

test.each([
  ['moves statements', (text) => text.trim().split('\n').reverse().join('\n'), [1, 2, 3]],
  ['adds braces and parentheses', (text) => text.replace('second();', '{\n(second());\n}'), [1, 2, 3]],
  ['changes one statement', (text) => text.replace('first()', 'first(changed)'), [null, 2, 3]],
  ['gives no code', (text) => `${text} (`, [null, null, null]],
])('where a formatter %s, only what matches is mapped', (_, formatter, lines) => {
  const project = new Project({ sourceMaps: true, formatter });
  const statements = [stmt`first();`, stmt`if (a) second();`, stmt`third({ 'a': 1.0 });`];
  project
    .file('a.js')
    .add(statements.map((code, at) => origin(code, { source: 'a.json', line: at + 1, column: 1 })));
  const [code, map] = project.renderSync().values();
  expect(code).toMatch(/\n\/\/# sourceMappingURL=a\.js\.map\n$/);
  expect(['first', 'second', 'third'].map((piece) => traceOf({ code, map }, piece))).toEqual(
    lines.map((line) => line && `a.json:${line}:1`),
  );
});
