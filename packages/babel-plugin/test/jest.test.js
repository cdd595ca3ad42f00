import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { project } from '../../macros/test/project.js';

const jestCommand = createRequire(import.meta.url).resolve('jest/bin/jest');

test("Jest's cache is used, and never stale", () => {
  const config = { transform: { '\\.[jt]sx?$': 'jswright/jest' }, cacheDirectory: '<rootDir>/cache' };
  const folder = project({
    'package.json': JSON.stringify({ jest: config }),
    'babel.config.json': JSON.stringify({
      plugins: [['jswright/babel', { attribute: 'build' }], '@babel/plugin-transform-modules-commonjs'],
    }),
    'gen.ts': `import { readFileSync } from 'node:fs'; import { dependOn } from 'jswright'; import { end } from './end';
      export default (name: string) => (dependOn(name), [readFileSync(name, 'utf8') + end, Math.random()]);`,
    'end.ts': `export const end = '!';`,
    'a.txt': 'a',
    'b.txt': 'b',
    'a.js': `import read from './gen.ts' with { type: 'macro' }; export default read('a.txt');`,
    'b.js': `import read from './gen.ts' with { type: 'build' }; export default read('b.txt');`,
    'main.test.js': `import { writeFileSync } from 'node:fs'; import a from './a'; import b from './b';
      test('both', () => writeFileSync('seen.json', JSON.stringify({ a, b })));`,
  });
  function run() {
    const options = { cwd: folder.root, encoding: 'utf8', timeout: 100_000 };
    const { status, stderr } = spawnSync(process.execPath, [jestCommand], options);
    expect(status === 0 || stderr).toBe(true);
    return JSON.parse(readFileSync(folder.path('seen.json'), 'utf8'));
  }

  const first = run();
  expect([first.a[0], first.b[0]]).toEqual(['a!', 'b!']);
  folder.write({ 'a.txt': 'edited' });
  expect(run()).toEqual({ a: ['edited!', expect.any(Number)], b: first.b });
  folder.write({ 'end.ts': `export const end = '?';` });
  const third = run();
  expect([third.a[0], third.b[0]]).toEqual(['edited?', 'b?']);
});
