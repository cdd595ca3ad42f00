import { runInNewContext } from 'node:vm';
import { decode, encode, encodeBytes, JsonCodec, JsonNumber } from '@jswright/json';
import { failure } from '@jswright/testing/run';
import { cut, drain, feed } from './ways.js';

class Point {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
}
const tagged = {
  allowTags: true,
  tags: { Point: { class: Point, freeze: (p) => [p.x, p.y], thaw: (x, y) => new Point(x, y) } },
};

test.each([
  ['awkward doubles', [-0, 1e20, 2 ** 53, 1e21, 5e-324], {}, '[-0,1e+20,9.007199254740992e+15,1e+21,5e-324]'],
  ['exact numbers', [2n ** 64n, new JsonNumber('1.10')], {}, '[18446744073709551616,1.10]'],
  ['boxes', [new String('ok'), new Number(-0), new Boolean(false), Object(1n)], {}, '["ok",-0,false,1]'],
  ['a path as a key', { 'C:\\tmp': 1n }, {}, '{"C:\\\\tmp":1}'],
  ['an undefined property', { a: undefined, b: { c: undefined } }, { pretty: true }, '{\n   "b" : {}\n}\n'],
  ['no prototype', Object.assign(Object.create(null), { toJSON: 1 }), {}, '{"toJSON":1}'],
  ['another realm', runInNewContext('[{ a: [] }, new String("s")]'), {}, '[{"a":[]},"s"]'],
  ['a shared object', Array(2).fill([1n]), {}, '[[1],[1]]'],
  ['a width of indent', { a: [1] }, { indent: 1, spaceAfter: true }, '{\n "a": [\n  1\n ]\n}\n'],
  ['an option beside pretty', { a: [1, 2] }, { pretty: true, indent: false }, '{"a" : [1, 2]}'],
  ['ascii', 'é😀', { ascii: true }, '"\\u00e9\\ud83d\\ude00"'],
  ['latin1', 'é€', { latin1: true }, '"é\\u20ac"'],
  [
    'scriptSafe',
    '<b></SCRIPT<script<!--\u2028\ud800',
    { scriptSafe: true },
    '"<b>\\u003c/SCRIPT\\u003cscript\\u003c!--\\u2028\\ud800"',
  ],
  [
    'canonical',
    { 2: 0, 10: 0, '😀': 0, '\ufb33': 0 },
    { canonical: true },
    '{"10":0,"2":0,"\ufb33":0,"😀":0}',
  ],
  ['rfc8785', { '\ufb33': -0, '😀': 1e20 }, { rfc8785: true }, '{"😀":100000000000000000000,"\ufb33":0}'],
  ['rfc8785 on exact numbers', [10n ** 30n, new JsonNumber('4.50')], { rfc8785: true }, '[1e+30,4.5]'],
  [
    'allowUnknown',
    [undefined, , Symbol(), { f() {} }],
    { allowUnknown: true },
    '[null,null,null,{"f":null}]',
  ],
  ['allowBlessed', [new Map(), new Date(0)], { allowBlessed: true }, '[null,null]'],
  [
    'convertBlessed',
    [new Date(0), { toJSON: (key) => key }],
    { convertBlessed: true },
    '["1970-01-01T00:00:00.000Z","1"]',
  ],
  ['a hidden toJSON, uncalled', Object.defineProperty({}, 'toJSON', { value: () => 1 }), {}, '{}'],
  [
    'a pretty tag',
    [new Point(1, [2])],
    { ...tagged, pretty: true },
    '[\n   ("Point")[1,[\n      2\n   ]]\n]\n',
  ],
])('%s', (_, value, options, text) => expect(encode(value, options)).toBe(text));

test('many keys sort as few do', () => {
  const keys = Array.from({ length: 100 }, (_, i) => String(i));
  const text = encode(Object.fromEntries(keys.map((key) => [key, null])), { canonical: true });
  expect(text.match(/\d+/g)).toEqual(keys.sort());
});

const ring = { a: { b: [{}] } };
ring.a.b[0].back = ring.a;
const knot = new Point();
knot.x = knot;

test.each([
  ['NaN', { a: [NaN] }, { allowUnknown: true }, 'unsupported-value', 'value.a[0]'],
  ['Infinity', { 'a b': -Infinity }, {}, 'unsupported-value', 'value["a b"]'],
  ['undefined', undefined, {}, 'unsupported-value', 'value'],
  ['a hole', [1, , 3], {}, 'unsupported-value', 'value[1]'],
  ['a function', { f() {} }, { allowBlessed: true }, 'unsupported-value', 'value.f'],
  ['a Map', [new Map()], { allowUnknown: true }, 'unsupported-value', 'value[0]'],
  ['a Date', { d: new Date() }, {}, 'unsupported-value', 'value.d'],
  ['a subclass of Array', new (class extends Array {})(), {}, 'unsupported-value', 'value'],
  ['inherited data', Object.create({ a: 1 }), {}, 'unsupported-value', 'value'],
  ['a tag that is off', new Point(), { tags: tagged.tags }, 'unsupported-value', 'value'],
  ['a subclass of a tag', new (class extends Point {})(1, 2), tagged, 'unsupported-value', 'value'],
  ['a cycle', ring, { maxDepth: Infinity }, 'circular', 'value.a.b[0].back'],
  ['a cycle through a tag', knot, tagged, 'circular', 'value[0]'],
  [
    'an endless toJSON',
    {
      toJSON() {
        return this;
      },
    },
    { convertBlessed: true },
    'circular',
    'value',
  ],
  ['too much depth', [[[]]], { maxDepth: 2 }, 'too-deep', 'value[0][0]'],
  ['a scalar', new String(''), { allowNonref: false }, 'not-container', 'value'],
  ['a lone surrogate', ['\ud800'], { rfc8785: true }, 'invalid-character', 'value[0]'],
  ['a noncharacter', { a: '\ufffe' }, { iJson: true }, 'invalid-character', 'value.a'],
  ['a bigint in I-JSON', [2n ** 53n], { iJson: true }, 'number-range', 'value[0]'],
  ['a bigint that would be rounded', [2n ** 60n], { rfc8785: true }, 'number-range', 'value[0]'],
  ['a layout under rfc8785', 1, { rfc8785: true, pretty: true }, 'invalid-argument', undefined],
])('%s is refused', (_, value, options, code, path) => {
  const error = failure(() => encode(value, options));
  expect([error.code, error.path]).toEqual([code, path]);
});

test('any depth works once it is allowed', () => {
  const text = '['.repeat(100_000) + ']'.repeat(100_000);
  expect(encode(JSON.parse(text), { maxDepth: Infinity })).toBe(text);
});

test('tagged values come back, also from a stream', () => {
  const value = new Point(new Point(1, ')'), []);
  const text = encode(value, tagged);
  expect(decode(text, tagged)).toStrictEqual(value);
  expect(feed(cut(text + text), tagged).values).toStrictEqual([value, value]);
});

test('encodeBytes writes UTF-8', () => expect([...encodeBytes('é')]).toEqual([0x22, 0xc3, 0xa9, 0x22]));

describe('JsonCodec', () => {
  test('chains, and reads its options back', () => {
    const codec = new JsonCodec({ ascii: true }).pretty().spaceBefore(false).maxDepth();
    expect(codec.encode({ é: 1 })).toBe('{\n   "\\u00e9": 1\n}\n');
    expect(codec.options).toMatchObject({ ascii: true, spaceBefore: false, maxDepth: Infinity });
    expect([...codec.pretty(false).utf8().encode([1])]).toEqual([0x5b, 0x31, 0x5d]);
  });

  test.each([
    ...[
      'ascii',
      'latin1',
      'utf8',
      'indent',
      'spaceBefore',
      'spaceAfter',
      'canonical',
      'rfc8785',
      'scriptSafe',
    ],
    ...[
      'allowUnknown',
      'allowBlessed',
      'convertBlessed',
      'allowTags',
      'allowNonref',
      'iJson',
      'relaxed',
      'shrink',
      'items',
    ],
  ])('%s switches on and off', (name) => {
    const codec = new JsonCodec();
    expect(codec[name]().options).toEqual({ [name]: true });
    expect(codec[name](false).options).toEqual({ [name]: false });
  });

  test('adds and removes callbacks', () => {
    const codec = new JsonCodec()
      .booleanValues(0, 1)
      .filterJsonSingleKeyObject('a', String)
      .filterJsonSingleKeyObject('b', Array.of);
    const text = '[{"a":true},{"b":false}]';
    expect(codec.decode(text)).toEqual(['1', [0]]);
    expect(codec.booleanValues().filterJsonSingleKeyObject('a').decode(text)).toEqual([{ a: true }, [false]]);
  });

  test('decodes prefixes and streams', async () => {
    const codec = new JsonCodec().relaxed().items();
    expect(codec.decodePrefix('[1,] x')).toEqual([[1], 4]);
    expect(await drain(codec.decodeStream(['[1,', '2,]']))).toEqual({ values: [1, 2] });
  });

  test('refuses a bad setting at once', () => {
    expect(failure(() => new JsonCodec().maxSize(-1)).code).toBe('invalid-argument');
  });
});

describe('a value that answers differently the second time', () => {
  const HOLDERS = {
    'a getter': (read) => Object.defineProperty({}, 0, { get: read, enumerable: true }),
    "an item's getter": (read) => Object.defineProperty([], 0, { get: read, enumerable: true }),
    'a proxy': (read) => new Proxy([0], { get: (array, key) => (key === '0' ? read() : array[key]) }),
  };

  test.each(Object.keys(HOLDERS))('%s cannot slip its second answer past the check', (name) => {
    for (const second of [NaN, -0, new Map([[1, 2]]), new Date(0), () => {}]) {
      const answers = [1, second];
      expect(decode(encode(HOLDERS[name](() => answers.shift())))[0]).toBe(1);
    }
  });

  test('is checked again if the serializer starts over', () => {
    const answers = [1, NaN];
    const value = [HOLDERS['a getter'](() => answers.shift()), new JsonNumber('1')];
    expect(failure(() => encode(value))).toMatchObject({ code: 'unsupported-value', path: 'value[0]["0"]' });
  });
});

test('a getter may call encode', () => {
  const value = {
    before: 'x',
    get inner() {
      return encode(['a longer text than what came before']);
    },
  };
  expect(encode(value)).toBe(JSON.stringify(value));
});

test('integers of every length are written in full', () => {
  const powers = Array.from({ length: 16 }, (_, power) => 10 ** power).concat(2 ** 31, 2 ** 32);
  const integers = powers.flatMap((power) => [power - 1, power, -power, -power - 1]);
  expect(encode(integers)).toBe(JSON.stringify(integers));
});

test.each([
  ...'a\x7f\x80\u07ff\u0800\ud7ff\ue000\ufeff\uffff😀\u{10ffff}"\0',
  '\ud800',
  '\udfff',
  '\udc00\ud800',
])('a long text of %j is whole wherever a block ends', (character) => {
  const value = Array.from({ length: 1100 }, (_, count) => [character.repeat(count), -1 - count, null]);
  expect(encode(value) === JSON.stringify(value)).toBe(true);
});
