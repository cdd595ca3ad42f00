// Node's own ES modules are the oracle: converted, each graph must log what it logs as it is.
import fc from 'fast-check';
import { compare } from './compare.js';

const COUNTER = 'export let n = 0; export function inc() { n++; }';
const SELF = 'export function self() { return this; } export default function () { return this; }';
const withX = (main) => ({
  'main.js': `import { x } from './a.js'; ${main}`,
  'a.js': `export const x = 'import';`,
});
const defaultIs = (declaration) => ({
  'main.js': `import a from './a.js'; import b from './b.js'; log(a.name, b.name, a.seen);`,
  'a.js': `export default ${declaration}`,
  'b.js': `export default ${declaration}; export const other = 1;`,
});
const namespaceOf = (source) => ({
  'main.js': `import * as ns from './a.js'; log(Object.keys(ns), ns.default, { ...ns }, Object.prototype.toString.call(ns));`,
  'a.js': source,
  'b.js': 'export const b = 1;',
});

const GRAPHS = {
  'a constant read through a cycle': {
    'main.js': `import { read } from './a.js'; export const K = 3; log(read());`,
    'a.js': `import { K } from './main.js'; export const read = () => K;`,
  },
  'a constant read too early in a cycle': {
    'main.js': `import './a.js'; export const K = 3; export var v = 1; export default 4;`,
    'a.js': `import d, { K, v } from './main.js'; log(attempt(() => K), v, attempt(() => d));`,
  },
  'a hoisted function that calls back into the cycle': {
    'main.js': `import { g, r } from './a.js'; import { h } from './b.js'; import { sep } from 'node:path';
      export function f() { return [g(), h(), sep]; } log(r);`,
    'a.js': `import { f } from './main.js'; export function g() { return 1; } export const r = f();`,
    'b.js': 'export function h() { return 2; }',
  },
  'a namespace used by a hoisted function': {
    'main.js': `import * as a from './a.js'; export function f() { return [a.g(), 'g' in a, Object.keys(a)]; }`,
    'a.js': `import { f } from './main.js'; export function g() { return 1; } log(f());`,
  },
  'a lone default function in a cycle': {
    'main.js': `import a from './a.js'; export default function () { return 1; } log(a);`,
    'a.js': `import main from './main.js'; export default [main(), main.name];`,
  },
  'lone default values in a cycle': {
    'main.js': `import './a.js'; import b from './b.js'; import c from './c.js'; log(b(), c());`,
    'a.js': `import './b.js'; import './c.js'; import './d.js'; export default { a: 1 };`,
    'b.js': `import a from './a.js'; export default () => a;`,
    'c.js': `import * as a from './a.js'; export default () => ({ ...a });`,
    'd.js': `import a from './a.js'; log(attempt(() => a));`,
  },
  'a module that imports itself': {
    'main.js': `import * as me from './main.js'; import { a as b } from './main.js'; export let a = 1; a++; log(b, { ...me });`,
  },
  'a live binding': { 'main.js': `import { n, inc } from './a.js'; inc(); log(n);`, 'a.js': COUNTER },
  'a live binding of a package': {
    'main.js': `import { n, inc } from 'counter'; log(n); inc(); log(n);`,
    'node_modules/counter/index.js': COUNTER,
  },
  'a package that a later import changes': {
    'main.js': `import { n } from 'counter'; import './a.js'; log(n);`,
    'a.js': `import { inc } from 'counter'; inc();`,
    'node_modules/counter/index.js': COUNTER,
  },
  'a package read in a loop': {
    'main.js': `import { n, inc } from 'counter'; let seen; for (const _ of [1, 2]) { seen = n; inc(); } log(seen);`,
    'node_modules/counter/index.js': COUNTER,
  },
  'a live default': {
    'main.js': `import n, { inc } from './a.js'; inc(); log(n);`,
    'a.js': 'let n = 0; export { n as default }; export const inc = () => n++;',
  },
  'a default expression, which is not live': {
    'main.js': `import n, { inc } from './a.js'; inc(); log(n);`,
    'a.js': 'let n = 0; export const inc = () => n++; export default n;',
  },
  'functions, classes and nested vars that are assigned to': {
    'main.js': `import { f, g, C, v, change } from './a.js'; f(); change(); log(f, g, C, v);`,
    'a.js': `export function f() { f = 2; } export function g() {} export class C {} if (true) { var v = 1; } export { v };
      export function change() { [g, { C }] = [3, { C: 4 }]; for (v of [5]); }`,
  },
  're-exports stay live': {
    'main.js': `import { m, k, ns, n, inc } from './b.js'; inc(); log(m, k, ns.n, n);`,
    'b.js': `export { n as m } from './a.js'; import { n } from './a.js'; export { n as k }; export * as ns from './a.js'; export * from './a.js';`,
    'a.js': COUNTER,
  },
  're-exports of defaults': {
    'main.js': `import b, { a } from './b.js'; import c from './c.js'; import d from './d.js'; log(a, b, c, { ...d });`,
    'a.js': 'export default 7;',
    'b.js': `export { default, default as a } from './a.js';`,
    'c.js': `export { default } from './a.js';`,
    'd.js': `export * as default from './b.js';`,
  },
  'a re-export read through a cycle': {
    'main.js': `export { a } from './a.js'; export { b } from './b.js'; export * from './c.js';`,
    'a.js': `import { a as same, b, c } from './main.js'; export const a = 1; log(same, b(), c());`,
    'b.js': 'export function b() { return 2; }',
    'c.js': 'export function c() { return 3; }',
  },
  'export * leaves out default, own names and ambiguous ones': {
    'main.js': `import * as ns from './all.js'; log({ ...ns }, ns.default);`,
    'all.js': `export * from './a.js'; export * from './b.js'; export * from './c.js'; export * from './d.js'; export const own = 0;`,
    'a.js': 'export const a = 1, own = 1, both = 1; export default 1;',
    'b.js': `export const both = 2; export { a } from './a.js';`,
    'c.js': `export default 'text';`,
    'd.js': 'export default [1];',
  },
  'export * in a cycle': {
    'main.js': `import * as a from './a.js'; import * as b from './b.js'; import { seen } from './c.js'; log(Object.keys(a).sort(), Object.keys(b).sort(), Object.keys(seen).sort());`,
    'a.js': `export * from './b.js'; export * from './c.js'; export const a = 1;`,
    'b.js': `export * from './a.js'; export const b = 2;`,
    'c.js': `import * as a from './a.js'; export const seen = a;`,
  },
  'export * beside a default, and from Node': {
    'main.js': `import d, { sep } from './a.js'; log(d, sep);`,
    'a.js': `export * from 'node:path'; const __exportStar = 1; export default __exportStar;`,
  },
  'the order of loading': {
    'main.js': `log('main'); export {} from './a.js'; import {} from './b.js'; export * from './c.js'; import { d } from './d.js';`,
    ...Object.fromEntries(
      [...'abcd'].map((name) => [`${name}.js`, `log('${name}'); export const ${name} = 1;`]),
    ),
  },
  'the namespace of a lone default': namespaceOf('export default 7;'),
  'the namespace of a lone null': namespaceOf('export default null;'),
  'the namespace of a lone function': namespaceOf('export default function f() {}'),
  'the namespace of a lone array': namespaceOf('export default [1];'),
  'the namespace of names and a default': namespaceOf('export const z = 1, a = 2; export default 3;'),
  'the namespace of a module with imports': namespaceOf(`import './b.js'; export const z = 1, a = 2;`),
  'a namespace is one read-only object': {
    'main.js': `import * as ns from './a.js'; import { again } from './b.js'; ns.inc();
      log(ns === again, again.n, Object.keys(ns), attempt(() => (ns.n = 1)), attempt(() => (ns.other = 1)), attempt(() => delete ns.n));`,
    'a.js': COUNTER,
    'b.js': `export * as again from './a.js';`,
  },
  'this at the top': {
    'main.js': `export {}; log(this, (() => this)(), this?.a, typeof this);
      class A { [this] = this; static s = this; static { log(this); } } log(Object.keys(new A()), A.s, { m() { return typeof this; } }.m());`,
  },
  'this in calls of imports': {
    'main.js':
      "import other, { self } from './a.js'; log(self(), self?.(), (self)(), self`t`, other(), new self() instanceof self);",
    'a.js': SELF,
  },
  'the name of a default function': defaultIs('function () {}'),
  'the name of a default generator': defaultIs('async function* () {}'),
  'the name of a default arrow': defaultIs('() => {}'),
  'the name of a default in parentheses': defaultIs('(function () {})'),
  'the name of a default class': defaultIs('class { static seen = this.name; }'),
  'a default class with a name of its own': defaultIs('class { static name = 1; }'),
  'a default that gets no name': defaultIs('(0, () => {})'),
  'the names of the wrapper, declared': {
    'main.js': `import { exports, module as require, __filename } from './a.js'; const __dirname = 'mine'; log(exports, require, __filename, { __dirname, exports });`,
    'a.js': `export const exports = () => {}, { module = class {} } = {}; export function __filename() {} var __dirname; log(__dirname); function require() {} log(require);`,
  },
  'the names of the wrapper, declared with no import or export': {
    'main.js': `const __dirname = 1; let module = 2; log(__dirname, module);`,
  },
  'the names of the wrapper, looked for': {
    'main.js': `export {}; log(typeof require, typeof module, typeof exports, typeof __dirname, typeof __filename, typeof arguments, ((module) => typeof module)(1));`,
  },
  'globals that the module hides': {
    'main.js': `import * as ns from './a.js'; export * from './a.js'; const Object = 1, Symbol = 2, Proxy = 3, Set = 4, undefined = 5, _a = 6; log({ ...ns }, this, _a);`,
    'a.js': COUNTER,
  },
  'names that need quotes': {
    'main.js': `import { 'a-b' as ab, é, __proto__, constructor } from './a.js'; log(ab, { é, __proto__, constructor });`,
    'a.js': `const a = 1; export { a as 'a-b', a as é, a as __proto__, a as constructor };`,
  },
  'an import in shorthand, keys, labels and defaults': withX(
    'x: { const { y = x, x: z = x, [x]: w } = { import: 1 }; log({ x }, { x: 1 }.x, { [x]: 2 }, y, z, w, class { x = x; #x; static x() {} }.x.name); break x; }',
  ),
  'an import hidden by parameters': withX(
    'log(((x) => x)(1), (({ a: [x] }) => x)({ a: [2] }), ((...x) => x)(3), ((a = x) => { var x = 4; return [a, x]; })(), ((a = () => x, x = 5) => a())());',
  ),
  'an import hidden by declarations': withX(`
    { let x = 1; log(x); } { log(typeof x); function x() {} } { class x {} log(x); } log(x);
    (function () { log(x); if (false) { var x; } })(); (function () { { function x() {} } log(x); })();
    log((function x() { return typeof x; })(), (class x { static y = typeof x; }).y);
    class A { static { var x = 2; log(x); } static { log(x); } [x](x) { return x; } } log(new A().import(3));`),
  'an import hidden by statements': withX(`
    for (let x = 0; x < 1; x++) log(x); for (const x of [1]) log(x); for (const x in { a: 1 }) log(x);
    try { throw 2; } catch (x) { log(x); } finally { log(x); }
    switch (x) { case 'import': let x = 3; log(x); }`),
  'import()': {
    'main.js': `export {}; later = Promise.all([import('./a.js'), import('./' + 'b.js'), import('./c.js')]).then(([a, b, c]) => log(a.default, a.x, b.default, c.y));`,
    'a.js': 'export default 1; export const x = 2;',
    'b.js': 'export default 3;',
    'c.js': 'export const y = 4;',
  },
  'import() in a file without imports, of a variable that changes': {
    'main.js': `later = Promise.all([import('./a.js'), import('./b.js')]).then(([a, b]) => (b.inc(), log(a.default, b.n)));`,
    'a.js': 'export default 1; export const x = 2;',
    'b.js': 'export let n = 0; export function inc() { n++; }',
  },
  'JSON, CommonJS and Node as sources': {
    'main.js': `import data from './a.json' with { type: 'json' }; import old, * as all from './b.cjs'; import * as path from 'path'; log(data, old, all.default, all.b, path.default.sep);`,
    'a.json': '{ "a": 1 }',
    'b.cjs': 'exports.b = 2;',
  },
};

describe.each([{}, { compact: true, ascii: true }])('with %j', (options) => {
  let results;
  beforeAll(() => void (results = compare(Object.values(GRAPHS), options)));

  test.each(Object.keys(GRAPHS).map((name, index) => [name, index]))('%s', (_, index) => {
    const { actual, expected } = results[index];
    expect(expected.join()).toMatch(/^(?!.*threw)./s);
    expect(actual).toEqual(expected);
  });
});

test('what the manual says differs', () => {
  const graphs = [
    {
      'main.js': `import * as a from './a.js'; log(Object.keys(a), a.default);`,
      'a.js': 'export default { k: 1 };',
    },
    {
      'main.js': `import n from './b.js'; import { inc } from './a.js'; inc(); log(n);`,
      'a.js': COUNTER,
      'b.js': `export { n as default } from './a.js';`,
    },
    { 'main.js': `import { none } from './a.js'; log(none);`, 'a.js': COUNTER },
    {
      'main.js': `import './a.js'; import { b } from './b.js'; export function f() { return b(); }`,
      'a.js': `import { f } from './main.js'; f(); log('a');`,
      'b.js': `log('b'); export function b() {}`,
    },
  ];
  expect(compare(graphs)).toEqual([
    { expected: ["[ 'default' ] { k: 1 }"], actual: ["[ 'k' ] { k: 1 }"] },
    { expected: ['1'], actual: ['0'] },
    { expected: ['threw SyntaxError'], actual: ['undefined'] },
    { expected: ["'a'", "'b'"], actual: ["'b'", "'a'"] },
  ]);
});

const SIZE = 4;
const fileOf = (index) => (index === 0 ? 'main.js' : `m${index}.js`);

/** Each module changes its own state, and when all have loaded it reads and changes that of its imports. */
function sourceOf({ shape, links }, index, modules) {
  const own = {
    lone: `export default function () { return ${index}; }`,
    value: `export default [${index}];`,
    named: `export let n${index} = 0; export function inc${index}() { return ++n${index}; }`,
  };
  const lines = [shape === 'both' ? `${own.named} ${own.lone}` : own[shape]];
  const reads = [];
  links.forEach(({ to, how }, at) => {
    const from = `from './${fileOf(to)}'`;
    const target = modules[to].shape;
    const names = target === 'named' || target === 'both' ? [`inc${to}`, `n${to}`] : ['default'];
    const list = names.map((name) => `${name} as ${name}_${index}_${at}`);
    const uses = names
      .map((name) => `${name}_${index}_${at}`)
      .map((name) => `typeof ${name} === 'function' ? ${name}() : ${name}`);
    if (how === 'star') lines.push(`export * ${from};`);
    else if (how === 'again') lines.push(`export { ${list} } ${from};`);
    else if (how === 'whole') {
      lines.push(`import * as ns${at} ${from};`);
      reads.push(
        `Object.keys(ns${at}).sort().map((key) => [key, typeof ns${at}[key] === 'function' ? ns${at}[key]() : ns${at}[key]]).join()`,
      );
    } else {
      lines.push(`import { ${list} } ${from};`);
      reads.push(...uses);
    }
  });
  return `${lines.join('\n')}\nlog(${index}); later = Promise.resolve(later).then(() => log(${reads}));`;
}

test('random graphs with cycles', () => {
  const link = fc.record({ to: fc.nat(SIZE - 1), how: fc.constantFrom('names', 'whole', 'star', 'again') });
  const module = fc.record({
    shape: fc.constantFrom('lone', 'value', 'named', 'both'),
    links: fc.array(link, { minLength: 1, maxLength: 3 }),
  });
  const graphs = fc
    .sample(fc.array(module, { minLength: SIZE, maxLength: SIZE }), { seed: 1, numRuns: 120 })
    .map((modules) =>
      Object.fromEntries(modules.map((each, index) => [fileOf(index), sourceOf(each, index, modules)])),
    );
  compare(graphs).forEach(({ actual, expected }, index) => {
    expect(expected.join()).not.toContain('threw');
    expect({ graph: graphs[index], log: actual }).toEqual({ graph: graphs[index], log: expected });
  });
});
