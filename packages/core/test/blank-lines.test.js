import { expr, imported, stmt, Writer } from 'jswright';

const spaced = (made) => new Writer().add(made).toString({ blankLines: true });

test.each([
  ['statements', 'a();\n\nb();\nc();'],
  ['a body', 'if (a) {\n  b();\n\n  c();\n}'],
  ['comments', '// one\n\n// two\na(); // three\n\n// four\n\nb();\n\n// five'],
  ['members', 'interface A {\n  a: 1;\n\n  /** b */\n  b: 2;\n  c: 3;\n}'],
  ['cases', 'switch (a) {\n  case 1:\n    b();\n\n  default:\n    c();\n}'],
])("a template's blank lines between %s are kept, and only on request", (_, source) => {
  expect(spaced(stmt.ts.parse(source))).toBe(source);
  expect(String(stmt.ts.parse(source))).toBe(source.replaceAll('\n\n', '\n'));
  expect(stmt.ts.parse(source).toString({ compact: true, blankLines: true })).not.toContain('\n\n');
});

test('several blank lines make one, and none opens or ends a list', () =>
  expect(spaced(stmt.parse('\n\nif (a) {\n\n b();\n\n\n\n c();\n\n}\n\n'))).toBe(
    'if (a) {\n  b();\n\n  c();\n}',
  ));

test('the blank line above a hole goes to what fills it', () =>
  expect(
    spaced(stmt`
    a();

    ${[expr`b()`, expr`c()`]};
  `),
  ).toBe('a();\n\nb();\nc();'));

test('imports and declarations of several lines are set apart', () => {
  const made = stmt.ts`
    const a = ${imported('x', 'x')}; const b = ${imported('y', 'y')};
    function f(a: 1): void; function f() { g(); }
    class C { a = 1; b = 2; m() { g(); } }
    type T = { a: 1 }; if (a) { g(); } g();
  `;
  expect(spaced(made)).toBe(
    [
      'import { x } from "x";\nimport { y } from "y";',
      'const a = x;\nconst b = y;',
      'function f(a: 1): void;\nfunction f() {\n  g();\n}',
      'class C {\n  a = 1;\n  b = 2;',
      '  m() {\n    g();\n  }\n}',
      'type T = { a: 1; };\nif (a) {\n  g();\n}\ng();',
    ].join('\n\n'),
  );
});

test('text in a template literal is left as it is', () =>
  expect(spaced(stmt.parse('a(`\n\n\n`);\nb();'))).toBe('a(`\n\n\n`);\nb();'));

test('an else after a statement without braces starts a line', () => {
  const source = 'for (;;) {\n  if (a) f();\n  else if (b) g();\n  else h();\n}';
  expect(spaced(stmt.parse(source))).toBe(source);
});
