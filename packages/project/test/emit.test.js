import { createRequire } from 'node:module';
import { join } from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { doc, expr, imported, origin, stmt, unique } from 'jswright';
import { Project } from 'jswright/project';
import { compile, contentsOf, newFolder, node, rejection, save } from '@jswright/testing/folders';
import { failure, run } from '@jswright/testing/run';

/** The outputs of one file. */
function emitted(code, options = {}, path = 'a.ts') {
  const project = new Project({ emit: ['js', 'cjs'], ...options });
  project.file(path).add(typeof code === 'string' ? stmt.ts.parse(code) : code);
  return Object.fromEntries(project.renderSync());
}

function exportsOf(code) {
  const module = { exports: {} };
  run(emitted(code)['a.cjs'], { module, exports: module.exports, require: createRequire(import.meta.url) });
  return module.exports;
}

test.each([
  [{ emit: undefined }, 'a.ts', ['a.ts']],
  [{}, 'a.ts', ['a.cjs', 'a.d.cts', 'a.d.ts', 'a.js']],
  [{ emit: ['ts', 'js'], declarations: false }, 'a.ts', ['a.js', 'a.ts']],
  [{ emit: ['js'], sourceMaps: true }, 'a.tsx', ['a.d.ts', 'a.d.ts.map', 'a.jsx', 'a.jsx.map']],
  [{ emit: ['cjs'] }, 'a.tsx', ['a.cjs', 'a.d.cts']],
  [{}, 'a.mts', ['a.mts']],
  [{}, 'a.d.ts', ['a.d.ts']],
])('%j of %s writes %j', (options, path, paths) => {
  expect(Object.keys(emitted('export type A = 1;', options, path))).toEqual(paths);
});

test('a package works by import and by require, and its declarations say the same', async () => {
  const project = new Project({ emit: ['js', 'cjs'], extension: '.ts' });
  const [Pet, Kind, feed] = ['Pet', 'Kind', 'feed'].map((name) => unique(name));
  project.file('model/pet.ts').add(stmt.ts`
    enum ${Kind} { Cat, Dog }
    class ${Pet} { constructor(readonly kind: ${Kind}, private age: number = 1) {} }
  `);
  project.file('feed.ts').add(stmt.ts`function ${feed}(pet: ${Pet}): string { return ${Kind}[pet.kind]; }`);
  project.file('only.ts').add(stmt.ts`
    export interface Options { by: number }
    export default function add(n: number, { by }: Options): number { return n + by; }
  `);
  project.file('value.ts').add(stmt.ts`export type Unit = 'kg'; export default ${{ max: 5 }};`);
  project
    .file('stars.ts')
    .add(stmt.ts`export * from './only.js'; export * from './again.js'; export * as ns from './value.js';`);
  project.file('again.ts').add(stmt.ts`export { default } from './only';`);
  project.file('index.ts').add(stmt.ts`
    export { ${Pet}, ${Kind}, ${feed} };
    export { default as add, type Options } from './only.js';
    export const later = (): Promise<typeof import('./feed.ts')> => import(${project.module('feed.ts')});
    export const table = ${new Map([['a', [new Date(0)]]])}, rows = ${[{ id: 1 }, { id: 2, tag: 'x' }]};
    export class Bag { *[Symbol.iterator](): Iterator<typeof NaN> {} }
    export const fixed = ${{ mode: 'on' }} as const, nothing = ${NaN};
  `);
  const folder = newFolder({ 'package.json': '{ "type": "module" }' });
  await project.write(join(folder, 'out'));
  const use = (ending) => `
    import { add, feed, fixed, Kind, later, nothing, type Options, Pet, rows, table } from './out/index.${ending}';
    import only, { type Options as Same } from './out/only.${ending}';
    import again from './out/again.${ending}';
    import value, { type Unit } from './out/value.${ending}';
    import { ns, type Options as Starred } from './out/stars.${ending}';
    const options: Options & Same & Starred = { by: ns.default.max - 3 }, unit: Unit & ns.Unit = 'kg', mode: 'on' = fixed.mode;
    // @ts-expect-error
    const wrong: string = rows[0]!.id;
    later().then((module) => console.log(feed(new Pet(Kind.Dog)), module.feed === feed, add(1, options), only === again,
      value.max + unit, table.get('a')![0]!.getTime(), rows[1]!.tag, mode, nothing.toFixed()));`;
  save(folder, { 'esm.mts': use('js'), 'cjs.cts': use('cjs') });
  const flags = ['--verbatimModuleSyntax', 'false', '--skipLibCheck', 'false'];
  expect(compile(folder, ...flags, 'esm.mts', 'cjs.cts')).toBe('');
  expect([node(folder, 'esm.mjs'), node(folder, 'cjs.cjs')]).toEqual(
    Array(2).fill('Dog true 3 true 5kg 0 x on NaN'),
  );
  expect(contentsOf(folder)['out/only.d.cts']).toContain('export = add;');
});

test.each([
  ['a constant of a namespace', 'namespace N { export const a = 1 } export const r: number = N.a;', 1],
  [
    'a variable of a namespace',
    `namespace N { export let n = 1, m: number; export function up(n2 = n) { n++; [m] = [n2]; ({ n } = { n: n * 10 }); return { n }; } }
     export const r: unknown = [N.up(), N.n, N.m, (N.n = 5), N.up()];`,
    [{ n: 20 }, 20, 1, 5, { n: 60 }],
  ],
  [
    'merged namespaces',
    `const a = 0; namespace A.B { export const a = 1; export function f() { return 2; } }
     namespace A.B { export const b = [a, f(), ((a) => a)(3)]; } export const r: unknown = A.B.b;`,
    [1, 2, 3],
  ],
  [
    'merged and computed enums',
    `enum E { a = 'xy'.length, b = a * 2 } enum E { c = a + b, d = 'd' } export const r: unknown = [E.c, E[6], E.d];`,
    [6, 'c', 'd'],
  ],
  ['a declared const enum', 'declare const enum E { a, b } export const r: number = E.b;', 1],
  [
    'a tagged template with a closing tag',
    'namespace N { export const a: string = String.raw`</script>${1}</SCRIPT`; } export const r: string = N.a;',
    '</script>1</SCRIPT',
  ],
  [
    'an enum with strings from constants',
    'const k = "s", n = 7; enum A { a = "x" } enum F { t = k, x = "keep", u = A.a, v = `${k}!`, m = n, o } export const r: unknown = F;',
    { t: 's', x: 'keep', u: 'x', v: 's!', m: 7, o: 8, 7: 'm', 8: 'o' },
  ],
  ['a const enum', 'export const enum E { a = 1 << 3 } export const r: number = E.a;', 8],
  [
    'parameter properties',
    'class A {} class B extends A { declare z: 1; constructor(public x = 1) { super(); } } export const r: unknown = { ...new B() };',
    { x: 1 },
  ],
  [
    'casts that hold parentheses',
    'const o: any = null; export const r: unknown = [((1 + 2) as number) * 2, o?.a!.b, (<any>-1) ** 2];',
    [6, undefined, 1],
  ],
  ['an import that only types use', 'import { Gone } from "gone"; export const r: Gone = 1;', 1],
  [
    'a key named __proto__',
    'const __proto__ = 1; export const r: unknown = Object.keys({ __proto__, a: { __proto__: __proto__ } });',
    ['__proto__', 'a'],
  ],
])('%s is compiled', (_, source, expected) => expect(exportsOf(source).r).toEqual(expected));

test('JavaScript comes out as it would from a .js file', () => {
  const code = stmt`
    'use client';
    // A note.
    export function f(a /* first */, b = 0xff + 1_000 + 1000) {
      const o = { a: a, b, 'c-d': ${'</script>\u2028é'}, e: ${[{ html: '<!--', n: 1n }]} }; // beside

      /* istanbul ignore next */
      if (a) return /* @__PURE__ */ g(import(/* @vite-ignore */ a), /** @type {A} */ (b), \`\${a}\\n\`, /[/]é/u);
      // eslint-disable-next-line no-console
      console.log({ aRatherLongKeyForTheLine: o, anotherRatherLongKeyForIt: o, andOneMoreForGoodMeasure: o });
      // Last.
    }
  `;
  for (const options of [
    {},
    { ascii: true },
    { compact: true },
    { style: { quotes: 'single', semicolons: false } },
  ]) {
    const files = emitted(code, { ...options, declarations: false, banner: 'Generated.' });
    for (const path of ['a.js', 'a.cjs'])
      expect(files[path]).toBe(emitted(code, { ...options, banner: 'Generated.' }, path)[path]);
  }
});

test('the banner, docs and tool comments are in both halves', () => {
  const code = stmt.ts`
    /// <reference types="node" />
    ${doc('An id.', stmt.ts`export type Id = ${'</script>'} | ${imported('A', 'a', { type: true })};`)}
    /* eslint-disable no-var */
    interface Hidden {}
    ${doc(
      'A pet.',
      stmt.ts`export class Pet {
      /** Its name. */
      name: string = "é";
      // @ts-expect-error: on purpose
      age: number = "1";
    }`,
    )}
  `;
  const files = emitted(code, { emit: ['js'], banner: stmt`/* eslint-disable */`, ascii: true });
  const head = '/* eslint-disable */\n\n/// <reference types="node" />\n';
  expect(files).toEqual({
    'a.js': `${head}/* eslint-disable no-var */
/** A pet. */
export class Pet {
  /** Its name. */
  name = "\\u00E9";

  // @ts-expect-error: on purpose
  age = "1";
}
`,
    'a.d.ts': `${head}import type { A } from "a";

/** An id. */
export type Id = "\\x3C/script>" | A;

/* eslint-disable no-var */
/** A pet. */
export declare class Pet {
  /** Its name. */
  name: string;

  // @ts-ignore: on purpose
  age: number;
}
`,
  });
});

test('JSX stays, with the import that it needs', () => {
  const source =
    'import React from "react"; export const A = (p: { n: 1 }): unknown => <b title="&amp;">a &lt; {p.n as 1}</b>;';
  expect(emitted(source, { emit: ['js'] }, 'a.tsx')['a.jsx']).toBe(
    'import React from "react";\n\nexport const A = p => <b title="&amp;">a &lt; {p.n}</b>;\n',
  );
});

test.each([
  ['/** @jsx make */ /** @jsxFrag Group */', 'make, Group'],
  ['', 'h, Fragment'],
])('with the pragmas %j, the import of %s stays', (pragmas, names) => {
  const source = `${pragmas}\nimport { ${names}, Type } from "a"; export const A: Type = <></>;`;
  expect(emitted(source, { emit: ['js'] }, 'a.tsx')['a.jsx']).toContain(`import { ${names} } from "a";`);
});

test.each([
  [stmt.ts`export type A = 1e999 | -1e999;`, 'export type A = 1e999 | -1e999;'],
  [stmt.ts`export const a = ${{ b: [1] }} satisfies object;`, 'export declare const a: { b: number[]; };'],
  [stmt.ts.parse('// Note.\n"use client"; export const a = 1;'), '// Note.\nexport declare const a = 1;'],
])('the declarations of %s', (code, expected) => expect(emitted(code)['a.d.ts']).toBe(`${expected}\n`));

test('a file with export = is strict, as from tsc', () => {
  expect(emitted('export = 1;', { emit: ['cjs'] })['a.cjs']).toBe('"use strict";\n\nmodule.exports = 1;\n');
});

test('each output maps back to the origins of its code', () => {
  const at = (line, code) => origin(code, { source: 'schema.json', line, column: 1 });
  const files = emitted(
    stmt.ts`
      ${at(1, stmt.ts`export interface Gone { a: 1 }`)}
      ${at(2, stmt.ts`export enum Colour { Red }`)}
      ${at(3, stmt.ts`export function go(): void { first(${at(4, expr.ts`second() as 1`)}); }`)}`,
    { sourceMaps: true },
  );
  const linesOf = (path, ...pieces) =>
    pieces.map((piece) => {
      const before = files[path].slice(0, files[path].indexOf(piece)).split('\n');
      const position = { line: before.length, column: before.at(-1).length };
      return originalPositionFor(new TraceMap(files[`${path}.map`]), position).line;
    });
  for (const path of ['a.js', 'a.cjs']) expect(linesOf(path, 'Red', 'first', 'second')).toEqual([2, 3, 4]);
  for (const path of ['a.d.ts', 'a.d.cts']) expect(linesOf(path, 'Gone', 'Red', 'go()')).toEqual([1, 2, 3]);
});

test('once files and texts are written as they are, and other files import an output', () => {
  const project = new Project({ emit: ['js', 'cjs'], banner: 'Generated.', sourceMaps: true });
  const a = unique('a');
  project.file('a.ts').add(stmt.ts`const ${a}: number = 1;`);
  project.file('mine.ts', { once: true }).add(stmt.ts`export const b = ${a} as 1;`);
  project.file('bin.cjs').add(stmt`f(${a});`);
  const files = project.text('raw.ts', 'let c: 1').renderSync();
  expect([files.get('mine.ts'), files.get('raw.ts'), files.get('bin.cjs')]).toEqual([
    'import { a } from "./a.js";\n\nexport const b = a as 1;\n',
    'let c: 1',
    expect.stringContaining('require("./a.cjs")'),
  ]);
  expect([...files.keys()].filter((path) => /mine|raw/.test(path))).toEqual(['mine.ts', 'raw.ts']);
});

describe('what cannot be emitted', () => {
  test.each([
    [
      'const é = "😀";\nexport const a = f();',
      'missing-type',
      /^In a\.ts: .*type of `a`.*`declarations: false`[^]*> 2 \| export const a/,
    ],
    ['export const a = 1, b = f();', 'missing-type', /type of `b`\./],
    ['class A { m(@b c: 1) {} }', 'misplaced', /decorators on parameters/],
    ['enum A { a = "x" } export enum F { u = A.a }', 'missing-type', /`u`|`F`/],
    ['const a = f(); export type A = typeof a;', 'missing-type', /`a`.*type of an export refers to it/],
    ['export function f(a) {}', 'missing-type', /type of `f`/],
    ['export class A { m() { return f(); } }', 'missing-type', /type of `A`/],
    ['export default f();', 'missing-type', /type of the default export/],
    ['import a = require("a"); a();', 'misplaced', /CommonJS/],
    ['export const a: 1 = await f();', 'misplaced', /await/],
    ['export * from "a"; export type * from "b"; let a; let a;', 'syntax', /already been declared/],
    ['export type * from "b"; export default 1;', 'misplaced', /Export the value by a name too/],
    ['namespace N { export let a = 1; function f(N: 1) { a++; } }', 'name-clash', /another `N` hides/],
  ])('%s', (source, code, message) => {
    const program = source.split(/(?<=let a;) /).map((piece) => stmt.ts.parse(piece));
    expect(failure(() => emitted(program))).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test.each([
    ['config.ts', { once: true }, /import config\.js, which does not exist.*Make it a JavaScript file/],
    ['config.d.ts', {}, /import config\.js, which does not exist.*`export type`/],
  ])('an import of %s, unless the user has its JavaScript', (path, options, message) => {
    const project = new Project({ emit: ['js'] });
    project.file(path, options).add(stmt.ts`export type A = 1;`);
    project.file('index.ts').add(stmt`export * from './config.js';`);
    expect(failure(() => project.renderSync(newFolder())).message).toMatch(message);
    expect(project.renderSync(newFolder({ 'config.js': '' })).has('index.js')).toBe(true);
  });

  test('an error shows no placeholder for data', () => {
    const { message } = failure(() => emitted(stmt.ts`export const a = f(${{ b: 1 }});`));
    expect(message).toMatch(/f\( *\/\* data \*\/\)/);
  });

  test('JSX in CommonJS', () => {
    expect(failure(() => emitted('<a />;', {}, 'a.tsx')).message).toMatch(
      /^In a\.tsx: JSX .*Leave 'cjs' out/,
    );
  });

  test('an export that linking adds needs a type too, and the folder stays as it was', async () => {
    const [folder, cache] = [newFolder({ mine: '' }), unique('cache')];
    const projectWith = (declarations) => {
      const project = new Project({ emit: ['js'], declarations });
      project.file('a.ts').add(stmt`const ${cache} = make();`);
      project.file('b.ts').add(stmt`${cache}.clear();`);
      return project;
    };
    expect((await rejection(projectWith(true).write(folder))).message).toMatch(
      /^In a\.ts: .*type of `cache`/,
    );
    expect(contentsOf(folder)).toEqual({ mine: '' });
    expect((await projectWith(false).write(folder)).written).toEqual(['a.js', 'b.js']);
  });

  test.each([
    ['a.js', /"a\.js" and "a\.ts" would both be written as a\.js/],
    ['a.d.ts', /or set `declarations: false`/],
    ['a.tsx', /would both be written as a\.d\.ts/],
    ['A.cjs', /only in case/],
  ])('%s beside a.ts', (path, message) => {
    const project = new Project({ emit: ['js', 'cjs'] });
    project.file('a.ts');
    expect(failure(() => project.file(path)).message).toMatch(message);
  });

  test.each([
    { emit: 'js' },
    { emit: [] },
    { emit: ['js', 'esm'] },
    { declarations: 'no' },
    { declaration: false, emit: ['js'] },
    { emits: ['js'] },
    { banner: 1 },
    { order: 'sorted' },
    { style: { quotes: 'back' } },
  ])('the options %j', (options) => {
    const [name] = Object.keys(options.style ?? options);
    expect(failure(() => new Project(options))).toMatchObject({
      code: 'invalid-argument',
      message: expect.stringContaining(name),
    });
  });
});

test('the compiler is loaded only when something is compiled', () => {
  const main = `import { createRequire } from 'node:module'; import { Project } from 'jswright/project';
    for (const emit of [['ts'], ['js']]) {
      const project = new Project({ emit });
      project.file('a.ts');
      project.renderSync();
      console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('oxc-transform')));
    }`;
  expect(node(newFolder({ 'main.mjs': main }), 'main.mjs')).toBe('false\ntrue');
});
