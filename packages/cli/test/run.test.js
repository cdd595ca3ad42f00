import { errorOf, jswright, outputOf } from './command.js';

const HEAD = `import { expr, imported, js, stmt, Writer } from 'jswright';\n`;
const generator = (body) => ({ 'gen.ts': HEAD + body });

test.each([
  ['a Writer', 'const w: Writer = new Writer(); w.const("a", 1); export default w;', 'const a = 1;'],
  ['statements', 'export default stmt`f(${"a"}); g();`;', 'f("a");\ng();'],
  [
    'an expression',
    'export default expr`${imported("sep", "node:path")} + 1`;',
    'import { sep } from "node:path";\nexport default sep + 1;',
  ],
  ['data', 'export default [1n, "alert(1)"];', 'export default [1n, "alert(1)"];'],
  ['an async function', 'export default async () => stmt`f();`;', 'f();'],
  ['what js holds', 'js.alert("Nihao");', 'alert("Nihao");'],
  ['js itself', 'js.f(); export default js;', 'f();'],
  ['a function that writes to js', 'export default () => { js.f(); };', 'f();'],
])('%s is written', (_, body, expected) => {
  expect(outputOf('run gen.ts', { files: generator(body) }).replaceAll('\n\n', '\n')).toBe(`${expected}\n`);
});

test('a CommonJS generator may write to js', () => {
  expect(outputOf('run gen.cjs', { files: { 'gen.cjs': 'require("jswright").js.f(1);' } })).toBe('f(1);\n');
});

test('a generator may come from standard input', () => {
  const files = { 'n.ts': 'export const n: number = 2;' };
  expect(
    outputOf('run - --compact', { files, input: 'import { n } from "./n.js"; export default [n, n];' }),
  ).toBe('export default[2,2];\n');
});

test('a .cjs output is CommonJS', () => {
  const { files } = jswright('run gen.ts -o out.cjs --ascii', {
    files: generator('js.export("default", "é");'),
  });
  expect(files['out.cjs']).toMatch(/module\.exports = "\\(xe9|u00e9)";\n$/i);
});

test('a JavaScript output may hold JSX, but no types', () => {
  const files = generator('export default stmt.ts`let a: number;`;');
  expect(errorOf('run gen.ts -o out.js', { files })).toContain('A JavaScript file cannot hold TypeScript');
  expect(
    jswright('run gen.ts -o out.js', { files: generator('export default stmt`<a />;`;') }).files['out.js'],
  ).toBe('<a />;\n');
});

test('what a generator logs stays out of the code', () => {
  const result = jswright('run gen.ts', { files: generator('console.log("busy"); js.f();') });
  expect(result).toMatchObject({ status: 0, stdout: 'f();\n', stderr: 'busy\n' });
});

test.each([
  ['const n: number = 1;\n  throw new Error("no");', {}, /^gen\.ts:3:9: no\n {2}3 \| {3}throw/],
  ['let a = {;', {}, /^gen\.ts:2:10: SyntaxError/],
  ['import "./a (1).js";', { 'a (1).js': 'export {};\nlet a = {;' }, /^a \(1\)\.js:2:10: SyntaxError/],
  ['import "./a (1).js";', { 'a (1).js': 'export {};\nnull.a;' }, /^a \(1\)\.js:2:6: TypeError/],
  ['import "./a.cjs";', { 'a.cjs': '\nlet a = {;' }, /^a\.cjs:2:10: SyntaxError/],
  ['import "./missing.js";', {}, /^gen\.ts: Cannot find module/],
  ['js.const("a b", 1);', {}, /^gen\.ts:2:\d+: .*not a variable name/],
  ['export default stmt`let a; let a;`;', {}, /^gen\.ts.*already been declared/],
  ['export const a = 1;', {}, /^gen\.ts: The generator gave nothing/],
  ['process.exit(0);', {}, /^gen\.ts: .*process\.exit/],
])('%j fails with its place', (body, others, message) => {
  expect(errorOf('run gen.ts', { files: { ...generator(body), ...others } })).toMatch(message);
});

test('--timeout ends an endless generator', () => {
  expect(errorOf('run gen.ts --timeout 0.2', { files: generator('for (;;);') })).toContain('raise --timeout');
});

describe('--check', () => {
  const check = (out, body = 'js.a(); js.b(2);') => {
    const files = { ...generator(body), ...(out !== undefined && { 'out.js': out }) };
    const result = jswright('run gen.ts -o out.js --check', { files });
    expect(result.files).toEqual(files);
    return result;
  };

  test.each(['a();\nb(2);\n', 'a();\r\nb(2);\r\n'])('%j passes', (out) => {
    expect(check(out)).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  test('a stale file fails with a diff', () => {
    expect(check('a();\nb(1);\n')).toMatchObject({
      status: 1,
      stdout: '--- out.js\n+++ out.js (generated)\n@@ -1,2 +1,2 @@\n a();\n-b(1);\n+b(2);\n',
      stderr: expect.stringMatching(/^out\.js:2:3: The file is out of date/),
    });
  });

  test('a missing file fails', () => {
    expect(check(undefined)).toMatchObject({ status: 1, stderr: expect.stringContaining('missing') });
  });

  test('the diff of a wholly different file is cut short', () => {
    const { status, stdout } = check('old();\n'.repeat(50_000), 'for (let i = 0; i < 5000; i++) js.f(i);');
    expect([status, stdout.split('\n').length, stdout.includes('-old();')]).toEqual([1, 202, true]);
  });
});
