// Uses that would otherwise build, and then do the wrong thing.
import { project } from '@jswright/testing/app';
import { failure } from '@jswright/testing/run';
import { execute, expand } from '@jswright/testing/babel';

const folder = project({
  'gen.js': `
    import { codeMacro, expr, stmt } from 'jswright';
    export const same = (value) => value;
    export const box = codeMacro((x) => expr\`(() => { class Box { v = \${x}; is = Box; } return new Box(); })()\`);
    export const inFunction = codeMacro((x) => expr\`(function () { return \${x}; })()\`);
    export const inArrow = codeMacro((x) => expr\`(() => \${x})()\`);
    export const withImport = () => stmt\`import { sep } from 'node:path'; void sep;\`;
    export const withConst = () => stmt\`const taken = 1;\`;`,
});

const build = (body) =>
  expand(
    folder,
    `import { same, box, inFunction, inArrow, withImport, withConst } from './gen.js' with { type: 'macro' };
    import { snippet } from 'jswright';\n${body}`,
    { name: 'main.ts' },
  ).code;

test.each([
  ['const Box = 2; export default box(box(Box)).v.v;', 2],
  ['export default ({ v: 1, m() { return inArrow(this.v); } }).m();', 1],
  ['export default inFunction({ arguments: 3, m() { return this.arguments; } }).m();', 3],
])('%s runs', (body, expected) => expect(execute(folder, build(body)).default).toBe(expected));

test.each([
  ['({ m() { return inFunction(this.v); } });', 'macro-usage', /`this` would mean/],
  ['function f() { return inFunction(arguments[0]); }', 'macro-usage', /`arguments` would mean/],
  ['async () => inArrow(await x);', 'macro-usage', /`await` would mean/],
  ['withImport(); withImport();', 'macro-usage', /imported\(\)/],
  ['const taken = 0; withConst();', 'macro-usage', /unique\(\)/],
  ['snippet(1 + 2);', 'macro-usage', /one function/],
  ['enum E { A } enum E { B = 2 } same(E.B);', 'macro-argument', /several parts/],
  [
    'function f() {} namespace f { export const x = 1; } snippet(() => f.x);',
    'macro-argument',
    /several parts/,
  ],
  ['class K { static n = 0; } K.n = 5; snippet(() => K.n);', 'macro-argument', /is changed/],
  ['function f() {} f.x = 1; snippet(() => f.x);', 'macro-argument', /is changed/],
  ['const d = new Date(0); d.setFullYear(2000); snippet(() => d);', 'macro-argument', /is changed/],
])('%s is refused', (body, code, message) => {
  const error = failure(() => build(body));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
});
