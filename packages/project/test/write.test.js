import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';
import { stmt } from 'jswright';
import { Project } from 'jswright/project';
import { testWith } from '@jswright/testing/optional';
import { failure } from '@jswright/testing/run';
import { contentsOf, newFolder, rejection, save } from '@jswright/testing/folders';

const RECORD = '.jswright.json';
const NOTHING = { written: [], unchanged: [], removed: [], kept: [] };

function projectOf(files) {
  const project = new Project();
  for (const [path, text] of Object.entries(files)) project.text(path, text);
  return project;
}

async function folderWith(files) {
  const folder = newFolder();
  await projectOf(files).write(folder);
  return folder;
}

function filesIn(folder) {
  const files = contentsOf(folder);
  delete files[RECORD];
  return files;
}

/** The error of a write that must leave the folder as it was. */
async function refusal(project, folder, options) {
  const before = contentsOf(folder);
  const error = await rejection(project.write(folder, options));
  expect(contentsOf(folder)).toEqual(before);
  return error;
}

test('write makes a folder, and later touches only what differs', async () => {
  const folder = join(newFolder(), 'new/out');
  const first = { same: '1', 'a/changed': '1', 'b/c/gone': '1', edited: '1', deleted: '1' };
  expect(await projectOf(first).write(folder)).toEqual({ ...NOTHING, written: Object.keys(first).sort() });
  save(folder, { edited: 'mine', own: 'mine' });
  const stateOf = (path) => (({ ino, mtimeMs }) => [ino, mtimeMs])(statSync(join(folder, path)));
  const before = stateOf('same');

  const next = projectOf({ same: '1', 'a/changed': '2', fresh: '2', deleted: '1' });
  expect(await next.check(folder)).toEqual([
    { path: 'a/changed', problem: 'changed' },
    { path: 'b/c/gone', problem: 'stale' },
    { path: 'edited', problem: 'stale' },
    { path: 'fresh', problem: 'missing' },
  ]);
  expect(await next.write(folder)).toEqual({
    written: ['a/changed', 'fresh'],
    unchanged: ['deleted', 'same'],
    removed: ['b/c/gone'],
    kept: ['edited'],
  });
  expect(filesIn(folder)).toEqual({
    same: '1',
    'a/changed': '2',
    fresh: '2',
    deleted: '1',
    edited: 'mine',
    own: 'mine',
  });
  expect([stateOf('same'), existsSync(join(folder, 'b')), await next.check(folder)]).toEqual([
    before,
    false,
    [],
  ]);

  const record = stateOf(RECORD);
  expect((await next.write(folder)).unchanged).toHaveLength(4);
  expect(stateOf(RECORD)).toEqual(record);
  expect((await refusal(projectOf({ edited: '1' }), folder)).code).toBe('foreign-file');
});

test('render and check write nothing', async () => {
  const [project, folder] = [projectOf({ a: '1' }), join(newFolder(), 'out')];
  expect([[...(await project.render(folder))], await project.check(folder), existsSync(folder)]).toEqual([
    [['a', '1']],
    [{ path: 'a', problem: 'missing' }],
    false,
  ]);
});

test('an edit to a file that is still generated is overwritten', async () => {
  const folder = await folderWith({ a: '1' });
  save(folder, { a: 'edited' });
  expect([(await projectOf({ a: '1' }).write(folder)).written, filesIn(folder)]).toEqual([['a'], { a: '1' }]);
});

test('a file that the project did not write is adopted if it is the same, and otherwise needs force', async () => {
  const folder = newFolder({ same: '1', other: 'mine' });
  const project = projectOf({ fresh: '1', other: '1', same: '1' });
  expect(await refusal(project, folder)).toMatchObject({
    code: 'foreign-file',
    message: expect.stringMatching(/overwrite \S*other, .*`force`/),
  });
  expect(await project.write(folder, { force: true })).toEqual({
    ...NOTHING,
    written: ['fresh', 'other'],
    unchanged: ['same'],
  });
  expect((await new Project().write(folder)).removed).toEqual(['fresh', 'other', 'same']);
});

test('line ends that git has changed make no difference', async () => {
  const folder = await folderWith({ a: '1\n2\n', gone: '3\n' });
  save(
    folder,
    Object.fromEntries(
      Object.entries(contentsOf(folder)).map(([path, text]) => [path, text.replaceAll('\n', '\r\n')]),
    ),
  );
  expect(await projectOf({ a: '1\n2\n', gone: '3\n' }).check(folder)).toEqual([]);
  expect(await projectOf({ a: '1\n2\n' }).write(folder)).toEqual({
    ...NOTHING,
    unchanged: ['a'],
    removed: ['gone'],
  });
  await projectOf({ a: '1\n2\n' }).write(folder, { force: true });
  expect(filesIn(folder)).toEqual({ a: '1\n2\n' });
});

test('a file may become a folder, and a folder a file', async () => {
  const folder = await folderWith({ a: '1', 'b/c/d': '1' });
  await projectOf({ 'a/x': '2', b: '2' }).write(folder);
  expect(filesIn(folder)).toEqual({ 'a/x': '2', b: '2' });
});

test.each([
  ['a folder', { 'z/mine': '' }, 'z'],
  ['a file', { z: '' }, 'z/a'],
])('%s of the user’s that is in the way is refused, even with force', async (_, files, path) => {
  const error = await refusal(projectOf({ a: '1', [path]: '1' }), newFolder(files), { force: true });
  expect(error).toMatchObject({ code: 'foreign-file', message: expect.stringContaining('Move it away') });
});

test('an error in one file leaves the folder as it was', async () => {
  const project = projectOf({ a: '2' });
  project.file('z.js').add(stmt`let a;`, stmt`let a;`);
  expect((await refusal(project, await folderWith({ a: '1', gone: '1' }))).message).toMatch(/^In z\.js: /);
});

(process.getuid?.() === 0 ? test.skip : test)('a read-only file leaves the folder as it was', async () => {
  const folder = await folderWith({ a: '1', z: '1' });
  chmodSync(join(folder, 'z'), 0o444);
  expect((await refusal(projectOf({ a: '2', z: '2' }), folder)).code).toBe('file-system');
});

describe('paths', () => {
  test.each([
    ...[
      '/a',
      'C:/a',
      '../a',
      'a/../../b',
      'a\\b',
      '',
      '.',
      'a/',
      '.JSwright.json',
      'a'.repeat(256),
      'a\ud800',
    ],
    ...['a:b', 'a?', 'a\nb', 'a./b', 'a ', 'con', 'x/NUL.txt', 'com1/a'],
    ...['Taken/a', 'taken/A', 'taken', 'taken/a', 'taken/a/b', 'e\u0301'],
  ])('%j is refused', (path) => {
    expect(failure(() => projectOf({ 'taken/a': '', é: '' }).text(path, '')).code).toBe('invalid-path');
  });

  test('file() takes only code, and no path of text()', () => {
    expect(failure(() => new Project().file('a.json')).message).toContain('use text()');
    expect(failure(() => projectOf({ 'a.js': '' }).file('a.js')).code).toBe('invalid-path');
  });

  test('unusual names survive the record', async () => {
    const paths = ['10', '__proto__', 'a b/é 漢', 'console.js', '..a'].sort();
    const folder = await folderWith(Object.fromEntries(paths.map((path) => [path, ''])));
    expect((await new Project().write(folder)).removed).toEqual(paths);
  });

  test.each([
    ['a folder', 'link', '.', 'link/a'],
    ['a file', 'link', 'a', 'link'],
    ['a missing file', 'link', 'new', 'link'],
    ['the record', RECORD, 'a', 'b'],
  ])('a link to %s outside is refused', async (_, link, target, path) => {
    const [folder, outside] = [newFolder(), newFolder({ a: 'mine' })];
    symlinkSync(join(outside, target), join(folder, link));
    const error = await rejection(projectOf({ [path]: '1' }).write(folder, { force: true }));
    expect([error.code, contentsOf(outside)]).toEqual(['invalid-path', { a: 'mine' }]);
  });

  test('a stale file is not removed through a link that leads outside', async () => {
    const [folder, outside] = [
      newFolder({ [RECORD]: contentsOf(await folderWith({ 'sub/a': '1' }))[RECORD] }),
      newFolder({ a: '1' }),
    ];
    symlinkSync(outside, join(folder, 'sub'));
    expect([(await rejection(new Project().write(folder))).code, contentsOf(outside)]).toEqual([
      'invalid-path',
      { a: '1' },
    ]);
  });

  test('a link that takes the place of a generated file does not make another file ours', async () => {
    const folder = await folderWith({ a: '1' });
    save(folder, { mine: 'By hand.' });
    rmSync(join(folder, 'a'));
    symlinkSync('mine', join(folder, 'a'));
    expect((await rejection(projectOf({ a: '2' }).write(folder))).code).toBe('foreign-file');
    expect(readFileSync(join(folder, 'mine'), 'utf8')).toBe('By hand.');
  });

  test('the folder may be a link, and a file may move to another name for the same place', async () => {
    const [real, link] = [await folderWith({ 'old/a': '1', 'old/b': '1' }), join(newFolder(), 'link')];
    symlinkSync(real, link);
    symlinkSync('old', join(real, 'new'));
    await projectOf({ 'new/a': '1' }).write(link);
    expect(readFileSync(join(real, 'new/a'), 'utf8')).toBe('1');
    expect((await rejection(projectOf({ 'new/a': '1', 'old/a': '2' }).write(link))).message).toContain(
      'are one file',
    );
  });
});

describe('the record', () => {
  const sample = (name) => new URL(`samples/${name}.txt`, import.meta.url);

  test('of version 1 is read, and written to the byte', async () => {
    const files = { 'api/pets.ts': 'export const pets = [];\n', 'types.ts': 'export type Pet = string;\n' };
    expect(contentsOf(await folderWith(files))[RECORD]).toBe(readFileSync(sample('record-1'), 'utf8'));
    const folder = newFolder(files);
    cpSync(sample('record-1'), join(folder, RECORD));
    expect((await new Project().write(folder)).removed).toEqual(Object.keys(files));
  });

  test('of a write that was stopped owns only the files that it got to', async () => {
    const folder = newFolder({ 'api/pets.ts': 'export const pets = [];\n', 'types.ts': 'mine' });
    cpSync(sample('record-1-stopped'), join(folder, RECORD));
    expect((await refusal(projectOf({ 'types.ts': '' }), folder)).code).toBe('foreign-file');
    expect(await new Project().write(folder)).toEqual({ ...NOTHING, removed: ['api/pets.ts'] });
  });

  testWith('git', spawnSync('git', ['--version']).status === 0)(
    'that a merge left with conflict markers is mended',
    async () => {
      const sides = {
        base: { a: '0', b: '0', c: '0', y: '0' },
        ours: { a: '1', b: '0', both: '1', c: '0', ours: '1', y: '0', z: '1' },
        theirs: { a: '0', b: '2', both: '2', c: '0', theirs: '2' },
      };
      const cwd = newFolder();
      for (const [name, files] of Object.entries(sides))
        save(cwd, { [name]: contentsOf(await folderWith(files))[RECORD] });
      for (const [flag, end] of [
        ['-q', '\n'],
        ['--diff3', '\r\n'],
      ]) {
        const merged = spawnSync('git', ['merge-file', '-p', flag, 'ours', 'base', 'theirs'], {
          cwd,
          encoding: 'utf8',
        });
        expect(merged.stdout).toContain('<<<<<<<');
        const files = { ...sides.ours, ...sides.theirs, a: '1', c: '<<<<<<< ours', z: 'edited' };
        const folder = newFolder({ ...files, [RECORD]: merged.stdout.replaceAll('\n', end) });
        const project = projectOf({ a: '1', b: '2', c: '3' });
        expect(await project.check(folder)).toContainEqual({ path: RECORD, problem: 'changed' });
        expect(await project.write(folder)).toEqual({
          written: ['c'],
          unchanged: ['a', 'b'],
          removed: ['both', 'ours', 'theirs', 'y'],
          kept: ['z'],
        });
        expect(await project.check(folder)).toEqual([]);
      }
    },
  );

  test.each([
    ['cut short', (text) => text.slice(0, 40), /damaged/],
    ['empty', () => '', /damaged/],
    ['null', () => 'null', /damaged/],
    ['without files', () => '{"version":1}', /damaged/],
    ['with a bad hash', (text) => text.replace(/[\da-f]{8}"/, '"'), /damaged/],
    [
      'with a path that leaves the folder',
      (text) => text.replace('"gone"', '"../gone"'),
      /"\.\.\/gone" is no path inside/,
    ],
    ['newer', (text) => text.replace('"version": 1', '"version": 2'), /newer version.*Upgrade/],
  ])('%s stops write and check, and force then removes nothing', async (_, spoil, message) => {
    const folder = await folderWith({ a: '1', gone: '1' });
    save(folder, { [RECORD]: spoil(contentsOf(folder)[RECORD]) });
    const project = projectOf({ a: '2' });
    const expected = { code: 'invalid-record', message: expect.stringMatching(message) };
    expect([await refusal(project, folder), await rejection(project.check(folder))]).toMatchObject([
      expected,
      expected,
    ]);
    expect(await project.write(folder, { force: true })).toEqual({ ...NOTHING, written: ['a'] });
    expect([filesIn(folder), await project.check(folder)]).toEqual([{ a: '2', gone: '1' }, []]);
  });
});

describe('a write that is stopped leaves whole files, and the next finishes the job', () => {
  const filesOf = (version, names) =>
    Object.fromEntries(
      [...names].map((name) => [`sub/${name}`, `${version}`.repeat(name === 'm' ? 50_000 : 9)]),
    );
  const [old, stopped, next] = [filesOf(1, 'abmz'), filesOf(2, 'acdefghijklmnopq'), filesOf(3, 'acx')];
  const script = (prelude) => `${prelude}
    const { Project } = await import('jswright/project');
    const project = new Project();
    for (const [path, text] of Object.entries(${JSON.stringify(stopped)})) project.text(path, text);
    await project.write('out').catch((error) => console.log(error.code, error.message));`;
  const killAt = (count) => `
    import fs from 'node:fs/promises';
    import { syncBuiltinESMExports } from 'node:module';
    const { rename } = fs;
    let calls = 0;
    fs.rename = (...args) => (++calls === ${count} ? process.kill(process.pid, 'SIGKILL') : rename(...args));
    syncBuiltinESMExports();`;

  test.each([
    [
      'by a full disk',
      '',
      'ulimit -f 16;',
      { stdout: expect.stringMatching(/^file-system Cannot write out.sub.m: file too large/) },
    ],
    ...[1, 12, 18].map((count) => [`by a kill at rename ${count}`, killAt(count), '', { signal: 'SIGKILL' }]),
  ])('%s', async (_, prelude, limit, ending) => {
    const cwd = newFolder({ 'main.mjs': script(prelude) });
    const folder = join(cwd, 'out');
    await projectOf(old).write(folder);
    expect(
      spawnSync('bash', ['-c', `${limit} exec "$0" main.mjs`, process.execPath], { cwd, encoding: 'utf8' }),
    ).toMatchObject(ending);
    for (const [path, text] of Object.entries(filesIn(folder)))
      if (!path.endsWith('.tmp')) expect([old[path], stopped[path]]).toContain(text);
    expect((await projectOf(next).write(folder)).kept).toEqual([]);
    expect(contentsOf(folder)).toEqual(contentsOf(await folderWith(next)));
  });
});

describe('writes into one folder at once take turns', () => {
  const filesFor = (name) =>
    Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`${name}/${at}`, name]));
  const expectOneWinner = (folder) => {
    const listed = Object.keys(JSON.parse(contentsOf(folder)[RECORD]).files);
    expect([Object.keys(filesIn(folder)).sort(), listed.length]).toEqual([listed.sort(), 30]);
  };

  test('in one process', async () => {
    const folder = join(newFolder(), 'out');
    await Promise.all(['a', 'b', 'c'].map((name) => projectOf(filesFor(name)).write(folder)));
    expectOneWinner(folder);
  });

  test('in two', async () => {
    const cwd = newFolder({
      'main.mjs': `import { Project } from 'jswright/project';
        const project = new Project();
        for (const [path, text] of Object.entries(${JSON.stringify(filesFor('a'))})) project.text(path, text);
        const writing = project.write('out');
        console.log('started');
        await writing;`,
    });
    const child = spawn(process.execPath, ['main.mjs'], { cwd });
    const ended = once(child, 'close');
    await once(child.stdout, 'data');
    await projectOf(filesFor('b')).write(join(cwd, 'out'));
    expect(await ended).toEqual([0, null]);
    expectOneWinner(join(cwd, 'out'));
  });

  test('and the lock of a writer on another host ends when it is no longer refreshed', async () => {
    const lock = `.jswright-lock-elsewhere-1-${'0'.repeat(36)}.tmp`;
    const folder = newFolder({ [lock]: '' });
    const writing = projectOf({ a: '1' }).write(folder);
    await new Promise(setImmediate);
    expect(contentsOf(folder)).toEqual({ [lock]: '' });
    utimesSync(join(folder, lock), 0, 0);
    await writing;
    expect(filesIn(folder)).toEqual({ a: '1' });
  });
});

// These hold on any disk, but only one that ignores case puts them to the test.
describe('a name that changes in case alone', () => {
  test.each([
    ['of a file', { 'Pet.ts': '1' }, { 'pet.ts': '1' }],
    ['of a file that also changes', { 'Pet.ts': '1' }, { 'pet.ts': '2' }],
    ['of a folder', { 'Api/V1/a': '1', 'Api/V1/b': '1' }, { 'api/v1/a': '1', 'api/v1/c': '1' }],
    ['of a folder whose files all go', { 'Api/a': '1' }, { 'api/b': '1' }],
  ])('%s is renamed', async (_, before, after) => {
    const [folder, project] = [await folderWith(before), projectOf(after)];
    const problems = (paths, problem) => Object.keys(paths).map((path) => ({ path, problem }));
    expect(await project.check(folder)).toEqual([
      ...problems(before, 'stale'),
      ...problems(after, 'missing'),
    ]);
    expect(await project.write(folder)).toEqual({
      ...NOTHING,
      written: Object.keys(after),
      removed: Object.keys(before),
    });
    expect([filesIn(folder), await project.check(folder)]).toEqual([after, []]);
  });

  test('is left alone where the file has its new name already', async () => {
    const [folder, project] = [await folderWith({ 'Pet.ts': '1' }), projectOf({ 'pet.ts': '1' })];
    renameSync(join(folder, 'Pet.ts'), join(folder, 'step'));
    renameSync(join(folder, 'step'), join(folder, 'pet.ts'));
    expect([await project.check(folder), await project.write(folder)]).toEqual([
      [],
      { ...NOTHING, unchanged: ['pet.ts'] },
    ]);
    expect(filesIn(folder)).toEqual({ 'pet.ts': '1' });
  });
});

test('a file that a reader holds for a moment is replaced, as Windows allows only afterwards', async () => {
  const folder = await folderWith({ a: '1', gone: '1' });
  const script = `for (const name of ['a', 'gone']) fs.openSync(name); console.log('open'); setTimeout(() => {}, 300);`;
  const reader = spawn(process.execPath, ['-e', script], { cwd: folder });
  const ended = once(reader, 'close');
  await once(reader.stdout, 'data');
  await projectOf({ a: '2' }).write(folder);
  await ended;
  expect(filesIn(folder)).toEqual({ a: '2' });
});

describe('a file with once', () => {
  function projectWith(once, others = {}) {
    const project = projectOf(others);
    project.file('mine.js', { once }).add(stmt`start();`);
    return project;
  }

  test('is written only while it is missing, and leaves no record', async () => {
    const [folder, project] = [newFolder(), projectWith(true)];
    expect(await project.check(folder)).toEqual([{ path: 'mine.js', problem: 'missing' }]);
    expect(await project.write(folder)).toEqual({ ...NOTHING, written: ['mine.js'] });
    expect(contentsOf(folder)).toEqual({ 'mine.js': 'start();\n' });
    save(folder, { 'mine.js': 'edited' });
    expect(await project.write(folder, { force: true })).toEqual({ ...NOTHING, unchanged: ['mine.js'] });
    expect([contentsOf(folder), await project.check(folder)]).toEqual([{ 'mine.js': 'edited' }, []]);
  });

  test.each([[{}], [{ a: '1' }]])(
    'that was generated before is the user’s from then on, beside %j',
    async (others) => {
      const folder = newFolder();
      await projectWith(false, { gone: '1' }).write(folder);
      expect((await projectWith(true, others).write(folder)).removed).toEqual(['gone']);
      expect(contentsOf(folder)[RECORD] ?? '').not.toContain('mine');
      await new Project().write(folder);
      expect(filesIn(folder)).toEqual({ 'mine.js': 'start();\n' });
    },
  );

  test('is decided by the first call of file()', () => {
    const project = projectWith(true);
    expect(project.file('mine.js')).toBe(project.file('mine.js', { once: true }));
    expect(failure(() => projectWith(false).file('mine.js', { once: true })).message).toContain(
      'without `once`',
    );
    expect(failure(() => project.file('b.js', { once: 'yes' })).code).toBe('invalid-argument');
    expect(failure(() => project.file('b.js', stmt`f();`)).message).toContain('add()');
  });
});
