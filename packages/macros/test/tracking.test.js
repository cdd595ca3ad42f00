import fs from 'node:fs';
import { hasChanged, Runner, stateOf } from '@jswright/macros';
import { project } from '@jswright/testing/app';
import { inNode, reader, run } from './run.js';

const HEAD = `import fs, { readFileSync, existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { env } from 'node:process';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
const require = createRequire(import.meta.url);
const at = (name) => fileURLToPath(new URL(name, import.meta.url));
`;

const edit = (name) => (folder) => folder.write({ [name]: `edited ${Math.random()}` });
const remove = (name) => (folder) => folder.remove(name);
const FILES = { 'a.txt': 'a', 'data/deep/b.txt': 'b', 'empty/.keep': '', 'other.txt': '' };

/** Each reads something, and is followed by a change that it must notice. */
const READS = [
  [`readFileSync(at('a.txt'))`, edit('a.txt')],
  [`fs.readFileSync(new URL('a.txt', import.meta.url), 'utf8')`, edit('a.txt')],
  [`require('fs').readFileSync(Buffer.from(at('a.txt')))`, remove('a.txt')],
  [`promisify(fs.readFile)(at('a.txt'))`, edit('a.txt')],
  [`readFile(at('a.txt'))`, edit('a.txt')],
  [`text(fs.createReadStream(at('a.txt')))`, edit('a.txt')],
  [`fs.closeSync(fs.openSync(at('a.txt'), 'r+'))`, edit('a.txt')],
  [`fs.promises.open(at('a.txt')).then((file) => file.close())`, edit('a.txt')],
  [`fs.openAsBlob(at('a.txt'))`, edit('a.txt')],
  [`fs.statSync(at('a.txt'))`, edit('a.txt')],
  [`fs.promises.cp(at('data'), at('copy'), { recursive: true })`, edit('data/deep/b.txt')],
  [`readFile(at('new.txt')).catch(() => {})`, edit('new.txt')],
  [`existsSync(at('new/new.txt'))`, edit('new/new.txt')],
  [`promisify(fs.exists)(at('a.txt'))`, remove('a.txt')],
  [`fs.promises.access(at('empty'))`, remove('empty')],
  [`fs.readdirSync(at('data'))`, edit('data/new.txt')],
  [`fs.promises.readdir(at('data'), { recursive: true })`, edit('data/deep/new.txt')],
  [`fs.opendirSync(at('data')).closeSync()`, edit('data/new.txt')],
  [`require('tinyglobby').glob('**/*.txt', { cwd: at('data') })`, edit('data/deep/new.txt')],
  [`require('glob').globSync('*/*.txt', { cwd: at('data') })`, edit('data/deep/new.txt')],
  [`promisify(require('graceful-fs').readFile)(at('a.txt'))`, edit('a.txt')],
  ...(fs.globSync ? [[`fs.globSync('**/*.txt', { cwd: at('data') })`, edit('data/deep/new.txt')]] : []),
];

describe.each([
  ['in a call', (read) => `export default async () => void (await ${read});`],
  ['while loading', (read) => `await ${read}; export default 1;`],
])('%s', (_, textFor) => {
  // All run before any change, so that they share one worker.
  const cases = new Map();
  beforeAll(() => {
    for (const [read] of READS) {
      const folder = project({ ...FILES, 'main.js': HEAD + textFor(read) });
      cases.set(read, { folder, ...run(folder, 'main.js') });
    }
  });
  test.each(READS)('%s is followed', (read, change) => {
    const { folder, error, inputs } = cases.get(read);
    // A library that two of them use might remember what it read for the other.
    const own = inputs.filter(({ path }) => path?.startsWith(folder.root));
    edit('other.txt')(folder);
    expect([error, hasChanged(own)]).toEqual([undefined, false]);
    change(folder);
    expect(hasChanged(own)).toBe(true);
  });
});

const generating = (body, files) =>
  project({ ...files, 'main.js': `${HEAD}export default async (input) => { ${body} };` });

test('a call gives the new content after an edit, but not with `track` off', () => {
  const folder = project({
    'a.txt': 'a',
    'main.js': `${HEAD}export default readFileSync(at('a.txt'), 'utf8') + env.NONE;`,
  });
  const both = () => [true, false].map((track) => run(folder, 'main.js', { track }).value[0]);
  expect(both()).toEqual(['a', 'a']);
  folder.write({ 'a.txt': 'b' });
  expect(both()).toEqual(['b', 'a']);
  expect(run(folder, 'main.js', { track: false })).toMatchObject({ files: ['main.js'], variables: [] });
});

test('a listing does not depend on contents, nor a check of a folder on its listing', () => {
  const folder = generating(`fs.readdirSync(at('data/deep')); existsSync(at('empty'));`, FILES);
  const { inputs, files } = run(folder, 'main.js', { fresh: true });
  folder.write({ 'data/deep/b.txt': 'edited', 'empty/new': '' });
  expect([files, hasChanged(inputs)]).toEqual([['data/deep', 'main.js'], false]);
});

test('what jswright, Node, other programs and other threads read is left out, and so are installed files', () => {
  const folder = generating(
    `const { dump, stmt, Writer } = await import('jswright');
    new Writer().add(stmt.ts\`let a: number = \${dump(new Map())}\`).toString();
    readFileSync(at('node_modules/dep/data.txt'));
    require('node:child_process').execFileSync(process.execPath, ['-e', 'fs.existsSync("a.txt")']);
    await new Promise((done) => new (require('node:worker_threads').Worker)('require("fs").existsSync("a.txt")', { eval: true }).on('exit', done));
    require('node:util').styleText('red', new Date().toString());`,
    { 'node_modules/dep/data.txt': '' },
  );
  const { error, inputs } = run(folder, 'main.js');
  expect([error, inputs.map(({ path, name }) => path ?? name)]).toEqual([
    undefined,
    [folder.path('main.js')],
  ]);
});

test.each([
  `fs.writeFileSync(at('out'), '' + Math.random()); readFileSync(at('out'));`,
  `fs.writeFileSync(at('a.txt'), readFileSync(at('a.txt')) + '!');`,
  `if (!existsSync(at('x/y'))) fs.mkdirSync(at('x/y'), { recursive: true });`,
  `fs.readdirSync(at('data')); await fs.promises.writeFile(at('data/' + Math.random()), '');`,
  `await new Promise((done) => fs.createWriteStream(at('out')).end('x', done)); fs.statSync(at('out'));`,
  `fs.writeFileSync(at('draft'), ''); existsSync(at('out')); fs.renameSync(at('draft'), at('out'));`,
  `const temp = fs.mkdtempSync(at('temp')); fs.cpSync(at('data'), temp, { recursive: true });
    readFileSync(temp + '/deep/b.txt'); fs.readdirSync(temp); await fs.promises.rm(temp, { recursive: true });`,
  `fs.writeFileSync(at('made.mjs'), ''); await import('./made.mjs'); fs.unlinkSync(at('made.mjs'));`,
])('what a macro module writes is not its input: %s', (body) => {
  const folder = generating(body, FILES);
  const { error, inputs, files, missing } = run(folder, 'main.js');
  expect([error, hasChanged(inputs)]).toEqual([undefined, false]);
  expect([...files, ...missing].filter((name) => !/^(main\.js|data|x\/y$)/.test(name))).toEqual([]);
});

test('a cache that is read while loading and written in a call is left out', () => {
  const folder = project({
    'main.js': `${HEAD}const old = readFileSync(at('cache'), 'utf8');
      export default (isWriting) => void (isWriting && fs.writeFileSync(at('cache'), old + '!'));`,
    cache: '',
  });
  const runner = new Runner();
  for (const input of [false, true]) runner.run({ module: folder.path('main.js'), reader, input });
  expect(folder.names(runner.dependencies.map(({ path }) => path))).toEqual(['main.js']);
});

test('a write that fails does not hide the file', () => {
  const body = `await fs.promises.writeFile(at('a.txt'), '', { flag: 'wx' }).catch(() => {}); readFileSync(at('a.txt'));`;
  expect(run(generating(body, FILES), 'main.js').files).toEqual(['a.txt', 'main.js']);
});

test('what a module read while loading counts for every macro module that imports it', () => {
  const folder = project({
    'shared.js': `${HEAD}export default [await readFile(at('a.txt')), env.JSWRIGHT_A];`,
    'a.js': `export { default } from './shared.js';`,
    'b.js': `export { default } from './shared.js';`,
    'a.txt': '',
  });
  run(folder, 'a.js');
  expect(run(folder, 'b.js')).toMatchObject({
    files: ['a.txt', 'b.js', 'shared.js'],
    variables: ['JSWRIGHT_A'],
  });
});

test.each([
  ['an import', 'main.js', `export { default } from './x';`, 'x.js', 'x.ts'],
  ['an import of a folder', 'main.js', `export { default } from './x';`, 'x/index.ts', 'x.js'],
  ['an import of compiled output', 'main.js', `export { default } from './x.js';`, 'x.ts', 'x.js'],
  ['a require', 'main.cjs', `module.exports = require('./x').default;`, 'x.ts', 'x.js'],
])('a new file takes over %s', (_, name, text, old, better) => {
  const folder = project({ [name]: text, [old]: 'export default 1;' });
  expect(run(folder, name)).toMatchObject({ value: 1, missing: expect.arrayContaining([better]) });
  folder.write({ [better]: 'export default 2;' });
  expect(run(folder, name).value).toBe(2);
});

test('a link that is pointed elsewhere is a change', () => {
  const folder = project({
    'main.js': `export { default } from './x.js';`,
    '1.js': 'export default 1;',
    '2.js': 'export default 2;',
  });
  for (const target of [1, 2]) {
    fs.symlinkSync(`${target}.js`, folder.path('x.js'));
    expect(run(folder, 'main.js').value).toBe(target);
    fs.unlinkSync(folder.path('x.js'));
  }
});

test('a link that leads nowhere is followed as it comes, and as it is pointed elsewhere', () => {
  const folder = generating(`return fs.promises.readlink(at('link')).catch(() => 'none');`);
  expect(run(folder, 'main.js').value).toBe('none');
  for (const target of ['first', 'second']) {
    const { inputs } = run(folder, 'main.js');
    expect(hasChanged(inputs)).toBe(false);
    fs.rmSync(folder.path('link'), { force: true });
    folder.link('link', target);
    expect([hasChanged(inputs), run(folder, 'main.js').value]).toEqual([true, target]);
  }
});

test('a second write within one tick of a coarse clock is a change', () => {
  const folder = project({ 'a.txt': 'a' });
  const before = stateOf(folder.path('a.txt'));
  expect(hasChanged([before])).toBe(false);
  folder.write({ 'a.txt': 'b' });
  // Such a clock leaves the file with the stamp that it had.
  expect(hasChanged([{ ...before, stamp: stateOf(folder.path('a.txt')).stamp }])).toBe(true);
});

describe('packages', () => {
  const installed = (path, value = 1) => ({ [`${path}/index.js`]: `module.exports = ${value};` });
  const install = (folder) => folder.write(installed('node_modules/dep'));
  const resolves = (args) => `(async () => require.resolve(${args}))()`;

  test.each([
    [`import('dep')`, {}, install],
    [`import('@scope/dep/x.js')`, {}, edit('node_modules/@scope/dep/x.js')],
    [`import('dep/x.js')`, installed('node_modules/dep'), edit('node_modules/dep/x.js')],
    [
      `import('dep')`,
      { 'node_modules/dep/package.json': '{ "exports": "./built.js" }' },
      edit('node_modules/dep/built.js'),
    ],
    [`import('./x.js')`, {}, edit('x.js')],
    [`import('lib')`, { 'node_modules/lib/index.js': `require('dep');` }, install],
    [`(async () => require('dep'))()`, {}, install],
    [resolves(`'dep'`), {}, install],
    [resolves(`'./x'`), {}, edit('x.js')],
    [resolves(`'dep', { paths: [at('lib')] }`), {}, edit('lib/node_modules/dep/index.js')],
    [`(async () => createRequire(at('lib/x.js')).resolve('dep'))()`, {}, install],
    [`(async () => import.meta.resolve('dep'))()`, {}, install],
  ])('a caught %s is followed until it would succeed', (attempt, files, change) => {
    const folder = generating(`return ${attempt}.then(() => 'found', () => 'caught');`, files);
    const { value, inputs } = run(folder, 'main.js');
    const own = inputs.filter(({ path }) => path?.startsWith(folder.root));
    expect([value, hasChanged(own)]).toEqual(['caught', false]);
    change(folder);
    expect(hasChanged(own)).toBe(true);
  });

  test.each([
    ['main.js', `export { default } from 'dep';`],
    ['main.cjs', `module.exports = require('dep');`],
  ])(
    '%s follows a link that is pointed at another version, and a package that is installed nearer',
    (name, text) => {
      const folder = project({
        [`app/${name}`]: text,
        'app/package.json': '{ "type": "module" }',
        ...installed('node_modules/.store/1'),
        ...installed('node_modules/.store/2', 2),
      });
      for (const version of [1, 2]) {
        folder.link('node_modules/dep', `.store/${version}`);
        expect(run(folder, `app/${name}`).value).toBe(version);
      }
      folder.write(installed('app/node_modules/dep', 3));
      expect(run(folder, `app/${name}`).value).toBe(3);
    },
  );

  test("a workspace's file is followed through its link", () => {
    const folder = generating(`readFileSync(at('node_modules/own/a.txt'));`, { 'own/a.txt': '' });
    folder.link('node_modules/own', '../own');
    expect(run(folder, 'main.js').files).toEqual(['main.js', 'node_modules/own/a.txt', 'own/a.txt']);
  });
});

describe('variables', () => {
  afterEach(() => delete process.env.JSWRIGHT_A);

  test.each([
    `process.env.JSWRIGHT_A`,
    `env['JSWRIGHT_A']`,
    `(({ JSWRIGHT_A }) => JSWRIGHT_A)(require('process').env)`,
    `'JSWRIGHT_A' in env ? 'secret' : undefined`,
    `Object.hasOwn(env, 'JSWRIGHT_A') ? 'secret' : undefined`,
    `Object.keys(env).includes('JSWRIGHT_A') ? 'secret' : undefined`,
    `({ ...env }).JSWRIGHT_A`,
    `JSON.parse(JSON.stringify(env)).JSWRIGHT_A`,
    `structuredClone(env).JSWRIGHT_A`,
  ])('%s is followed, and stored as a hash', (read) => {
    const folder = project({ 'main.js': `${HEAD}export default ${read};` });
    const before = run(folder, 'main.js');
    expect([before.error, before.value, hasChanged(before.inputs)]).toEqual([undefined, undefined, false]);
    process.env.JSWRIGHT_A = 'secret';
    expect(hasChanged(before.inputs)).toBe(true);
    const after = run(folder, 'main.js');
    expect(after.value).toBe('secret');
    expect(JSON.stringify(after.inputs)).not.toContain('secret');
  });

  test('a kept worker sees the present environment, also once it was replaced', () => {
    const folder = generating(
      `return [env[input], require('child_process').execFileSync(process.execPath, ['-p', 'process.env.' + input]) + ''];`,
    );
    const script = `const show = (input) => console.log(new Runner().run({ module: 'main.js', reader, input }).join(' ').trim());
      show('A'); process.env.B = 'b'; show('B'); process.env = { ...process.env, C: 'c' }; show('C');`;
    expect(inNode(folder, script, [], { A: 'a' })).toBe('a a\nb b\nc c\n');
  });

  const LOADS = [
    `for (const [name, value] of Object.entries(parseEnv(readFileSync('.env', 'utf8')))) env[name] ??= value;`,
    `process.loadEnvFile();`,
  ];
  const USES = `import { readFileSync, writeFileSync } from 'node:fs'; import { env } from 'node:process'; import { parseEnv } from 'node:util';`;

  test.each(LOADS)(
    'a variable that build-time code sets stays out of the host, and follows its file: %s',
    (load) => {
      const folder = project({
        'loading.js': `${USES} ${load} export default env.A;`,
        'calling.js': `${USES} export default () => { ${load} return env.A; };`,
        'other.js': 'export default () => process.env.A;',
      });
      const script = `${USES} const inputs = [];
      const macro = (module) => { const runner = new Runner(), value = runner.run({ module, reader }); inputs.push(runner.inputs); return value; };
      const virtual = (make) => runInProcess(make, (inputs[inputs.length] = []), { timeout: 10_000, track: true });
      for (const get of [
        () => macro('loading.js'),
        () => (macro('calling.js'), macro('other.js')),
        async () => (await virtual(() => { ${load} }), virtual(() => process.env.A)),
      ]) {
        writeFileSync('.env', 'A=1');
        const first = await get();
        writeFileSync('.env', 'A=2');
        console.log(first, hasChanged(inputs.at(-1)), await get(), process.env.A);
      }`;
      expect(inNode(folder, script)).toBe('1 true 2 undefined\n'.repeat(3));
    },
  );
});

test.each([
  ['is gone', `() => { throw new Error('gone'); }`],
  ['is no longer what node:fs calls', `() => ({ stat() {}, open() {} })`],
])("if Node's own layer under node:fs %s, there is one warning", (_, binding) => {
  const script = `process.binding = ${binding};
    for (const round of [1, 2]) await runInProcess(() => round, [], { timeout: 10_000, track: true });`;
  expect(inNode(project(), script)).toMatch(
    /^jswright: Under Node .* may go stale\. Name such files with dependOn.*\n$/,
  );
});

test('a function in the host is followed too, apart from what runs beside it, and leaves all as it was', () => {
  const script = `import fs, { readFileSync } from 'node:fs';
    import { basename } from 'node:path';
    import { env } from 'node:process';
    import { globSync } from 'glob';
    const [taken, before] = [fs.readFileSync, process.env];
    const pause = () => new Promise((done) => setTimeout(done, 20));
    async function inputsOf(generate, track = true) {
      const inputs = [];
      await runInProcess(generate, inputs, { timeout: 10_000, track });
      return inputs.map(({ name, path }) => name ?? basename(path)).join();
    }
    const all = Promise.all([
      inputsOf(async () => (await pause(), taken('a.txt'), process.env.A, await import('./x.js'))),
      inputsOf(async () => (await fs.promises.readFile('other.txt'), env.B, fs.writeFileSync('out', ''), taken('out'))),
      inputsOf(() => globSync('*', { cwd: 'data/deep' })),
      inputsOf(() => taken('a.txt'), false),
    ]);
    readFileSync('package.json');
    structuredClone({ of: process.env });
    console.log((await all).join(' '), fs.readFileSync === taken && process.env === before && env === before);`;
  const folder = project({ ...FILES, 'x.js': '' });
  expect(inNode(folder, script, ['--pending-deprecation'])).toMatch(
    /^a\.txt,A other\.txt,B (deep,?)+ {2}true\n$/,
  );
});
