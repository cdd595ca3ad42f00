// Trees that cross between Babel 7 and 8. The oracle is what each major's parser makes of the same text.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync, version } from '@babel/core';
import { parse } from '@babel/parser';
import { babelMajor, inMajor, majorOf } from '@jswright/core';
import { code } from 'jswright';
import { folderOf, isInstalled } from '../../tools/babel8.js';
import { testWith } from '@jswright/testing/optional';
import { inFolder, runInNode } from '@jswright/testing/run';

const requireAtRoot = createRequire(new URL('../../../package.json', import.meta.url));
const parsers = { 7: requireAtRoot('@babel/parser').parse };
if (isInstalled()) parsers[8] = (await import(pathToFileURL(`${folderOf('parser')}/lib/index.js`))).parse;
const testWithBoth = testWith('Babel 8 (node packages/tools/babel8.js installs it)', isInstalled());

const OPTIONS = { sourceType: 'module', plugins: ['typescript', 'jsx'], createImportExpressions: true };

const SAMPLES = [
  'x = [0x1Fn, -5n];',
  'enum Colour {\n  Red,\n  Green = 2\n}',
  'function f<const T extends A<B> = C>(a: T): T {}',
  'f<A>(new B<C>(), g?.m<D>(), h<E>`i`, j<F>, <k<G> />);',
  'class A<in out T> extends B<C> implements D.E.F<G>, H {}',
  'x = class extends B<C> implements D {};',
  'interface A extends B.C<D> {\n  <T>(a: T): 1;\n  new (b): 2;\n  m(c): 3;\n}',
  'type A = [(a) => 1, new (b) => 2];',
  'type A = { readonly [K in B as C]?: D };',
  'type A = import("a").B<C>;',
  'type A = `a${B}c` | `d`;',
  'type A = [typeof this, typeof this.a.b, typeof c<D>];',
  'type A = B extends [infer C extends D] ? 1 : 2;',
  'type A = [(B | C)[], (keyof D)[], (() => E) | F, null | (G extends H ? 1 : 2), (typeof i)[]];',
  'namespace A.B.C {}',
  'declare global {}',
  'declare module "a" {}',
  'export import a = b.c;',
  'import a = require("a");',
];

/** Without positions, and without what only says how the text was written. */
function outline(node) {
  if (Array.isArray(node)) return node.map(outline);
  if (typeof node !== 'object' || node === null) return node;
  if (node.type === 'TSParenthesizedType') return outline(node.typeAnnotation);
  if (node.type === 'BigIntLiteral') return `${typeof node.value} ${BigInt(node.value)}`;
  const isKept = ([field, held]) =>
    held !== false && !/^(start|end|loc|range|extra|\w+Comments)$/.test(field);
  return Object.fromEntries(
    Object.entries(node)
      .filter(isKept)
      .map(([field, held]) => [field, outline(held)]),
  );
}

function expectAlike(text, options) {
  const trees = { 7: parsers[7](text, options).program, 8: parsers[8](text, options).program };
  const outlines = { 7: outline(trees[7]), 8: outline(trees[8]) };
  expect(outline(inMajor(trees[7], 8))).toEqual(outlines[8]);
  expect(outline(inMajor(trees[8], 7))).toEqual(outlines[7]);
  for (const major of [7, 8]) {
    expect(outline(trees[major])).toEqual(outlines[major]);
    expect(inMajor(trees[major], major) === trees[major]).toBe(true);
  }
}

for (const text of SAMPLES) testWithBoth(`converts both ways: ${text}`, () => expectAlike(text, OPTIONS));

for (const file of ['typescript/lib/lib.es5.d.ts', 'zod/src/v4/core/util.ts', 'rollup/dist/rollup.d.ts']) {
  testWithBoth(`converts ${file} both ways`, () => {
    const text = readFileSync(new URL(`../../../node_modules/${file}`, import.meta.url), 'utf8');
    expectAlike(text, { ...OPTIONS, plugins: [['typescript', { dts: file.endsWith('.d.ts') }]] });
  });
}

testWithBoth("leaves Flow's type arguments where each major has them", () =>
  expectAlike('f<A>(); class B extends C<D> {}', { plugins: [['flow', { all: true }]] }),
);

testWithBoth('keeps the comments of nodes that one major lacks', () => {
  const text =
    '/*1*/ export import a = b; enum E { /*2*/ } type M</*3*/ T> = { [/*4*/ K in T]: 1 }; namespace A./*5*/B {}';
  for (const [from, to] of [
    [7, 8],
    [8, 7],
  ]) {
    const { program } = parsers[from](text, OPTIONS);
    expect(JSON.stringify(inMajor(program, to)).match(/(?<="value":")\d/g)).toEqual(
      expect.arrayContaining(['1', '2', '3', '4', '5']),
    );
  }
});

testWithBoth('Code passes between installed copies of different majors', () => {
  inFolder({}, (folder) => {
    for (const name of ['dist', 'package.json'])
      cpSync(new URL(`../${name}`, import.meta.url), join(folder, name), { recursive: true });
    mkdirSync(join(folder, 'node_modules/@babel'), { recursive: true });
    const otherTypes =
      babelMajor() === 7 ? folderOf('types') : dirname(requireAtRoot.resolve('@babel/types/package.json'));
    symlinkSync(otherTypes, join(folder, 'node_modules/@babel/types'));
    const script = `import { parse } from '@babel/parser';
      import { stmt } from 'jswright';
      import * as other from ${JSON.stringify(join(folder, 'dist/index.js'))};
      const theirs = other.code(parse('f<T>(<U>(u) => 1n)', { plugins: ['typescript'] }));
      console.log(other.babelMajor(), stmt\`{ \${theirs} }\`.toString({ compact: true }));`;
    expect(runInNode({ 'main.mjs': script })).toBe(`${babelMajor() === 7 ? 8 : 7} {f<T>(<U,>(u)=>1n);}`);
  });
});

test.each(SAMPLES)('code() takes either shape of %s', (text) => {
  const { program } = parse(text, OPTIONS);
  for (const tree of [program, inMajor(program, 7), inMajor(program, 8)])
    expect(outline(parse(code(tree).toString(), OPTIONS).program)).toEqual(outline(program));
});

test('code() refuses a bigint that is no integer, in either shape', () => {
  const node = inMajor({ type: 'BigIntLiteral', value: '' }, 8);
  expect(() => code(node).toString()).toThrow('A BigIntLiteral holds');
});

test('a node in very many places is converted once', () => {
  let node = { type: 'BigIntLiteral', value: '1' };
  for (let level = 0; level < 60; level++) node = { type: 'ArrayExpression', elements: [node, node] };
  const { elements } = inMajor(node, 8);
  expect([elements[0] === elements[1], elements[0] === node.elements[0]]).toEqual([true, false]);
});

test('a path tells the major of its Babel', () => {
  let major;
  const visitor = { Program: (path) => void (major = majorOf(path)) };
  transformSync('', { configFile: false, plugins: [() => ({ visitor })] });
  expect(major).toBe(parseInt(version));
});
