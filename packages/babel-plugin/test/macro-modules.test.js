// What a macro module can count on when Babel runs it. packages/macros tests its loading and inputs in depth.
import { relative } from 'node:path';
import { jest } from '@jest/globals';
import { dependOn, macro } from 'jswright';
import { failure } from '@jswright/testing/run';
import { project } from '@jswright/testing/app';
import { execute, expand } from '@jswright/testing/babel';

const CALL = `import make from './gen.ts' with { type: 'macro' };\nexport default make();`;

const valueIn = (folder, source = CALL, settings) =>
  execute(folder, expand(folder, source, settings).code).default;

test.each([
  [
    'a macro import is an ordinary import',
    {
      'gen.ts': `import half from './half.js' with { type: 'macro' }; export default async () => [half(4) instanceof Promise, await half(4)];`,
      'half.js': 'export default async (n) => n / 2;',
    },
    [true, 2],
  ],
  [
    "the project's Babel configuration does not apply",
    { 'gen.ts': 'export default () => 1;', '.babelrc': '{ "plugins": ["no-such-plugin"] }' },
    1,
  ],
  [
    'a type is re-exported with `export type`',
    {
      'gen.ts': `export type { T } from './types'; export default () => 1;`,
      'types.ts': 'export type T = 1;',
    },
    1,
  ],
  [
    'a package may provide macros',
    { 'gen.ts': `export { default } from 'dep';`, 'node_modules/dep/index.js': 'module.exports = () => 1;' },
    1,
  ],
  [
    'a relative import in a result starts from the module that the file imports',
    {
      'gen.ts': `export { default } from './deep/own.js';`,
      'deep/own.js': `import { imported } from 'jswright'; export default () => imported('value', './value.cjs');`,
      'value.cjs': 'exports.value = 1;',
    },
    1,
  ],
  [
    'a program sees the variables that were set',
    {
      'gen.ts': `import { execFileSync } from 'node:child_process';
        export default () => ((process.env.JSWRIGHT_SET = 'a'), execFileSync(process.execPath, ['-p', 'process.env.JSWRIGHT_SET']) + '');`,
    },
    'a\n',
  ],
])('in a macro module, %s', (_, files, expected) => expect(valueIn(project(files))).toEqual(expected));

test.each([
  ['process.chdir', `export default () => process.chdir('..');`, /chdir\(\) is not supported/],
  [
    'a type that is re-exported as a value',
    `export { T } from './types'; export default () => 1;`,
    /export named 'T'/,
  ],
])('%s is an error', (_, text, message) => {
  const folder = project({ 'gen.ts': text, 'types.ts': 'export type T = 1; export const other = 1;' });
  expect(failure(() => expand(folder, CALL)).message).toMatch(message);
});

test('callSite() gives the place of each macro call and snippet', () => {
  const folder = project({ 'gen.ts': `export { callSite as default } from 'jswright';` });
  const source = `import here from './gen.ts' with { type: 'macro' }; import { callSite, snippet } from 'jswright';
export default [here(),
  snippet(() => callSite())];`;
  const file = folder.path('main.js');
  expect(valueIn(folder, source)).toEqual([
    { file, line: 2, column: 17 },
    { file, line: 3, column: 3 },
  ]);
});

test('a snippet imports by alias, knows its file, and evaluates a shared constant for itself', () => {
  const folder = project({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    'lib/x.ts': 'export const x: number = 1;',
  });
  const source = `import { snippet } from 'jswright'; import { x } from '@/x';
    const shared = Math.random();
    export default [...snippet(() => [x, require('@/x').x, __filename]), snippet(() => shared) === shared];`;
  expect(valueIn(folder, source)).toEqual([1, 1, folder.path('main.js'), false]);
  expect(folder.names(expand(folder, source).externalDependencies)).toEqual(
    expect.arrayContaining(['lib/x.ts', 'tsconfig.json']),
  );
});

test.each([
  [true, ['a.txt', 'gen.ts']],
  [false, ['gen.ts']],
])('with `track` %s, Babel is told of %j', (track, expected) => {
  const folder = project({
    'gen.ts': `import fs from 'node:fs'; export default () => fs.readFileSync(new URL('a.txt', import.meta.url), 'utf8');`,
    'a.txt': '',
  });
  expect(folder.names(expand(folder, CALL, { options: { track } }).externalDependencies)).toEqual(expected);
});

test('dependOn takes paths from the working directory, missing ones too, and skips node_modules and .git', () => {
  const folder = project({ 'data/a': '', 'data/node_modules/b': '', 'data/.git/c': '' });
  const paths = ['data', 'later.txt'].map((name) => relative('', folder.path(name)));
  folder.write({
    'gen.ts': `import { dependOn } from 'jswright'; export default () => ${JSON.stringify(paths)}.forEach(dependOn);`,
  });
  expect(folder.names(expand(folder, CALL).externalDependencies)).toEqual([
    'data',
    'data/a',
    'gen.ts',
    'later.txt',
  ]);
});

test('outside a build, dependOn does nothing and macro returns its function', () => {
  const generate = () => dependOn('a.txt');
  expect(macro(generate)).toBe(generate);
  expect(generate()).toBeUndefined();
});

test('a constant that is changed through another name keeps the value that it was declared with', () => {
  const folder = project({ 'gen.ts': 'export default (list) => list;' });
  const source = `import same from './gen.ts' with { type: 'macro' };
    const list = [1], other = list; other.push(2); export default same(list);`;
  expect(valueIn(folder, source)).toEqual([1]);
});

describe('what a snippet imports', () => {
  const files = {
    'gen.ts': `import { codeMacro, expr, macro } from 'jswright';
      export const list = macro(async () => [1, 2]), one = codeMacro(() => expr\`1\`);`,
    'coded.js': `import { Code } from 'jswright'; import { one } from './gen.ts' with { type: 'macro' };
      export const kind = one() instanceof Code ? 'code' : 'value';`,
    'app.js': `import { list } from './gen.ts' with { type: 'macro' }; export const items = list(), other = 3;`,
    'text.js': 'throw 1;',
    'text.json': '[ 1 ]',
    'setup.js': 'globalThis.isSetUp = true;',
  };
  const valueOf = (imports, body) =>
    valueIn(
      project(files),
      `import { snippet } from 'jswright'; ${imports}; export default snippet(async () => ${body});`,
    );
  const APP = `import { items } from './app.js'`;

  test.each(['`${items}`', 'items.length', '[...items]', 'JSON.stringify(items)'])(
    'is not expanded, so %s of an async macro’s result is an error',
    (body) => expect(failure(() => valueOf(APP, body)).message).toContain('is still a promise here'),
  );

  const printed = [];
  beforeEach(() => {
    printed.length = 0;
    jest
      .spyOn(process.stderr, 'write')
      .mockImplementation((chunk) => printed.push(Buffer.from(chunk).toString()));
  });
  afterEach(() => jest.restoreAllMocks());

  test.each(['items ? 1 : 2', 'items === 1', 'typeof items'])('gets a warning for %s', (body) => {
    valueOf(APP, body);
    expect(printed).toEqual([expect.stringMatching(/app\.js calls an async macro, and nothing awaited/)]);
  });

  test('gets Code from a codeMacro', () =>
    expect(valueOf(`import { kind } from './coded.js'`, 'kind')).toBe('code'));

  test('may be awaited, or left unused', () => {
    expect(
      valueOf(APP, '[await items, await items.then((all) => all.length), ...(await Promise.all([items]))]'),
    ).toEqual([[1, 2], 2, [1, 2]]);
    expect([valueOf(APP, '(await items).length'), printed]).toEqual([2, []]);
    expect(valueOf(`import { other } from './app.js'`, 'other')).toBe(3);
  });

  test('is text under ?raw', () =>
    expect(valueOf(`import a from './text.js?raw'; import b from './text.json?raw'`, '[a, b]')).toEqual([
      'throw 1;',
      '[ 1 ]',
    ]));

  test.each([
    [`import url from './text.js?url'`, 'url', 'Only the bundler can import'],
    [`import value from 'virtual:value'`, 'value', 'virtual:'],
    ['', 'import.meta.env?.MODE', 'Use process.env'],
  ])('cannot be the bundler’s: %s %s', (imports, body, message) =>
    expect(failure(() => valueOf(imports, body)).message).toContain(message),
  );

  test('leaves out an import without names', () => {
    const source = `import { snippet } from 'jswright'; import './setup.js'; f(snippet(() => 'isSetUp' in globalThis));`;
    expect(expand(project(files), source).code).toContain('f(false)');
  });
});
