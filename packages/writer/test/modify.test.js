import { expr, fn, modify, part, stmt, unique, Writer } from 'jswright';
import { failure } from '@jswright/testing/run';

const text = (made) => new Writer().add(made).toString({ compact: true }).replace(/\s/g, '');
const inInterface = (made) => stmt.ts`interface A { ${made} }`;
const inClass = (made) => stmt.ts`class A { ${made} }`;
const inConstructor = (made) => stmt.ts`class A { constructor(${made}) {} }`;
const alone = (made) => made;
const all = (on, ...names) => Object.fromEntries(names.map((name) => [name, on]));

// Setting the modifiers turns the first text into the second, and clearing them turns it back.
test.each([
  [inInterface, part.ts, 'a: 1; b: 2', ['optional', 'readonly'], 'readonly a?: 1; readonly b?: 2'],
  [inInterface, part.ts, 'm(): 1', ['optional'], 'm?(): 1'],
  [inInterface, part.ts, '[k: string]: 1', ['readonly'], 'readonly [k: string]: 1'],
  [inClass, part.ts, 'a: 1', ['optional', 'readonly', 'static', 'declare'], 'declare static readonly a?: 1'],
  [inClass, part.ts, '#a = 1', ['optional', 'readonly', 'static'], 'static readonly #a? = 1'],
  [inClass, part, 'm() {} #n() {}', ['static', 'async'], 'static async m() {} static async #n() {}'],
  [inClass, part, 'get a() {}', ['static'], 'static get a() {}'],
  [(made) => expr`{ ${made} }`, part, '*m() {}', ['async'], 'async *m() {}'],
  [inConstructor, part.ts, '@D a: 1', ['optional', 'readonly'], '@D readonly a?: 1'],
  [inConstructor, part.ts, 'private a = 1', ['readonly'], 'private readonly a = 1'],
  [
    (made) => stmt.ts`type F = (${made}) => 1`,
    part.ts,
    '{ a }: A, [b]: B',
    ['optional'],
    '{ a }?: A, [b]?: B',
  ],
  [(made) => stmt.ts`type T = [...${made}]`, part.ts, 'a: 1', ['optional'], 'a?: 1'],
  [alone, stmt, '/* c */ function f() {}', ['async', 'export'], '/* c */ export async function f() {}'],
  [alone, stmt, 'export default function () {}', ['async'], 'export default async function () {}'],
  [alone, stmt, '@d class A {} let b;', ['export'], 'export @d class A {} export let b;'],
  [
    alone,
    stmt.ts,
    'let a: 1; enum E {} namespace N {}',
    ['export', 'declare'],
    'export declare let a: 1; export declare enum E {} export declare namespace N {}',
  ],
  [alone, stmt.ts, 'interface I {} type T = 1;', ['export'], 'export interface I {} export type T = 1;'],
  [alone, expr, '() => 1', ['async'], 'async () => 1'],
])('row %# is set and cleared', (place, tag, without, names, withThem) => {
  const [plain, modified] = [without, withThem].map((source) => tag.parse(source));
  for (const start of [plain, modified]) {
    expect(text(place(modify(start, all(true, ...names))))).toBe(text(place(modified)));
    expect(text(place(modify(start, all(false, ...names))))).toBe(text(place(plain)));
    expect(text(place(modify(start, all(undefined, ...names))))).toBe(text(place(start)));
  }
});

test('a named function is exported as a declaration, under its resolved name', () =>
  expect(
    text([
      stmt`let f;`,
      modify(
        fn({ name: unique('f') }, () => {}),
        { export: true },
      ),
    ]),
  ).toBe('letf;exportfunctionf2(){}'));

test('the modifiers are read at once, and the Code that was given stays as it was', () => {
  const [member, modifiers] = [part.ts`a: 1`, { optional: true }];
  const made = modify(member, modifiers);
  modifiers.optional = false;
  expect([made, member].map(inClass).map(text)).toEqual(['classA{a?:1;}', 'classA{a:1;}']);
});

test('what cannot have a modifier is without it already', () =>
  expect(String(modify(part`a: 1`, all(false, 'optional', 'static', 'export')))).toBe('a: 1'));

test.each([
  [() => modify(part`a: 1`, { static: true }), 'misplaced', /cannot set `static`/],
  [() => modify(part`get a() {}`, { async: true }), 'misplaced', /a function or a method/],
  [() => modify(part`constructor() {}`, { static: true }), 'misplaced', /constructor/],
  [() => modify(stmt`f();`, { export: true }), 'misplaced', /declaration/],
  [() => modify(stmt`function f() {}`, { declare: true }), 'misplaced', /with a body/],
  [() => modify(stmt`class A { m() {} }`, { declare: true }), 'misplaced', /with a body/],
  [() => modify(stmt`export default 1;`, { export: false }), 'misplaced', /cannot clear/],
  [() => modify(expr`a`, { optional: true }), 'misplaced', /`optional`/],
  [
    () => expr`{ ${modify(part.ts`a: 1`, { optional: true })} }`,
    'misplaced',
    /an object[^]*\| a: 1[^]*placed here/,
  ],
  [() => inInterface(modify(part.ts`a: 1`, { static: true })), 'misplaced', /member of a class/],
  [() => inConstructor(modify(part`a = 1`, { optional: true })), 'misplaced', /without a default/],
  [() => modify(part`a`, { abstract: true }), 'invalid-argument', /not "abstract"/],
  [() => modify(part`a`, { static: 'no' }), 'invalid-argument', /true or false/],
  [() => modify({ static: true }, part`a`), 'invalid-argument', /Code and then/],
])('misuse %# is refused', (work, code, message) =>
  expect(failure(work)).toMatchObject({ code, message: expect.stringMatching(message) }),
);
