// What only `edit` has: the user's bytes, the look of new text, exports, and a second run.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { sourcesIn } from '@jswright/testing/published';
import { doc, expr, helper, imported, part, slot, stmt, unique } from 'jswright';
import { edit } from 'jswright/edit';
import { failure, withEdit } from './ends.js';
import { checkRebuilt, checkUnchanged } from './published-files.js';
import { randomEdits } from './random-edits.js';

const [a, rest] = [slot(), slot()];
const call = expr`f(${a})`;
const plugin = expr`${imported('default', 'acme')}()`;
const addPlugin = (file) => file.exported('default').get('plugins').add(plugin);
const on = (pattern, change) => (file) => change(file.one(pattern), file);

test.each([
  [
    'tabs, CRLF, single quotes and no semicolons',
    `import v from 'v'\r\n\r\nexport default {\r\n\tplugins: [\r\n\t\tv(),\r\n\t],\r\n}\r\n`,
    addPlugin,
    `import v from 'v'\r\nimport acme from 'acme'\r\n\r\nexport default {\r\n\tplugins: [\r\n\t\tv(),\r\n\t\tacme(),\r\n\t],\r\n}\r\n`,
  ],
  [
    'no trailing comma, and a comment',
    'x = [\n    f(1) // one\n];',
    on(call, (m) => m.after(2)),
    'x = [\n    f(1), // one\n    2\n];',
  ],
  [
    'a comment stays with its item',
    'x = [\n  0,\n  // one\n  f(1),\n];',
    on(call, (m) => m.before(2)),
    'x = [\n  0,\n  2,\n  // one\n  f(1),\n];',
  ],
  [
    'and goes with it',
    'x = [\n  0, // zero\n  // one\n  f(1), // uno\n  2,\n];',
    on(call, (m) => m.remove()),
    'x = [\n  0, // zero\n  2,\n];',
  ],
  [
    'and moves with it',
    'g(\n  /* p */ 1,\n  2, // q\n);',
    on(expr`g(...${rest})`, (m) => m.replace(expr`h(0, ...${rest})`)),
    'h(\n  0,\n  /* p */ 1,\n  2, // q\n);',
  ],
  [
    'a cast keeps its parentheses',
    'f(/** @type {T} */ (x));',
    on(call, (m) => m.replace(expr`g(${a})`)),
    'g(/** @type {T} */ (x));',
  ],
  [
    'a line comment ends no return',
    'function g() { return f(// why\n1); }',
    on(call, (m) => m.replace(a)),
    'function g() { return (// why\n1); }',
  ],
  [
    'moved text is indented, but not inside a template literal',
    'function g() {\n  // p\n  f(`\n  q`);\n\n  r();\n}',
    on(stmt`function g() { ${rest} }`, (m) => m.get(rest).replace(stmt`if (x) { ${rest} }`)),
    'function g() {\n  // p\n  if (x) {\n    f(`\n  q`);\n\n    r();\n  }\n}',
  ],
  [
    'an empty object gets lines',
    'export default {};\n',
    (file) => file.exported('default').set('p', 1),
    'export default {\n  p: 1,\n};\n',
  ],
  [
    'below its comment',
    'export default {\n  /* here */\n};\n',
    (file) => file.exported('default').set('p', 1),
    'export default {\n  /* here */\n  p: 1,\n};\n',
  ],
  [
    'a provider gets lines where its child had one',
    'f(\n  <A>\n    <B />\n  </A>,\n);',
    on(expr`<B />`, (m) => m.replace(expr`<P>${m}</P>`)),
    'f(\n  <A>\n    <P>\n      <B />\n    </P>\n  </A>,\n);',
  ],
  [
    'an import goes below the header and above a doc comment',
    '#!/bin/node\n// @ts-check\n/** F. */\nf(1);',
    on(call, (m) => m.replace(plugin)),
    '#!/bin/node\n// @ts-check\nimport acme from "acme";\n\n/** F. */\nacme();',
  ],
  [
    'a byte-order mark stays first',
    '\uFEFFf(1);',
    on(call, (m) => m.replace(plugin)),
    '\uFEFFimport acme from "acme";\n\nacme();',
  ],
  [
    'an import in the place of one that goes',
    `import f from 'f'\n\nf(1)\n`,
    on(call, (m) => m.replace(plugin)),
    `import acme from 'acme'\n\nacme()\n`,
  ],
  [
    'a header outlives the first import',
    `// Starts it.\nimport f from 'f';\nimport g from 'g';\nf(1);\ng();`,
    on(call, (m) => m.remove()),
    `// Starts it.\nimport g from 'g';\ng();`,
  ],
  [
    'calls with other strings are other items',
    `export default [require('a')];`,
    (file) => file.exported('default').add(expr`require('b')`, expr`r({ p: 1 })`, expr`r({ p: 2 })`),
    `export default [require('a'), require('b'), r({ p: 1 }), r({ p: 2 })];`,
  ],
  [
    'one module in two spellings',
    `import p from 'path';\nimport { q } from './q';\nf(p, q);`,
    on(expr`f(...${rest})`, (m) =>
      m.get(rest).before(imported('default', 'node:path'), imported('r', './q.js')),
    ),
    `import p from 'path';\nimport { q, r } from './q';\nf(p, r, p, q);`,
  ],
  [
    'a string that looks like a placeholder',
    'f(1);',
    on(call, (m) => m.replace(expr`g(${a}, ${'Q_0_ Q__0_'})`)),
    'g(1, "Q_0_ Q__0_");',
  ],
  ['an empty file', '', (file) => file.add(stmt`p();`), 'p();\n'],
  ['a comment alone', 'f(1);\n', on(call, (m) => m.before(stmt`// note`)), '// note\nf(1);\n'],
  [
    'a doc comment',
    'class A {\n  p() {}\n\n  q() {}\n}',
    (file) => file.items[0].add(doc('R.', part`r() {}`)),
    'class A {\n  p() {}\n\n  q() {}\n\n  /** R. */\n  r() {}\n}',
  ],
  [
    'a line that would continue the one above',
    'p()\nf(1)\n',
    on(call, (m) => m.replace(expr`[${a}].map(g)`)),
    'p()\n;[1].map(g)\n',
  ],
  [
    'an unused import goes',
    `import { f, g } from 'm';\nimport h from 'h';\nimport 'x';\nimport unused from 'u';\nf(h);\ng();`,
    on(call, (m) => m.remove()),
    `import { g } from 'm';\nimport 'x';\nimport unused from 'u';\ng();`,
  ],
  [
    'and an unused require',
    `const { f } = require('m');\nconst h = require('h');\nf(h);\ng();`,
    on(call, (m) => m.remove()),
    'g();',
  ],
  [
    'but not what JSX needs',
    `import React from 'react';\nf(React);\n<p />;`,
    on(call, (m) => m.remove()),
    `import React from 'react';\n<p />;`,
  ],
  [
    'a type import joins one',
    `import type { A } from 'm';\nf(1 as A);`,
    on(call, (m) => m.replace(expr.ts`${a} as ${imported('B', 'm', { type: true })}`)),
    `import type { A, B } from 'm';\n1 as A as B;`,
  ],
  [
    'an address in JSX is no comment',
    'x = <p><B /> and</p>;',
    on(expr`<B />`, (m) => m.replace(expr`<a>https://a.b</a>`)),
    'x = <p><a>https://a.b</a> and</p>;',
  ],
])('%s', (_, source, change, expected) => expect(withEdit(source, change)).toBe(expected));

describe('a string in JSX', () => {
  test.each([
    ['two words', '<p k="two words">two words</p>'],
    ['', '<p k="">{""}</p>'],
    [' a  b', '<p k=" a  b">{" a  b"}</p>'],
    ["{it's}", `<p k="{it's}">{"{it's}"}</p>`],
    ['&amp;', '<p k={"&amp;"}>{"&amp;"}</p>'],
    ['a\nb', '<p k={"a\\nb"}>{"a\\nb"}</p>'],
  ])('has braces only where %j needs them, and a second run finds it', (text, expected) => {
    const change = (file) => file.exported('default').add(expr`<p k=${text}>${text}</p>`);
    const once = withEdit('export default [];', change);
    expect(once).toBe(`export default [${expected}];`);
    expect(withEdit(once, change)).toBe(once);
  });

  const addHi = (file) => file.exported('default').add('hi');
  test.each([
    ['<p>\n  <q />\n</p>', addHi, '<p>\n  <q />\n  hi\n</p>'],
    ['<p>\n  text\n</p>', addHi, '<p>\n  text\n  {"hi"}\n</p>'],
    ['<p />', (file) => addHi(file).add('ho'), '<p>{"hi"}{"ho"}</p>'],
    ['<p />', (file) => file.exported('default').add(part`k=${'hi'}`), '<p k="hi" />'],
    ['<p k={f(1)}>{f(2)}</p>', (file) => file.find(call).forEach((m) => m.replace('hi')), '<p k="hi">hi</p>'],
    ['<p k={/* c */ f(1)} />', on(call, (m) => m.replace('hi')), '<p k={/* c */ "hi"} />'],
  ])('in %j follows its neighbours', (source, change, expected) =>
    expect(withEdit(`export default ${source};`, change)).toBe(`export default ${expected};`),
  );
});

test.each([
  ['<p><A /> b</p>', '<p> b</p>'],
  ['<p>\n  a <A /> b\n</p>', '<p>\n  a  b\n</p>'],
  ['<p>\n  {a}\n  <A /> b\n</p>', '<p>\n  {a}\n  {" "}b\n</p>'],
  ['<p>\n  a <A />\n  {b}\n</p>', '<p>\n  a{" "}\n  {b}\n</p>'],
  ['<p>\n  {a}\n  <A /> <A />\n  {b}\n</p>', '<p>\n  {a}\n  {" "}\n  {b}\n</p>'],
  ['<p>\n  {a}\n  <A />\u00a0\n  {b}\n</p>', '<p>\n  {a}\n  \u00a0\n  {b}\n</p>'],
  ['<p>\n  {a}\n  \u00a0 <A />\n</p>', '<p>\n  {a}\n  \u00a0{" "}\n</p>'],
  ['<p>\n  {a}\n  <A />b\n</p>', '<p>\n  {a}\n  b\n</p>'],
])('removing from %j keeps the spaces of the text', (source, expected) =>
  expect(withEdit(`x = ${source};`, (file) => file.find(expr`<A />`).forEach((m) => m.remove()))).toBe(
    `x = ${expected};`,
  ),
);

test('calls with different strings are different items', () => {
  const change = (file) =>
    file.exported('default').add(expr`resolve(root, 'src')`, expr`resolve(root, 'lib')`);
  expect(withEdit(`export default [resolve(here, 'src')];`, change)).toBe(
    `export default [resolve(here, 'src'), resolve(root, 'lib')];`,
  );
});

test.each([
  ['x = <p>{a && <A />}</p>;', on(expr`<A />`, (m) => m.after(expr`<B />`)), 'with a fragment'],
  ['render(a ? <A /> : null);', on(expr`<A />`, (m) => m.before(expr`<B />`)), 'with a fragment'],
  ['function g() { return f(1); }', on(call, (m) => m.after(stmt`done();`)), 'never run'],
  ['throw f(1);', on(call, (m) => m.after(expr`done()`)), 'never run'],
  ['x = <A id="a" />;', on(expr`<A ${a} />`, (m) => m.set('id', 'b')), 'selected by patterns'],
  ['export default config({});', (file) => file.exported('default').add(expr`more`), 'add an argument'],
])('%s has no place for the new code', (source, change, words) => {
  const error = failure(() => withEdit(source, change));
  expect([error.code, error.message]).toEqual(['unclear-edit', expect.stringContaining(words)]);
});

test('an export takes one declaration', () => {
  const change = on(stmt`const a = 1;`, (m) => m.replace(stmt`const b = 1; const a = b;`));
  expect(failure(() => withEdit('export const a = 1;', change)).message).toContain('before() or after()');
});

describe('an import of a type that new code needs as a value', () => {
  const useU = on(call, (m) => m.replace(imported('U', 'm')));
  test.each([
    ['{ type U, V }', '{ U, V }'],
    ['type { U }', '{ U }'],
    ['type { T, U /* c */, V as W }', '{ type T, U /* c */, type V as W }'],
  ])('%s becomes %s', (before, after) =>
    expect(withEdit(`import ${before} from 'm';\nlet u: U = f(1);`, useU)).toBe(
      `import ${after} from 'm';\nlet u: U = U;`,
    ),
  );

  test('stays where an export would become a value too', () =>
    expect(withEdit(`import { type U } from 'm';\nexport { U };\nf(1);`, useU)).toBe(
      `import { type U, U as U2 } from 'm';\nexport { U };\nU2;`,
    ));

  test('stays after a refused edit', () => {
    const source = `import { type U } from 'm';\nf(this);`;
    const code = expr`function () { ${imported('U', 'm')}(${a}); }`;
    expect(
      withEdit(
        source,
        on(call, (m) => failure(() => m.replace(code))),
      ),
    ).toBe(source);
  });
});

test.each([
  'export default { plugins: [] };',
  'export default defineConfig(async ({ mode }) => { const f = () => { return 1; }; return { plugins: [] }; });',
  'const plugins = []; const config = { plugins } satisfies C; export { config as default };',
  'export default function () { return withX({ plugins: [].filter(Boolean) }, 1); }',
  'const base = { root: 1 }; export default { plugins: [], ...base };',
  'module.exports = { plugins: [] };',
  'export = { plugins: [] };',
  'const c = { plugins: [] }; c.plugins.push(other()); export default c;',
  'export default withX({ plugins: [] }, { plugins: true });',
  'export default wrap({ plugins: [] }, options, { other: 1 });',
  'export default Object.freeze({ plugins: Array.from(new Set([])) });',
])('%s has a list of plugins', (source) => {
  const once = withEdit(source, addPlugin, 'config.ts');
  expect(once).toContain(source.replace('[]', '[acme()]'));
  expect(withEdit(once, addPlugin, 'config.ts')).toBe(once);
});

test.each([
  'export const routes = [1];',
  'const all = [1]; export { all as routes };',
  'exports.routes = [1];',
  'module.exports = { routes: [1] };',
])('%s exports routes', (source) => expect(edit(source).exported('routes').read()).toEqual([1]));

test.each([
  ['export const a = 1;', 'has no export `default`'],
  [`export { default } from './base.js';`, 'comes from another module'],
  ['if (x) module.exports = {};', 'on a condition'],
  [`import acme from 'acme'; export default { plugins: [isDev && acme()] };`, 'only on a condition'],
  ['export default Object.assign({}, base);', 'Cannot reach `plugins`'],
  ...[
    'names.map((name) => [name])',
    'names.flatMap((name) => [name])',
    '[first].concat([second])',
    'Array.from([1], make)',
    'Array.of([1])',
    'Object.fromEntries([])',
  ].map((list) => [`export default { plugins: ${list} };`, 'since this is a call']),
  ['export default names.map((name) => ({ name }));', 'Cannot reach `plugins`'],
  ['export default lint.config({ ignores: [] }, { plugins: [] });', 'changes it here'],
  [
    `import acme from 'acme'; const plugins = []; if (x) plugins.push(acme()); export default { plugins };`,
    'adds this item',
  ],
  [
    `import acme from 'acme'; const c = { plugins: [] }; c.plugins.unshift(acme(1)); export default c;`,
    'adds this item',
  ],
  ['export default Object.keys({});', 'Cannot reach `plugins`'],
  ['module.exports = {}; module.exports.plugins = [];', 'changes it here'],
])('%s is unclear', (source, words) => {
  const error = failure(() => withEdit(source, addPlugin));
  expect([error.code, error.message]).toEqual(['unclear-edit', expect.stringContaining(words)]);
});

test.each([
  [
    'a call of the same binding',
    `import x from 'acme';\nexport default { plugins: [x({ own: true })] };`,
    addPlugin,
  ],
  [
    'a member with the same key',
    `export default { 'p': 2 };`,
    (file) => file.exported('default').add(part`p: 1`),
  ],
  [
    'a plugin in a spread',
    `import x from 'acme';\nexport default { plugins: [{ ...x(), apply: 'build' }] };`,
    addPlugin,
  ],
  ['an import of fewer names', `import { p, q } from 'm';`, (file) => file.add(stmt`import { p } from 'm';`)],
  ['an equal statement', `p( "a" )`, (file) => file.add(stmt`p('a');`)],
  ['an equal value', 'export default { p: 1_000 };', (file) => file.exported('default').set('p', 1000)],
  ['a key that is gone', 'export default {};', (file) => file.exported('default').get('p').remove()],
])('%s changes nothing', (_, source, change) => {
  const file = edit(source);
  change(file);
  expect([file.changed, file.toString()]).toEqual([false, source]);
});

test.each([
  ['a unique', (file, name = unique('taken')) => file.add(stmt`const ${name} = 1;`).add(stmt`use(${name});`)],
  ['a name that was renamed', (file) => file.add(stmt`const taken = 1; use(taken);`)],
  ['a helper', (file) => file.add(stmt`${helper('taken', (name) => stmt`function ${name}() {}`)}();`)],
  ['a comment and a directive', (file) => file.add(stmt`// note`, stmt`'use client';`)],
])('a second run finds %s', (_, change) => {
  const once = withEdit('const taken = 0;\n', change);
  expect(once).not.toBe('const taken = 0;\n');
  expect(withEdit(once, change)).toBe(once);
});

test('the path decides the syntax', () => {
  expect(edit('<T>x;', { path: 'a.ts?v=1' }).changed).toBe(false);
  expect(edit('with (a) 010;', { path: 'a.cjs' }).changed).toBe(false);
  expect(failure(() => edit('\nlet a: 1;', { path: 'a.js' }))).toMatchObject({
    code: 'syntax',
    line: 2,
    message: expect.stringMatching(/^a\.js: The file does not parse[^]*> 2 \| let a: 1;/),
  });
});

test('a result that does not parse is not given out', () => {
  const error = failure(() =>
    withEdit(
      'f(1);',
      on(call, (m) => m.replace(expr.ts`${a} as T`)),
      'a.js',
    ),
  );
  expect([error.code, error.message]).toEqual(['syntax', expect.stringContaining('would not parse')]);
});

test.each([
  [() => edit(1)],
  [() => edit('{}', { path: 'a.json' })],
  [() => edit('', 'a.ts')],
  [() => edit('', { filename: 'a.ts' })],
  [() => edit('').find('f()')],
  [() => edit('').get({})],
])('%s is refused', (work) => expect(failure(work).code).toBe('invalid-argument'));

test('the map leads from moved code to itself, and from new code to what it replaced', () => {
  const file = edit('p;\n  f(moved);\nlast;', { path: 'a.js' });
  file.one(call).replace(expr`${plugin}.then(${a})`);
  const { code, map } = file.toSource();
  const originOf = (word) => {
    const lines = code.slice(0, code.indexOf(word)).split('\n');
    return originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length });
  };
  expect(['moved', 'then', 'last'].map(originOf)).toMatchObject([
    { source: 'a.js', line: 2, column: 4 },
    { line: 2, column: 2 },
    { line: 3, column: 0 },
  ]);
});

test('random edits in random styles give the tree that was meant', () => randomEdits(300, 1));

// `npm run fuzz` does the same for thousands.
test.each([
  ['rxjs/src', /\.ts$/, 25],
  ['lodash', /^\w+\.js$/, 60],
  ['create-vite', /\.[jt]sx$/, 4],
])('files of %s keep their bytes and their trees', (folder, pattern, step) => {
  const files = sourcesIn(folder, pattern).filter(
    ([, source], index) => index % step === 0 && source.length < 20_000,
  );
  expect(files.length).toBeGreaterThan(3);
  for (const [name, source] of files) for (const check of [checkUnchanged, checkRebuilt]) check(name, source);
});

test('an error about a value has one frame', () =>
  expect(failure(() => edit('p();').add('q();')).message).toMatch(
    /source text \(1:1\)\n\n> 1 \| p\(\);\n +\| \^$/,
  ));

describe('comparisons that TypeScript could take for type arguments', () => {
  function replaced(source, code, path = 'a.ts') {
    const file = edit(source, { path });
    file.one(expr`x`).replace(code);
    return file.toString();
  }

  test('get parentheses where they meet in a list', () => {
    expect(replaced('f(x, c > (d || e));', expr`a < b`)).toBe('f((a < b), c > (d || e));');
    expect(replaced('f(a < b, x);', expr`c > (d || e)`)).toBe('f(a < b, (c > (d || e)));');
    expect(replaced('f(x, c > (d || e));', expr`a < b`, 'a.js')).toBe('f(a < b, c > (d || e));');
  });

  test.each([
    ['f(a < b, c > x);', expr`d || e`],
    ['f(x, c > (d || e));', expr`z || a < b`],
  ])('are refused in %s', (source, code) =>
    expect(() => replaced(source, code)).toThrow('a.ts: With the edits, TypeScript would read'),
  );
});

test('an import that a JSDoc type names stays', () => {
  const file = edit(`import { A, B } from 'm';\n/** B: @type {Set<A>} */\nlet x = f(A, B);`, {
    path: 'a.js',
  });
  file.one(expr`f(A, B)`).replace(1);
  expect(file.toString()).toBe(`import { A } from 'm';\n/** B: @type {Set<A>} */\nlet x = 1;`);
});

test('a constant that two properties share is changed for both, but removed from one', () => {
  const file = edit('const d = {};\nexport default { a: d, b: d, c: d };');
  file.exported('default').get('a').set('on', true);
  file.exported('default').get('c').remove();
  expect(file.toString()).toBe('const d = {\n  on: true,\n};\nexport default { a: d, b: d };');
});
