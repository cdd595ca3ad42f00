// JSONTestSuite, the RFC 8785 vectors and answers recorded from JSON::XS, read from beside the checkout.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { decode, decodePrefix, encode, encodeBytes, IncrementalParser, JsonError } from '@jswright/json';
import { SHARED, testWithShared } from '@jswright/testing/optional';
import { cut, feed, OWN_PARSER } from './ways.js';

const data = fileURLToPath(new URL('data/', SHARED));
const read = (path) => readFileSync(data + path);
const list = (path) => readdirSync(data + path);

function byteByByte(bytes) {
  const { values, error } = feed(cut(bytes));
  if (error) throw error;
  // A stream may hold any number of values, but a JSON text is exactly one.
  if (values.length !== 1) throw new JsonError('syntax', `${values.length} values`);
  return values[0];
}

function replay({ op, options, input, bytes }) {
  const convert = (text) => (bytes ? Buffer.from(text, 'latin1') : text);
  if (op === 'encode') {
    return bytes ? Buffer.from(encodeBytes(input, options)).toString('latin1') : encode(input, options);
  }
  if (op !== 'incr') return { decode, decodePrefix }[op](convert(input), options);
  const parser = new IncrementalParser(options);
  return input.map((chunk) => [...parser.push(convert(chunk))]);
}

if (existsSync(data)) {
  describe.each([
    ['the native path', (bytes) => decode(bytes)],
    ['our parser', (bytes) => decode(bytes, OWN_PARSER)],
    ['one byte at a time', byteByByte],
  ])('JSONTestSuite on %s', (_, parse) => {
    const folder = 'jsontestsuite/test_parsing/';
    const named = (prefix) => list(folder).filter((name) => name.startsWith(prefix));
    const accepts = (name) => {
      try {
        parse(read(folder + name));
        return true;
      } catch (error) {
        if (error instanceof JsonError) return false;
        throw error;
      }
    };

    test('accepts the 95 valid texts', () => {
      expect(named('y_')).toHaveLength(95);
      for (const name of named('y_')) {
        expect([name, parse(read(folder + name))]).toEqual([name, JSON.parse(read(folder + name))]);
      }
    });
    test('refuses the 188 invalid texts', () => {
      expect(named('n_')).toHaveLength(188);
      expect(named('n_').filter(accepts)).toEqual([]);
    });
    test('refuses only overflow and bad bytes among the doubtful texts', () => {
      const refused = named('i_').filter((name) => !accepts(name));
      const reasons =
        /huge_exp|overflow|invalid.*utf-8|UTF-?8_[is]|latin|continuation|range|overlong|truncated/;
      expect(refused).toEqual(named('i_').filter((name) => reasons.test(name)));
    });
  });

  test.each(list('rfc8785/input/'))('RFC 8785: %s', (name) => {
    for (const numbers of ['auto', 'exact']) {
      const value = decode(read(`rfc8785/input/${name}`), { numbers });
      expect(encode(value, { rfc8785: true })).toBe(read(`rfc8785/output/${name}`).toString());
    }
  });

  test.each(JSON.parse(read('json-xs.json')))('JSON::XS: $id', (recorded) => {
    if (recorded.error) expect(() => replay(recorded)).toThrow(JsonError);
    else expect(replay(recorded)).toEqual(recorded.output);
  });
} else {
  testWithShared('the conformance files', () => expect(list('.')).toContain('jsontestsuite'));
}
