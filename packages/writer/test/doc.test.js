import { doc, expr, fn, modify, part, stmt, Writer } from 'jswright';
import ts from 'typescript';
import { failure, run } from '@jswright/testing/run';

/** What TypeScript takes for the documentation of each named node. */
function docsIn(source) {
  const docs = {};
  const visit = (node) => {
    const comment = node.name && ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
    if (comment) docs[node.name.text] = ts.getTextOfJSDocComment(comment.comment);
    ts.forEachChild(node, visit);
  };
  const file = ts.createSourceFile('a.ts', source, ts.ScriptTarget.Latest, true);
  expect(file.parseDiagnostics).toEqual([]);
  visit(file);
  return docs;
}

const MARKDOWN = 'A **pet**, as in `a < b`.\n\n* one\n* two\n\n```js\nif (a) {\n  b("\\n");\n}\n```';

test.each([
  [{}, 'One line.'],
  [{}, MARKDOWN],
  [{ blankLines: true }, MARKDOWN],
  [{ compact: true }, 'One line.'],
  [{ compact: true }, MARKDOWN],
])('TypeScript finds each doc on its declaration or member (%j, %#)', (options, words) => {
  const of = (name, make) => doc(`${name}: ${words}`, make(name));
  const pair = (name) => part.ts`${name}: 1`;
  const w = new Writer().add(
    of(
      'I',
      (name) => stmt.ts`export interface ${name} { first: 1; ${['i', 'j'].map((key) => of(key, pair))} }`,
    ),
    of('T', (name) => stmt.ts`type ${name} = ${expr.ts`{ ${of('t', pair)} }`};`),
    of(
      'C',
      (name) =>
        stmt.ts`@sealed class ${name} { ${of('c', pair)} ${of('m', (key) => part`@bound ${key}() {}`)} }`,
    ),
    of('o', (name) => stmt`const ${name} = { first: 1, ${of('p', pair)} };`),
    of('E', (name) => stmt.ts`enum ${name} { ${['A', 'B'].map((key) => of(key, () => part`${key}`))} }`),
    modify(
      of('f', (name) => fn({ name, params: ['first', of('x', pair)] }, () => {})),
      { export: true },
    ),
    of('g', (name) => stmt`${[[], stmt`function ${name}() {}`]} h();`),
  );
  const names = 'I i j T t C c m o p E A B f x g'.split(' ');
  expect(docsIn(w.toString(options))).toEqual(
    Object.fromEntries(names.map((name) => [name, `${name}: ${words}`])),
  );
});

test('a doc looks as if it were typed', () =>
  expect(
    String(
      stmt.ts`interface A { ${doc(' One. ', part.ts`a: 1`)} ${doc('\nTwo\r\n\r\n- lines\n', part.ts`b: 2`)} }`,
    ),
  ).toBe('interface A {\n  /** One. */\n  a: 1;\n  /**\n   * Two\n   *\n   * - lines\n   */\n  b: 2;\n}'));

test.each([undefined, null, '', ' \n'])('%j gives no comment', (text) =>
  expect(String(doc(text, stmt`f();`))).toBe('f();'),
);

test('a comment for the next line stays next to it', () =>
  expect(String(doc('Doc.', stmt.parse('// @ts-expect-error\nf();')))).toBe(
    '/** Doc. */\n// @ts-expect-error\nf();',
  ));

test('tags are kept, but not those that would change the program', () => {
  const text =
    '@deprecated @jsx h @jsxImportSource x @ts-ignore @__PURE__ #__NO_SIDE_EFFECTS__ # sourceMappingURL=x';
  expect(String(doc(text, stmt`f();`))).toContain(
    String.raw`@deprecated @\jsx h @\jsxImportSource x @\ts-ignore @\__PURE__ #\__NO_SIDE_EFFECTS__ #\ sourceMappingURL=x`,
  );
});

test('a doc of several lines does not part a value from its return', () =>
  expect(run(String(stmt`return ${doc('a\nb', expr`1`)};`))).toBe(1));

test('a call keeps its place when it gets a doc', () => {
  const w = new Writer();
  expect(w.add(doc('Once.', w.call('f'))).toString()).toMatch(/^\/\*\* Once\. \*\/\s*f\(\);$/);
});

test.each([
  [() => doc(1, stmt`f();`), /must be a string/],
  [() => doc('Text.', 'f();'), /takes Code/],
  [() => doc(undefined, [stmt`f();`]), /not an array/],
])('misuse %# is refused', (work, message) =>
  expect(failure(work)).toMatchObject({ code: 'invalid-argument', message: expect.stringMatching(message) }),
);

test('the doc of a value goes above the declaration that a Writer makes for it', () => {
  const w = new Writer().export('a', doc('One.', expr`1`)).export('default', doc('Two.', expr`${{ b: 2 }}`));
  w.let('c', doc('Three.', expr`3`));
  expect(w.toString()).toBe(
    '/** One. */\nexport const a = 1;\n/** Two. */\nexport default { b: 2 };\n/** Three. */\nlet c = 3;',
  );
});

describe('a comment that speaks of the value itself', () => {
  const exported = (value) => new Writer().export('b', value).toString();

  test.each([
    ['/* @__PURE__ */ f()', '/* @__PURE__ */f()'],
    ['/** #__PURE__ */ new F()', '/** #__PURE__ */new F()'],
    ['/** @type {L} */ (x)', '/** @type {L} */(x)'],
    ['/* GraphQL */ `{ a }`', '/* GraphQL */`{ a }`'],
  ])('stays on %s, while the description moves up', (source, kept) => {
    const value = doc('About.', expr.parse(source));
    expect(exported(value)).toBe(`/** About. */\nexport const b = ${kept};`);
    expect(String(expr`{ a: ${value} }`)).toBe(`{\n  /** About. */\n  a: ${kept}\n}`);
    expect(String(expr`g(${value})`).replaceAll('\n', '')).toContain(kept);
  });

  test('can be made by doc, of a value in parentheses', () => {
    expect(exported(doc('@type {L}', expr`(x)`))).toBe('export const b = /** @type {L} */(x);');
    expect(String(expr`${doc('@satisfies {L}', expr`(x)`)}.y`)).toBe('/** @satisfies {L} */(x).y');
    expect(exported(doc('@type {L}', expr`x`))).toBe('/** @type {L} */\nexport const b = x;');
  });
});

test('a comment that declares a type needs no code', () => {
  const w = new Writer().add(doc('@typedef {string} A', stmt``), doc('Of nothing.', stmt``), stmt`let a;`);
  expect(w.toString()).toBe('/** @typedef {string} A */\nlet a;');
  expect(failure(() => doc('@callback A', part`${[]}`)).code).toBe('misplaced');
});

test.each([
  ['Ask ops@internal.example', true],
  ['See @internal/tools and @internalApi', true],
  ['@internal', false],
  ['This is @internal.', false],
])('under stripInternal, %j keeps its declaration: %s', (text, isKept) => {
  const declaration = stmt.ts`export const a: number = 1;`;
  for (const w of [new Writer().add(doc(text, declaration)), new Writer().comment(text).add(declaration)]) {
    const { outputText } = ts.transpileDeclaration(w.toString(), {
      compilerOptions: { stripInternal: true },
    });
    expect(outputText.includes('const a')).toBe(isKept);
  }
});
