// What depends on the engine. CI runs this file on each version of Node.
import { decode, decodePrefix, decodeStream, encode, encodeBytes } from '@jswright/json';
import { failure } from '@jswright/testing/run';
import { hasEscapedKey } from '../dist/decode/native.js';
import { drain } from './ways.js';

describe('a key with an escape, after a key that its source starts with', () => {
  const READERS = {
    decode,
    'decode, beside a long integer': (text) => decode(`[${text},12345678901234567890]`)[0],
    decodePrefix: (text) => decodePrefix(text)[0],
    'a stream': async (text) => (await drain(decodeStream(text))).values[0],
    items: async (text) => (await drain(decodeStream(`[${text},0]`, { items: true }))).values[0],
    entries: async (text) => (await drain(decodeStream(`{"a":${text}}`, { entries: true }))).values[0][1],
  };

  test.each(Object.entries(READERS))('is read rightly by %s', async (name, read) => {
    for (const [before, source, key] of [
      ['\\', '\\n', '\n'],
      ['\\', '\\"', '"'],
      ['\\', '\\u0041', 'A'],
      ['a\\t', 'a\\tb', 'a\tb'],
    ]) {
      // The first key gives each case a shape of its own. The earlier object may come from anywhere.
      const first = JSON.stringify(`${name} ${key.charCodeAt(0)}`);
      const earlier = JSON.parse(`{${first}:0,${JSON.stringify(before)}:1}`);
      const object = await read(`{${first}:0,"${source}" :2}`);
      expect([earlier, object].map((each) => Object.keys(each)[1])).toEqual([before, key]);
    }
  });

  test.each([
    ['{"a\\n"\n:1}', true],
    ['{"a":"\\"","\\\\":1}', true],
    ['{"a":"\\n","b":["\\":","\\\\"]}', false],
    ['"\\', false],
  ])('is found in %j: %s', (text, expected) => expect(hasEscapedKey(text)).toBe(expected));
});

test('an object that only looks like raw JSON is data', () => {
  expect(encode(Object.freeze({ __proto__: null, rawJSON: '1' }))).toBe('{"rawJSON":"1"}');
});

(JSON.rawJSON ? describe : describe.skip)('JSON.rawJSON, from Node 22 on,', () => {
  test.each([
    ['1.50', {}, '1.50'],
    ['1e400', {}, '1e400'],
    ['null', {}, 'null'],
    ['"\\u0041"', {}, '"\\u0041"'],
    ['"\ud800"', {}, '"\\ud800"'],
    ['"é</script>"', { ascii: true, scriptSafe: true }, '"\\u00e9\\u003c/script>"'],
    ['1.50', { rfc8785: true }, '1.5'],
    ['"\\u0041"', { rfc8785: true }, '"A"'],
  ])('writes %j with %j', (text, options, expected) => {
    expect(encode({ price: JSON.rawJSON(text) }, options)).toBe(`{"price":${expected}}`);
    expect(new TextDecoder().decode(encodeBytes(JSON.rawJSON(text), options))).toBe(expected);
  });

  test('may come from toJSON', () => {
    expect(encode([{ toJSON: () => JSON.rawJSON('1.0') }], { convertBlessed: true })).toBe('[1.0]');
  });

  test.each([
    ['9007199254740993', 'number-range'],
    ['"\\ud800"', 'invalid-character'],
  ])('is held to iJson: %s', (text, code) => {
    expect(failure(() => encode([JSON.rawJSON(text)], { iJson: true }))).toMatchObject({
      code,
      path: 'value[0]',
    });
  });
});
