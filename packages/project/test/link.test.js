import { doc, expr, fn, imported, part, stmt, unique, Writer } from 'jswright';
import { Project } from 'jswright/project';
import { failure } from '@jswright/testing/run';
import { compile, newFolder } from '@jswright/testing/folders';
import { errorOf, outputOf, projectOf, rendered, textsOf } from './link-projects.js';

test('a type gets an export where it is declared, and a type import where it is used', async () => {
  const Pet = unique('Pet');
  const files = {
    'api/pets.ts': stmt.ts`export const first = (pets: ${Pet}[]) => pets[0];`,
    'types.ts': doc('An animal.', stmt.ts`interface ${Pet} { name: string }`),
  };
  expect(await textsOf(files, { banner: 'Generated.\nDo not edit.' })).toEqual({
    'api/pets.ts':
      '// Generated.\n// Do not edit.\n\nimport type { Pet } from "../types.js";\n\nexport const first = (pets: Pet[]) => pets[0];\n',
    'types.ts':
      '// Generated.\n// Do not edit.\n\n/** An animal. */\nexport interface Pet {\n  name: string;\n}\n',
  });
});

test('an export that is added for a link hides nothing of an `export *`', async () => {
  const x = unique('x');
  const project = projectOf({
    'a.js': stmt`export const x = 'public';`,
    'index.js': stmt`export * from './a.js'; const ${x} = 'private';`,
    'main.js': stmt`import * as index from './index.js'; console.log(index.x, ${x});`,
  });
  expect((await outputOf(project)).trim()).toBe('public private');
});

test('two names that an index would export as one are refused, in TypeScript too', async () => {
  const [a, b] = [unique('User'), unique('User')];
  const files = {
    'a.ts': stmt`class ${a} {}`,
    'b.ts': stmt`class ${b} {}`,
    'index.ts': stmt`export { ${a}, ${b} };`,
  };
  expect((await errorOf(files)).message).toMatch(/index\.ts[^]*`User` has already been exported/);
});

test('Variables and unique names link in a circle, stay live, and step aside on a clash', async () => {
  const project = new Project();
  const [a, b, main] = ['a.js', 'deep/b.js', 'main.js'].map((path) => project.file(path));
  const [bump, twice] = [unique('bump'), unique('bump')];
  const [count, other] = [a.let('count', 0), b.const('count', 'other')];
  a.add(stmt`function ${bump}() { ${count}++; return ${other}; }`);
  b.add(stmt`function ${twice}() { ${bump}(); ${bump}(); }`);
  main.add(
    stmt`const count = 'own'; ${twice}(); console.log(JSON.stringify([count, { ${count} }, ${other}, ${bump}(), ${count}]));`,
  );
  expect(JSON.parse(await outputOf(project))).toEqual(['own', { count: 2 }, 'other', 'other', 3]);
  expect(project.file('./deep//b.js')).toBe(b);
});

test.each([
  ['a pattern', (x) => stmt`const { a: ${x}, b } = { a: 1, b: 2 };`],
  ['one of several declarators', (x) => stmt`let b = 2, ${x} = 1;`],
  ['a var in a block', (x) => stmt`if (true) { var ${x} = 1; }`],
  ['a var that is declared twice', (x) => stmt`var ${x}; var ${x} = 1;`],
  ['an export', (x) => stmt`export const ${x} = 1;`],
  ['an export list', (x) => stmt`const ${x} = 1; export { ${x} as renamed };`],
  ['a default export', (x) => stmt`const ${x} = 1; export default ${x};`],
  ['a declaration beside an export of its name', (x) => stmt`const ${x} = 1, y = 2; export { y as x };`],
  ['a declaration beside a variable of its name', (x) => stmt`const ${x} = 1; export const x = 2;`],
  ['an import', (x) => stmt`import { ONE as ${x} } from './one.mjs';`],
])('a name is linked from %s', async (_, declare) => {
  const x = unique('x');
  const project = projectOf({ 'a.js': declare(x), 'main.js': stmt`console.log(${x});` });
  expect(await outputOf(project.text('one.mjs', 'export const ONE = 1;'))).toBe('1');
});

test('a Variable that its Writer exports is exported once', async () => {
  const project = new Project();
  const a = project.file('a.js');
  const [x, y] = [a.const('x', 1), a.const('y', 2)];
  a.export('x', x).export('y', 3);
  project.file('main.js').call('console.log', x, y, imported('y', './a.js'));
  expect(await outputOf(project)).toBe('1 2 3');
  expect((await rendered(project))['main.js']).toContain('import { x, y2 as y, y as y2 } from "./a.js";');
});

test('a name that a file declares for itself is not imported there', async () => {
  const x = unique('x');
  const inner = stmt`(${x}) => ${x}; { let ${x}; ${x}; } try {} catch (${x}) { ${x}; } for (const ${x} of []) ${x};`;
  const texts = await textsOf({
    'a.js': stmt`const ${x} = 1;`,
    'b.js': inner,
    'c.js': stmt`class A { f(${x}) { return ${x}; } g() { return ${x}; } }`,
  });
  expect([texts['b.js'].includes('import'), texts['c.js'].includes('import')]).toEqual([false, true]);
});

test('every kind of TypeScript use gets the import that the compiler wants', async () => {
  const [Shape, Base, Colour, Both, value, over, Icon, Space] = 'Shape Base Colour Both value over icon Space'
    .split(' ')
    .map((name) => unique(name));
  const project = projectOf({
    'a.tsx': stmt.ts`
      interface ${Shape} { sides: number }
      class ${Base}<T = 1> { t?: T }
      enum ${Colour} { Red }
      type ${Both} = 1;
      const ${Both} = 1;
      const ${value} = { a: 1 };
      function ${over}(a: 1): 1;
      function ${over}(a: number) { return a; }
      const ${Icon} = () => null;
      namespace ${Space} { export type T = 1; }`,
    'types.ts': stmt.ts`
      export class A implements ${Shape} { sides = 1 }
      export interface B extends ${Base}<${Colour}.Red> { a: typeof ${value}.a; b: ${Both}; c: ${Space}.T }
      export type { ${over} };`,
    'values.tsx': stmt.ts`
      export class C extends ${Base}<${Shape}> {}
      export const c: ${Both}[] = [${Both}, ${over}(1)], d = ${Colour}.Red as ${Colour}, e = <${Icon} />;`,
    'index.ts': stmt.ts`export { ${Shape}, ${Base}, ${Space} };`,
  });
  const texts = await rendered(project);
  expect(texts['types.ts']).toMatch(
    /^import type \{ Shape, Base, Colour, value, Both, Space, over \} from "\.\/a\.js";\n\n/,
  );
  expect(texts['values.tsx']).toMatch(
    /^import \{ Base, Both, over, Colour, icon as Icon \} from "\.\/a\.js";\nimport type \{ Shape \}/,
  );
  const folder = newFolder();
  await project.write(folder);
  expect(compile(folder, '--noEmit', '--jsx', 'react-jsx', ...Object.keys(texts))).toBe('');
});

test('type parameters are no imports, and an ambient value is a value', async () => {
  const [T, K, U, version] = ['T', 'K', 'U', 'version'].map((name) => unique(name));
  const texts = await textsOf({
    'a.ts': stmt.ts`declare const ${version}: string; type ${U} = 1;`,
    'b.ts': stmt.ts`
      interface I<${T}> { m(): { [${K} in keyof ${T}]: ${K} } }
      type J<${T}> = ${T} extends Set<(a: infer ${K}) => void> ? ${K} : never;
      const U = 1, f = <${U},>(a: ${U}) => ${version}, u: ${U} = 1;`,
  });
  expect(texts['b.ts']).toMatch(
    /^import [^]*from "\.\/a\.js";\n\ninterface I<T>[^]*f = <U2,?>\(a: U2\) => version,\s+u: U2 = 1;\n$/,
  );
  expect(texts['b.ts'].match(/^import.*\}/gm).sort()).toEqual([
    'import type { U as U2 }',
    'import { version }',
  ]);
});

test('an export goes under the comments and blank line of its declaration', async () => {
  const f = unique('f');
  const texts = await textsOf({
    'a.js': stmt`g();

    // About f.
    const ${f} = 1;`,
    'b.js': stmt`${f};`,
  });
  expect(texts['a.js']).toBe('g();\n\n// About f.\nexport const f = 1;\n');
});

test('names link inside parts, bodies and data', async () => {
  const x = unique('x');
  const main = new Writer();
  main.call(
    'console.log',
    expr`{ ${[part`a: ${x}`]} }`,
    [new Map([[1, x]])],
    expr`${fn((w) => w.return(x))}()`,
  );
  expect(await outputOf(projectOf({ 'a.js': stmt`const ${x} = 7;`, 'main.js': main }))).toBe(
    '{ a: 7 } [ Map(1) { 1 => 7 } ] 7',
  );
});

test('CommonJS and ES modules link to each other', async () => {
  const [x, y] = [unique('x'), unique('y')];
  const project = projectOf({
    'a.cjs': stmt`const ${x} = require('node:path').extname(__filename);`,
    'b.cjs': stmt`const ${y} = ${x} + Array.isArray(module.paths);`,
    'main.mjs': stmt`console.log(${x}, ${y});`,
  });
  expect(await outputOf(project, 'main.mjs')).toBe('.cjs .cjstrue');
});

test.each([
  ['a.ts', ['./a.js', './a.ts', './a']],
  ['a.tsx', ['./a.js', './a.tsx', './a']],
  ['a.jsx', ['./a.jsx', './a.jsx', './a']],
  ['a.mts', ['./a.mjs', './a.mts', './a.mjs']],
  ['a.cjs', ['./a.cjs', './a.cjs', './a.cjs']],
  ['.hidden/a.d.ts', ['./.hidden/a.js', './.hidden/a.js', './.hidden/a']],
])('%s is imported as %j', async (path, expected) => {
  const A = unique('A');
  const files = {
    [path]: path.includes('.d.') ? stmt.ts`declare class ${A} {}` : stmt`class ${A} {}`,
    'b.ts': stmt.ts`let a: ${A};`,
  };
  for (const [at, extension] of ['.js', '.ts', ''].entries())
    expect((await textsOf(files, { extension }))['b.ts']).toContain(`from "${expected[at]}";`);
});

test('a #! line, the banner and directives stay above the imports', async () => {
  const x = unique('x');
  const project = projectOf(
    { 'a.js': stmt`const ${x} = 1;`, 'b.js': stmt.parse('#!/usr/bin/env node\n') },
    { banner: 'B', compact: true },
  );
  project.file('b.js').directive('use client').call('f', x);
  expect((await rendered(project))['b.js']).toBe(
    '#!/usr/bin/env node\n// B\n"use client";import{x}from"./a.js";f(x);\n',
  );
});

test('rendering changes nothing, and does not depend on the order in which files were asked for', async () => {
  const x = unique('x');
  const files = { 'b.js': stmt`f(${x});`, 'a.js': stmt`const ${x} = 1;` };
  const project = projectOf(files);
  const first = [...(await project.render())];
  expect([...(await project.render())]).toEqual(first);
  expect([...(await projectOf(Object.fromEntries(Object.entries(files).reverse())).render())]).toEqual(first);
  expect(project.file('a.js').toString()).toBe('const x = 1;');
});

describe('errors name the files', () => {
  const x = unique('x');
  const shared = new Writer();
  const variable = shared.const('v', 1);
  let local;
  const body = fn((w) => void (local = w.const('local', 1)));
  let huge = expr`1`;
  for (let count = 0; count < 40; count++) huge = expr`f(${huge}, ${huge})`;

  test.each([
    ['unlinked-name', /^a\.js uses the name x, but no declaration/, { 'a.js': stmt`f(${x});` }],
    ['unlinked-name', /^b\.js uses the name x/, { 'a.js': stmt`{ let ${x}; }`, 'b.js': stmt`f(${x});` }],
    [
      'unlinked-name',
      /^b\.js uses the name local/,
      { 'a.js': stmt`f(${body});`, 'b.js': stmt`f(${local});` },
    ],
    [
      'unlinked-name',
      /x is declared at the top of both a\.js and b\.js/,
      { 'a.js': stmt`let ${x};`, 'b.js': stmt`let ${x};` },
    ],
    [
      'unlinked-name',
      /v is declared at the top of both/,
      { 'a.js': shared, 'b.js': shared, 'c.js': stmt`f(${variable});` },
    ],
    [
      'unlinked-name',
      /^b\.js assigns to x, which a\.js/,
      { 'a.js': stmt`let ${x};`, 'b.js': stmt`({ a: [${x}] } = y);` },
    ],
    [
      'unlinked-name',
      /^b\.ts uses x as a value, but a\.ts/,
      { 'a.ts': stmt.ts`type ${x} = 1;`, 'b.ts': stmt`f(${x});` },
    ],
    ['invalid-path', /"a#1\.js" cannot be imported/, { 'a#1.js': stmt`let ${x};`, 'b.js': stmt`f(${x});` }],
    [
      'invalid-path',
      /would both be imported as "\.\/a\.js"/,
      { 'a.js': stmt``, 'a.ts': stmt`let ${x};`, 'b.ts': stmt`f(${x});` },
    ],
    [
      'syntax',
      /^In a\.js: A JavaScript file cannot hold TypeScript.*\(1:6\)/,
      { 'a.js': stmt.ts`let a: 1;` },
    ],
    ['syntax', /^In a\.mjs: A JavaScript file cannot hold TypeScript/, { 'a.mjs': stmt.ts`f<T>(x);` }],
    ['syntax', /^In a\.ts: Only a \.jsx or \.tsx file can hold JSX/, { 'a.ts': stmt`f(<a />);` }],
    ['syntax', /^In a\.d\.ts: /, { 'a.d.ts': stmt`export function f() {}` }],
    ['syntax', /^In a\.mjs: /, { 'a.mjs': stmt.parse('var await;') }],
    ['syntax', /^In a\.cjs: /, { 'a.cjs': stmt`await x;` }],
    [
      'syntax',
      /^In b\.js: .*already been declared/,
      { 'a.js': stmt`let a;`, 'b.js': [stmt`let a;`, stmt`let a;`] },
    ],
    ['too-large', /^In a\.js: /, { 'a.js': huge }],
  ])('%s: %s', async (code, message, files) => {
    expect(await errorOf(files)).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test('but one Writer may be added to many files', async () => {
    expect(await textsOf({ 'a.js': shared, 'b.js': shared })).toEqual({
      'a.js': 'const v = 1;\n',
      'b.js': 'const v = 1;\n',
    });
  });
});

test.each([
  ['out'],
  [{ extension: 'js' }],
  [{ banner: 1 }],
  [{ formatter: 'eslint' }],
  [{ sourceMap: true }],
])('new Project(%j) is refused', (options) =>
  expect(failure(() => new Project(options)).code).toBe('invalid-argument'),
);

test('a class is imported as a value where decorators get it as metadata', async () => {
  const [Service, Shape, Other] = [unique('Service'), unique('Shape'), unique('Other')];
  const texts = await textsOf({
    'a.ts': stmt.ts`class ${Service} {} interface ${Shape} {} class ${Other} {}`,
    'b.ts': stmt.ts`@D class B { constructor(a: ${Service}, b: ${Shape}) {} m(c: ${Other}) {} }`,
  });
  expect(texts['b.ts']).toMatch(/import \{ Service \}/);
  expect(texts['b.ts']).toMatch(/import type \{ (Shape, Other|Other, Shape) \}/);
});
