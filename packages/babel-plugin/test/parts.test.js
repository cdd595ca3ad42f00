import { failure } from '@jswright/testing/run';
import { project } from '@jswright/testing/app';
import { execute, expand } from '@jswright/testing/babel';

const folder = project({
  'gen.js': `
    import { data, doc, expr, imported, modify, part } from 'jswright';
    const basename = imported('basename', 'node:path');
    const method = (key) => part\`\${key}() { return [\${basename}('a/' + \${key}), \${new Map([[1, 2]])}]; }\`;
    export const klass = (...keys) => expr\`class { \${keys.map((key) => doc(key, modify(method(key), { static: true })))} }\`;
    export const sorted = (value) => data(value, { sortKeys: true });
    export const lone = () => method('a');`,
});
const expanded = (use) =>
  expand(folder, `import { klass, lone, sorted } from './gen.js' with { type: 'macro' }; let Map; ${use}`)
    .code;

test('parts and data work in a macro’s result', () => {
  const code = expanded(`export const A = klass('a', 'b c'), b = sorted({ z: 1, y: 2 });`);
  const { A, b } = execute(folder, code);
  expect([A['b c']()[0], A.a()[1].get(1), Object.keys(b)]).toEqual(['b c', 2, ['y', 'z']]);
  expect(code).toContain('/** b c */');
});

test('a part alone is no result', () =>
  expect(failure(() => expanded('lone();')).message).toMatch(/A part cannot stand here/));
