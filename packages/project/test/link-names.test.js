// `named`, `helper` and `project.module` across the files of a project.
import { expr, helper, imported, named, stmt, unique, Writer } from 'jswright';
import { Project } from 'jswright/project';
import { failure } from '@jswright/testing/run';
import { errorOf, outputOf, projectOf, textsOf } from './link-projects.js';

const keysOf = (path) => stmt`console.log(Object.keys(await import(${path})).join());`;

describe('named', () => {
  test('is exported under its own spelling, whatever else has it', async () => {
    const [list, lent, other] = [named('list'), named('lent'), unique('list')];
    const project = projectOf({
      'a.js': stmt`
        const ${other} = 1, ${unique('lent')} = 0;
        export const ${list} = (list) => [list, ${other}, typeof ${list}];
        const ${lent} = (lent) => typeof ${lent};`,
      'main.js': [stmt`const list = 2; console.log(${list}(list), ${lent}(), ${other});`, keysOf('./a.js')],
    });
    expect(await outputOf(project)).toBe("[ 2, 1, 'function' ] function 1\nlent,list,list2");
  });

  test('is not cut, and may be a type and a value', async () => {
    const text = 'a very long name of a type that goes on well past any limit that hints have, and then more';
    const [Type, Value] = [0, 1].map(() => named(text, { case: 'pascal' }));
    const texts = await textsOf({
      'a.ts': stmt.ts`type ${Type} = 1; const ${Value} = 1;`,
      'b.ts': stmt.ts`export const b: ${Type} = ${Value};`,
    });
    expect(texts['a.ts']).toBe(`export type ${Type} = 1;\nexport const ${Type} = 1;\n`);
    expect(texts['b.ts']).toContain(`import { ${Type} } from "./a.js";`);
  });

  test('is numbered through the whole project', async () => {
    const [a, b, c, own] = ['get pet', 'get-pet', 'getPet', 'get pet 2'].map((text) =>
      named(text, { case: 'camel', numbered: true }),
    );
    const project = projectOf({
      'a.js': stmt`export const ${a} = 'a';`,
      'b.js': stmt`export const ${b} = 'b'; const ${c} = 'c'; export const ${own} = 'own';`,
      'index.js': stmt`export { ${a}, ${b}, ${c}, ${own} };`,
      'main.js': stmt`console.log(JSON.stringify(await import('./index.js')));`,
    });
    expect(JSON.parse(await outputOf(project))).toEqual({
      getPet: 'a',
      getPet2: 'own',
      getPet3: 'b',
      getPet4: 'c',
    });
  });

  test('gives a numbered value and its type one number, unless an index joins their files', async () => {
    const pair = () =>
      stmt.ts`export const ${named('A', { numbered: true })} = 1; export type ${named('A', { numbered: true })} = 1;`;
    expect((await textsOf({ 'a.ts': pair(), 'b.ts': pair() }))['b.ts']).toBe(
      'export const A2 = 1;\nexport type A2 = 1;\n',
    );
    const texts = await textsOf({
      'a.ts': stmt.ts`export const ${named('A', { numbered: true })} = 1;`,
      'b.ts': stmt.ts`export type ${named('A', { numbered: true })} = 1;`,
      'index.ts': stmt`export * from './a.js'; export * from './b.js';`,
    });
    expect(texts['b.ts']).toBe('export type A2 = 1;\n');
  });

  test('may be in two files, but not twice in one', async () => {
    const [a, b] = ['a-b', 'a_b'].map((text) => named(text, { case: 'camel' }));
    const [first, second] = [stmt`const ${a} = 1;`, stmt`const ${b} = 2;`];
    const main = stmt`console.log(${a}, ${b});`;
    expect(await outputOf(projectOf({ 'a.js': first, 'b.js': second, 'main.js': main }))).toBe('1 2');
    expect(await errorOf({ 'a.js': [first, second], 'main.js': main })).toMatchObject({
      code: 'name-clash',
      message: expect.stringMatching(/a\.js[^]*"a-b"[^]*"a_b"/),
    });
  });
});

test('a helper is declared in each file that uses it, and may use linked names and other helpers', async () => {
  const base = unique('base');
  const inner = helper('base', (name) => stmt`const ${name} = () => ${base};`);
  const outer = helper('add', (name) => stmt`function ${name}(base) { return base + ${inner}(); }`);
  const files = {
    'a.js': stmt`const ${base} = 10; console.log(${outer}(1));`,
    'b.js': stmt`export const b = 1;`,
    'main.js': stmt`console.log(${outer}(2));`,
  };
  expect(await outputOf(projectOf(files))).toBe('11\n12');
  expect(Object.values(await textsOf(files)).map((text) => text.includes('function add'))).toEqual([
    true,
    false,
    true,
  ]);
});

describe('project.module', () => {
  test('is taken wherever a module path is', async () => {
    const project = projectOf((own) => {
      const here = own.module('lib/a.js');
      const viaHelper = helper('h', (name) => stmt`const ${name} = ${imported('a', here)};`);
      return {
        'lib/a.js': 'export const a = 1;',
        'deep/b.js': new Writer()
          .import(here)
          .add(stmt`export * from ${here}; export { a as b } from ${here};`),
        'main.js': stmt`
          import { b } from ${own.module('deep/b.js')};
          console.log(b, ${imported('a', here)}, ${viaHelper}, (await ${expr`import(${here})`}).a);`,
      };
    });
    expect(await outputOf(project)).toBe('1 1 1 1');
  });

  test.each([
    ['api/a.ts', '.js', './a.js'],
    ['./a.ts', '.ts', '../a.ts'],
    ['api/x/../y/a.tsx', '', './y/a'],
    ['a.mts', '', '../a.mjs'],
    ['../src/runtime.ts', '.js', '../../src/runtime.js'],
    ['data.json', '.ts', '../data.json'],
  ])('%s with the extension "%s" is %s', async (path, extension, expected) => {
    const files = (project) => ({ 'api/b.ts': stmt.ts`type A = typeof import(${project.module(path)});` });
    expect((await textsOf(files, { extension }))['api/b.ts']).toContain(`import("${expected}")`);
  });

  test.each(['/a.js', 'C:/a.js', 'a\\b.js', '', 'a/', '..'])('%j is refused', (path) =>
    expect(failure(() => new Project().module(path)).code).toBe('invalid-path'),
  );

  test('has no path outside a project', () =>
    expect(failure(() => String(expr`import(${new Project().module('a.js')})`)).message).toContain(
      'project.file()',
    ));
});

test('each output imports its own kind, however the path was given', async () => {
  const a = unique('a');
  const texts = await textsOf(
    (project) => ({
      'a.ts': stmt.ts`const ${a}: number = 1; export type A = 1;`,
      'lib/index.ts': stmt.ts`export const lib: number = 1;`,
      'hand.js': 'export {};',
      'b.ts': stmt.ts`
        import './a.ts'; import './hand.js'; import './other.js';
        export * from './lib';
        export type B = import('./a.js').A;
        export const b: unknown = [${a}, import(${project.module('a.ts')}), import(\`./a\`), './a.js'];`,
    }),
    { emit: ['js', 'cjs'] },
  );
  const pathsIn = (file) => [...new Set(texts[file].match(/(?<=")\.\/[^"]*/g))].sort();
  expect(pathsIn('b.js')).toEqual(['./a.js', './hand.js', './lib/index.js', './other.js']);
  expect(pathsIn('b.cjs')).toEqual(['./a.cjs', './a.js', './hand.js', './lib/index.cjs', './other.js']);
  expect(texts['b.cjs'].match(/"\.\/a\.js"/g)).toHaveLength(1);
  expect(texts['b.d.cts']).toContain('import("./a.cjs").A');
});
