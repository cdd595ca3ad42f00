// An export that linking adds must change nothing else: not for `export *`, `import()`, CommonJS or TypeScript.
import { helper, imported, named, stmt, unique, Writer } from 'jswright';
import { compile, newFolder, node, save } from '@jswright/testing/folders';
import { errorOf, outputOf, projectOf, textsOf } from './link-projects.js';

const [x, y] = [unique('x'), unique('x')];
const [T, U] = [unique('T'), unique('T')];
const star = (...files) => files.map((file) => stmt`export * from ${`./${file}.js`};`);
const log = (...values) => stmt`console.log(...${values});`;
const ownStar = stmt`import * as index from './index.js'; console.log(index.x, ${y});`;
const lendsY = stmt`const ${y} = 'lent';`;

describe('a project runs', () => {
  const [then, other, exact] = [unique('then'), unique('then'), named('x')];
  const withThen = new Writer();
  const variable = withThen.const('then', imported('join', 'node:path'));
  const loads = (name) => stmt`console.log(typeof (await import('./a.js')), typeof ${name});`;
  const defaultIn = (name) => stmt`console.log(require('./a.cjs')(), ${name}());`;
  const PROJECTS = [
    ...[
      ['another file', { 'a.js': stmt`export const x = 'public';`, 'index.js': star('a', 'b') }],
      ['a later unique name', { 'z.js': stmt`export const ${x} = 'public';`, 'index.js': star('b', 'z') }],
      ['a text file', { 'a.js': `export const x = 'public';`, 'index.js': star('a', 'b') }],
      [
        'an export list',
        { 'a.js': stmt`const a = 'public'; export { a as x };`, 'index.js': star('a', 'b') },
      ],
      [
        'a deeper index',
        { 'a.js': stmt`export const x = 'public';`, 'c.js': star('b'), 'index.js': star('a', 'c') },
      ],
    ].map(([name, files]) => [
      `beside ${name}`,
      { ...files, 'b.js': lendsY, 'main.js': ownStar },
      'public lent',
    ]),
    [
      'with a named name that would hide another',
      {
        'a.js': stmt`export const x = 1;`,
        'b.js': stmt`const ${exact} = 2;`,
        'index.js': star('a', 'b'),
        'main.js': stmt`import { x } from './index.js'; console.log(x, ${exact});`,
      },
      '1 2',
    ],
    [
      'with two added exports behind one index',
      {
        'a.js': stmt`const ${x} = 1;`,
        'b.js': lendsY,
        'index.js': star('a', 'b'),
        'main.js': [stmt`import './index.js';`, log(x, y)],
      },
      '1 lent',
    ],
    [
      'where an index settles a clash itself',
      {
        'a.js': stmt`export const ${x} = 1;`,
        'b.js': stmt`export const ${y} = 2;`,
        'index.js': [star('a', 'b'), stmt`export { ${x} };`],
        'main.js': ownStar,
      },
      '1 2',
    ],
    [
      'where one export comes by two ways',
      {
        'a.js': stmt`export const ${y} = 1;`,
        'b.js': stmt`export { ${y} };`,
        'c.js': stmt`export { x } from './a.js';`,
        'index.js': star('a', 'b', 'c'),
        'main.js': ownStar,
      },
      '1 1',
    ],
    [
      'with a listed then',
      { 'b.js': stmt`function ${then}() {}`, 'a.js': stmt`export { ${then} };`, 'main.js': loads(then) },
      'object function',
    ],
    [
      'with a linked then',
      { 'a.js': stmt`function ${then}() {}`, 'main.js': loads(then) },
      'object function',
    ],
    [
      'with an exported then',
      { 'a.js': stmt`export function ${other}() {}`, 'main.js': loads(other) },
      'object function',
    ],
    ['with a Variable named then', { 'a.js': withThen, 'main.js': loads(variable) }, 'object function'],
    ...[
      stmt`export default function ${x}() { return 1; }`,
      stmt`const ${x} = () => 1; export default ${x};`,
      stmt`const ${x} = () => 1; export { ${x} as default };`,
    ].map((code) => [
      `with ${code} as CommonJS`,
      { 'a.cjs': code, 'b.cjs': defaultIn(x), 'main.js': [stmt`import './b.cjs';`, stmt`${x}();`] },
      '1 1',
    ]),
    [
      'with a live variable of CommonJS',
      {
        'a.cjs': stmt`let ${x} = 0; const ${y} = () => ${x}++;`,
        'b.cjs': stmt`${y}(); console.log(${x});`,
        'main.js': stmt`import './b.cjs';`,
      },
      '1',
    ],
    [
      'with a let of CommonJS that has stopped changing',
      { 'a.cjs': stmt`let ${x} = 0; ${x}++;`, 'main.js': log(x) },
      '1',
    ],
    [
      'beside exports that CommonJS sets by hand',
      {
        'a.cjs': stmt`const ${x} = 1; exports.x = 2;`,
        'main.js': stmt`import a from './a.cjs'; console.log(${x}, a.x);`,
      },
      '1 2',
    ],
  ];

  let outputs;
  beforeAll(async () => {
    const folder = newFolder();
    for (const [at, [, files]] of PROJECTS.entries()) await projectOf(files).write(`${folder}/${at}`);
    const driver = `for (let at = 0; at < ${PROJECTS.length}; at++) {
      await import('./' + at + '/main.js').catch((error) => console.log(error.message));
      console.log('---');
    }`;
    save(folder, { 'all.js': driver });
    outputs = node(folder, 'all.js').split('---');
  });
  PROJECTS.forEach(([name, , expected], at) => test(name, () => expect(outputs[at].trim()).toBe(expected)));
});

test('an added export keeps its name where it hides nothing', async () => {
  const texts = await textsOf({
    'a.js': stmt`export const a = 1;`,
    'b.js': lendsY,
    'index.js': star('a', 'b'),
    'main.js': log(y),
  });
  expect(texts['b.js']).toBe('export const x = "lent";\n');
});

const declared = stmt.ts`declare const ${x}: 1;`;

test.each([
  [
    'name-clash',
    /index\.js .* both a\.js and b\.js, which each export x/,
    { 'a.js': stmt`export let ${x};`, 'b.js': stmt`export let ${y};`, 'index.js': star('a', 'b') },
  ],
  [
    'name-clash',
    /both a\.js and b\.js/,
    {
      'a.js': stmt`export let x;`,
      'b.js': stmt`let ${y}; export { ${y} };`,
      'c.js': star('b'),
      'index.js': star('a', 'c'),
    },
  ],
  [
    'name-clash',
    /a\.ts \(from "a-b"\) and b\.ts \(from "a b"\)/,
    (project) => ({
      'a.ts': stmt.ts`export type ${named('a-b', { case: 'pascal' })} = 1;`,
      'b.ts': stmt.ts`export type ${named('a b', { case: 'pascal' })} = 1;`,
      'deep/index.ts': ['a.ts', 'b.ts'].map((path) => stmt`export * from ${project.module(path)};`),
    }),
  ],
  ...[
    stmt.ts`(${x} as any) = 1;`,
    stmt.ts`${x}!++;`,
    stmt.ts`[${x} satisfies 1] = [1];`,
    stmt.ts`for ((${x} as any) of []);`,
  ].map((code) => ['unlinked-name', /^b\.ts assigns to x/, { 'a.ts': stmt`let ${x};`, 'b.ts': code }]),
  [
    'unlinked-name',
    /default export is all of module\.exports/,
    { 'a.cjs': stmt`let ${x}; export default 1;`, 'b.cjs': log(x) },
  ],
  [
    'unlinked-name',
    /gets only a copy/,
    { 'a.cjs': stmt`let ${x}; setTimeout(() => ${x}++);`, 'b.mjs': log(x) },
  ],
  [
    'unlinked-name',
    /gets only a copy/,
    { 'a.cts': stmt`export let ${x}; export function f() { ${x} = 1; }`, 'b.mts': log(x) },
  ],
  [
    'unlinked-name',
    /a\.cjs cannot export it, since it sets its own/,
    { 'a.cjs': stmt`let ${x}; module.exports = {};`, 'b.cjs': log(x) },
  ],
  [
    'unlinked-name',
    /a\.js cannot export it/,
    { 'a.js': stmt`let ${x}; module.exports = {};`, 'b.js': log(x) },
  ],
  ['unlinked-name', /a\.cts cannot export it/, { 'a.cts': stmt.ts`let ${x}; export = 1;`, 'b.cts': log(x) }],
  [
    'unlinked-name',
    /a\.d\.ts only declares its type/,
    { 'a.d.ts': stmt.ts`export declare const ${x}: 1;`, 'b.ts': log(x) },
  ],
  [
    'unlinked-name',
    /a\.d\.ts only declares its type/,
    { 'a.d.ts': declared, 'a.js': stmt`export let other;`, 'b.ts': log(x) },
  ],
  [
    'unlinked-name',
    /a\.ts only declares its type/,
    { 'a.ts': stmt.ts`declare function ${x}(): 1;`, 'b.ts': log(x) },
  ],
  [
    'unlinked-name',
    /which is the same module/,
    { 'a.js': stmt`let ${x};`, 'a.d.ts': stmt.ts`export type A = typeof ${x};` },
  ],
])('%s: %s', async (code, message, files) => {
  expect(await errorOf(files)).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('a `declare const` in a file of code passes the global on', async () => {
  const version = unique('process');
  const project = projectOf(
    { 'a.ts': stmt.ts`declare const ${version}: object;`, 'main.ts': stmt`console.log(typeof ${version});` },
    { emit: ['js'], declarations: false },
  );
  expect(await outputOf(project)).toBe('object');
});

describe('TypeScript accepts', () => {
  const [size, g, name, Tree] = [unique('größe'), unique('g'), unique('both'), unique('Tree')];
  const [Kind, kind] = [named('Kind'), named('Kind')];
  const typeImport = imported('A', './m.js', { type: true });
  const half = helper('half', (own) => stmt.ts`const ${own} = (n: number) => n / 2;`);
  const uses = (type) => stmt.ts`export const list: ${type}[] = [];`;
  const m = stmt.ts`export type A = 1; export const π = 3;`;
  const PROJECTS = {
    ...Object.fromEntries(
      ['keyof', 'number', 'readonly', 'infer']
        .map(unique)
        .map((Type) => [
          `a type whose hint is ${Type}`,
          { 'a.ts': [stmt.ts`export interface ${Type} { a: 1 }`, uses(Type)], 'b.ts': uses(Type) },
        ]),
    ),
    'two added exports behind one index': {
      'a.ts': stmt.ts`type ${T} = 1;`,
      'b.ts': stmt.ts`type ${U} = 1;`,
      'c.ts': stmt.ts`export type C = [${T}, ${U}];`,
      'index.ts': star('a', 'b'),
    },
    'an exported type import': { 'm.ts': m, 'a.ts': stmt`export { ${typeImport} };` },
    'a type in an export list': { 'a.ts': stmt.ts`type ${T} = 1; export { ${T} };`, 'b.ts': uses(T) },
    'a linked default interface': {
      'a.ts': stmt.ts`export default interface ${T} { a: 1 }`,
      'b.ts': uses(T),
      'c.ts': stmt`export { ${T} };`,
    },
    'a named type in a list, and its value': {
      'a.ts': stmt.ts`type ${Kind} = 1; const ${kind} = 1; export { ${Kind} };`,
      'b.ts': stmt.ts`export const b: ${Kind} = ${kind};`,
    },
    'a named class that is listed as a type': {
      'a.ts': stmt.ts`class ${Kind} {} export type { ${Kind} };`,
      'b.ts': stmt.ts`export const b: ${Kind} = new ${Kind}();`,
    },
    'names beyond ASCII': {
      'm.ts': m,
      'a.ts': stmt`const ${size} = 1;`,
      'b.ts': stmt`export const b = [${size}, ${imported('π', './m.js')}];`,
    },
    'an empty file behind an index': {
      'a.ts': [],
      'b.d.ts': [],
      'c.ts': stmt`const ${x} = 1;`,
      'index.ts': star('a', 'b', 'c'),
    },
    'scripts with one hint': { 'a.ts': stmt`const ${x} = 1;`, 'b.ts': stmt`const ${y} = 1;` },
    'scripts with one helper': { 'a.ts': stmt`${half}(1);`, 'b.ts': stmt`${half}(2);` },
    'global scripts with one hint': {
      'a.ts': stmt`const first = 1, ${g} = ${half}(1);`,
      'b.ts': stmt`const second = first, ${unique('g')} = ${half}(2);`,
      'c.ts': stmt`export const c = first + second;`,
    },
    'a type from a global declaration file': {
      'a.d.ts': stmt.ts`interface Shared { a: ${T} } interface ${T} { b: 1 }`,
      'b.ts': stmt.ts`export const b: ${T} = ({} as Shared).a;`,
    },
    'a value from a global declaration file': {
      'a.d.ts': stmt.ts`declare const ${unique('unused')}: 1; declare const ${name}: 1;`,
      'b.ts': stmt.ts`export const b: 1 = ${name};`,
    },
    'one name in a file and in its declarations': {
      'a.js': stmt`const x = 0, ${y} = 1; export function ${g}() {}`,
      'a.d.ts': stmt.ts`declare const ${y}: 1; export declare function ${g}(): void; interface ${T} { a: 1 }`,
      'b.ts': stmt.ts`export const b: ${T} = { a: ${y} }; ${g}();`,
    },
    'an addition to a module': {
      'm.ts': stmt.ts`export interface Meta { id: 1 }`,
      'tree.ts': stmt.ts`interface ${Tree} { leaf: 2 }`,
      'more.d.ts': stmt.ts`export {}; declare module './m.js' { interface Meta { tree: ${Tree} } }`,
      'b.ts': stmt.ts`export const meta: ${imported('Meta', './m.js', { type: true })} = { id: 1, tree: { leaf: 2 } };`,
    },
  };

  let errors;
  beforeAll(async () => {
    const [folder, paths] = [newFolder(), []];
    for (const [at, files] of Object.values(PROJECTS).entries()) {
      const { written } = await projectOf(files).write(`${folder}/${at}`);
      paths.push(...written.filter((path) => path.endsWith('.ts')).map((path) => `${at}/${path}`));
    }
    const settings = [
      ['--moduleDetection', 'legacy'],
      ['--module', 'es2020', '--moduleResolution', 'bundler'],
    ];
    errors = settings
      .flatMap((flags) => compile(folder, '--noEmit', ...flags, ...paths).split('\n'))
      .filter(Boolean);
  });
  Object.keys(PROJECTS).forEach((title, at) =>
    test(title, () =>
      expect(errors.filter((line) => !/^\d+\//.test(line) || line.startsWith(`${at}/`))).toEqual([]),
    ),
  );
});

test('a script is left as it is where nothing is wrong with it', async () => {
  expect(
    await textsOf({
      'a.ts': stmt`const ${x} = 1;`,
      'b.ts': [],
      'c.d.ts': stmt.ts`declare const c: 1; type ${T} = 1;`,
      'd.ts': stmt.ts`let d: ${T};`,
    }),
  ).toEqual({
    'a.ts': 'const x = 1;\n',
    'b.ts': '\n',
    'c.d.ts': 'declare const c: 1;\ntype T = 1;\n',
    'd.ts': 'let d: T;\n',
  });
});

test('a file and its declarations export a name under one spelling', async () => {
  const texts = await textsOf({
    'a.js': stmt`const x = 0; const ${y} = 1;`,
    'a.d.ts': stmt.ts`declare const ${y}: 1;`,
    'b.ts': log(y),
  });
  expect([texts['a.js'], texts['a.d.ts']]).toEqual([
    'const x = 0;\nexport const x2 = 1;\n',
    'export declare const x2: 1;\n',
  ]);
});
