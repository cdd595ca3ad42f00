// What Vite's dev server follows.
import { project } from '@jswright/testing/app';
import { LATE_EDIT } from './late-edit.js';
import { snippetOf } from './site.js';
import { serving, withVite } from './vite.js';

test('the dev server keeps the types of a module up to date, though nothing imports it', () => {
  const folder = project({ 'data.json': '{ "first": 1 }' });
  const script = `const { readFileSync, writeFileSync } = await import('node:fs');
    config.plugins = [jswright({ dts: 'virtual.d.ts', modules: { data: () => JSON.parse(readFileSync('data.json')) } })];
    const types = () => /first|second/.exec(readFileSync('virtual.generated/data.ts'))[0];
    ${serving(`console.log(types());
      while (types() === 'first') {
        writeFileSync('data.json', '{ "second": 1 }');
        await new Promise((done) => setTimeout(done, 100));
      }
      console.log(types())`)}`;
  expect(withVite(folder, script)).toBe('first\nsecond');
});

test.each([
  ['macro', `import { text } from './draft.js' with { type: 'macro' }; export default text();`],
  ['virtual module', `export { default } from 'text';`],
])('the dev server catches up with an input that is saved while a %s runs', (_, main) => {
  const folder = project({ ...LATE_EDIT, 'main.js': main });
  const script = `const { text } = await import('./draft.js');
    const { setTimeout: sleep } = await import('node:timers/promises');
    config.plugins = [jswright({ modules: { text: async () => [text(), await sleep(300)][0] } })];
    ${serving(`const load = async () => (await server.ssrLoadModule('/main.js')).default;
      while ((await load()) !== 'one') await sleep(100);
      console.log(await load())`)}`;
  expect(withVite(folder, script)).toBe('one');
});

test("the dev server follows what Vite's watcher ignores, and tells the page", () => {
  const reading = (name) => [`fs.readFileSync('${name}', 'utf8')`, `fs.writeFileSync('${name}', 'new')`];
  const files = ['.git/HEAD', 'dist/a.txt', 'test-results/a.txt', 'ignored/a.txt'];
  const cases = [
    ...files.map(reading),
    [`fs.readdirSync('pages').includes('b') ? 'new' : 'old'`, `fs.mkdirSync('pages/b')`],
    [`fs.existsSync('empty') ? 'new' : 'old'`, `fs.mkdirSync('empty')`],
    [`fs.existsSync('present') ? 'old' : 'new'`, `fs.rmSync('present', { recursive: true })`],
  ];
  const folder = project({
    ...Object.fromEntries([...files, 'pages/a', 'present/a'].map((name) => [name, 'old'])),
    ...Object.fromEntries(cases.map(([read], index) => [`${index}.js`, snippetOf('value', read)])),
  });
  const script = `const fs = await import('node:fs');
    config.server.watch = { ignored: ['**/ignored/**'] };
    ${serving(`for (const [index, change] of [${cases.map(([, change]) => `() => ${change}`)}].entries()) {
      const served = async () => /old|new/.exec((await server.transformRequest('/' + index + '.js')).code)[0];
      const before = await served();
      const told = new Promise((done) => (server.environments.client.hot.send = done));
      change();
      await told;
      console.log(before, await served());
    }`)}`;
  expect(withVite(folder, script).split('\n')).toEqual(cases.map(() => 'old new'));
});

test('two dev servers may share the plugin', () => {
  const folder = project({
    'pages/a': '',
    'main.js': snippetOf('names', `fs.readdirSync('pages').join('+')`),
  });
  const script = `const fs = await import('node:fs');
    const servers = [await createServer(config), await createServer(config)];
    const served = () => Promise.all(servers.map(async (server) => /a\\+b|"a"/.exec((await server.transformRequest('/main.js')).code)[0]));
    await served();
    const told = servers.map((server) => new Promise((done) => (server.environments.client.hot.send = done)));
    fs.mkdirSync('pages/b');
    await Promise.all(told);
    console.log(...(await served()));
    for (const server of servers) await server.close();`;
  expect(withVite(folder, script)).toBe('a+b a+b');
});
