// A name means the declaration that it was made for.
import { builtin, data, expr, fn, ident, imported, stmt, unique, Writer } from 'jswright';
import { failure, run, runInNode } from '@jswright/testing/run';
import { typeErrors } from '@jswright/testing/tsc';
import ts from 'typescript';

/** What a program passes to `log`. */
function logged(program, variables) {
  const values = [];
  const { outputText } = ts.transpileModule(String(program), {
    compilerOptions: { target: 'esnext', jsx: 'react' },
    fileName: 'a.tsx',
  });
  run(outputText, { log: (...each) => values.push(...each), ...variables });
  return values;
}

const textOf = (...statements) => new Writer().add(statements).toString({ compact: true });

describe('a Variable', () => {
  test('of an outer loop is not hidden by an inner one', () => {
    const w = new Writer();
    w.for('x', [1], (w, a) => w.for('x', [2], (w, b) => w.call('log', a, b)));
    expect(logged(w)).toEqual([1, 2]);
  });

  test.each([
    ['a parameter', (v) => stmt`(function (x) { log(${v}, x); })(2);`],
    ['a pattern', (v) => stmt`(({ x = 2 }) => log(${v}, { x }.x))({});`],
    ['a later constant', (v) => stmt`{ const f = () => ${v}; const x = 2; log(f(), x); }`],
    ['a hoisted var', (v) => stmt`(() => { log(${v}); { var x = 2; } log(x); })();`],
    ['a function', (v) => stmt`{ log(${v}, x()); function x() { return 2; } }`],
    [
      'the name of a function expression',
      (v) => stmt`(function x(n) { n ? log(2) : (log(${v}), x(1)); })();`,
    ],
    ['a class', (v) => stmt`(class x { static a = 2; static { log(${v}, x.a); } });`],
    ['a catch', (v) => stmt`try { throw 2; } catch (x) { log(${v}, x); }`],
    ['the loop that reads it', (v) => stmt`for (const x of [${v}]) log(x, x + 1);`],
    ['a case', (v) => stmt`switch (${v}) { case 1: let x = 2; log(${v}, x); }`],
    ['two levels', (v) => stmt`((x) => ((x) => log(${v}, x))(x + 1))(1);`],
    ['a var in a catch', (v) => stmt`(() => { try { throw 0; } catch (x) { var x = 2; log(${v}, x); } })();`],
    ['a parameter of fn', (v) => stmt`(${fn(['x'], (w, x) => w.call('log', v, x))})(2);`],
    ['an enum', (v) => stmt.ts`{ enum x { a = 2 } log(${v}, x.a); }`],
  ])('is not captured by %s, and keeps its own name', (_, use) => {
    const w = new Writer();
    w.add(use(w.const('x', 1)));
    expect(logged(w)).toEqual([1, 2]);
    expect(String(w)).toMatch(/^const x = 1;/);
  });

  test('that is assigned, or stands in a shorthand or a tag, is the outer one', () => {
    const w = new Writer();
    const X = w.let('X', 0);
    w.add(stmt`((X) => { ${X} = 1; log({ ${X} }, <${X}></${X}>, <X />); })(2);`);
    expect(logged(w, { React: { createElement: (tag) => tag } })).toEqual([{ X: 1 }, 1, 2]);
  });

  test('is not captured by functions that sloppy code hoists out of their blocks', () => {
    const w = new Writer();
    const x = w.const('x', 1);
    w.add(
      stmt`result = (() => { if (!${x}) { function x() {} } else { function x() { return 2; } } return [${x}, x()]; })();`,
    );
    expect(new Function('result', `${w}; return result;`)()).toEqual([1, 2]);
  });

  test('of another script is a global there', () => {
    const limit = new Writer().const('limit', 10);
    expect(textOf(stmt`function f(limit) { return ${limit} + limit; }`)).toBe(
      'function f(limit2){return limit+limit2;}',
    );
    expect(String(expr`(limit) => ${limit}`)).toBe('limit2 => limit');
  });

  test('leaves alone what captures nothing, and answers to its plain name', () => {
    const w = new Writer();
    const x = w.var('x', 1);
    w.add(
      stmt.ts`function f<x>(x: x) { return x; } function g<x>() { x: for (;;) return ${x}; } { var x; log(x, ${x}); }`,
    );
    expect(String(w)).not.toContain('x2');
  });

  test.each([
    ['an enum', (v) => stmt.ts`enum E { x = ${v} + 1 } log(${v}, E.x);`],
    ['a namespace', (v) => stmt.ts`namespace N { export const x = ${v} + 1; } log(${v}, N.x);`],
    ['a constructor', (v) => stmt.ts`log(new (class { constructor(public x = 2) { log(${v}); } })().x);`],
  ])('gives way to a member of %s, unless other scripts may read it', (_, use) => {
    const [inner, script, module] = [new Writer(), new Writer(), new Writer()];
    inner.if('true', (w) => w.add(stmt`(${fn((w) => void w.add(use(w.const('x', 1))))})();`));
    expect(logged(inner)).toEqual([1, 2]);
    expect(failure(() => script.add(use(script.const('x', 1))).toString()).code).toBe('name-clash');
    const x = module.const('x', 1);
    expect(String(module.add(use(x)).export('x', x))).toMatch(/^const (x\d) = 1;[^]*export \{ \1 as x \};$/);
  });

  test.each([
    [(v) => stmt`((x) => log(${v}, eval('x')))(2);`, 'eval()'],
    [(v) => stmt`((x) => { log(${v}); return (text) => (eval)(text); })(2);`, 'eval()'],
    [(v) => stmt`(() => { { function x() {} log(${v}); } eval('x'); })();`, 'eval()'],
    [(v) => stmt`((x) => { log(${v}); with ({ x: 2 }) log(x); })(3);`, '`with`'],
  ])('is refused where what hides it is looked up by its spelling: %#', (use, seer) => {
    const w = new Writer();
    w.add(use(w.const('x', 1)));
    expect(failure(() => w.toString())).toMatchObject({
      code: 'name-clash',
      message: expect.stringContaining(seer),
    });
  });

  test.each([
    (v) => stmt`((x) => log(${v}, x * eval('1')))(2);`,
    (v) => stmt`((x) => log(${v}, x))(eval('x') + 1);`,
    (v) => stmt`((x) => log(${v}, x, ...(0, eval)('[] // x')))(2);`,
    (v) => stmt`with ({}) ((x) => log(${v}, x))(2);`,
  ])('is kept apart where no eval or with sees what hides it: %#', (use) => {
    const w = new Writer();
    const values = [];
    new Function('log', String(w.add(use(w.const('x', 1)))))((...each) => values.push(...each));
    expect(values).toEqual([1, 2]);
  });

  test('does not change the Code that it is captured in', () => {
    const w = new Writer();
    const body = stmt`log(x);`;
    String(w.add(stmt`(x) => { ${body} return ${w.const('x', 1)}; };`));
    expect(String(body)).toBe('log(x);');
  });
});

describe('a private name', () => {
  const [x, y] = [unique('x'), unique('x')];
  test.each([
    stmt`class A { #x = 1; m() { return new class { #${x} = 2; n(o) { log(o.#x, this.#${x}); } }; } } new A().m().n(new A());`,
    stmt`class A { #${x} = 1; m() { return new class { #x = 2; n(o) { log(o.#${x}, this.#x); } }; } } new A().m().n(new A());`,
    stmt`new class { #${x} = 1; #${y} = 2; constructor() { log(this.#${x}, #${y} in this && this.#${y}); } };`,
    stmt`new class { #${x} = 1; #x2; #x = 2; constructor() { log(this.#${x}, this.#x); } };`,
  ])('is kept apart: %#', (code) => expect(logged(new Writer().add(code))).toEqual([1, 2]));

  test('keeps its hint where nothing clashes', () =>
    expect(textOf(stmt`let x; class A { #${x}; m() { this.#x; } } class B { #x; }`)).toBe(
      'let x;class A{#x;m(){this.#x;}}class B{#x;}',
    ));
});

describe('a name as a key', () => {
  test('is the one that its module has', () => {
    const names = [
      imported('module', './m.mjs'),
      imported('a-b', './m.mjs'),
      imported('c', './m.mjs', { as: 'd' }),
      imported('default', './m.mjs'),
    ];
    const files = {
      'main.mjs': "import * as all from './index.mjs'; console.log(JSON.stringify(all));",
      'index.mjs': textOf(
        stmt`export { ${names[0]}, ${names[1]}, ${names[2]}, ${names[3]} }; export const o = { ${names[1]} };`,
      ),
      'm.mjs': 'const a = 1, b = 2; export { a as module, b as "a-b", a as c, b as default };',
    };
    expect(JSON.parse(runInNode(files))).toEqual({ module: 1, 'a-b': 2, d: 1, m: 2, o: { 'a-b': 2 } });
  });

  test.each(['class', 'a-b', 'module'])('is refused in a pattern, where the hint %s cannot be it', (hint) =>
    expect(failure(() => textOf(stmt`const { ${unique(hint)} } = o;`)).message).toContain('Name the key too'),
  );

  test('is refused where two names would share it', () => {
    const [a, b] = [unique('a'), unique('a')];
    expect(failure(() => textOf(stmt`f({ ${a}, ${b} });`)).code).toBe('name-clash');
    expect(textOf(stmt`f({ a: 1, ${a} }, { ${b} });`)).toBe('f({a:1,a},{a:a2});');
  });

  test('needs no quotes in any script', () => {
    const w = new Writer().add(stmt`export { ${imported('π', 'm')} as ${'größe'} };`);
    expect(w.toString()).toBe('import { π } from "m";\nexport { π as größe };');
    expect(w.toString({ ascii: true })).toMatch(/^import \{ \\u03c0 \}[\0-\x7f]*$/i);
  });
});

describe('a name that its declaration does not reach', () => {
  const u = unique('u');
  test.each([
    stmt`function a() { const ${u} = 1; } function b() { return ${u}; }`,
    stmt`{ let ${u}; } ${u} = 1;`,
    stmt`(${u}) => 1; typeof ${u};`,
    stmt`function f(a = ${u}) { var ${u}; }`,
    stmt`export {}; { function ${u}() {} } ${u}();`,
    stmt.ts`function f<${u}>() {} let a: ${u};`,
  ])('is refused: %#', (code) => expect(failure(() => textOf(code)).message).toContain('u is used outside'));

  test.each([
    ['a later Variable', (w, leaked) => w.for('x', [2], (w) => w.call('log', leaked))],
    ['a parameter', (w, leaked) => w.add(stmt`log((x) => ${leaked});`)],
    ['an outer declaration', (w, leaked) => w.add(stmt`const x = 2; log(${leaked});`)],
  ])('does not stand for %s of its spelling', (_, use) => {
    function write(w) {
      let leaked;
      w.for('x', [1], (_, x) => void (leaked = x));
      use(w, leaked);
    }
    const w = new Writer();
    write(w);
    for (const code of [w, fn(write)]) expect(failure(() => code.toString()).code).toBe('unlinked-name');
  });

  test('is refused if it is a Variable', () => {
    const w = new Writer();
    let inner;
    w.if('true', (w) => void (inner = w.const('name', 1)));
    expect(failure(() => w.add(stmt`log(${inner});`).toString()).code).toBe('unlinked-name');
  });

  test.each([
    [stmt`${u}();`, 'u();'],
    [stmt`{ function ${u}() {} } ${u}();`, '{function u(){}}u();'],
    [stmt`{ var ${u}; } ${u};`, '{var u;}u;'],
  ])('is not one that is hoisted, or never declared: %#', (code, text) => expect(textOf(code)).toBe(text));
});

describe('a global', () => {
  const Map_ = builtin('Map');
  test.each([
    stmt`(function (${Map_}) { log(${new Map()}); })(1);`,
    stmt`{ const ${Map_} = 1; log(new ${Map_}()); }`,
    stmt`class ${Map_} {} log(${data(new Map())});`,
  ])('is reached past a declaration that builtin names: %#', (code) =>
    expect(logged(new Writer().add(code))).toEqual([new Map()]),
  );

  test('may be described', () =>
    expect(textOf(stmt.ts`declare var ${Map_}: 1; ${Map_};`)).toBe('declare var Map:1;Map;'));
});

describe('what JSX calls', () => {
  const variables = { React: { createElement: () => 'React' }, h: () => 'h' };
  test.each([
    [stmt`(function (${unique('React')}) { log(<a />); })();`, 'React'],
    [stmt`const ${unique('React')} = 1; log(<></>);`, 'React'],
    [stmt`/** @jsx h */ ((${unique('h')}) => log(<a />))();`, 'h'],
  ])('is not hidden: %#', (code, factory) =>
    expect(logged(new Writer().add(code), variables)).toEqual([factory]),
  );

  test('may be brought in under a hint', () => {
    expect(textOf(stmt`const ${unique('React')} = require('react'); <a />;`)).toContain('const React=');
    const React = imported('default', 'react', { as: 'React' });
    expect(textOf(stmt`(${unique('React')}) => <a />; ${React};`)).toContain('import React from');
  });
});

test('Code in a shared value runs once, before the Code around it', () => {
  const shared = { x: expr`log('shared')` };
  expect(logged(stmt`(${{ a: expr`log('a')`, b: shared, c: shared }});`)).toEqual(['shared', 'a']);
});

test('the export of a type says so', () => {
  const [A, B, C, value] = ['A', 'B', 'C', 'value'].map(unique);
  const Stats = imported('Stats', 'node:fs', { type: true });
  const w = new Writer().add(stmt.ts`
    type ${A} = 1; interface ${B} {} namespace ${C} { export type D = 1; } const ${value} = 1;
    export { ${A} }; export { ${B}, ${value}, ${C}, ${Stats} }; export default ${B};`);
  expect(w.export('E', A).toString().split('\n').slice(-4)).toEqual([
    'export type { A };',
    'export { type B, value, type C, type Stats };',
    'export type { B as default };',
    'export type { A as E };',
  ]);
  expect(typeErrors(String(w).replace(/import.*/, 'type Stats = 1;'))).toBe('');
  expect(textOf(stmt.ts`type A = 1; export { ${ident('A')} };`)).toBe('type A=1;export{A};');
});
