// The bundler plugins change only the text that a macro stands for.
import { transformSync } from 'esbuild';
import { edit } from '@jswright/testing/expand-text';
import { project } from '@jswright/testing/app';
import { inNode } from './run.js';

const folder = project({
  'gen.js': `
    import { callSite, codeMacro, expr, imported, stmt } from 'jswright';
    export const same = (value) => value;
    export const config = { a: 1 };
    export const site = () => callSite();
    export const as = (source) => expr.parse(source);
    export const statements = (source) => stmt.parse(source);
    export const separator = () => imported('sep', 'node:path/posix');
    export const keep = codeMacro((code) => stmt\`const r = \${code}; use(r);\`);
    export const pass = codeMacro((code) => code);`,
});

const IMPORT = `import { same, config, site, as, statements, separator, keep, pass } from './gen.js' with { type: 'macro' };`;
const edited = (body, name) => edit(folder, `${IMPORT}\n${body}`, name);

async function valueOf(body, name = 'main.ts') {
  const { code } = transformSync(await edited(body, name), { loader: name.split('.')[1], format: 'cjs' });
  const module = { exports: {} };
  new Function('module', 'require', code)(module, process.getBuiltinModule);
  return module.exports.default;
}

test.each([
  'const pair = [(lo < n), (hi > (n || 1))];',
  `import data from './a.json' assert { type: 'json' };`,
  `export * from "./a.json" assert {type:"json"}`,
  `import defer * as later from './later.js';`,
  `import source wasm from './a.wasm';`,
  'class A { @dec!.b m() {} }',
  'export @dec class A { constructor(@inject() a: number) {} accessor b = 1 }',
  `import { Shape, make } from './types'; export const Shape = 1; function make() {}`,
  'await using file = open();',
  'if (done) return;',
  'let   odd=0X1F ,\r\n\t/* é 😀 */ b = <any>"\\u0041"  // end',
])('%s stays as it is', async (text) => {
  expect(await edited(`${text}\nf(same(1));`, 'main.ts')).toBe(`\n${text}\nf(1);`);
});

test.each([
  ['f(/* a */ same(1) /* b */); // c', 'f(/* a */ 1 /* b */); // c'],
  ['// a\nsame(1);\n// b\nf();', '// a\n\n// b\nf();'],
  ['const a = <p title={same("x")}>  {same([1])}</p>;', 'const a = <p title={"x"}>  {[1]}</p>;'],
  ['function g(r) { keep(r); }', 'function g(r) { const _r = r;\nuse(_r); }'],
  ['x = as("a + b");', 'x = (a + b);'],
  ['if (a) statements("import \'m\'; b()");', 'import "m";\n\nif (a) {\n  b();\n}'],
  ['f(separator());', 'import { sep } from "node:path/posix";\n\nf(sep);'],
  [
    `import { snippet } from 'jswright'; import fs, { existsSync as e, statSync } from 'node:fs'; statSync(snippet(() => [fs, e].length));`,
    ` import { statSync } from 'node:fs'; statSync(2);`,
  ],
  [
    `import { snippet } from 'jswright'; const a = 1, b = 2, c = 3, d = 4, e = 5; f(b, snippet(() => a + d + e));`,
    ' const b = 2, c = 3; f(b, 10);',
  ],
])('%j becomes %j', async (body, expected) => expect((await edited(body)).replace(/^\n/, '')).toBe(expected));

test.each([
  ['let a = 1\nsame([2]).forEach((n) => { a = n })\nexport default a', 2],
  ['let a = 1\nsame(0);\nsame(0);\n[3].forEach((n) => { a = n })\nexport default a', 3],
  ['let a = 1\nstatements("[a] = [4]")\nexport default a', 4],
  ['export default (function(){return(same)(true)})()', true],
  ['export default same(null)in{null:1}', true],
  ['export default (() => { return as("// why\\n5") })()', 5],
  ['export default [as("5 // why"), 6]', [5, 6]],
  ['let a; statements("a = 1; // why"); export default a', 1],
  ['export default [as("1, 2"), 2 * as("1 + 2"), 1 -same(-1), as("() => 7")()]', [2, 6, 2, 7]],
  ['for (var a = as("0 in [1]"); false; ); export default a', true],
  ['let a = 0; if (a) a = 1; else same(1); a += 2; export default a', 2],
  ['let a = 0; switch (a) { case 0: statements("a++; a++"); default: a++ } export default a', 3],
  ['export default [{ config }.config === config, new (as("Map"))().size]', [true, 0]],
  ['const lo = 1, n = 2, hi = 3; export default pass([(lo < n), (hi > (n || 1))])', [true, true]],
  ['export default [separator(), separator()]', ['/', '/']],
  ['export default pass(((): number => { enum E { A = 8 } return <number>E.A + Number(1n) })())', 9],
])('%j runs', async (body, expected) => expect(await valueOf(body)).toEqual(expected));

test('a directive is added, and none arises by accident', async () => {
  const code = await edited(`export const a = function () { f(); statements('"use strict"; g()'); };
    export const b = function () { same(1); 'use strict'; };`);
  expect(code).toMatch(/a = function \(\) \{ "use strict";\s+f\(\); g\(\); \}/);
  expect(code).toContain(`b = function () { ; 'use strict'; }`);
});

test('callSite() is where the call starts', async () => {
  expect(await valueOf('export default  site();')).toEqual({
    file: folder.path('main.ts'),
    line: 2,
    column: 17,
  });
});

test.each([
  [`import { same } from './gen.js' with /* c */ { type: 'macro' }; f(same(1));`],
  [`import { same } from './gen.js' assert { "type": "macro" }; f(same(1));`],
])('%s is a macro import', async (text) => expect(await edit(folder, text)).toBe(' f(1);'));

test('text that only quotes a macro import is left alone', async () => {
  expect(await edit(folder, `// ${IMPORT}\nf(${JSON.stringify(IMPORT)});`)).toBeUndefined();
});

test.each([
  ['f(same(1);', /main\.js: .*\(2:9\)/],
  ['let n; same(n);', /main\.js: `n` is not a constant[^]*> 2 \|/],
])('%s is an error that names the file', (body, message) => expect(edited(body)).rejects.toThrow(message));

test.each(['f(same(1);', 'let n; same(n);'])('the error for %s has no colour codes', (body) => {
  const source = { text: `${IMPORT}\n${body}`, filename: folder.path('main.js'), language: 'js' };
  const script = `import { expandText, settingsOf } from '@jswright/macros';
    await expandText(${JSON.stringify(source)}, settingsOf({}), []).catch(({ message }) => console.log(message));`;
  expect(inNode(folder, script, [], { FORCE_COLOR: '1', NO_COLOR: undefined })).toContain(`> 2 | ${body}`);
});

test.each([
  [
    'a parameter property',
    'class A { a; constructor(private same) { this.a = same(1) } }',
    'new A(() => 2).a',
  ],
  ['one with a default', 'class A { a; constructor(readonly same = 1) { this.a = ++same } }', 'new A().a'],
  ['an enum member', 'enum E { config = 2, b = config }', 'E.b'],
  ['a member of a merged enum', 'enum E { config = 2 } enum E { b = config }', 'E.b'],
  ['a local enum', 'function f() { enum config { a = 2 } return config.a }', 'f()'],
  [
    'an export of a merged namespace',
    'namespace N { export const same = () => 2 } namespace N { export const b = same(1) }',
    'N.b',
  ],
])('%s hides a macro', async (_, declarations, value) => {
  expect(await valueOf(`${declarations}\nexport default [same(1), ${value}];`)).toEqual([1, 2]);
});

test('a type or a constant in a namespace hides no more than it should', async () => {
  const body = 'namespace N { export type same = 1; export const a = 2, b = same(a) } export default N.b';
  expect(await valueOf(body)).toBe(2);
});

test.each([
  'const n = 1; class A { constructor(private n) { f(same(n)) } }',
  'const n = 1; enum E { n = 2, b = same(n) }',
])('%s does not take the outer constant', async (body) => {
  await expect(edited(body, 'main.ts')).rejects.toThrow('`n` is not a constant');
});
