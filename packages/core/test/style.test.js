import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import fc from 'fast-check';
import { dump, expr, imported, stmt, Writer } from 'jswright';
import { nodeOf } from '@jswright/core';
import { restyle } from '@jswright/core/style';
import { byTypeScript } from '@jswright/testing/oracles';
import { PACKAGES, sourcesIn } from '@jswright/testing/published';
import { evaluate, failure, HOSTILE, UNSAFE } from '@jswright/testing/run';
import { keepsTheTree } from './style-property.js';

const styled = (source, style) => stmt.ts.parse(source).toString({ style });

/** Each row is the expected text, with `¶` for a line break that the width of 30 causes. */
describe('a long line breaks its outermost list', () => {
  test.each([
    ['a union', 'type Size =¶  | "small"¶  | "medium"¶  | "large";'],
    ['a union in brackets', 'let a: Set<¶  | "smallest"¶  | "medium"¶  | "large"¶>;'],
    ['an intersection', 'type All =¶  FirstPart &¶  SecondPart &¶  Third;'],
    ['an import', 'import a, {¶  first,¶  type Second¶} from "m";'],
    ['an export', 'export {¶  first,¶  second as third¶} from "m";'],
    ['parameters', 'function run(¶  first: A,¶  ...second: B[]¶): C {}'],
    ['type parameters', 'type A<¶  First extends B,¶  Second = C¶> = D;'],
    ['arguments', 'run(¶  inner(first, second),¶  third¶);'],
    ['an object that is the only argument', 'run({¶  first: 1000,¶  second: 20000¶});'],
    ['an array', 'const list = [¶  "first",¶  "second"¶];'],
    ['an object type', 'let a: {¶  first: A;¶  second(): Bee;¶};'],
    ['JSX attributes', '<Link¶  to="/first"¶  {...second}¶  on¶/>;'],
    ['a chain of calls', 'a.b¶  .first()¶  .c.second(1)¶  ?.third()[0];'],
    ['a condition', 'if (¶  firstThing &&¶  secondThing &&¶  third¶) {}'],
    ['a chain of ??', 'const a =¶  firstThing ??¶  secondThing ??¶  third;'],
    ['a conditional', 'const a = condition¶  ? firstThing¶  : second;'],
    ['a chain of conditionals', 'a = isFirst ? first¶  : isSecond ? second¶  : third;'],
    ['a conditional type', 'type A = B extends C¶  ? FirstType¶  : never;'],
    ['a body without braces', 'const f = (a, b) =>¶  run(first, second);'],
    ['and then the lists inside it', 'run(¶  inner(¶    firstArgument,¶    secondArgument¶  ),¶  third¶);'],
  ])('%s', (_, row) => {
    const oneLine = row.replace(/¶ */g, ' ');
    expect(styled(oneLine, { width: 30 })).toBe(row.replaceAll('¶', '\n'));
  });

  test('the lines inside an item move with it', () => {
    expect(
      styled('run(firstArgument, secondArgument, () => { if (a) { b(); } });', { width: 30, indent: 3 }),
    ).toBe(
      'run(\n   firstArgument,\n   secondArgument,\n   () => {\n      if (a) {\n         b();\n      }\n   }\n);',
    );
  });

  test('only if it is longer than the width, which is 100 by default', () => {
    const call = (length) => `f(a, ${'b'.repeat(length - 'f(a, );'.length)});`;
    expect(styled(call(100), {})).toBe(call(100));
    expect(styled(call(101), {}).split('\n')).toHaveLength(4);
    expect(styled(call(101), { semicolons: false })).toBe(call(101).slice(0, -1));
    expect(styled(call(5000), { width: Infinity })).toBe(call(5000));
  });

  test('a tab counts as four columns', () => {
    expect(styled('{ f(aa, b); }', { width: 13, indent: 'tab' })).toBe('{\n\tf(aa, b);\n}');
    expect(styled('{ f(aa, b); }', { width: 12, indent: 'tab' })).toBe('{\n\tf(\n\t\taa,\n\t\tb\n\t);\n}');
  });

  test.each([
    '// @ts-expect-error\nrun(firstArgument, secondArgument);',
    '// @ts-ignore\n// why\nrun(firstArgument, secondArgument);',
    '// eslint-disable-next-line\nrun(firstArgument, secondArgument);',
    'run(firstArgument, secondArgument); // eslint-disable-line',
    '/* c8 ignore next 2 */\na;\nrun(firstArgument, secondArgument);',
    'run(a, b); // A comment at the end of a line does not count.',
    '`${run(firstArgument, secondArgument)}`;',
  ])('but not in %j', (source) => expect(styled(source, { width: 30 })).toBe(source));

  test('one of 20,000 members, or of as many calls, is no trouble', () => {
    const names = Array.from({ length: 20_000 }, (_, index) => `n${index}`);
    const union = restyle(`type A = ${names.join(' | ')};`, {}).code;
    const calls = restyle(`f(${names.map((name) => `g(${name}, ${name})`).join(', ')});`, { width: 10 }).code;
    expect([union.split('\n').length, calls.split('\n').length]).toEqual([20_001, 80_002]);
  });
});

test.each([
  ['single', `f("a", 'b', "it's", 'a "b"', "'\\"");`, `f('a', 'b', "it's", 'a "b"', '\\'"');`],
  ['double', `f("a", 'b', 'it\\'s', 'a "b"', '\\\\');`, `f("a", "b", "it's", 'a "b"', "\\\\");`],
  [undefined, `'use client';\n\nf('a');`, `"use client";\n\nf("a");`],
  ['single', `import a from "a";\n<a b="c" d={"e"} />;`, `import a from 'a';\n<a b="c" d={'e'} />;`],
])('quotes %s: %s', (quotes, source, expected) => expect(styled(source, { quotes })).toBe(expected));

test.each([
  ['statements', 'import "a";\nlet a;\nfor (;;) break;', 'import "a"\nlet a\nfor (;;) break'],
  ['a line that starts with a bracket', 'a;\n[b] = c;\n`d`.e;', 'a\n;[b] = c\n;`d`.e'],
  ['the same after a comment', 'a;\n// b\n[b] = c;', 'a;\n// b\n[b] = c'],
  ['an empty statement', 'while (a);', 'while (a);'],
  [
    'fields',
    'class A { a = 1; [b]; c; get; d() {} }',
    'class A {\n  a = 1;\n  [b]\n  c\n  get;\n  d() {}\n}',
  ],
  ['members', 'interface A { a: B; [k: string]: C }', 'interface A {\n  a: B\n  [k: string]: C\n}'],
  ['members on one line', 'let a: { b: B; c: C };', 'let a: { b: B; c: C }'],
  ['a signature before a block', 'declare function f();\n{}', 'declare function f();\n{}'],
])('no semicolons: %s', (_, source, expected) =>
  expect(styled(source, { semicolons: false })).toBe(expected),
);

test('white space that is text is not indented', () => {
  const source = '{\n  f(`a\n  b`, <a b="c\n  d">\n    e\n  </a>);\n}';
  expect(styled(source, { indent: 'tab' })).toBe(source.replace('  f', '\tf'));
});

test('a comment moves with its code, and keeps its own indentation', () => {
  const w = new Writer().add(stmt.parse('{\n  /**\n   * a\n   *   b\n   */\n  f();\n}'));
  expect(w.toString({ style: { indent: 'tab' } })).toBe('{\n\t/**\n\t * a\n\t *   b\n\t */\n\tf();\n}');
});

test('compact output takes only the quotes', () => {
  const code = stmt`f("a", b); g();`;
  const style = { quotes: 'single', width: 1, semicolons: false };
  expect(code.toString({ compact: true, style })).toBe(`f('a',b);g();`);
});

test('the names inside the imports that are added are sorted', () => {
  const names = ['b', 'C', 'a', 'default'].map((name) =>
    imported(name, 'm', name === 'default' ? { as: 'z' } : {}),
  );
  const w = new Writer().add(stmt`import { y, x } from 'own'; f(...${names});`);
  expect(w.toString({ style: {} }).split('\n', 2)).toEqual([
    'import { y, x } from "own";',
    'import z, { a, b, C } from "m";',
  ]);
  expect(w.toString()).toContain('{ b, C, a }');
});

test.each([
  ['an object', expr`{ first: "a" }`, "{\n\tfirst: 'a'\n}"],
  ['a function', expr`function () { return "a"; }`, "function () {\n\treturn 'a'\n}"],
  ['a type', expr.ts`keyof "aaaa" | "bbbb"`, "| keyof 'aaaa'\n| 'bbbb'"],
  ['a piece of a function', stmt`return await "a";`, "return await 'a'"],
  ['a cast', stmt.ts.parse('<A>"a";'), "<A> 'a'"],
  ['a name that is a keyword elsewhere', stmt.parse('yield & "a";'), "yield & 'a'"],
])('%s is styled alone', (_, code, expected) => {
  expect(code.toString({ style: { width: 12, quotes: 'single', indent: 'tab', semicolons: false } })).toBe(
    expected,
  );
});

test('text can be styled for a place in a file', () => {
  const code = expr.parse('f(`a\nb`, firstArgument, <a>\n  b\n</a>)');
  const place = { root: nodeOf(code), margin: '\t\t', column: 28 };
  expect(restyle(String(code), { indent: 'tab', width: 30 }, place).code).toBe(
    'f(\n\t\t\t`a\nb`,\n\t\t\tfirstArgument,\n\t\t\t<a>\n\t\t\t\tb\n\t\t\t</a>\n\t\t)',
  );
});

test('and with trailing commas, where a list can have one', () => {
  const text = 'f({\n  a,\n  set b(valueOfB) {}\n});\nlet [firstItem, ...rest] = [1];';
  expect(restyle(text, { width: 18 }, { trailingCommas: true }).code).toBe(
    'f({\n  a,\n  set b(\n    valueOfB\n  ) {},\n});\nlet [\n  firstItem,\n  ...rest\n] = [1];',
  );
});

test.each(['single', 'double'])('data in %s quotes is the same, and safe in a script tag', (quotes) => {
  for (const ascii of [false, true]) {
    const options = { ascii, style: { quotes, width: 20 } };
    for (const text of [expr`${HOSTILE}`.toString(options), dump(HOSTILE, options)]) {
      expect(evaluate(text)).toEqual(HOSTILE);
      expect(text).not.toMatch(ascii ? /[^\n -~]|<\/?script|<!--/i : UNSAFE);
    }
  }
});

test('each mapping follows its text, and each new line gets one', () => {
  const text = '{\n  run("it\'s", second(argument));\n  [a] = b;\n}';
  const mappings = [
    { line: 2, column: 0, name: 'run' },
    { line: 2, column: text.split('\n')[1].indexOf('second'), name: 'second' },
    { line: 3, column: 8, name: 'b' },
  ];
  const { code, mappings: moved } = restyle(text, { width: 16, indent: 4, semicolons: false }, { mappings });
  const lines = code.split('\n');
  expect(moved.map(({ line, column, name }) => [name, lines[line - 1].slice(column).trim()])).toEqual([
    ['run', 'run('],
    ['run', `"it's",`],
    ['second', 'second('],
    ['second', 'argument'],
    ['second', ')'],
    ['second', ')'],
    ['b', 'b'],
  ]);
});

test('a source map leads from each piece of a broken line to where it was written', () => {
  const w = new Writer({ sourceMap: true });
  const inner = expr`inner("first", "second")`;
  w.add(stmt`outer("before", ${inner}, "after");`);
  w.add(stmt`last("line");`);
  const linesOf = (options) => {
    const { code, map } = w.toSource(options);
    const trace = new TraceMap(map);
    return ['outer', 'before', 'inner', 'second', 'after', 'last'].map((word) => {
      const lines = code.slice(0, code.indexOf(word)).split('\n');
      return originalPositionFor(trace, { line: lines.length, column: lines.at(-1).length }).line;
    });
  };
  const expected = linesOf({});
  expect(new Set(expected).size).toBe(3);
  expect(linesOf({ style: { width: 16, indent: 'tab', semicolons: false } })).toEqual(expected);
});

test.each([
  ['single', '`style` must be an object'],
  [null, '`style` must be an object'],
  [{ singleQuote: true }, 'has no "singleQuote". It takes width, quotes, indent, semicolons'],
  ...[0, 1.5, NaN, '80', null].map((width) => [{ width }, '`style.width` must be a whole number above 0']),
  ...[-1, 17, '\t', '2'].map((indent) => [{ indent }, '`style.indent` must be "tab" or a whole number']),
  [{ quotes: "'" }, '`style.quotes` must be "double" or "single"'],
  [{ semicolons: 'no' }, '`style.semicolons` must be true or false'],
])('the style %j is refused', (style, message) => {
  for (const print of [
    () => expr`a`.toString({ style }),
    () => new Writer().toString({ style }),
    () => dump(1, { style }),
  ])
    expect(failure(print)).toMatchObject({
      code: 'invalid-argument',
      message: expect.stringContaining(message),
    });
});

test('text that does not parse is refused', () => {
  expect(failure(() => restyle('a b', {}))).toMatchObject({
    code: 'syntax',
    message: expect.stringContaining('needs code that parses'),
  });
});

test('no style changes the tree, or the line that a tool comment covers', () => {
  fc.assert(keepsTheTree, { seed: 24, numRuns: 1000 });
});

test.each(PACKAGES.slice(1))('nor that of %s', (_, folder, pattern) => {
  const style = { width: 50, quotes: 'single', indent: 'tab', semicolons: false };
  // Every fifth file is enough here, as the property is the finer test.
  for (const [name, text] of sourcesIn(folder, pattern).filter((_, index) => index % 5 === 0)) {
    const result = (name.endsWith('.js') ? stmt : stmt.ts).parse(text).toString({ style });
    expect({ name, isSame: byTypeScript(result, { name }) === byTypeScript(text, { name }) }).toEqual({
      name,
      isSame: true,
    });
  }
});
