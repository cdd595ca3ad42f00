// Nodes from a parser, as a Babel plugin has them, and the slots of patterns.
import { parse } from '@babel/parser';
import { transformSync } from '@babel/core';
import { eachChild, nodeOf, wrap } from '@jswright/core';
import { byTypeScript } from '@jswright/testing/oracles';
import { failure } from '@jswright/testing/run';
import { slotOf } from '@jswright/writer';
import { code, expr, imported, part, stmt, Writer } from 'jswright';

const parsed = (text) =>
  parse(text, { sourceType: 'module', plugins: ['typescript', 'jsx', 'decorators'] }).program;

function nodesIn(root) {
  const nodes = [root];
  for (const node of nodes) eachChild(node, (child) => nodes.push(child));
  return nodes;
}

/** What the first node of a type holds in one of these fields. */
function held(text, type, ...fields) {
  const node = nodesIn(parsed(text)).find((each) => each.type === type);
  const value = fields.map((field) => node[field]).find(Boolean);
  return Array.isArray(value) ? value.map((item) => code(item)) : code(value);
}

const printed = (made) => new Writer().add(made).toString({ check: false });

test.each([
  ['f(a, ...b)', 'CallExpression', 'arguments', (x) => stmt`f(...${x})`],
  ['f(a, ...b)', 'CallExpression', 'arguments', ([a, b]) => stmt`f(${a}, ${b})`],
  ['f(a, ...b)', 'CallExpression', 'arguments', (x) => stmt.parse(String(new Writer().call('f', ...x)))],
  ['new F(...b)', 'NewExpression', 'arguments', ([b]) => stmt`new F(${b})`],
  ['x = [...a, 1]', 'ArrayExpression', 'elements', (x) => stmt`x = [...${x}]`],
  ['x = { a, b: 1, ...c, get d() {} }', 'ObjectExpression', 'properties', (x) => stmt`x = { ${x} }`],
  [
    'function f(this: A, a: B, { b } = {}, [c], ...d) {}',
    'FunctionDeclaration',
    'params',
    (x) => stmt`function f(${x}) {}`,
  ],
  ['x = (a = 1, ...b) => 1', 'ArrowFunctionExpression', 'params', ([a, b]) => stmt`x = (${a}, ${b}) => 1`],
  ['x = (a, { b }) => 1', 'ArrowFunctionExpression', 'params', (x) => stmt`x = (...${x}) => 1`],
  [
    'class A { constructor(private a) {} }',
    'ClassMethod',
    'params',
    (x) => stmt.ts`class A { constructor(${x}) {} }`,
  ],
  ['class A { a = 1; #b() {} static {} get c() {} }', 'ClassBody', 'body', (x) => stmt`class A { ${x} }`],
  ['class A { a = 1; b() {} }', 'ClassBody', 'body', ([a, b]) => stmt`class A { ${part`${a}; ${b}`} }`],
  ['interface A { a: 1; b(): 2; (): 3 }', 'TSInterfaceBody', 'body', (x) => stmt.ts`interface A { ${x} }`],
  ['type A = [a: 1, b?: 2, ...C]', 'TSTupleType', 'elementTypes', (x) => stmt.ts`type A = [...${x}]`],
  ['type A<B extends 1, C> = 1', 'TSTypeParameterDeclaration', 'params', (x) => stmt.ts`type A<${x}> = 1`],
  [
    'class A implements B<1>, C {}',
    'ClassDeclaration',
    'implements',
    (x) => stmt.ts`class A implements ${x} {}`,
  ],
  ['@a() class A {}', 'ClassDeclaration', 'decorators', (x) => stmt`@${x} class A {}`],
  ['switch (a) { case 1: b; default: c }', 'SwitchStatement', 'cases', (x) => stmt`switch (a) { ${x} }`],
  [
    'switch (a) { case 1: b; default: c }',
    'SwitchStatement',
    'cases',
    ([, c]) => stmt`switch (a) { case 1: b; ${c} }`,
  ],
  ['let a = 1, [b] = c', 'VariableDeclaration', 'declarations', (x) => stmt`let ${x};`],
  ['const { a, ...b } = c', 'ObjectPattern', 'properties', (x) => stmt`const { ${x} } = c`],
  ['const { a }: A = c', 'VariableDeclarator', 'id', (x) => stmt.ts`const ${x}: A = c`],
  ['[a, b.c] = d', 'AssignmentExpression', 'left', (x) => stmt`${x} = d`],
  ['try {} catch ({ a }) {}', 'CatchClause', 'param', (x) => stmt`try {} catch (${x}) {}`],
  ['for (let i = 0; ; ) {}', 'ForStatement', 'init', (x) => stmt`for (${x}; ; ) {}`],
  ['for (const [a] of b) {}', 'ForOfStatement', 'left', (x) => stmt`for (${x} of b) {}`],
  ['x = () => { a }', 'ArrowFunctionExpression', 'body', (x) => stmt`x = () => ${x}`],
  ['import a, { b as c } from "m"', 'ImportDeclaration', 'specifiers', (x) => stmt`import { ${x} } from "m"`],
  ['x = <a>b {c} <d /></a>', 'JSXElement', 'children', (x) => stmt`x = <a>{...${x}}</a>`],
  ['x = <a>b{c}</a>', 'JSXElement', 'children', ([b, c]) => stmt`x = <a>${b}${c}</a>`],
  ['x = <a b="1" {...c} />', 'JSXOpeningElement', 'attributes', (x) => stmt`x = <a ${x} />`],
  ['x = <a.b></a.b>', 'JSXOpeningElement', 'name', (x) => stmt`x = <${x}></${x}>`],
  ['x = <a b={c} />', 'JSXAttribute', 'value', (x) => stmt`x = <a b=${x} />`],
])('%s is rebuilt from its %s.%s', (text, type, field, make) =>
  expect(byTypeScript(printed(make(held(text, type, field))))).toBe(byTypeScript(text)),
);

test.each([
  ['a spread as an operand', () => expr`1 + ${held('f(...a)', 'CallExpression', 'arguments')[0]}`],
  ['a property in a class', () => expr`class { ${held('x = { a: 1 }', 'ObjectExpression', 'properties')} }`],
  ['a pattern after +=', () => expr`${held('[a] = b', 'AssignmentExpression', 'left')} += 1`],
])('%s is refused', (_, make) => expect(failure(make).code).toBe('misplaced'));

const transform = (source, visitor, options) =>
  transformSync(source, { configFile: false, babelrc: false, plugins: [{ visitor }], ...options });

test('code() keeps the position of each node, and prints as if it had none', () => {
  const { body } = parsed('\n\n\n\n\n\na();\n\n\n\nb(\n1);');
  const lines = (root) => nodesIn(root).map(({ loc }) => loc?.start.line);
  const made = stmt`try { ${code(body)} } finally {}`.toAst();
  expect(made.block.body.map(lines)).toEqual(body.map(lines));
  const before = stmt`z();
    // below
  `;
  expect(printed([before, code(body)])).toBe(printed([before, stmt`a(); b(1);`]));
});

test('a node or a path where Code belongs gets advice about code() and at()', () => {
  const messages = [];
  transform('f(a);', {
    ExpressionStatement(path) {
      const misuses = [path, path.node].flatMap((value) => [
        () => stmt`{ ${value} }`,
        () => expr`f(${value})`,
        () => stmt`class A { ${value} }`,
      ]);
      for (const misuse of [...misuses, () => code(path)]) messages.push(failure(misuse).message);
    },
  });
  expect(messages).toHaveLength(7);
  for (const message of messages) expect(message).toMatch(/(?=.*code\((path\.)?node\))(?=.*at\(path\))/);
});

test.each([
  (s) => stmt`f(${s}, ...${s}).${s}`,
  (s) => stmt`${s}; case1: { const ${s} = { ${s}: 1, ${s} }; }`,
  (s) => stmt`function f(${s}, ...${s}) { switch (a) { ${s} } }`,
  (s) => stmt.ts`class A<${s}> extends B<...${s}> { ${s} }`,
  (s) => stmt.ts`enum E { ${s} = 1, ${s} } let a: ${s}; let b: [...${s}];`,
  (s) => stmt`import { ${s} } from ${s}; export { a as ${s} };`,
  (s) => stmt`x = <a ${s} b=${s} {...${s}}>${s}{...${s}}<${s} /></a>`,
])('a slot stays as it is in each hole of %s', (make) => {
  const slot = wrap({ type: 'Identifier', name: 'slot', extra: { slot: 1 } });
  const names = nodesIn(nodeOf(make(slot))).filter((node) => node.name && slotOf(node));
  expect(names).toHaveLength(String(make).split('${s}').length - 1);
});

test.each([
  ['f(a, ...b)', 'CallExpression', 'arguments', (run) => stmt`f(...${run})`],
  ['f(a, ...b)', 'CallExpression', 'arguments', (run) => stmt`f(${run})`],
  ['f()', 'CallExpression', 'arguments', (run) => stmt`f(...${run})`],
  ['x = { a, ...b }', 'ObjectExpression', 'properties', (run) => stmt`x = { ...${run} }`],
  ['function f(a, [b]) {}', 'FunctionDeclaration', 'params', (run) => stmt`function f(...${run}) {}`],
  ['class A { a; b() {} }', 'ClassBody', 'body', (run) => stmt`class A { ${run} }`],
  ['x = <a>b{c}</a>', 'JSXElement', 'children', (run) => stmt`x = <a>${run}</a>`],
  ['let a: A<B, C>', 'TSTypeParameterInstantiation', 'params', (run) => stmt.ts`let a: A<...${run}>`],
])('%s is rebuilt from a run of its %s.%s', (text, type, field, make) => {
  const run = wrap({ type: 'Program', body: held(text, type, field).map(nodeOf), extra: { slot: 1 } });
  expect(byTypeScript(printed(make(run)))).toBe(byTypeScript(text));
});

test('an import under toAst gets advice about at()', () =>
  expect(failure(() => expr`${imported('f', 'm')}()`.toAst()).message).toContain('at(path)'));
