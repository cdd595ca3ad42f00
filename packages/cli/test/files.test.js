// Files as people really save them.
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { errorOf, outputOf, shell } from './command.js';

const SAMPLES = [
  ['json', 'data.json', '{\n"café": "5 €"\n}\n'],
  ['json', 'data.jsonl', '"café"\n["5 €"]\n'],
  ['dump', 'data.jsonc', '// prices\n{"café": "5 €",}\n'],
  ['run', 'gen.ts', 'const price: string = "5 €";\nexport default { café: price };\n'],
  ['dump', 'data.cjs', 'module.exports = { café: require("node:path").basename("5 €") };\n'],
];

describe.each(SAMPLES)('%s %s', (command, name, text) => {
  const read = (file, content, ...flags) =>
    outputOf([command, file, ...flags], { files: { [file]: content } });
  const legacy = iconv.encode(text, 'windows-1252');
  let clean;
  beforeAll(() => void (clean = read(name, text)));

  test.each([
    ['a byte-order mark and no final newline', name, `\ufeff${text.trimEnd()}`],
    [
      'UTF-16 and CRLF, as from PowerShell',
      name,
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    ],
    [
      'blank lines, under an odd name',
      `Mes données #1 ${name.toUpperCase()}`,
      text.replaceAll('\n', '\n \n'),
    ],
  ])('with %s', (_, file, content) => expect(read(file, content)).toBe(clean));

  test('in a legacy code page needs --encoding', () => {
    expect(errorOf([command, name], { files: { [name]: legacy } })).toMatch(
      /^\S+:\d:\d+: .*not UTF-8.*--encoding/,
    );
    expect(read(name, legacy, '--encoding', 'windows-1252')).toBe(clean);
    expect(clean).toContain('5 €');
  });
});

test.each([
  ['UTF-32 without a mark', iconv.encode('"é😀"', 'utf-32be'), [], '"é😀"'],
  ['a mark against --encoding', Buffer.from('\ufeff"é"'), ['--encoding', 'latin1'], '"é"'],
  [
    'text in UTF-16 without a mark',
    Buffer.from('漢', 'utf16le'),
    ['-f', 'string', '--encoding', 'utf-16le'],
    '"漢"',
  ],
  ['a second byte like a backslash', iconv.encode('"表"', 'shift_jis'), ['--encoding', 'shift_jis'], '"表"'],
  ['CESU-8', iconv.encode('"😀\ufffd"', 'cesu8'), ['--encoding', 'CESU-8'], '"😀\ufffd"'],
  ['U+FFFD in GB18030', iconv.encode('"\ufffd"', 'gb18030'), ['--encoding', 'gb18030'], '"\ufffd"'],
  ['CR alone', '1\r2\r', ['--lines'], '1\n2\n'],
  ['joined files with a mark each', '\ufeff1\n\ufeff2\n', ['--lines'], '1\n2\n'],
  ['characters cut by chunks', `"${'€'.repeat(99_999)}"\n1`, ['--lines'], `"${'€'.repeat(99_999)}"\n1\n`],
])('%s is read', (_, input, flags, expected) => {
  expect(outputOf(['json', '-t', 'json', ...flags], { input })).toBe(expected);
});

test.each([
  [
    'a byte that the code page lacks',
    'json --encoding windows-1252',
    Buffer.from('"\x81"', 'latin1'),
    /:1:2: Found the byte 0x81, .*not windows-1252\. [^-]*\n/,
  ],
  [
    'CESU-8 cut short',
    'json -f string --encoding cesu8',
    Buffer.from('a\xe2\x82', 'latin1'),
    /:1:2: .*0xE2.*not cesu8/,
  ],
  [
    'bad bytes in Shift JIS',
    'json --encoding shift_jis',
    Buffer.from('"\x81"', 'latin1'),
    /:1:2: .*0x81.*not shift_jis/,
  ],
  [
    'a bad byte at the end of a chunk',
    'json -f string --encoding shift_jis',
    Buffer.from(`${'\x82\xa0'.repeat(2 ** 15 - 1)}a\x85 `, 'latin1'),
    /:1:32769: .*0x85/,
  ],
  ['bad bytes in text', 'json -f string', Buffer.from('a\nb\xe9', 'latin1'), /:2:2: .*--encoding/],
  [
    'bad bytes far into a stream',
    'json --lines',
    Buffer.from(`${'1\n'.repeat(99_999)}"\xe9"`, 'latin1'),
    /:100000:2: /,
  ],
  ['UTF-16 cut short', 'json', Buffer.from('\ufeff[1]', 'utf16le').subarray(0, -1), /:1:3: .*cut short/],
  ['a compressed file', 'json', gzipSync('[1]'), /compressed/],
  ['a pasted code block', 'json', '```json\n1\n```', /:1:1: .*Markdown/],
  ['a pasted code block of items', 'json --items .', '```json\n[1]\n```', /:1:1: .*Markdown/],
  ['one text as lines', 'json --lines', '[\n1\n]', /:1:2: .*without --lines/],
  ['a comment', 'dump', '[1] // one', /:1:5: .*--relaxed/],
  ['a missing file', 'json none.json', '', /^none\.json: Cannot read it: no such file/],
  ['a folder', 'json .', '', /^\.: Cannot read it: it is a folder/],
])('%s is refused', (_, args, input, message) => expect(errorOf(args, { input })).toMatch(message));

test.each([
  ['gen.js', 'export { default } from "./names.json";'],
  ['gen.cjs', 'module.exports = require("./names.json");'],
])('%s cannot import a file in a legacy code page', (name, text) => {
  const files = { [name]: text, 'names.json': Buffer.from('"é"', 'latin1') };
  expect(errorOf(['run', name], { files })).toContain('names.json is not UTF-8');
});

test('a CRLF that two chunks share ends one line', () => {
  const files = { 'a.txt': `${'x'.repeat(2 ** 16 - 1)}\r\ny` };
  expect(outputOf('json a.txt --lines -f string -e $_=$_.length', { files })).toBe('65535\n1\n');
});

test.each(['json big.json', 'dump < big.json'])('%s refuses what one string cannot hold', (args) => {
  const { status, stderr } = shell(
    `dd of=big.json bs=1 seek=3000000000 count=0 2>&-; trap 'rm big.json' EXIT; jswright ${args}`,
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/too large for one string.*--lines/)]);
});

test.each(['hex', 'base64', 'klingon'])('%s is no encoding of text', (name) =>
  expect(errorOf(`json --encoding ${name}`, {}, 2)).toContain('Give an encoding'),
);

test.each([
  ['dump', 'a.yaml', 'name: tea', /^a\.yaml:1:\d+: This is YAML.*package yaml.*jswright dump/],
  ['dump', 'a.toml', '[table]', /This is TOML/],
  ['dump', 'A.CSV', 'id,name', /This is CSV/],
  ['dump', 'a.csv', Buffer.from('caf\xe9', 'latin1'), /This is CSV/],
  ['dump', 'a.json5', '{a: 1}', /This is JSON5.*--relaxed/],
  ['dump', 'a.xlsx', 'PK\x03\x04', /This is a spreadsheet/],
  ['json --items .', 'a.yml', '- 1', /This is YAML/],
])('%s %s names the format', (command, name, content, message) =>
  expect(errorOf(`${command} ${name}`, { files: { [name]: content } })).toMatch(message),
);

test('JSON is read whatever its file is called', () =>
  expect(outputOf('dump a.yaml --format expr', { files: { 'a.yaml': '[1]' } })).toBe('[1]\n'));
