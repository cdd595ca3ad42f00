// The text of converted modules, what is refused, and what TypeScript and JSX need.
import { transformSync } from 'esbuild';
import { dumpModule, imported, stmt, Writer } from 'jswright';
import { typeErrors } from '@jswright/testing/tsc';
import { failure, run, runInNode } from '@jswright/testing/run';
import { convert } from './compare.js';

const compact = (source, tag) => convert(source, { compact: true }, tag).replace('"use strict";', '');

test.each([
  ['export default 7;', 'module.exports=7;'],
  ['export default function f() {}', 'function f(){}module.exports=f;'],
  ['export default 1; f();', 'const _default=1;f();module.exports=_default;'],
  ['export const a = 1; export function f() {}', 'const a=1;function f(){}exports.a=a;exports.f=f;'],
  ['export let a;', 'let a;Object.defineProperty(exports,"a",{enumerable:true,get:function(){return a;}});'],
  [
    'export const a = 1; export default 2;',
    'const a=1;Object.defineProperty(exports,"__esModule",{value:true});exports.a=a;exports.default=2;',
  ],
  [
    `import { join, sep as s } from 'path'; export const f = () => join(s);`,
    'const{join,sep:s}=require("path");const f=()=>join(s);exports.f=f;',
  ],
  [`import os from 'node:os'; f(os);`, 'const os=(m=>m?.__esModule?m.default:m)(require("node:os"));f(os);'],
  [`export { EOL } from 'node:os';`, 'const reexport=require("node:os")["EOL"];exports.EOL=reexport;'],
  [
    `import './a.js'; import * as b from './b.js'; b.f();`,
    'require("./a.js");const b=require("./b.js");b.f();',
  ],
  [`import { a } from 'm'; export const b = a(1);`, 'const{a}=require("m");const b=a(1);exports.b=b;'],
  [`export default () => import('m');`, 'module.exports={default:()=>import("m")}.default;'],
  ['export const a = require(__dirname);', 'const a=require(__dirname);exports.a=a;'],
])('%s needs no more than %s', (source, expected) => expect(compact(source)).toBe(expected));

test.each([
  ['export default import.meta.url;', 'misplaced', 'no import.meta'],
  ['export const f = () => import.meta;', 'misplaced', 'no import.meta'],
  ['export const a = await b;', 'misplaced', 'cannot await'],
  ['export {}; for await (const a of b);', 'misplaced', 'cannot await'],
  ['export class A { [await b]() {} }', 'misplaced', 'cannot await'],
  [`import { a } from './a.js'; [a] = [1];`, 'misplaced', 'a is an import'],
  [`import { a } from './a.js'; eval('a');`, 'misplaced', 'eval()'],
  [`import a from './a.css' with { type: 'css' };`, 'misplaced', 'type: "css"'],
  [`import 'data:text/javascript,';`, 'misplaced', 'a URL'],
  ['export default function f() { f = 2; }', 'misplaced', 'module.exports cannot follow'],
  ['export class module {}', 'name-clash', 'the name module'],
  ['export const __esModule = 1; export default 2;', 'name-clash', '__esModule'],
  ['export let Object, globalThis;', 'name-clash', 'the global Object'],
  [`import { 'a-b' as A } from './a.js'; <A />;`, 'misplaced', 'JSX element'],
])('%s is refused', (source, code, words) =>
  expect(failure(() => convert(source))).toMatchObject({ code, message: expect.stringContaining(words) }),
);

test('a function may await', () =>
  expect(compact('export async function f() { await 1; }')).toContain('await 1'));

test('converting leaves the code as it was', () => {
  const w = new Writer().add(stmt`import { a } from './a.js'; export default () => ({ a, b: a(this) });`);
  const before = w.toString();
  expect(w.toString({ format: 'cjs' })).toBe(w.toString({ format: 'cjs' }));
  expect(w.toString()).toBe(before);
});

test('comments stay', () => {
  const source = `/* 1 */ import { a } from './a.js'; /* 2 */ export const b = /* @__PURE__ */ a(/* 3 */ a); /* 4 */ export default 1;`;
  expect(convert(source).match(/\/\*.*?\*\//g)).toEqual(source.match(/\/\*.*?\*\//g));
});

test('Node finds the named exports', () => {
  const files = {
    'main.mjs': `import { a, b, c, d, 'e-f' as e } from './all.cjs'; import { x } from './data.cjs'; console.log(a, b, c, d, e, x);`,
    'all.cjs': convert(
      `export * from './a.cjs'; export { a as b, default as c, a as 'e-f' } from './a.cjs'; export const d = 3;`,
    ),
    'a.cjs': convert('export const a = 1; export default 2;'),
    'data.cjs': dumpModule({ x: imported('a', './a.cjs') }, { format: 'cjs' }),
  };
  expect(runInNode(files)).toBe('1 1 2 3 1 1');
});

/** Compiles a converted module, runs it beside these modules, and returns its exports. */
function load(source, modules, settings) {
  const { code } = transformSync(convert(source, {}, stmt.ts), {
    loader: 'tsx',
    target: 'node20',
    ...settings,
  });
  const module = { exports: {} };
  run(code, { module, exports: module.exports, require: (name) => modules[name] ?? fail(name) });
  return module.exports;
}

function fail(name) {
  throw new Error(`${name} was required.`);
}

describe('JSX', () => {
  const h = (...parts) => parts.filter((part) => part !== null);
  const ui = { Box: 'box', Form: { Row: 'row' }, div: 'variable' };

  test('names imports, but its tags and attributes do not', () => {
    const source = `import React from 'react'; import { Box, Form, div } from './ui.js'; import * as ui from './ui.js';
      export const view = () => <Box Box={div}><Form.Row /><div /><ui.Box />{((Box) => <Box />)('own')}</Box>;`;
    const { view } = load(source, { react: { createElement: h }, './ui.js': ui });
    expect(view()).toEqual(['box', { Box: 'variable' }, ['row'], ['div'], ['box'], ['own']]);
  });

  test.each([
    [`/** @jsx make */ import { make } from './make.js';`, {}],
    [`import { make } from './make.js'; { /* @jsx make */ }`, { jsxFactory: 'make' }],
    [`import { make } from 'make';`, { jsxFactory: 'make' }],
  ])('finds its factory after %s', (head, settings) => {
    const modules = { './make.js': { make: h }, make: { make: h }, './ui.js': ui };
    const source = `${head} import { Box } from './ui.js'; export default <Box />;`;
    expect(load(source, modules, settings)).toEqual(['box']);
  });
});

describe('TypeScript', () => {
  test.each([
    [
      `import { type A, b } from 'node:x'; export type { A };`,
      'const{b}=require("node:x");import type{A}from"node:x";export type{A};',
    ],
    [`import { A } from './a.js'; let a: A<typeof A>;`, 'import type{A}from"./a.js";let a:A<typeof A>;'],
    [
      `import { A } from './a.js'; const a: A = new A();`,
      'import type{A}from"./a.js";const _a=require("./a.js");const a:A=new _a.A();',
    ],
    ['interface A {} const b = 1; export { A, b };', 'interface A{}const b=1;export type{A};exports.b=b;'],
    ['type A = 1; const A = 1; export { A };', 'type A=1;const A=1;export type{A};exports.A=A;'],
    [`export { type A } from './a.js';`, 'export type{A}from"./a.js";'],
  ])('%s keeps its types', (source, expected) => expect(compact(source, stmt.ts)).toBe(expected));

  test('overloads, assertions, enums and parameter properties', () => {
    const source = `import { x, self } from './a.js';
      export function f(x: 1): 1; export function f(x: unknown) { return x; }
      export default function (a: 1): 1; export default function (a: unknown) { return x; }
      export declare const absent: typeof x;
      enum E { x = 5, after = x + 1 } enum F { a = x.length }
      namespace N { const x = 7; export const y = x; }
      class C { constructor(public x: number, public y = x) {} }
      export const all = [self!(), (self as any)(), E.after, F.a, N.y, new C(8).y];`;
    const self = function () {
      return this;
    };
    const exports = load(source, { './a.js': { x: 'abc', self } });
    expect([exports.f(1), exports.default(), exports.default.name]).toEqual([1, 'abc', 'default']);
    expect(exports.all).toEqual([undefined, undefined, 6, 3, 7, 8]);
  });

  test('decorators and an abstract default class', () => {
    const seen = [];
    const mark = (label) => () => void seen.push(label);
    const source = `import { mark, x } from './a.js'; export default abstract class { @mark(x) m(@mark(x) x: 1) {} }`;
    const settings = { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } };
    expect(load(source, { './a.js': { mark, x: 'x' } }, settings).name).toBe('default');
    expect(seen).toEqual(['x', 'x']);
  });

  test.each(['export enum E { a }', 'namespace N { export const a = 1; } export { N };'])(
    '%s is refused',
    (source) => expect(failure(() => convert(source, {}, stmt.ts)).code).toBe('misplaced'),
  );
});

test.each([
  '@D class A { constructor(private s: S) {} }',
  'class A { @D s: S | null }',
  'class A { m(@D s: S) {} }',
])('%s is refused, unless its type is imported as one', (body) => {
  const importing = (kind) => convert(`import ${kind} { S } from './s.js'; ${body}`, {}, stmt.ts);
  expect(() => importing('')).toThrow('no metadata for the type S');
  expect(importing('type')).toContain('import type');
});

test('the functions that are added pass a strict compiler', () => {
  const made = stmt.ts`import a, * as all from './a.js'; export * from './b.js'; export function f(): unknown { return [a, all, import('./c.js' as string)]; }`;
  const text = new Writer().add(made).toString({ format: 'cjs' });
  expect(typeErrors(`declare const require: any, exports: any;\n${text}`)).toBe('');
});
