// Where a result may go stale for a reason outside jswright, the plugin says so once.
import { spawnSync } from 'node:child_process';
import { project } from '@jswright/testing/app';
import { SMALL } from './jest.js';

/** The lines that a script writes to standard error. It can `transform` a file with a macro. */
function warningsOf(script) {
  const head = `const transform = (options) =>
    require('@babel/core').transformFileSync('a.js', { plugins: ['jswright/babel'], configFile: false, ...options });`;
  const folder = project({ ...SMALL, 'main.cjs': head + script });
  const { stderr } = spawnSync(process.execPath, ['main.cjs'], { cwd: folder.root, encoding: 'utf8' });
  return stderr.split('\n').slice(0, -1);
}

test('each caller that is known to cache without our inputs gets its remedy', () => {
  const remedies = {
    metro: '--reset-cache',
    'next-babel-turbo-loader': 'jswright/next',
    'babel-jest': 'jswright/jest',
    '@babel/register': 'cache: false',
    '@rollup/plugin-babel': 'jswright/rollup',
  };
  const names = JSON.stringify([...Object.keys(remedies), 'metro', '@babel/cli', 'babel-loader']);
  expect(warningsOf(`for (const name of ${names}) transform({ caller: { name } });`)).toEqual(
    Object.values(remedies).map((remedy) => expect.stringMatching(`a\\.js may keep old values.*${remedy}`)),
  );
});

test('a Babel that reads the list of dependencies too early gets a warning', () => {
  const script = `require('@babel/core/lib/config/helpers/deep-array.js').finalize = (list) => list.flat(Infinity);
    transform(); transform();`;
  expect(warningsOf(script)).toEqual([
    expect.stringMatching(/Babel .* does not pass on the files that macros read/),
  ]);
});

test.each([
  ['has moved', '{}'],
  ['has other keys', `{ _cache: { transformedFiles: new Map([['other', {}]]) } }`],
])("if Jest's memory %s, there is a warning", (_, transformer) => {
  const script = `const fs = require('node:fs'), path = require.resolve('@jest/transform');
    require.cache[path] = { exports: { createScriptTransformer: async () => (${transformer}) } };
    const { createTransformer } = require('jswright/jest').default;
    const config = { cacheDirectory: 'cache', cwd: process.cwd(), rootDir: process.cwd(), testMatch: [] };
    const args = [fs.readFileSync('a.js', 'utf8'), require.resolve('./a.js'), { config, configString: '' }];
    const first = createTransformer();
    first.getCacheKey(...args), first.process(...args);
    setImmediate(() => (fs.writeFileSync('data.json', '2'), createTransformer()));`;
  expect(warningsOf(script)).toEqual([expect.stringMatching(/This version of Jest .* Restart Jest/)]);
});
