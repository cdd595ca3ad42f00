// Names of types and of values, in programs, namespaces and ambient modules.
import { builtin, expr, imported, stmt, unique, Writer } from 'jswright';
import { failure, runInNode } from '@jswright/testing/run';
import { typeErrors } from '@jswright/testing/tsc';

describe('an export takes its own name', () => {
  test.each([
    ['an alias', stmt.ts`export type Pet = typeof Pet;`],
    ['an interface', stmt.ts`export interface Pet {}`],
    ['a namespace of types', stmt.ts`export namespace Pet { export type Id = 1; }`],
  ])('beside %s of that name', (_, type) => {
    const text = new Writer().export('Pet', {}).add(type).toString();
    expect(text).toMatch(/^export const Pet = \{\};/);
  });

  test.each([
    ['a class', expr`class Pet { static self = Pet; }`],
    ['a function', expr`function Pet() {}`],
    ['a class whose fields read it later', expr`class { kind = Pet; }`],
  ])('for %s of that name', (_, value) => {
    const w = new Writer().export('Pet', value).add(stmt`console.log(typeof new Pet());`);
    expect(runInNode({ 'main.mjs': w.toString() })).toBe('object');
  });

  test('for a value that mentions the type', () => {
    const w = new Writer().add(stmt.ts`interface Pet {}`).export('Pet', expr.ts`new Set<Pet>() as Set<Pet>`);
    expect(typeErrors(w.add(stmt`Pet.clear();`).toString())).toBe('');
  });

  test.each([stmt.ts`enum Pet {}`, stmt.ts`class Pet {}`, stmt.ts`namespace Pet { f(); }`])(
    'but not beside %s',
    (value) =>
      expect(new Writer().add(value).export('Pet', 1).toString()).toContain('export { Pet2 as Pet };'),
  );
});

describe('in a namespace', () => {
  test('a Writer exports declarations', () => {
    const inner = new Writer().export('a', 1);
    inner.export('b', inner.let('b', 2));
    const text = new Writer()
      .add(stmt.ts`namespace N { ${inner} } namespace M { ${inner} }`)
      .export('a', expr`N.a + M.b`)
      .toString();
    expect(text).toContain('namespace N {\n  export const a = 1;\n  export let b = 2;\n}');
    expect(typeErrors(text)).toBe('');
  });

  test('a name that cannot be declared is refused', () =>
    expect(failure(() => String(stmt.ts`namespace N { ${new Writer().export('a-b', 1)} }`)).code).toBe(
      'name-clash',
    ));
});

describe('inside declare module', () => {
  const print = (made) => new Writer().add(made).toString();

  test('a package is imported in the block, which then still declares its module', () => {
    const Node = imported('Node', 'acorn', { type: true });
    expect(print(stmt.ts`declare module "virtual:x" { export const x: ${Node}; }`)).toBe(
      'declare module "virtual:x" {\n  import type { Node } from "acorn";\n  export const x: Node;\n}',
    );
  });

  test('a relative path, which no import there may have, is named in the type', () => {
    const [Box, all] = [imported('Box', './box.js'), imported('*', './all.js')];
    expect(
      print(stmt.ts`declare module "virtual:x" { const x: [${Box}<${all}.A>, typeof ${Box}]; }`),
    ).toContain('[import("./box.js").Box<import("./all.js").A>, typeof import("./box.js").Box]');
    expect(failure(() => print(stmt.ts`declare module "v" { class A extends ${Box} {} }`)).code).toBe(
      'misplaced',
    );
  });

  test('in a file that is a module anyway, the import is at the top', () =>
    expect(
      print(stmt.ts`export {}; declare module "a" { interface A { b: ${imported('B', 'b')} } }`),
    ).toMatch(/^import \{ B \}/));
});

describe('an import of a type', () => {
  const T = imported('T', 'm', { type: true });

  test.each([
    [stmt`${T}()`],
    [stmt`class A extends ${T} {}`],
    [stmt`x = <${T} />`],
    [stmt`x = { ${T} }`],
    [stmt`export default ${T}.a`],
  ])('cannot be run (%#)', (made) =>
    expect(failure(() => new Writer().add(made).toString()).message).toContain('Leave out `type: true`'),
  );

  test('can be named in types, in ambient code and in exports', () => {
    const w = new Writer().add(
      stmt.ts`let a: ${T}.A | typeof ${T}; declare class A extends ${T} {} class B implements ${T} {}`,
    );
    expect(w.export('U', T).toString()).toMatch(/^import type \{ T \}[^]*export type \{ T as U \};$/);
  });
});

test('`as` is a hint for the local name of an import', () => {
  const w = new Writer().add(
    stmt`${imported('a', 'm', { as: 'my name' })}(${imported('b', 'm', { as: 'taken' })}, taken);`,
  );
  expect(w.toString()).toBe('import { a as myName, b as taken2 } from "m";\nmyName(taken2, taken);');
});

describe('builtin', () => {
  const Response = builtin('Response');

  test('is the bare name where nothing hides it', () =>
    expect(String(expr`new ${Response}()`)).toBe('new Response()'));

  test('reaches the global value and type past those that the program declares', () => {
    const made = stmt.ts`
      export class Response { own = 1; }
      export const a: ${Response} = new ${Response}();
      export const b: typeof ${Response} = ${Response};
      export interface C extends ${Response} {}
      export const d = <Date>(date: ${builtin('Date')}, own: Date) => [date.getTime(), own, a.ok, b.json];
    `;
    expect(typeErrors(new Writer().add(made).toString())).toBe('');
  });

  test('takes only a name', () => expect(failure(() => builtin('a; b')).code).toBe('invalid-name'));
});

test.each(['readonly', 'keyof', 'unique', 'infer', 'intrinsic'])('only a type avoids the name %s', (hint) => {
  const name = unique(hint);
  expect(typeErrors(String(stmt.ts`type ${name} = string; export const a: ${name}[] = ['x'];`))).toBe('');
  expect(String(stmt.ts`const ${name}: 1 = 1;`)).toBe(`const ${hint}: 1 = 1;`);
});

test('the members of an enum hide globals inside it alone', () => {
  const made = stmt.ts`enum E { Infinity = 1, 'Set' = 2, A = ${Infinity}, B = ${new Set()}.size } f(${new Set()});`;
  expect(made.toString({ compact: true })).toMatch(/A=1\/0,B=new globalThis.Set\(\).size,?}f\(new Set\(\)\)/);
});

test('a number is refused as the name of an enum member', () =>
  expect(() => String(stmt.ts`enum E { ${'404'} = 1 }`)).toThrow('before "404"'));
