import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { testWith } from '@jswright/testing/optional';
import { BIN, errorOf, jswright, outputOf, shell, until, whileRunning } from './command.js';

describe('as json_xs', () => {
  const withJsonXs = testWith('json_xs', spawnSync('json_xs', ['-f', 'none']).status === 0);
  const expectSame = (args, input) => {
    const theirs = execFileSync('json_xs', args, { input });
    expect(jswright(['json', ...args], { input }).bytes.toString('latin1')).toBe(theirs.toString('latin1'));
  };

  withJsonXs('mime-db comes out byte for byte', () => {
    expectSame([], readFileSync(createRequire(import.meta.url).resolve('mime-db/db.json')));
  });

  withJsonXs('so does each format', () => {
    const input = '[{"é😀\\n\\u0001\\u007f/": [1, -2.5, true, null, {}, []]}]';
    for (const to of ['', '-pretty', '-utf-8', '-utf-16le', '-utf-16be', '-utf-32le', '-utf-32be']) {
      expectSame(['-t', `json${to}`], input);
    }
    expectSame([], '{"b": 1, "10": 2, "2": 3, "😀": 4, "\uff5e": 5}');
    expectSame(['-f', 'none'], '');
    expectSame(['-f', 'string'], 'a "b"\r\n');
    expectSame(['-t', 'string'], '"a\\nb"');
    expectSame(['-t', 'none'], '[]');
  });

  test('-v names the encoding', () => {
    const { stderr } = jswright('json -vt none', { input: Buffer.from('[1]', 'utf16le') });
    expect(stderr).toBe('input text encoding is utf-16le\n');
  });

  test.each([
    ['-f storable', 'json, string, none'],
    ['-t yaml', 'json, json-pretty, json-utf-8'],
  ])('%s lists our formats', (flags, list) => expect(errorOf(`json ${flags}`, {}, 2)).toContain(list));
});

const NUMBERS = '[1.0,0.123456789012345678901234567890,123456789012345678901234567890,1E5,-0,1e400]';

test.each([
  ['-t json', NUMBERS, NUMBERS],
  ['-t json -', '{"b": 1, "__proto__": 2}', '{"b":1,"__proto__":2}'],
  ['-t json', '{"b":1,"10":2,"2":[{"z":1,"0":2,"z":3}]}', '{"b":1,"10":2,"2":[{"z":3,"0":2}]}'],
  ['--lines', '{"2":1,"1":2}', '{"2":1,"1":2}\n'],
  ['-t json --canonical', '{"b":1,"a":2}', '{"a":2,"b":1}'],
  ['-t json --indent 2', '{"b":1,"a":2}', '{\n  "b": 1,\n  "a": 2\n}\n'],
  ['--indent 1', '{"b":1,"a":2}', '{\n "a" : 2,\n "b" : 1\n}\n'],
  ['-t json --ascii --script-safe', '"é</script>"', '"\\u00e9\\u003c/script>"'],
  ['--rfc8785', '{"b": 1.0, "a": 1E2}', '{"a":100,"b":1}'],
  ['-t json --relaxed', '[1, /* two */]', '[1]'],
  ['-t json --max-depth 600', '['.repeat(600) + ']'.repeat(600), '['.repeat(600) + ']'.repeat(600)],
  ['-t none', NUMBERS, ''],
  ['-t string', '1.50', '1.50'],
  ['-f string -t json', 'é\n', '"é\\n"'],
  ['--lines', '{"b": 1.0, "a": 2}\n3\n', '{"b":1.0,"a":2}\n3\n'],
  ['--lines', '', ''],
  ['--lines -t json-pretty', '[1]\n2', '[\n   1\n]\n2\n'],
  ['--lines -f string', 'a\r\n\r\nb', '"a"\n""\n"b"\n'],
  ['--lines -t string', '"a"\n"b"', 'a\nb\n'],
  ['--lines --relaxed', '# one\n1 // too\n/* and */\n/* then */ 2', '1\n2\n'],
])('json %s', (flags, input, expected) => expect(outputOf(`json ${flags}`, { input })).toBe(expected));

test.each([
  ['-t none', '[1,]', /^<stdin>:1:4: .*--relaxed/],
  ['-t none', '1\n2', /^<stdin>:2:1: .*--lines/],
  ['-t none', '', /empty/],
  ['-t none', '['.repeat(600), /--max-depth/],
  ['--max-size 3', '[10]', /--max-size/],
  ['--max-size 3 --lines', '[1]\n"éé"', /^<stdin>:2:1: .*--max-size/],
  ['--duplicate-keys error', '{"a":1,"a":2}', /^<stdin>:1:8: .*duplicate/],
  ['--i-json', '9007199254740993', /I-JSON/],
  ['--i-json', '\ufeff1', /I-JSON/],
  ['-t string', '{}', /cannot write an array or an object/],
  ['-t string', '"\\ud800"', /lone surrogate/],
  ['--lines', '1\n\n{"a":\n2', /^<stdin>:3:6: .*one whole value on each line/],
  ['--lines', '1 2', /^<stdin>:1:3: .*one whole value on each line/],
])('json %s refuses bad input (%#)', (flags, input, message) => {
  expect(errorOf(`json ${flags}`, { input })).toMatch(message);
});

/** Two numbers that are one double. */
const TWINS = '[{"id":1,"n":0.1},{"id":2,"n":0.10000000000000001}]';

describe('-e', () => {
  test.each([
    ['$_ = $_.map((n) => typeof n)', '[1.0,9007199254740993,1e20]', '["number","bigint","number"]'],
    ['$_.id += 1n', '{"id":9007199254740993}', '{"id":9007199254740994}'],
    ['$_.push(1)', NUMBERS, NUMBERS.replace(']', ',1]')],
    ['$_.a += 1 // one more', '{"a":1.0,"b":1.0}', '{"a":2,"b":1.0}'],
    ['$_ = $_.length', '[1.0]', '1'],
    ['$_ = Object.keys($_)', '{"__proto__":1.0}', '["__proto__"]'],
    ['if ($_) return; $_ = 1', '5', '5'],
    [
      '$_ = { ...$_, ok: true }',
      '{"sum":12345678901234567.89,"fee":1.50}',
      '{"sum":12345678901234567.89,"fee":1.50,"ok":true}',
    ],
    ['$_ = structuredClone($_)', `{"a":{"b":${NUMBERS}}}`, `{"a":{"b":${NUMBERS}}}`],
    [
      '$_ = { total: $_.sum, n: 1 }',
      '{"sum":12345678901234567.89,"m":1.0}',
      '{"total":12345678901234567.89,"n":1}',
    ],
    ['$_ = $_.fee', '{"fee":1.50}', '1.50'],
    ['$_ = $_.filter((n) => n > 1).reverse()', '[1.0,2.0,3.10]', '[3.10,2.0]'],
    ['$_ = $_.filter((x) => x.n > 1).map(({ n }) => ({ n }))', '[{"n":1.0},{"n":2.00}]', '[{"n":2.00}]'],
    ['$_ = $_.map((x) => ({ ...x }))', TWINS, TWINS],
    ['$_.reverse().reverse()', TWINS, TWINS],
    ['$_.shift()', TWINS, '[{"id":2,"n":0.10000000000000001}]'],
    ['Object.freeze($_)', '[1.0]', '[1.0]'],
    ['$_.a = 0', '{"b":1,"10":2,"2":3}', '{"b":1,"10":2,"2":3,"a":0}'],
    ['delete $_.b; $_[1] = 0', '{"a":0,"b":1,"10":2,"2":3}', '{"a":0,"10":2,"2":3,"1":0}'],
    ['$_ = { a: 0, ...$_ }', '{"b":1,"10":2,"c":3}', '{"a":0,"b":1,"10":2,"c":3}'],
    ['$_ = { ...$_.in }', '{"in":{"404":1,"200":2}}', '{"404":1,"200":2}'],
    ['$_ = { c: $_.c, b: $_.b }', '{"b":1,"10":2,"c":3}', '{"c":3,"b":1}'],
    [
      '$_ = $_.map((x) => ({ ...x })).reverse()',
      '[{"10":1,"2":2},{"2":1,"10":2}]',
      '[{"2":1,"10":2},{"10":1,"2":2}]',
    ],
    ['$_ = { toJSON: () => 19.99 }', '19.989999999999998', '19.99'],
    ['$_.ok = $_.n >= 0.1', '{"n":0.10000000000000001}', '{"n":0.10000000000000001,"ok":true}'],
    ['$_ = new Date($_)', '0', '"1970-01-01T00:00:00.000Z"'],
  ])('%s', (code, input, expected) => {
    expect(outputOf(['json', '-t', 'json', '-e', code], { input })).toBe(expected);
  });

  test.each([
    ['$_ = $_.reverse().map(({ n }) => n)', /moved 0\.1\d* or 0\.1\d*, which are one number/],
    ['$_[0].self = $_', /circular/],
  ])('%s is refused', (code, message) =>
    expect(errorOf(['json', '-e', code], { input: TWINS })).toMatch(message),
  );

  test("a number in the code does not get the digits of the input's", () =>
    expect(errorOf(['json', '-e', '$_.tax = 0.1'], { input: '{"rate":0.10000000000000001}' })).toMatch(
      /are one number.*toJSON/,
    ));

  test('several run in order', () =>
    expect(outputOf('json -f none -e $_=[1] -e $_.push(2) -t json')).toBe('[1,2]'));

  test('a value kept from an earlier line still has ordinary numbers', () => {
    const code = 'first = globalThis.first ?? $_; $_ = typeof first[0]';
    expect(outputOf(['json', '--lines', '-e', code], { input: '[1.0]\n[2.0]' })).toBe('"number"\n"number"\n');
  });

  test.each([
    ['$_ = = 1', 2, /^-e:1:6: SyntaxError.*\n {2}1 \| \$_ = = 1\n {4}\| {6}\^\n$/],
    ['1;\n$_.a.b.c', 1, /^-e:2:8: TypeError.* \(for <stdin>:2\)/],
    ['throw "no"', 1, /^-e: no/],
    ['$_ = $_.a.b', 1, /^<stdin>:2:1: .*undefined/],
    ['$_.a = NaN', 1, /NaN.*value\.a/],
    ['$_ = new Map()', 1, /Map\. Convert it to plain data\. /],
    ['Promise.reject(new Error("later"))', 1, /later/],
  ])('%j fails', (code, status, message) => {
    const input = '{"a":{"b":{}}}\n{"a":{}}';
    expect(errorOf(['json', '--lines', '-e', code], { input }, status)).toMatch(message);
  });
});

describe('--lines', () => {
  test('answers each line as it arrives', () =>
    whileRunning([BIN, 'json', '--lines'], {}, async (live) => {
      live.child.stdin.write('1\n');
      await until(() => live.stdout === '1\n');
      live.child.stdin.end('[ 2 ]');
      expect(await live.ended).toEqual([0, null]);
      expect(live.stdout).toBe('1\n[2]\n');
    }));

  test('delivers the lines before a bad one', () => {
    expect(jswright('json --lines', { input: '1\n2\nx\n4\n' })).toMatchObject({
      status: 1,
      stdout: '1\n2\n',
    });
  });

  test('streams far more than the heap holds', () => {
    const source = `head -n 100000 < <(yes '{"n":1.0,"text":"${'x'.repeat(980)}"}')`;
    const { stdout, status } = shell(
      `${source} | NODE_OPTIONS=--max-old-space-size=32 jswright json --lines | wc -c`,
    );
    expect([status, Number(stdout)]).toEqual([0, 100_000_000]);
  });
});

describe('--items and --entries', () => {
  const input = '{"data": {"a.b": [{"rows": [1.50, {"z":1,"0":2}]}, {"rows": ["x"]}], "*": {"k": 1}}}';

  test.each([
    [['--items', 'data.a\\.b.*.rows'], '1.50\n{"z":1,"0":2}\n"x"\n'],
    [['--items', '.data.a\\.b.1.rows', '-t', 'string'], 'x\n'],
    [['--entries', 'data.\\*'], '["k",1]\n'],
    [['--entries', '.', '-e', '$_ = $_[0]'], '"data"\n'],
    [['--items', 'data.a\\.b', '-e', '$_ = $_.rows.length'], '2\n1\n'],
    [['--entries', '.', '-t', 'none'], ''],
  ])('%j', (flags, expected) => expect(outputOf(['json', ...flags], { input })).toBe(expected));

  test.each([
    ['--items a --items b', /Give one path/],
    ['--items data[0]', /data\.0\.rows/],
  ])('%s is bad usage', (flags, message) => expect(errorOf(`json ${flags}`, { input }, 2)).toMatch(message));

  test.each([
    ['--items .', '{}', '', /^<stdin>:1:1: .*as --items says.*use --entries/],
    ['--items a', '{}', '', /There is no member "a"/],
    ['--items a.b', '{"a":"x"}', '', /Found a string on the way/],
    ['--items *.a', '[{}]', '', /at \[\*,"a"\]/],
    ['--items .', '[1,\n 2, x]', '1\n2\n', /^<stdin>:2:5: /],
    ['--items .', '[1] [2]', '1\n', /With --items or --entries/],
    ['--items . --max-size 3', '[1,2,3,"long"]', '1\n2\n3\n', /--max-size/],
    ['--items . -e $_=$_.a.b', '[{"a":{"b":1}},{}]', '1\n', /TypeError.*for <stdin>, item 2/],
    [
      '--items .',
      Buffer.from(`[1,\n${' '.repeat(99_999)}"\xe9"]`, 'latin1'),
      '1\n',
      /^<stdin>:2:100001: .*--encoding/,
    ],
  ])('%s stops at a fault, after the values before it (%#)', (flags, bad, stdout, message) => {
    expect(jswright(`json ${flags}`, { input: bad })).toMatchObject({
      status: 1,
      stdout,
      stderr: expect.stringMatching(message),
    });
  });

  test.each([
    '--items a..b',
    '--items --relaxed',
    '--items . --entries .',
    '--items . --lines',
    '--entries . -f string',
  ])('%s is bad usage', (flags) => expect(errorOf(`json ${flags}`, {}, 2)).toMatch(/--items|--entries/));

  test('streams far more than the heap holds', () => {
    const source = `(echo '{'; head -n 60000 < <(yes '"k":["${'x'.repeat(991)}"],'); echo '"z":0}')`;
    const { stdout, status } = shell(
      `${source} | NODE_OPTIONS=--max-old-space-size=32 jswright json --entries . | wc -l`,
    );
    expect([status, Number(stdout)]).toEqual([0, 60_001]);
  });
});

test('json loads no Babel, and dump --dts does', () => {
  const files = {
    'hooks.mjs': `export function resolve(name, context, next) {
      if (name.startsWith('@babel/')) throw new Error('Babel was loaded');
      return next(name, context);
    }`,
    'watch.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url);
      const { cache } = (await import('node:module')).createRequire(import.meta.url);
      process.on('exit', () => Object.keys(cache).some((path) => path.includes('@babel')) && console.error('Babel was loaded'));`,
  };
  const run = (args) => shell(`NODE_OPTIONS='--import ./watch.mjs' jswright ${args}`, { files, input: '1' });
  expect(run('json -e 0')).toMatchObject({
    status: 0,
    stdout: '1\n',
    stderr: expect.not.stringContaining('Babel'),
  });
  expect(run('dump --dts -o a.js').stderr).toContain('Babel was loaded');
});
