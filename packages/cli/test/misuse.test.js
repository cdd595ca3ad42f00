// Mistakes that would otherwise lose something without a word.
import { errorOf, jswright, outputOf, shell } from './command.js';

const generator = (body) => ({
  'gen.mjs': `import { readFile } from 'node:fs/promises'; import { js } from 'jswright';\n${body}`,
  'out.js': 'old',
});

test.each([
  ['an unawaited function', 'js.a(); readFile("gen.mjs").then(() => js.b());', 'a();\nb();\n'],
  ['an arrow that returns its last call', 'js.a(); export default () => js.b();', 'a();\nb();\n'],
  ['a timer that is left running', 'js.a(); setInterval(() => {}, 50);', 'a();\n'],
])('%s gives the whole program', (_, body, expected) =>
  expect(outputOf('run gen.mjs', { files: generator(body) })).toBe(expected),
);

test.each([
  ['readFile("missing"); export default {};', /ENOENT/],
  ['Promise.reject(new Error("late")); export default 1;', /late/],
  ['process.exitCode = 3; export default 1;', /exitCode/],
  ['export default { k: js.const("k", 1) };', /would be lost/],
])('%s fails, and keeps the old file', (body, message) => {
  const { status, stderr, files } = jswright('run gen.mjs -o out.js', { files: generator(body) });
  expect([status, files['out.js']]).toEqual([1, 'old']);
  expect(stderr).toMatch(message);
});

test.each([
  ['run gen.mjs -o --check', /looks like a flag/],
  ['run data.json', /jswright dump/],
  ['dump gen.mjs -o gen.mjs', /would be lost/],
  ['dump --format expr --html', /--html needs/],
  ['json --indent 2 -o a.jsonl', /cannot be indented/],
  [['json', '-e', 'let $_ = 1'], /already been declared/],
])('%s is bad usage', (args, message) =>
  expect(errorOf(args, { files: generator(''), input: '1' }, 2)).toMatch(message),
);

test('-e cannot return its result', () =>
  expect(errorOf(['json', '-e', 'return {}'], { input: '1' })).toMatch(/Assign it to \$_/));

test('one value goes into a JSON Lines file on one line', () =>
  expect(jswright('json -o a.jsonl', { input: '[1, 2]' }).files['a.jsonl']).toBe('[1,2]'));

test('lines are not appended to their own input', () =>
  expect(shell('jswright json a.jsonl >> a.jsonl', { files: { 'a.jsonl': '1\n' } })).toMatchObject({
    status: 2,
    files: { 'a.jsonl': '1\n' },
  }));
