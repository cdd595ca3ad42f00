import { readdirSync, readFileSync } from 'node:fs';
import { BIN, jswright, shell, until, whileRunning } from './command.js';

const rows = (count) => Array.from({ length: count }, (_, id) => `{"id":${id}}\n`).join('');
const MANY = rows(20_000);

test.each([
  ['new bytes', MANY.replaceAll(':', ': '), MANY],
  ['a late difference', `${MANY}[ ]\n`, `${MANY}[]\n`],
  ['a shorter result', `${MANY}\n\n`, MANY],
  ['a longer result', MANY.trimEnd(), MANY],
  ['an empty result', '\n', ''],
])('a file is rewritten in place with %s', (_, before, after) => {
  const { status, files } = jswright('json a.jsonl -o a.jsonl', { files: { 'a.jsonl': before } });
  expect([status, files]).toEqual([0, { 'a.jsonl': after }]);
});

test('an unchanged file keeps its inode and time', () => {
  const state = `"$NODE" -p 'const { ino, mtimeMs } = fs.statSync("a.jsonl"); [ino, mtimeMs].join()'`;
  const { stdout } = shell(`${state}; jswright json a.jsonl -o a.jsonl && ${state}`, {
    files: { 'a.jsonl': MANY },
  });
  const [before, after] = stdout.split('\n');
  expect(after).toBe(before);
});

test.each([
  ['its mode', 'chmod 750 old; jswright json -o old; ls -l old | cut -c 1-10', '-rwxr-x---\n'],
  ['a link to it', 'ln -s old link; jswright json -o link; readlink link; cat old', 'old\n1\n'],
  ['a link to a new file', 'ln -s new link; jswright json -o link; readlink link; cat new', 'new\n1\n'],
  ['a new folder', 'jswright json -o a/b/new; cat a/b/new', '1\n'],
  ['a named pipe', 'mkfifo pipe; cat pipe & jswright json -o pipe; wait; test -p pipe', '1\n'],
  ['appending through /dev/stdout', 'jswright json -o /dev/stdout >> old; cat old', '0\n1\n'],
])('-o respects %s', (_, script, stdout) => {
  expect(shell(script, { files: { old: '0\n' }, input: '1' })).toMatchObject({ status: 0, stdout });
});

describe('the old file stays whole, and no draft is left,', () => {
  const files = {
    'a.jsonl': `${MANY.replaceAll(':', ': ')}oops\n`,
    'a.json': JSON.stringify(MANY.split('\n')),
  };

  test.each([
    ['after bad input', 'jswright json a.jsonl -o a.jsonl', /^a\.jsonl:20001:1: /],
    [
      'when the code of -e exits',
      `jswright json a.jsonl -o a.jsonl -e 'if ($_.id > 19000) process.exit(1)'`,
      /^$/,
    ],
    [
      'when there is no room',
      'ulimit -f 8; jswright json a.json -o a.json',
      /^a\.json: Cannot write it: file too large/,
    ],
  ])('%s', (_, script, message) => {
    const result = shell(script, { files });
    expect([result.status, result.stderr, result.files]).toEqual([1, expect.stringMatching(message), files]);
  });

  test.each(['SIGINT', 'SIGTERM'])('after %s', (signal) =>
    whileRunning([BIN, 'json', '--lines', '-o', 'out'], { out: 'old' }, async (live) => {
      live.child.stdin.write(MANY);
      await until(() => readdirSync(live.path('.')).length > 1);
      live.child.kill(signal);
      expect(await live.ended).toEqual([null, signal]);
      expect([readdirSync(live.path('.')), readFileSync(live.path('out'), 'utf8')]).toEqual([['out'], 'old']);
    }),
  );
});

test.each(['.', 'old/new', '/proc/none/new'])('-o %s cannot be written', (file) => {
  const { status, stderr } = jswright(['json', '-o', file], { files: { old: '' }, input: '1' });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${file}: Cannot write it: `)]);
});

test('a redirection that runs out of room is an error', () => {
  const result = shell('ulimit -f 8; jswright json > out', { input: JSON.stringify(MANY) });
  expect([result.status, result.stderr]).toEqual([1, '<stdout>: Cannot write it: file too large.\n']);
});

test.each([
  ['an endless stream', 'jswright json --lines < <(yes 1)'],
  ['what -e logs', `jswright json --lines -t none -e 'console.log($_)' < <(yes 1)`],
  ['one large text', `jswright json -f none -t string -e '$_ = "1\\n".repeat(1e6)'`],
])('a closed pipe quietly ends %s', (_, command) => {
  expect(shell(`${command} | head -n 1`)).toMatchObject({ status: 0, stdout: '1\n', stderr: '' });
});
