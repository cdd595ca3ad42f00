import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { processProject } from '@jswright/testing/app';
import { config, jestCommand, SMALL } from './jest.js';

test("Jest's cache is used, and never stale", () => {
  const folder = processProject({
    'package.json': JSON.stringify({ jest: config }),
    'babel.config.json': JSON.stringify({
      plugins: [['jswright/babel', { attribute: 'build' }], '@babel/plugin-transform-modules-commonjs'],
    }),
    'gen.ts': `import { readFileSync } from 'node:fs'; import { dependOn } from 'jswright'; import { end } from './end';
      export default (name: string) => (dependOn(name), [readFileSync(name, 'utf8') + end, Math.random()]);`,
    'end.ts': `export const end = process.env.JSWRIGHT_END ?? '!';`,
    'a.txt': 'a',
    'b.txt': 'b',
    'a.js': `import read from './gen.ts' with { type: 'macro' }; export default read('a.txt');`,
    'b.js': `import read from './gen.ts' with { type: 'build' }; export default read('b.txt');`,
    'main.test.js': `import { writeFileSync } from 'node:fs'; import a from './a'; import b from './b';
      test('both', () => writeFileSync('seen.json', JSON.stringify({ a, b })));`,
  });
  function run(variables) {
    const options = {
      cwd: folder.root,
      encoding: 'utf8',
      timeout: 100_000,
      env: { ...process.env, ...variables },
    };
    const { status, stderr } = spawnSync(process.execPath, [jestCommand], options);
    expect((status === 0 && !stderr.includes('jswright:')) || stderr).toBe(true);
    return JSON.parse(readFileSync(folder.path('seen.json'), 'utf8'));
  }

  const first = run();
  expect([first.a[0], first.b[0]]).toEqual(['a!', 'b!']);
  folder.write({ 'a.txt': 'edited' });
  expect(run()).toEqual({ a: ['edited!', expect.any(Number)], b: first.b });
  expect(run({ JSWRIGHT_END: '.' }).b[0]).toBe('b.');
  folder.write({ 'end.ts': `export const end = '?';` });
  const third = run();
  expect([third.a[0], third.b[0]]).toEqual(['edited?', 'b?']);
});

test('workers may transform one file at the same time', async () => {
  const folder = processProject({
    ...SMALL,
    'worker.mjs': `import { readFileSync } from 'node:fs'; import { resolve } from 'node:path'; import jest from 'jswright/jest';
      const transformer = jest.createTransformer();
      const config = { cacheDirectory: 'cache', cwd: process.cwd(), rootDir: process.cwd() };
      const args = [readFileSync('a.js', 'utf8'), resolve('a.js'), { config, configString: '' }];
      let code;
      for (let round = 0; round < 200; round++) code = (transformer.getCacheKey(...args), transformer.process(...args).code);
      console.log(code);`,
  });
  const work = () => promisify(execFile)(process.execPath, ['worker.mjs'], { cwd: folder.root });
  for (const { stdout } of await Promise.all([work(), work(), work()])) expect(stdout).toContain('"1"');
}, 120_000);

test("it takes babel-jest's options, and has a key that moves where babel-jest's does not", () => {
  const folder = processProject({
    ...SMALL,
    'keys.mjs': `import fs from 'node:fs'; import { resolve } from 'node:path';
      import plain from 'babel-jest'; import ours from 'jswright/jest';
      const config = { cacheDirectory: 'cache', cwd: process.cwd(), rootDir: process.cwd() };
      const args = [fs.readFileSync('a.js', 'utf8'), resolve('a.js'), { config, configString: '' }];
      for (const { createTransformer } of [ours, plain]) {
        const transformer = createTransformer({ plugins: ['jswright/babel'], configFile: false });
        const before = transformer.getCacheKey(...args);
        const { code } = transformer.process(...args);
        fs.appendFileSync('data.json', '0');
        console.log(code.includes('export default'), transformer.getCacheKey(...args) !== before);
      }`,
  });
  const { stdout, stderr } = spawnSync(process.execPath, ['keys.mjs'], {
    cwd: folder.root,
    encoding: 'utf8',
  });
  expect(stdout).toBe('true true\ntrue false\n');
  expect(stderr).toMatch(/^jswright: babel-jest does not follow .* 'jswright\/jest'.*\n$/);
});

test('Jest relates a test to a macro module, but not to the files that it reads', () => {
  const folder = processProject({ ...SMALL, 'main.test.js': `import './a';` });
  const related = (name) =>
    spawnSync(process.execPath, [jestCommand, '--listTests', '--findRelatedTests', name], {
      cwd: folder.root,
      encoding: 'utf8',
    }).stdout.trim();
  expect(['gen.cjs', 'data.json'].map(related)).toEqual([folder.path('main.test.js'), '']);
});
