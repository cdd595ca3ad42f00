// Comments that tools obey keep their effect. The tools themselves say so, where they can.
import { Linter } from 'eslint';
import { doc, expr, imported, part, stmt, Writer } from 'jswright';
import { rollup } from 'rollup';
import { parseTypeScript } from '@jswright/testing/oracles';
import { typeErrors } from '@jswright/testing/tsc';

const MODES = [{}, { compact: true }];
const print = (made, options) => new Writer().add(made).toString(options);

async function shaken(source) {
  const plugins = [{ resolveId: (id) => id, load: () => source }];
  const bundle = await rollup({ input: 'main', plugins, onwarn() {} });
  return (await bundle.generate({})).output[0].code;
}

test.each([
  ['a method call', (marked) => stmt`${marked}.forEach(f)`],
  ['an optional call', (marked) => stmt`${marked}?.forEach(f)`],
  ['a call', (marked) => stmt`${marked}(f)`],
  ['a tag', (marked) => stmt`${marked}.tag\`\${f}\``],
])('a PURE mark does not spread to %s around it', async (_, around) => {
  for (const marked of [expr`/* @__PURE__ */ new Set(list)`, expr`/*#__PURE__*/ make(list)`])
    expect(await shaken(print(around(marked)))).toMatch(/\bf\b/);
});

test('a PURE mark still covers its own call', async () =>
  expect(await shaken(print(stmt`const unused = ${expr`/* @__PURE__ */ make().build()`};`))).not.toContain(
    'make',
  ));

test.each([
  ['const v = /** @type {Input} */ (node).value', 'const v = /** @type {Input} */(node).value;'],
  ['const v = /** @type {Input} */ (node)', 'const v = /** @type {Input} */(node);'],
  ['f(a, /** @satisfies {B} */ ({}))', 'f(a, /** @satisfies {B} */({}));'],
  ['/** @type {A} */ (a).b = 1', '/** @type {A} */(a).b = 1;'],
  ['x = /** @type {A} */ (/** @type {B} */ (a))', 'x = /** @type {A} */(/** @type {B} */(a));'],
  ['x = /** @type {A} */ (/** @type {B} */ (a).b).c', 'x = /** @type {A} */(/** @type {B} */(a).b).c;'],
  ['/** @type {A} */\nconst a = (b)', '/** @type {A} */\nconst a = b;'],
])('the cast in %s keeps its parentheses', (source, expected) =>
  expect(print(stmt.parse(source))).toBe(expected),
);

test('a cast holds around a hole', () =>
  expect(String(expr`/** @type {A} */ (${[1]}).b`)).toBe('/** @type {A} */([1]).b'));

describe.each(MODES)('with %j', (options) => {
  test('TypeScript finds each JSDoc on what it was written above', () => {
    const text = print(
      stmt.ts`
        first();
        /** a */ type A = { x: 1; /** b */ b?: string };
        /** c */ interface C { x: 1; /** d */ d(): void }
        /** e */ class E { x = 1; /** f */ f() {} }
        /** g */ enum G { X, /** h */ H }
        use({ x: 1, /** i */ i: 2 });
      `,
      options,
    );
    const docs = [];
    (function visit(node) {
      for (const { comment } of node.jsDoc ?? []) docs.push(`${comment} ${node.name.text}`);
      node.forEachChild(visit);
    })(parseTypeScript(text));
    expect(docs).toEqual(['a A', 'b b', 'c C', 'd d', 'e E', 'f f', 'g G', 'h H', 'i i']);
  });

  test('@ts-expect-error covers what it covered', () => {
    const made = stmt.ts`
      // @ts-expect-error
      export function f(): number { const fine = 1; return String(fine); }
      /* @ts-expect-error */
      export const long: { a: number; b: number } = { a: 1, b: ${'wrong'.repeat(20)} };
      export const list: number[] = [
        1,
        /* @ts-expect-error */
        'two',
      ];
    `;
    expect(typeErrors(print(made, options))).toBe('');
  });

  test('@ts-expect-error covers all the statements and variables of its line', () => {
    const made = stmt.ts`
      // @ts-expect-error
      const a = 1; ${stmt.ts`const b: string = 2;`}
      // @ts-expect-error
      const c = 1, d: string = 2,
        e = 3;
      switch (a) {
        // @ts-expect-error
        case 1: a.missing;
          break;
      }
      // @ts-expect-error
      export const f: { g: string; h: number } = { g: 1,
        h: 2 };
    `;
    for (const blankLines of [false, true])
      expect(typeErrors(print(made, { ...options, blankLines }))).toBe('');
  });

  test.each(['@ts-expect-error', 'eslint-disable-next-line'])(
    '%s in JSX stays right above its element',
    (text) => {
      const lines = `\n  {/* ${text} */}\n  <a></a>\n`;
      expect(print(stmt.parse(`<p>${lines}</p>`), options)).toBe(`<p>${lines}</p>;`);
    },
  );

  test('doc() is found on a decorated parameter, and through a value or type', () => {
    const made = stmt.ts`
      class A { constructor(${[doc('a', part.ts`@D private a: string`), doc('b', part.ts`@D b`)]}) {} f = ${doc('f', expr`1`)} }
      type C = ${{ c: doc('c', expr.ts`string`) }};
      use(${{ d: doc('d', expr`1`) }}, { e: ${doc('e', expr`2`)} });
    `;
    const docs = [];
    (function visit(node) {
      for (const { comment } of node.jsDoc ?? []) docs.push(`${comment} ${node.name.text}`);
      node.forEachChild(visit);
    })(parseTypeScript(print(made, options)));
    expect(docs).toEqual(['a a', 'b b', 'f f', 'c c', 'd d', 'e e']);
  });

  test("ESLint's comments cover what they covered", () => {
    const made = stmt`
      if (bad) { // eslint-disable-line no-undef
        Math.random();
      }
      /* eslint-disable-next-line no-undef */
      if (Math) { worse(); }
      Math.max({
        a: worst, // eslint-disable-line no-undef
        b: 1,
      });
      for (;;) { last(); } // eslint-disable-line no-undef
    `;
    expect(
      new Linter().verify(print(made, options), {
        rules: { 'no-undef': 2 },
        linterOptions: { reportUnusedDisableDirectives: false },
      }),
    ).toEqual([]);
  });

  test("a bundler's comment stays inside its import", () =>
    expect(expr`import(/* webpackChunkName: "a" */ ${'./a.js'})`.toString(options)).toBe(
      'import(/* webpackChunkName: "a" */"./a.js")',
    ));
});

test('JSDoc above a member of a type has its own line', () =>
  expect(String(stmt.ts`type A = { /** b */ b?: string }`)).toBe(
    'type A = {\n  /** b */\n  b?: string;\n};',
  ));

describe('above the imports that are added', () => {
  const opening = (comment) => {
    const raw = [`${comment}\nuse(`, ');'];
    return stmt(Object.assign([...raw], { raw }), imported('a', 'm'));
  };

  test.each([
    '// @ts-nocheck',
    '// @ts-check',
    '/// <reference types="node" />',
    '/** @jsxImportSource preact */',
    '/* @jsx h */',
    '/*! Widgets, MIT licence */',
    '/** @license MIT */',
    '/* eslint-disable */',
    '// SPDX-License-Identifier: MIT',
  ])('%s stays first', (comment) => {
    expect(print(opening(comment))).toBe(`${comment}\nimport { a } from "m";\nuse(a);`);
    expect(print(opening(comment), { format: 'cjs' }).startsWith(comment)).toBe(true);
  });

  test.each(['// @ts-ignore', '// eslint-disable-next-line', '/** Uses it. */'])(
    '%s stays with its statement',
    (comment) => expect(print(opening(comment))).toBe(`import { a } from "m";\n${comment}\nuse(a);`),
  );

  test('so does such a comment that a Writer wrote first', () =>
    expect(
      new Writer()
        .comment('Generated.')
        .comment('@ts-ignore')
        .add(expr`${imported('a', 'm')}()`)
        .toString(),
    ).toBe('// Generated.\nimport { a } from "m";\n// @ts-ignore\na();'));

  test('a description is not taken for one', () =>
    expect(print(doc('Copyright and @license of a file.', opening('')))).toMatch(/^import/));

  test('@ts-nocheck goes above a directive too', () =>
    expect(new Writer().directive('use client').add(opening('// @ts-nocheck')).toString()).toMatch(
      /^\/\/ @ts-nocheck\n"use client"/,
    ));
});

describe('a directive', () => {
  const client = stmt`'use client'; b();`;

  test('goes above the imports before it', () =>
    expect(print([stmt`import 'a';`, client], { compact: true })).toBe(`"use client";import"a";b();`));

  test('is refused where it would have no effect', () => {
    expect(() => print([stmt`a();`, client])).toThrow('"use client" would have no effect');
    expect(() => print(stmt`if (a) { ${client} }`)).toThrow('"use client" would have no effect');
  });

  test('may be repeated, and use strict does not spread', () => {
    expect(print([client, client], { compact: true })).toBe(`"use client";b();"use client";b();`);
    expect(print([stmt`a();`, stmt`'use strict';`], { compact: true })).toBe('a();"use strict";');
  });
});
