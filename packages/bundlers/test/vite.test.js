// What only Vite has: workers, scripts in HTML, its scan for dependencies, and rendering on the server.
import { readdirSync, readFileSync } from 'node:fs';
import jswright from 'jswright/vite';
import { processProject } from '@jswright/testing/app';
import { serving, withVite } from './vite.js';

const MACRO_MODULE = { 'gen.js': `export const answer = () => ['build-time text'].length + 41;` };
const IMPORT = `import { answer } from './gen.js' with { type: 'macro' };`;

test('workers and scripts in HTML are expanded, in a build and by the dev server', () => {
  const folder = processProject({
    ...MACRO_MODULE,
    'index.html': `<script type="module">${IMPORT} import './main.js'; console.log('page', answer());</script>`,
    'main.js': `import Other from './other.js?worker'; new Other();
      new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });`,
    'worker.ts': `${IMPORT} import Inner from './other.js?worker'; new Inner(); console.log('worker', answer() as number);`,
    'other.js': `${IMPORT} console.log('other', answer());`,
  });
  const served = withVite(
    folder,
    `await build(config); ${serving(`console.log((await server.transformRequest('/worker.ts?worker_file&type=module')).code)`)}`,
  );
  expect(served).toMatch(/"worker", 42/);
  const assets = readdirSync(folder.path('dist/assets')).map((name) =>
    readFileSync(folder.path(`dist/assets/${name}`)),
  );
  for (const name of ['page', 'worker', 'other']) expect(assets.join()).toMatch(new RegExp(`${name}.,42`));
  expect(assets.join()).not.toContain('build-time text');
});

test('the scan for dependencies follows what the page imports, and nothing that only build-time code does', () => {
  const library = (name) => ({
    [`node_modules/${name}/package.json`]: '{}',
    [`node_modules/${name}/index.js`]: 'exports.value = 1;',
  });
  const folder = processProject({
    ...library('for-page'),
    ...library('for-macro'),
    ...library('for-snippet'),
    'gen.js': `export { value as answer } from 'for-macro';`,
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': `${IMPORT} import { snippet } from 'jswright'; import a from 'for-page'; import b from 'for-snippet';
      console.log(a, answer, snippet(() => b.value));`,
  });
  const script = `const { depsOptimizer } = server.environments.client; await depsOptimizer.scanProcessing;
    console.log(Object.keys({ ...depsOptimizer.metadata.discovered, ...depsOptimizer.metadata.optimized }).join())`;
  expect(withVite(folder, serving(script))).toBe('for-page');
});

test('in a script in HTML, callSite() counts lines from the script', () => {
  const folder = processProject({
    'gen.js': `import { callSite } from 'jswright'; export const answer = () => 'line ' + callSite().line;`,
    'index.html': `\n\n<script type="module">${IMPORT}\nconsole.log(answer());</script>`,
  });
  const script = `const { output } = await build({ ...config, build: { write: false } }); console.log(output[0].code)`;
  expect(withVite(folder, script)).toContain('line 2');
});

test('a package in allowPackages is expanded for the server', () => {
  const folder = processProject({
    'node_modules/trusted/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/trusted/gen.js': MACRO_MODULE['gen.js'],
    'node_modules/trusted/index.js': `${IMPORT} export default answer();`,
    'main.js': `import answer from 'trusted'; console.log(answer);`,
  });
  const script = `await build({ ...config, build: { ssr: 'main.js' } }); await import('./dist/main.js');
    ${serving(`await server.ssrLoadModule('/main.js')`)}`;
  expect(withVite(folder, script, { allowPackages: ['trusted'] })).toBe('42\n42');
});

test('the dev server takes a ? in the name of an input, leaves ?raw as text, and refuses what it cannot expand', () => {
  const folder = processProject({
    ...MACRO_MODULE,
    'what?.txt': 'asked',
    'main.js': `import { readFileSync } from 'node:fs'; import { snippet } from 'jswright'; import text from './quoted.js?raw';
      console.log(snippet(() => readFileSync('what?.txt', 'utf8')), text);`,
    'quoted.js': IMPORT,
    'a.note': `${IMPORT} answer();`,
  });
  const script = `await server.transformRequest('/main.js'); await server.ssrLoadModule('/main.js');
    await server.transformRequest('/a.note').catch(({ message }) => console.log(message))`;
  expect(withVite(folder, serving(script)).split('\n')).toEqual([
    `asked ${IMPORT}`,
    expect.stringMatching(/a\.note: The macro import .* was not expanded/),
  ]);
});

test('the dev server of Vite 5, which has no environments, is refused', () => {
  expect(() => jswright().configureServer({})).toThrow('needs Vite 6 or later');
});
