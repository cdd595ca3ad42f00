// Nodes that Babel's generator would print as something else.
import { parse, parseExpression } from '@babel/parser';
import * as t from '@babel/types';
import { code, dump, expr, stmt, unique, Writer } from 'jswright';
import { evaluate, failure, run, UNSAFE } from '@jswright/testing/run';

const number = (value) => ({ type: 'NumericLiteral', value });
const name = (name) => ({ type: 'Identifier', name });
const template = (raw, cooked) => ({
  type: 'TemplateLiteral',
  quasis: [{ type: 'TemplateElement', value: { raw, cooked }, tail: true }],
  expressions: [],
});
const regExp = (pattern, flags = '') => ({ type: 'RegExpLiteral', pattern, flags });
const source = (node) => t.memberExpression(node, name('source'));
const commented = (type, value) => ({ ...number(1), leadingComments: [{ type, value }] });
const property = (key, value, shorthand = false) => ({
  type: 'ObjectProperty',
  key,
  value,
  shorthand,
  computed: false,
});
const object = (...properties) => ({ type: 'ObjectExpression', properties });

const variables = { o: { 'a-b': 7 }, none: undefined, script: 2, é: 3, 𝒳: 4 };

describe.each([{}, { compact: true }, { ascii: true }])('with %j', (options) => {
  test.each([
    ['a negated negative', t.unaryExpression('-', number(-1)), 1],
    ['a negative base', t.binaryExpression('**', number(-2), number(2)), 4],
    ['negative zero', number(-0), -0],
    ['NaN', number(NaN), NaN],
    [
      'a negative bigint base',
      t.binaryExpression('**', { type: 'BigIntLiteral', value: '-2' }, t.bigIntLiteral(2n)),
      4n,
    ],
    ['a negative key', object(property(number(-1), number(1))), { '-1': 1 }],
    ['a key that is no name', object(property(name('a-b'), number(1))), { 'a-b': 1 }],
    ['a member that is no name', t.memberExpression(name('o'), name('a-b')), 7],
    [
      'a renamed __proto__ shorthand',
      t.callExpression(parseExpression('Object.keys'), [
        object(property(name('__proto__'), name('o'), true)),
      ]),
      ['__proto__'],
    ],
    ['a block comment with its own end', commented('CommentBlock', '*/ 2 + /*'), 1],
    ['a line comment with line breaks', commented('CommentLine', '\n2 +\r2 +\u20282 +'), 1],
    ['a comment with markup', commented('CommentBlock', '</script><!--'), 1],
    ['cooked text', template('other', 'a`${b}\\'), 'a`${b}\\'],
    ['a carriage return in a template', template('a\rb', 'a\rb'), 'a\rb'],
    ['raw text alone', template('a\\nb', undefined), 'a\nb'],
    ['an empty pattern', source(regExp('')), '(?:)'],
    ['a slash in a pattern', source(regExp('a/b')), 'a\\/b'],
    ['markup in a class', source(parseExpression('/[</script>]/')), '[</script>]'],
    ['markup in a parsed string', parseExpression(String.raw`'</script>\<!--'`), '</script><!--'],
    ['markup in a parsed template', parseExpression('`</SCRIPT>${1}\\<!--`'), '</SCRIPT>1<!--'],
    ['less than a pattern', parseExpression('1 < /script>/.source.length'), true],
    ['less than a script', parseExpression('1 < script'), true],
    ['less than not a decrement', parseExpression('-1 < !--script'), true],
    ['a member of an optional chain', t.memberExpression(parseExpression('none?.b'), name('c')), undefined],
    ['a call of an optional chain', t.callExpression(parseExpression('none?.b'), []), undefined],
    ['names outside ASCII', parseExpression('[é, 𝒳, `é`, /é/.source]'), [3, 4, 'é', 'é']],
  ])('%s is printed right', (_, node, expected) => {
    const text = code(node).toString(options);
    expect(evaluate(text, variables)).toEqual(expected);
    expect(text).not.toMatch(UNSAFE);
    if (options.ascii) expect(text).toMatch(/^[\n -~]*$/);
  });

  test('a string as the first statement is no directive', () => {
    const text = code([
      t.expressionStatement(t.stringLiteral('use strict')),
      t.returnStatement(t.thisExpression()),
    ]).toString(options);
    expect(new Function(text)()).toBeDefined();
  });
});

test('parentheses end an optional chain', () =>
  expect(() => evaluate(String(code(parseExpression('(none?.b).c'))), variables)).toThrow(TypeError));

test('a parsed __proto__ key still sets the prototype', () =>
  expect(Object.getPrototypeOf(evaluate(String(code(parseExpression('{ __proto__: null }')))))).toBeNull());

test('import specifiers are put in a valid order', () => {
  const specifiers = [
    t.importSpecifier(name('a'), name('a')),
    t.importNamespaceSpecifier(name('all')),
    t.importDefaultSpecifier(name('d')),
  ];
  expect(String(code([t.importDeclaration(specifiers, t.stringLiteral('m'))]))).toBe(
    'import d, * as all from "m";\nimport { a } from "m";',
  );
});

test.each([
  ['a variable that is no name', name('a-b'), 'invalid-name'],
  ['an invalid pattern', regExp('('), 'invalid-node'],
  ['invalid flags', regExp('a', 'g; alert(1)'), 'invalid-node'],
  ['a backtick in tagged text', t.taggedTemplateExpression(name('tag'), template('`', '`')), 'invalid-node'],
  ['a number that is text', number('1; alert(1)'), 'invalid-node'],
])('%s has no valid form', (_, node, expected) =>
  expect(failure(() => String(code(node))).code).toBe(expected),
);

test('a comment between two statements is printed once', () => {
  const w = new Writer().add(code(parse('a(); // after a\n// before b\nb();\n// last')));
  expect(w.toString()).toBe('a(); // after a\n// before b\nb();\n// last');
});

describe('the readable layout', () => {
  // This rests on the generator's undocumented `_compact`.
  test('keeps short objects on one line', () =>
    expect(dump({ a: [1, { b: 2 }] })).toBe('{ a: [1, { b: 2 }] }'));

  test('gives each element of a long array a line', () => {
    const row = { name: 'x'.repeat(30) };
    expect(dump([{ ...row }, { ...row }])).toBe(
      `[\n  { name: "${row.name}" },\n  { name: "${row.name}" }\n]`,
    );
  });

  test('leaves no mark on the Code that it prints', () => {
    const made = stmt`const { a, b } = f({ short: { c: 1 }, long: ${Array(40).fill(10)} });`;
    const before = made.toAst();
    const text = String(made);
    expect(text).toContain('const { a, b } = f({\n  short: { c: 1 },\n  long: [\n');
    expect(made.toAst()).toStrictEqual(before);
    expect(String(made)).toBe(text);
  });

  test('is made anew for each program that the Code is in', () => {
    const key = 'k'.repeat(65);
    const made = expr`f({ ${key}: ${unique('v')} })`;
    const crowded = stmt`${made}; g(v);`;
    expect(String(made)).toBe(`f({ ${key}: v })`);
    expect(String(crowded)).toMatch(/^f\(\{\n/);
    expect(String(made)).toBe(`f({ ${key}: v })`);
  });

  test('reaches an object inside a function inside an array, and the imports of CommonJS', () => {
    const w = new Writer().add(stmt`import { a } from 'node:m'; f([() => { return { a }; }]);`);
    expect(w.toString()).toContain('return { a };');
    expect(w.toString({ format: 'cjs' })).toContain('const { a } = require("node:m");');
  });

  test('fills lines with short values', () => {
    const numbers = Array.from({ length: 100 }, (_, index) => index);
    const lines = dump({ numbers }).split('\n');
    expect(lines).toHaveLength(10);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(80);
    expect(run(`return ${lines.join('\n')}`)).toEqual({ numbers });
  });
});
