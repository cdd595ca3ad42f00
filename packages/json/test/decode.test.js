import { runInNewContext } from 'node:vm';
import { decode, decodePrefix, JsonError, JsonNumber } from '@jswright/json';
import { failure } from '@jswright/testing/run';
import { bytesOf, cut, feed, OWN_PARSER } from './ways.js';

describe.each([
  ['the native path', {}],
  ['our parser', OWN_PARSER],
])('on %s', (_, route) => {
  test.each([
    ['[0.30000000000000004]', {}, [0.30000000000000004]],
    ['[-0, 1e20, 1e-400]', {}, [-0, 1e20, 0]],
    [
      '[9007199254740991, 9007199254740992, -9007199254740993]',
      {},
      [2 ** 53 - 1, 2n ** 53n, -(2n ** 53n) - 1n],
    ],
    [`1${'0'.repeat(309)}`, {}, 10n ** 309n],
    ['[1, 9007199254740993]', { numbers: 'string' }, [1, '9007199254740993']],
    ['[9007199254740993, 1e400]', { numbers: 'double' }, [2 ** 53, Infinity]],
    ['[1.10, 1e400]', { numbers: 'exact' }, [new JsonNumber('1.10'), new JsonNumber('1e400')]],
    ['{"a":1,"a":2}', {}, { a: 2 }],
    ['{"toString":1,"__proto__":2}', { duplicateKeys: 'error' }, { toString: 1, ['__proto__']: 2 }],
    ['\ufeff["\\ud800"]', {}, ['\ud800']],
    ['/* [ */ [1, // ]\n "\t\\n", # "\r 2,] /**/', { relaxed: true }, [1, '\t\n', 2]],
    ['[true, false]', { booleanValues: [undefined, 1] }, [1, undefined]],
    ['"€"', { maxSize: 5 }, '€'],
    ['["😀", 0.1, 1.5000000000000000000000]', { iJson: true }, ['😀', 0.1, 1.5]],
  ])('%s with %j', (text, options, value) => expect(decode(text, { ...route, ...options })).toEqual(value));

  test('keys that objects inherit are ordinary', () => {
    const value = decode('{"constructor":null,"__proto__":{"x":1}}', route);
    expect(Object.entries(value)).toEqual([
      ['constructor', null],
      ['__proto__', { x: 1 }],
    ]);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  });

  test('any depth works once it is allowed', () => {
    let depth = 0;
    const text = '['.repeat(100_000) + ']'.repeat(100_000);
    for (let value = decode(text, { ...route, maxDepth: Infinity }); value; value = value[0]) depth++;
    expect(depth).toBe(100_000);
  });
});

test.each([
  ['', {}, 'unexpected-end', 0, /empty/],
  ['[1,]', {}, 'syntax', 3, /trailing comma/],
  ['{"a":1,}', {}, 'syntax', 7, /trailing comma/],
  ['[1 // c\n]', {}, 'syntax', 3, /comments/],
  ["{'a':1}", {}, 'syntax', 1, /single quotes/],
  ['{}\n{}', {}, 'syntax', 3, /JSON Lines/],
  ['<!DOCTYPE html>', {}, 'syntax', 0, /HTML/],
  ['[1 2]', {}, 'syntax', 3, /Expected "," or "]" but found "2". Is a comma missing/],
  ['["C:\\x"]', {}, 'syntax', 5, /backslash/],
  ['"a\nb"', {}, 'syntax', 2, /U\+000A/],
  ['{"a":', {}, 'unexpected-end', 5, /cut short/],
  ['[NaN]', {}, 'syntax', 1, /NaN/],
  ['01', {}, 'syntax', 1, /leading zero/],
  ['("A")[]', {}, 'syntax', 0, /allowTags/],
  ['("toString")[]', { allowTags: true }, 'unknown-tag', 1, /tags/],
  ['1 /*', { relaxed: true }, 'unexpected-end', 4, /comment/],
  ['[1e400]', {}, 'number-range', 1, /double/],
  ['{"a":-1.5E+999,"a":1}', {}, 'number-range', 5, /double/],
  ['{"a":1,"\\u0061":2}', { duplicateKeys: 'error' }, 'duplicate-key', 7, /duplicate/],
  [' 1', { allowNonref: false, numbers: 'exact' }, 'not-container', 1, /allowNonref/],
  ['{}', { allowNonref: false, filterJsonObject: () => 5 }, 'not-container', 0, /allowNonref/],
  ['["]",["]",[]]]', { maxDepth: 2 }, 'too-deep', 10, /maxDepth/],
  ['"€"', { maxSize: 4 }, 'too-large', 0, /maxSize/],
  ['{"a":1,"a":2}', { iJson: true }, 'duplicate-key', 7, /duplicate/],
  ['["\\ud800"]', { iJson: true }, 'invalid-character', 1, /surrogate/],
  ['{"\\uffff":1}', { iJson: true }, 'invalid-character', 1, /noncharacter/],
  ['9007199254740992', { iJson: true }, 'number-range', 0, /I-JSON/],
  ['3.141592653589793238462643383279', { iJson: true }, 'number-range', 0, /I-JSON/],
  ['\ufeff1', { iJson: true }, 'invalid-encoding', 0, /byte-order mark/],
])('%j with %j is refused', (text, options, code, offset, reason) => {
  expect(failure(() => decode(text, options))).toMatchObject({
    code,
    offset,
    reason: expect.stringMatching(reason),
  });
});

test('an error has its place, in the units of the input', () => {
  const text = '\ufeff[\r\n "é😀" x]';
  const error = failure(() => decode(text));
  expect(error).toBeInstanceOf(JsonError);
  expect(error).toMatchObject({ name: 'JsonError', offset: 11, line: 2, column: 8 });
  expect(error.message).toBe(`${error.reason} (at line 2, column 8)`);
  expect(failure(() => decode(bytesOf(text)))).toMatchObject({ offset: 16, line: 2, column: 8 });
});

test.each(['{"a": hunter2}', '{"hunter2":1,"hunter2":1}', '("hunter2")[]', '"hunter2'])(
  '%s stays secret',
  (text) => {
    const error = failure(() => decode(text, { duplicateKeys: 'error', allowTags: true }));
    expect(`${error.message} ${error.cause}`).not.toMatch(/hu|r2/);
  },
);

test('integers have at most 10,000 digits, and fractions any number', () => {
  const digits = '9'.repeat(10_000);
  expect(decode(`[-${digits}, 0.${digits}9]`)).toEqual([-BigInt(digits), 1]);
  for (const text of [`${digits}9`, `[-${digits}9]`])
    expect(failure(() => decode(text)).code).toBe('too-large');
});

test('a limit is found before any filter runs', () => {
  const seen = [];
  const options = { maxDepth: 2, filterJsonObject: (object) => void seen.push(object) };
  expect(failure(() => decode('[{}, [[]]]', options)).code).toBe('too-deep');
  expect(seen).toEqual([]);
});

describe('bytes', () => {
  const text = '["é😀"]';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

  test.each([
    ['UTF-16LE', utf16],
    ['UTF-16BE', (text) => utf16(text).swap16()],
    ['UTF-32LE', utf32],
    ['UTF-32BE', (text) => utf32(text).swap32()],
  ])('%s is recognised', (_, convert) => {
    for (const bytes of [convert(text), convert(`\ufeff${text}`)]) {
      expect(decode(bytes)).toEqual(['é😀']);
      expect(feed(cut(bytes))).toEqual({ values: [['é😀']] });
      expect(decodePrefix(Buffer.concat([bytes, convert(' x')]))).toEqual([['é😀'], bytes.length]);
      expect(failure(() => decode(bytes, { iJson: true })).code).toBe('invalid-encoding');
      expect(feed([bytes], { iJson: true }).error.code).toBe('invalid-encoding');
    }
    expect(failure(() => decode(convert('"\ud800"'))).code).toBe('invalid-encoding');
  });

  test.each([[[0xe9]], [[0xc0, 0x80]], [[0xed, 0xa0, 0x80]], [[0xf4, 0x90, 0x80, 0x80]], [[0xe2, 0x82]]])(
    '%j is not UTF-8',
    (bad) => {
      const bytes = Uint8Array.of(...bytesOf('"é'), ...bad, 0x22);
      for (const error of [
        failure(() => decode(bytes)),
        failure(() => decodePrefix(bytes)),
        feed(cut(bytes)).error,
      ]) {
        expect(error).toMatchObject({ code: 'invalid-encoding', offset: 3, column: 3 });
      }
    },
  );

  test('may come from another realm', () => expect(decode(runInNewContext('Uint8Array.of(49)'))).toBe(1));
});

test('filters run innermost first, and the single-key one before the other', () => {
  const seen = [];
  const value = decode('{"a":{"id":1},"b":{"id":2},"c":{"id":1,"x":0},"d":{"valueOf":0}}', {
    filterJsonSingleKeyObject: { id: (id) => (id === 1 ? null : undefined) },
    filterJsonObject: (object) => void seen.push(Object.keys(object).join()),
  });
  expect(value).toEqual({ a: null, b: { id: 2 }, c: { id: 1, x: 0 }, d: { valueOf: 0 } });
  expect(seen).toEqual(['id', 'id,x', 'valueOf', 'a,b,c,d']);
});

test("a filter's own error passes unchanged", () => {
  const error = new RangeError('mine');
  const filterJsonObject = () => {
    throw error;
  };
  expect(failure(() => decode('{}', { filterJsonObject }))).toBe(error);
  expect(feed(['{}'], { filterJsonObject }).error).toBe(error);
});

test.each([
  [' [1] the tail', [[1], 4]],
  ['12abc', [12, 2]],
  ['\ufeff"😀"x', ['😀', 5]],
  [Uint8Array.of(...bytesOf('"€"'), 0xff, 0xfe), ['€', 5]],
  [bytesOf(`${' '.repeat(510)}12345 x`), [12345, 515]],
  [bytesOf(`"${'€'.repeat(1000)}"x`), ['€'.repeat(1000), 3002]],
])('decodePrefix, case %#', (input, result) => expect(decodePrefix(input)).toEqual(result));

test.each([
  ['no input', () => decode()],
  ['an object as input', () => decode({})],
  ['wide integers as input', () => decode(new Uint16Array(1))],
  ['a misspelt option', () => decode('1', { maxdepth: 1 })],
  ['a negative limit', () => decode('1', { maxDepth: -1 })],
  ['an unknown mode', () => decode('1', { numbers: 'big' })],
  ['a reviver as options', () => decode('1', () => 1)],
  ['half a tag', () => decode('1', { tags: { A: { class: Date } } })],
  ['a JsonNumber that is none', () => new JsonNumber('1,2')],
])('%s is an invalid argument', (_, call) => expect(failure(call).code).toBe('invalid-argument'));

describe('the shortcut for ordinary texts', () => {
  const nest = (depth, before = '') => `${`[${before}`.repeat(depth)}0${']'.repeat(depth)}`;

  test.each(['', '"]",', '"\\"]",', '"\\\\","]",'])(
    'keeps to every maxDepth, with %j at each level',
    (before) => {
      for (let maxDepth = 1; maxDepth < 20; maxDepth++) {
        expect(decode(nest(maxDepth, before), { maxDepth })).toEqual(JSON.parse(nest(maxDepth, before)));
        expect(failure(() => decode(nest(maxDepth + 1, before), { maxDepth })).code).toBe('too-deep');
      }
    },
  );

  test.each(['1e309', '1E+309', '-0.1e0400', `1${'0'.repeat(250)}e99`])(
    'does not let %s overflow',
    (number) => {
      expect(failure(() => decode(`[${number}]`)).code).toBe('number-range');
    },
  );

  test.each(['1,', '[],', '"",', '"\\n",', '"\\"",', '"\\\\",', '1.5e1,', `${nest(11)},`])(
    'gives way after a megabyte of %j',
    (item) => {
      const text = `[${item.repeat((2 ** 20 - 20) / item.length)}9007199254740993]`;
      expect(decode(text).at(-1)).toBe(9007199254740993n);
    },
  );

  describe('in a text of several megabytes', () => {
    /** The piece starts so many characters before the first megabyte ends. */
    const across = (piece, before) => `["${'x'.repeat(2 ** 20 - before - 4)}",${piece},0]`;
    const everywhereAcross = (piece) => [...piece].map((_, before) => across(piece, before));

    test('sees a large integer wherever a window ends', () => {
      for (const text of everywhereAcross('[{"a,\\",":"\\\\","b,":[1,9007199254740993]}]'))
        expect(decode(text)[1]).toEqual([{ 'a,",': '\\', 'b,': [1, 9007199254740993n] }]);
    });

    test('takes no bracket in a string for a real one', () => {
      for (const text of everywhereAcross(`[",]]]]",${nest(23, '",]",')}]`).slice(0, 40)) {
        expect(failure(() => decode(text, { maxDepth: 24 })).code).toBe('too-deep');
      }
    });

    test('adds up what each window leaves open', () => {
      const text = nest(40, `"${'x'.repeat(2 ** 17)}",`);
      expect(decode(text, { maxDepth: 40 })).toEqual(JSON.parse(text));
      expect(failure(() => decode(text, { maxDepth: 39 })).code).toBe('too-deep');
    });

    test.each(['x', ','])('reads on after a string of %j that is longer than a window', (filler) => {
      expect(decode(`[1,"${filler.repeat(2 ** 21)}",9007199254740993]`)[2]).toBe(9007199254740993n);
    });

    test('refuses a string that never ends', () => {
      expect(failure(() => decode(across('"a,b', 2))).code).toBe('unexpected-end');
    });
  });
});

describe('long integers', () => {
  const ID = 1234567890123456789n;

  test.each([
    [`{"a": ${ID} ,"b":[-${ID}],"__proto__":${ID}}`, { a: ID, b: [-ID], ['__proto__']: ID }],
    [`{"a":1,"b":${ID},"a":${ID + 1n},"b":${ID + 2n}}`, { a: ID + 1n, b: ID + 2n }],
    [`[":${ID},",${ID}]`, [`:${ID},`, ID]],
    [`[0.${ID},${ID}.5,${ID}e0,1e-${ID},${ID}]`, [Number(`0.${ID}`), Number(ID), Number(ID), 0, ID]],
    [
      `[1000000000000000,-9007199254740991,${2n ** 64n - 1n},${2n ** 64n}]`,
      [1e15, 1 - 2 ** 53, 2n ** 64n - 1n, 2n ** 64n],
    ],
    ...['-900000001', '-900000001.0', '-9.00000001e8', '-9000000010e-1'].map((text) => [
      `{"a":${ID},"a":${text}}`,
      { a: -900000001 },
    ]),
  ])('in %s', (text, expected) => expect(decode(text)).toEqual(expected));

  test.each([
    [`[0${ID}]`, 'syntax'],
    [`[1,${ID}:1]`, 'syntax'],
    [`{"a":1,${ID},"b":2}`, 'syntax'],
    [`[${ID},1e400]`, 'number-range'],
    [`[${ID},${'['.repeat(600)}`, 'too-deep'],
  ])('do not hide the fault in case %#', (text, code) => expect(failure(() => decode(text)).code).toBe(code));
});

test('under keepOrder, an object lists its keys as they came, and later ones last', () => {
  const object = decode('{"b":1,"10":2,"2":3}', { keepOrder: true });
  delete object[10];
  object[1] = 4;
  expect(JSON.stringify(object)).toBe('{"b":1,"2":3,"1":4}');
});
