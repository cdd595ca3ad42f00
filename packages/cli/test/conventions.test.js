import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { testWith } from '@jswright/testing/optional';
import { errorOf, outputOf, shell, until, whileRunning } from './command.js';

test('--version is that of the package', () => {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  expect(shell('jswright --version').stdout).toBe(`${version}\n`);
});

test.each(['', 'dump ', 'json ', 'run '])('jswright %s--help has examples', (command) => {
  expect(outputOf(`${command}--help`)).toContain(`Examples:\n  jswright ${command}`);
});

test.each([
  [[], 'Usage:'],
  ['jsno', 'Did you mean json?'],
  ['json --relaxd', 'Did you mean --relaxed?'],
  ['json a b', 'too many arguments'],
  ['json --indent two', 'whole number'],
  ['json --encoding klingon', 'windows-1252'],
  ['json -t none -o a', 'would only empty'],
  ['json -f none a', 'reads nothing'],
  ['json --rfc8785 -t json-pretty', 'excludes'],
  ['json --\x1b[2J', '--\\u001b[2J'],
  ['run gen.js --check', 'needs -o'],
  ['run gen.js -o a --check --watch', 'cannot be used with'],
  ['run gen.js -o ./gen.js', 'generator itself'],
])('%j is bad usage', (args, message) => {
  expect(errorOf(args, { files: { 'gen.js': 'export default 1;' } }, 2)).toContain(message);
});

test.each([
  ['tabs and CRLF', '[\r\n\t1 2\r\n]', '2:4', '  2 |   1 2\n    |     ^'],
  ['wide characters', '["漢😀" x]', '1:8', '  1 | ["漢😀" x]\n    |         ^'],
  [
    'control characters',
    '["\x9b\u202e" \x1b[2J]',
    '1:7',
    `  1 | ["\\u009b\\u202e" \\u001b[2J]\n    | ${' '.repeat(16)}^`,
  ],
  [
    '20 MB',
    `[${'1234,'.repeat(2e6)}x${',1234'.repeat(2e6)}]`,
    '1:10000002',
    `  1 | …,${'1234,'.repeat(7)}x${',1234'.repeat(7)}…\n    | ${' '.repeat(37)}^`,
  ],
])('the code frame of a line with %s', (_, text, place, frame) => {
  const [heading, ...rest] = errorOf('json a.json', { files: { 'a.json': text } })
    .trimEnd()
    .split('\n');
  expect([heading.split(' ')[0], rest.join('\n')]).toEqual([`a.json:${place}:`, frame]);
});

describe('on a terminal', () => {
  const withScript = testWith(
    "util-linux's script",
    /util-linux/.test(spawnSync('script', ['--version']).stdout),
  );
  const onTerminal = (line) => ['script', '-qec', line, '/dev/null'];

  withScript('errors have colour, unless NO_COLOR is set', () => {
    const run = (prefix) =>
      shell(`${prefix} script -qec '"$BIN" json a.json' /dev/null`, { files: { 'a.json': 'x' } }).stdout;
    expect(run('')).toContain('\x1b[31m^');
    expect(run('NO_COLOR=1')).toMatch(/^a\.json:1:1: /);
    expect(run('NO_COLOR=1')).not.toContain('\x1b');
  });

  withScript('a stream shows how much is read, and clears that line', () =>
    whileRunning(
      onTerminal('(echo 1; until [ -e go ]; do sleep 0.1; done) | "$BIN" json --lines -o out'),
      {},
      async (live) => {
        await until(() => live.stdout.includes('<stdin>: 0.0 MB read'));
        writeFileSync(live.path('go'), '');
        expect(await live.ended).toEqual([0, null]);
        expect(live.stdout.endsWith('\r\x1b[K')).toBe(true);
      },
    ),
  );

  withScript('so does a generator that never yields', () => {
    const files = {
      'gen.js': 'import { existsSync } from "node:fs"; while (!existsSync("go")); export default 1;',
    };
    return whileRunning(onTerminal('"$BIN" run gen.js'), files, async (live) => {
      await until(() => live.stdout.includes('gen.js: working'));
      writeFileSync(live.path('go'), '');
      await live.ended;
      expect(live.stdout.split('\r\x1b[K').at(-1)).toBe('export default 1;\r\n');
    });
  });
});
