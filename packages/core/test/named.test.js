// `named`, `helper` and `order`.
import { builtin, dump, dumpModule, expr, helper, imported, named, stmt, unique, Writer } from 'jswright';
import { Project } from 'jswright/project';
import { failure, run, runInNode } from '@jswright/testing/run';
import ts from 'typescript';

const textOf = (code, options) => new Writer().add(code).toString({ compact: true, ...options });

/** The exports of a module. Whatever it imports is the text `imported`. */
function exportsOf(code, options) {
  const text = typeof code === 'string' ? code : textOf(code, options);
  const { outputText } = ts.transpileModule(text, {
    compilerOptions: { target: 'esnext', module: 'commonjs', jsx: 'react' },
    fileName: 'a.tsx',
  });
  const exports = {};
  run(outputText, {
    exports,
    require: () => new Proxy({}, { get: () => 'imported' }),
    React: { createElement: (tag) => tag },
  });
  return { ...exports };
}

describe('named', () => {
  test.each([
    ['get pet by-id', 'getPetById', 'GetPetById', 'GET_PET_BY_ID'],
    ['HTTPServer_v2Api', 'httpServerV2Api', 'HTTPServerV2Api', 'HTTP_SERVER_V2_API'],
    ['listURLs', 'listURLs', 'ListURLs', 'LIST_URLS'],
    ['NOT_FOUND', 'notFound', 'NotFound', 'NOT_FOUND'],
    ['größe der Übung', 'größeDerÜbung', 'GrößeDerÜbung', 'GRÖSSE_DER_ÜBUNG'],
    ['имя 用户 नाम', 'имя用户नाम', 'Имя用户नाम', 'ИМЯ_用户_नाम'],
    ['class', '_class', 'Class', 'CLASS'],
    ['keyof', '_keyof', 'Keyof', 'KEYOF'],
    ['/then/', '_then', 'Then', 'THEN'],
    ['2fa', '_2fa', '_2fa', '_2FA'],
    ['m² ½', 'm212', 'M212', 'M2_1_2'],
    ['word '.repeat(30), `word${'Word'.repeat(29)}`, 'Word'.repeat(30), `WORD${'_WORD'.repeat(29)}`],
  ])('spells %s in each case', (text, ...names) =>
    expect(['camel', 'pascal', 'constant'].map((style) => String(named(text, { case: style })))).toEqual(
      names,
    ),
  );

  test.each([
    [() => named('a-b'), 'invalid-name'],
    [() => named('class'), 'invalid-name'],
    [() => named('then'), 'invalid-name'],
    [() => named('+ -', { case: 'camel' }), 'invalid-name'],
    [() => named(1), 'invalid-argument'],
    [() => named('a', 'camel'), 'invalid-argument'],
    [() => named('a', { case: 'snake' }), 'invalid-argument'],
  ])('refuses %s', (make, code) => expect(failure(make).code).toBe(code));

  const a = named('a');
  test.each([
    ['a parameter', stmt`export const ${a} = 1, b = ((a) => [${a}, a])(2);`, [1, 2]],
    [
      'a unique',
      ((u) => stmt`const ${u} = 2; export const ${a} = 1, b = [${a}, ${u}];`)(unique('a')),
      [1, 2],
    ],
    ['an import', stmt`export const b = [${imported('a', 'm')}], ${a} = 1;`, ['imported']],
    ['a typed import', stmt`import { a } from 'm'; export const ${a} = 1, b = [${a}, a];`, [1, 'imported']],
    ['a plain constant', stmt`const a = 2; export const ${a} = 1, b = [${a}, a];`, [1, 2]],
    [
      'a global',
      stmt`export const ${a} = 1, b = [typeof a, typeof ${builtin('a')}];`,
      ['undefined', 'undefined'],
    ],
    ['a member', stmt.ts`export const ${a} = 1; enum E { a = ${a} + 1 } export const b = E.a;`, 2],
    [
      'an inner named',
      ((inner) =>
        stmt`const ${a} = 1; export { ${a} }; export const b = ((${inner}) => [${a}, ${inner}])(2);`)(
        named('a'),
      ),
      [1, 2],
    ],
    ['its use as a tag', stmt`export const ${a} = 1, b = <${a} />;`, 1],
  ])('keeps its export beside %s', (_, code, b) => expect(exportsOf(code)).toEqual({ a: 1, b }));

  test('is declared under its own spelling wherever it can be', () =>
    expect(textOf(stmt`export function ${a}() {} (a) => a; (${named('a')}) => 1;`)).toBe(
      'export function a(){}a=>a;a=>1;',
    ));

  test('gives way to the parameter of its function', () =>
    expect(exportsOf(stmt`export const b = (function (a) { const ${a} = 1; return ${a}; })(2);`)).toEqual({
      b: 1,
    }));

  test('is exported once after its overloads, where a global needs its spelling', () => {
    const f = named('fetch');
    expect(textOf(stmt.ts`export function ${f}(): 1; export function ${f}() { return fetch(); }`)).toBe(
      'function fetch2():1;function fetch2(){return fetch();}export{fetch2 as fetch};',
    );
  });

  test('clashes with another of its spelling, and shows both texts', () => {
    const [one, other] = ['pet-id', 'pet_id'].map((text) => named(text, { case: 'camel' }));
    expect(failure(() => textOf(stmt`var ${one}; var ${other};`))).toMatchObject({
      code: 'name-clash',
      message: expect.stringMatching(/"pet-id".*"pet_id".*numbered/),
    });
    expect(failure(() => textOf(stmt`export let a, ${a};`)).code).toBe('name-clash');
  });

  test.each([false, true])('may be a type and a value, with numbered: %s', (numbered) => {
    const [type, value] = [named('Pet', { numbered }), named('Pet', { numbered })];
    expect(
      textOf(stmt.ts`const ${value} = 1; type ${type} = typeof ${value}; export { ${type}, ${value} };`),
    ).toBe('const Pet=1;type Pet=typeof Pet;export{Pet};');
  });

  test('is numbered in the order of the declarations', () => {
    const [x, y, z] = [1, 2, 3].map(() => named('a', { numbered: true }));
    const code = stmt`export const f = () => ${z}, ${x} = 1; const ${y} = 2, ${z} = 3; export const ${named('a2', { numbered: true })} = 0; export { ${y}, ${z} };`;
    expect(exportsOf(code)).toMatchObject({ a: 1, a2: 0, a3: 2, a4: 3 });
    expect(String(z)).toBe('a');
  });
});

describe('helper', () => {
  const base = helper('base', (name) => stmt`const ${name} = 10;`);
  const scale = helper(
    'scale',
    (name) => stmt`/** Scales. */ const ${name} = ${imported('times', 'm')}.length * ${base};`,
  );

  test('is declared once, below the imports and the header, after those that it uses', () => {
    const w = new Writer().add(stmt`// @ts-nocheck
      import 'first'; const base = ${scale}; log(${scale});`);
    expect(String(w).split('\n')).toEqual([
      '// @ts-nocheck',
      'import "first";',
      'import { times } from "m";',
      'const base2 = 10;',
      '/** Scales. */',
      'const scale = times.length * base2;',
      'const base = scale;',
      'log(scale);',
    ]);
  });

  test('costs nothing until it is used', () => {
    let calls = 0;
    const counted = helper('one', (name) => (calls++, stmt`const ${name} = 1;`));
    expect([textOf(stmt`a;`), calls]).toEqual(['a;', 0]);
    expect([textOf(counted), textOf(counted), calls]).toEqual(['const one=1;one;', 'const one=1;one;', 1]);
  });

  test('may use others in a circle', () => {
    const get = helper('get', (name) => stmt`const ${name} = () => ${table};`);
    const table = helper('table', (name) => stmt`const ${name} = [${get}.length];`);
    expect(exportsOf(stmt`export const a = ${get}();`)).toEqual({ a: [0] });
  });

  test('keeps what else it declares to itself', () => {
    const next = helper(
      'next',
      (name) => stmt`import { a } from 'm'; let count = 0; const ${name} = () => ({ a, count });`,
    );
    expect(exportsOf(stmt`export const a = ${next}(), count = 5;`)).toEqual({
      a: { a: 'imported', count: 0 },
      count: 5,
    });
  });

  test('may start a long chain', () => {
    let last = base;
    for (let count = 0; count < 5000; count++) {
      const before = last;
      last = helper('step', (name) => stmt`const ${name} = ${before} + 1;`);
    }
    expect(run(`${textOf(stmt`const a = ${last};`)} return a;`)).toBe(5010);
  });

  test('works where imported does', () => {
    expect(exportsOf(dumpModule({ a: expr`${base} + 1` })).default).toEqual({ a: 11 });
    expect(textOf(stmt`export const a = ${base};`, { format: 'cjs' })).toContain('const base=10;');
    expect(new Writer().add(stmt`f(${base});`).toHtml()).toContain('const base = 10;');
    for (const print of [() => String(base), () => base.toAst(), () => dump([base])])
      expect(failure(print).code).toBe('needs-import');
  });

  test.each([
    [() => helper('a', stmt`a;`), 'takes a function'],
    [() => textOf(helper('a', () => stmt`const a = 1;`)), 'declares the name which it is given'],
    [() => textOf(helper('a', () => 'const a = 1')), 'must return Code'],
    [() => textOf(stmt`let ${base};`), 'cannot be declared'],
  ])('refuses %s', (make, text) => expect(failure(make).message).toContain(text));
});

describe('order', () => {
  const [a, b, c] = ['a', 'b', 'c'].map(unique);
  const ordered = (source) => textOf(stmt.ts.parse(source), { order: 'dependencies' });
  const asWritten = (source) => textOf(stmt.ts.parse(source));

  test.each(['c.push(1);', 'c[0] = 1;', 'c.list.add(1);', 'c = [1];', '(c as any).n++;', 'fill();'])(
    'a declaration does not move above %s, which changes what it reads',
    (change) => {
      const source = (read) =>
        `log(b); let c = []; ${change} const b = ${read}; function fill() { c.push(1); }`;
      expect(failure(() => ordered(source('c.length'))).message).toMatch(
        /^b reads c, and would have to move/,
      );
      expect(ordered(source('1'))).toMatch(/^const b=1;/);
    },
  );

  test.each([
    ['', 'register(c);'],
    ['', 'register({ lists: [c] });'],
    ['', 'const id = register(c);'],
    ['', 'const first = c.take();'],
    ['', 'Object.assign(c, [1]);'],
    ['', 'delete c[0];'],
    ['', 'c?.push(1);'],
    ['', 'for (const item of c) item.n++;'],
    ['', 'run(() => c.push(1));'],
    ['', 'const result = run(fill);'],
    ['', 'tag`${c}`;'],
    ['fill();', 'fill();'],
    ['const alias = fill;', 'alias();'],
    ['const alias = fill;', 'const result = alias();'],
    ['const api = { fill };', 'api.fill();'],
    ['const bound = fill.bind(null);', 'bound();'],
    ['const alias = c;', 'alias.push(1);'],
    ['let alias; alias = c;', 'alias.push(1);'],
    ['const holder = { c };', 'register(holder);'],
    ['const store = wrap(c);', 'store.insert(1);'],
    ['const add = (list) => list.push(1);', 'const count = add(c);'],
    ['const get = () => c;', 'get().push(1);'],
    ['import { on, emit } from "events"; on(fill);', 'emit();'],
    ['const holder = { c };', 'c.push(1);', 'holder.c.length'],
    ['const count = () => c.length, alias = count;', 'c.push(1);', 'alias()'],
    ['const made = create();', 'const id = register(made);', 'made.size'],
    ['const next = counter(); function counter() {}', 'const first = next();', 'next()'],
    ['import { setLocale, t } from "i18n";', 'setLocale("fr");', 't("yes")'],
    ['', 'globalThis.limit = 1;', 'limit'],
    ['', 'const before = c.length;', 'c.push(1)'],
  ])('nor, after "%s", above %s', (before, change, read = 'c.length') => {
    const source = (value) =>
      `const c = []; ${before} log(b); ${change} const b = ${value}; function fill() { c.push(1); }`;
    expect(failure(() => ordered(source(read))).message).toMatch(/^b (reads|may change) \w+, and would have/);
    expect(ordered(source('() => [c]'))).toContain('const b=()=>[c];log(b);');
  });

  test.each([
    ['const Id = z.string();', 'const Tag = z.object({ id: Id.optional() });', 'z.object({ id: Id })'],
    ['const Id = new Scalar();', 'const Tag = new List(Id);', 'new Type({ id: Id })'],
    ['const all = ["a"], Id = z.enum(all);', 'const Tag = z.array(Id);', 'z.object({ ...Id.shape })'],
    ['const Id = { type: "string" };', 'const Tag = { items: Id }; register(Id);', '{ items: Id }'],
    ['const Id = z.string();', 'const Tag = z.lazy(() => b); register(b);', 'z.array(Id)'],
    ['const all = []; function define(x) { all.push(x); return x; }', 'const Tag = define(1);', 'define(2)'],
    ['const table = {}, get = (key) => table[key];', 'const first = get(1);', 'get(2)'],
    ['const c = [], n = 1;', 'console.log(c); log(n, c.length);', 'c.length + n'],
    ['const c = [];', 'register(c, b);', 'c.length'],
  ])('but, after "%s", above %s', (before, other, value) =>
    expect(ordered(`${before} const a = [b]; ${other} const b = ${value};`)).toBe(
      asWritten(`${before} const b = ${value}; const a = [b]; ${other}`),
    ),
  );

  test('a change that stays before a moved declaration, or after it, is no error', () => {
    const text = ordered('const c = []; c.push(1); const a = b; const b = c.length; c.push(2);');
    expect(run(`${text}; return a;`)).toBe(1);
  });

  test('a cycle through several files is an error that lists its names, unless a function breaks it', () => {
    const render = (use) => {
      const project = new Project({ order: 'dependencies' });
      project
        .file('a.mjs')
        .add(stmt`const own = 1; export const ${a} = [${b}, own]; console.log(${a}.length);`);
      project.file('b.mjs').add(stmt`export const ${b} = [${use}]; const own = ${b};`);
      return Object.fromEntries(project.renderSync());
    };
    expect(failure(() => render(a)).message).toContain('a → b → a');
    expect(runInNode(render(expr`() => ${a}`))).toBe('2');
  });

  test.each([
    [
      'x(); f(c, b); const b = 1; y(); const c = d; class d {}',
      'x(); const b = 1; class d {} const c = d; f(c, b); y();',
    ],
    [
      'class A extends B { x = c } class B { static y = d } let c, e; let d;',
      'let d; class B { static y = d } class A extends B { x = c } let c, e;',
    ],
    [
      'f(); function f() { g(); } const g = () => a; const a = 1;',
      'const g = () => a; const a = 1; f(); function f() { g(); }',
    ],
    [
      'x.map(() => a).filter(f); function f() { b; } let a; let b;',
      'let a; let b; x.map(() => a).filter(f); function f() { b; }',
    ],
    [
      'const g = f, o = { g }; o.g(); var a = 1; function f() { a; }',
      'const g = f, o = { g }; var a = 1; o.g(); function f() { a; }',
    ],
    ['const a = stream.map(() => b); const b = [a];'],
    ['(() => a)(); const a = 1;', 'const a = 1; (() => a)();'],
    [
      'class A { x = a } class B extends A {} new B(); let a;',
      'class A { x = a } class B extends A {} let a; new B();',
    ],
    ['const o = { m() { a; } }; o.m(); let a;', 'const o = { m() { a; } }; let a; o.m();'],
    [
      'export const a = E.x + v; enum E { x } var v = 1;',
      'enum E { x } var v = 1; export const a = E.x + v;',
    ],
    ['const a = lazy(() => b); const b = [a];'],
    ['let a: B = f as typeof c; class B {} let c; function f() {} export { d }; let d;'],
    ['function* g() { a; } g(); let a;'],
    ['const a = 1, b = a; var c = c || {}; class D { static d = D }'],
    ['const a = f(); function f() { if (ready) return a; }'],
  ])('sorts %s', (source, expected = source) => expect(ordered(source)).toBe(asWritten(expected)));

  test("keeps a Writer's export and a comment with their declaration", () => {
    const w = new Writer()
      .export('first', expr`[second, ${b}]`)
      .export('second', 2)
      .add(stmt`/** B. */ const ${b} = 1;`);
    expect(w.toString({ order: 'dependencies' })).toBe(
      'export const second = 2;\n/** B. */\nconst b = 1;\nexport const first = [second, b];',
    );
  });

  test('sorts a long chain', () => {
    const names = Array.from({ length: 5000 }, () => unique('n'));
    const chain = names.map((name, at) => stmt`const ${name} = ${names[at + 1] ?? 0} + 1;`);
    expect(run(`${textOf(chain, { order: 'dependencies' })} return n;`)).toBe(5000);
  });

  test('lists the names of a cycle', () => {
    expect(
      failure(() => ordered('f(a); const a = [b]; const b = g(); function g() { return c; } const c = [a];'))
        .message,
    ).toContain('a → b → c → a');
    expect(failure(() => ordered('const a = [a];')).message).toContain('a is used before');
    expect(failure(() => textOf(a, { order: 'sorted' })).code).toBe('invalid-argument');
  });

  test.each([
    stmt`const ${a} = [${b}]; const ${b} = 1;`,
    stmt`class ${a} extends ${b} {} class ${b} {}`,
    stmt`typeof ${b}; let ${b};`,
    stmt`${b} = 1; let ${b};`,
    stmt`function f() { g(); return 1; } function g() { return ${b}; } f(); const ${b} = 1;`,
    stmt`(() => { ${b}; })(); const ${b} = 1;`,
    stmt`const ${a} = ${b}, ${b} = 1;`,
    stmt`const ${b} = [${b}];`,
  ])('is named by the error for what is certain to throw: %#', (code) => {
    expect(() => run(String(code))).toThrow(/before initialization/);
    expect(failure(() => textOf(code)).message).toMatch(/^b is used before.*order: 'dependencies'/);
  });

  test.each([
    stmt`if (false) ${b}; false && ${b}; null?.(${b}); const [${a} = ${b}] = [1]; const ${b} = 1;`,
    stmt`try { ${b}; } catch {} for (const x of []) ${b}; let ${b};`,
    stmt`function f(x) { if (x) return; ${b}; } f(1); let ${b};`,
    stmt`function f() { ${b}; } f = () => {}; f(); let ${b};`,
    stmt`(async () => { await 1; ${b}; })(); class ${c} { x = ${b}; } let ${b};`,
    stmt`${a}; ${c}(); var ${a} = 1; function ${c}() {}`,
    stmt`if (1) return 1; ${b}; let ${b};`,
  ])('is not needed for what runs: %#', (code) =>
    expect(run(`${textOf(code, { check: false })}; return 1;`)).toBe(1),
  );
});

test('a named keeps its export beside a linked Variable of its spelling', async () => {
  const project = new Project();
  const [a, lib] = [named('a'), project.file('lib.mjs')];
  const variable = lib.const('a', 1);
  lib.add(stmt`export const ${a} = 2;`);
  project
    .file('main.mjs')
    .add(stmt`import * as lib from './lib.mjs'; console.log(${variable}, ${a}, lib.a);`);
  expect(runInNode({ 'main.mjs': '', ...Object.fromEntries(await project.render()) })).toBe('1 2 2');
});
