import { Readable } from 'node:stream';
import { decodeStream, each, IncrementalParser, JsonCodec } from '@jswright/json';
import { failure } from '@jswright/testing/run';
import { bytesOf, cut, drain, feed } from './ways.js';

describe('IncrementalParser', () => {
  test('a top-level number or literal waits for its end', () => {
    const parser = new IncrementalParser();
    expect(['1', '2 tr', 'ue 3'].map((chunk) => [...parser.push(chunk)])).toEqual([[], [12], [true]]);
    expect([...parser.end()]).toEqual([3]);
    expect(failure(() => parser.push('1')).code).toBe('invalid-argument');
  });

  test('a character may be cut, and a buffer reused', () => {
    const parser = new IncrementalParser();
    const buffer = Buffer.alloc(1);
    for (const byte of bytesOf('"€"')) parser.push(buffer.fill(byte));
    expect([...parser]).toEqual(['€']);
  });

  test('text is what has not been taken', () => {
    const parser = new IncrementalParser().push('[1,2,3] hel').push(bytesOf('lo'));
    const [first] = parser;
    expect([first, parser.text]).toEqual([[1, 2, 3], ' hello']);
    parser.text = '{"a"';
    expect([...parser, ...parser.push(':')]).toEqual([]);
    expect(parser.text).toBe('{"a":');
  });

  test('commas between texts can be cut out, and positions still count from the start', () => {
    const parser = new IncrementalParser().push('[1],[2]\n, [3],x');
    const values = [];
    const error = failure(() => {
      for (const value of parser) {
        values.push(value);
        parser.text = parser.text.replace(/^\s*,/, '');
      }
    });
    expect(values).toEqual([[1], [2], [3]]);
    expect(error).toMatchObject({ offset: 14, line: 2, column: 7 });
  });

  test('a huge array can be taken apart through text', () => {
    const chunks = cut(bytesOf(' [{"a":"€"} , [2],\n{}]'), [3]);
    const parser = new IncrementalParser();
    const punctuation = () => {
      while ((parser.text = parser.text.trimStart()) === '') parser.push(chunks.shift());
      const [mark] = parser.text;
      parser.text = parser.text.slice(1);
      return mark;
    };
    const values = [];
    while (punctuation() !== ']') {
      let item;
      while (([item] = parser) && item === undefined) parser.push(chunks.shift());
      values.push(item);
    }
    expect(values).toEqual([{ a: '€' }, [2], {}]);
  });

  test.each([
    ['bad syntax', '[1 x [2]]', {}],
    ['a word', 'nothing', {}],
    ['a stray bracket', ']', {}],
    ['too much depth', '[[[["]"]]],[1]]', { maxDepth: 2 }],
    ['too much size', '[1,[2],[3],4]', { maxSize: 4 }],
    ['bad bytes', '["\xff",[1]]', {}],
  ])('skip drops the whole of %s', (_, bad, options) => {
    for (const size of [1, 99]) {
      const parser = new IncrementalParser(options);
      const seen = [];
      for (const chunk of cut(Buffer.from(`[0] ${bad} [9]`, 'latin1'), [size])) {
        try {
          for (const value of parser.push(chunk)) seen.push(value);
        } catch (error) {
          expect(failure(() => [...parser])).toBe(error);
          parser.skip();
          seen.push('error', ...parser);
        }
      }
      expect(seen).toEqual([[0], 'error', [9]]);
    }
  });

  test('skip goes on with the next item', () => {
    const parser = new IncrementalParser({ items: true }).push('[{a}, 2]').end();
    expect(failure(() => [...parser]).code).toBe('syntax');
    parser.skip();
    expect([...parser]).toEqual([2]);
  });

  test('reset forgets everything', () => {
    const parser = new IncrementalParser().push(Uint8Array.of(0x5b, 0x22, 0xe2)).end();
    expect(failure(() => [...parser]).code).toBe('invalid-encoding');
    parser.reset();
    expect([...parser.push('[1]')]).toEqual([[1]]);
  });

  test.each([
    ['1.\n', {}, 'syntax', 2],
    ['0x1F ', {}, 'syntax', 1],
    ['[1] [', {}, 'unexpected-end', 5],
    ['1 /* c', { relaxed: true }, 'unexpected-end', 6],
    ['1 /x', { relaxed: true }, 'syntax', 3],
    ['9'.repeat(10_001), {}, 'too-large', 10_000],
  ])('case %# is refused', (text, options, code, offset) => {
    expect(feed(cut(text), options).error).toMatchObject({ code, offset });
  });
});

describe('decodeStream', () => {
  const chunks = cut(bytesOf('{"a":"€"}\r\n\n[2]"s"3'), [4]);
  const web = () => ReadableStream.from(chunks);

  test.each([
    ['a Node stream', () => Readable.from(chunks)],
    ['a web stream', web],
    ['a web stream that is not iterable', () => ({ getReader: () => web().getReader() })],
    ['an array', () => chunks],
  ])('reads %s', async (_, open) => {
    expect(await drain(decodeStream(open()))).toEqual({ values: [{ a: '€' }, [2], 's', 3] });
  });

  test('delivers the values before an error, whose position counts from the start', async () => {
    const { values, error } = await drain(decodeStream(cut(bytesOf('"é"\n"€"\n[1,]\n4'), [5])));
    expect(values).toEqual(['é', '€']);
    expect(error).toMatchObject({ code: 'syntax', offset: 14, line: 3, column: 4 });
  });

  test('closes its source when the loop is left', async () => {
    const source = Readable.from(['1 2 ', '3']);
    for await (const value of decodeStream(source)) if (value === 1) break;
    expect(source.destroyed).toBe(true);
  });

  test('refuses what is no stream of text', async () => {
    for (const source of [undefined, {}, [1]]) {
      expect((await drain(decodeStream(source))).error.code).toBe('invalid-argument');
    }
  });

  test.each([
    ['[]', { items: true }, []],
    [
      '[1,"a,",[2,3],{},null,12345678901234567890]',
      { items: true },
      [1, 'a,', [2, 3], {}, null, 12345678901234567890n],
    ],
    ['{"x":{"b":[0]},"a":{"b":[1,2]},"z":[3]}', { items: ['a', 'b'] }, [1, 2]],
    ['[[0],[1,2]]', { items: [1] }, [1, 2]],
    ['[1, /* , */ 2,] # end', { items: true, relaxed: true }, [1, 2]],
    ['[1,2,3,4]', { items: true, maxSize: 1, allowNonref: false }, [1, 2, 3, 4]],
    ['', { items: true }, [], 'unexpected-end'],
    ['{}', { items: true }, [], 'items-not-found'],
    ['{"a":1}', { items: ['a'] }, [], 'items-not-found'],
    ['{"b":[1]}', { items: ['a'] }, [], 'items-not-found'],
    ['{"x":[1 2],"a":[1]}', { items: ['a'] }, [], 'syntax'],
    ['{"a":[1],"a":[2]}', { items: ['a'] }, [1], 'duplicate-key'],
    ['[1,2,]', { items: true }, [1, 2], 'syntax'],
    ['[1,,2]', { items: true }, [1], 'syntax'],
    ['[1,2] [3]', { items: true }, [1, 2], 'syntax'],
    ['[[1],[2]', { items: true }, [[1], [2]], 'unexpected-end'],
    ['[1,[[2]],3]', { items: true, maxDepth: 2 }, [1], 'too-deep'],
    ['[1,"long",3]', { items: true, maxSize: 5 }, [1], 'too-large'],

    ['[{"a":[1,2]},{"a":[]},{"a":[3]}]', { items: [each, 'a'] }, [1, 2, 3]],
    ['{"x":[[1],[2]],"y":{"z":[3]}}', { items: [each, each] }, [1, 2, 3]],
    ['[{"b":[0]},7,{"a":null},{"a":[1]},[]]', { items: [each, 'a'] }, [1]],
    ['{"*":[1],"each":[2]}', { items: ['*'] }, [1]],
    ['{"a":[]}', { items: ['a', each, 'b'] }, []],
    ['[{"a":null}]', { items: [each, 'a'] }, []],
    ['[{"b":[1]},{"b":[2]}]', { items: [each, 'a'] }, [], 'items-not-found'],
    ['[{"a":[1]},{"a":2}]', { items: [each, 'a'] }, [1], 'items-not-found'],
    ['[{"a":[1]},{"a":{}}]', { items: [each, 'a'] }, [1], 'items-not-found'],
    ['[[[1]],2]', { items: [each, each] }, [1], 'items-not-found'],
    ['{"a":null}', { items: ['a', each] }, [], 'items-not-found'],
    ['[{"a":[1],"a":[2]}]', { items: [each, 'a'] }, [1], 'duplicate-key'],
    ['{}', { entries: true }, []],
    [
      '{"b":1,"2":[2],"__proto__":{},"b":4}',
      { entries: true },
      [
        ['b', 1],
        ['2', [2]],
        ['__proto__', {}],
        ['b', 4],
      ],
    ],
    [
      '{"a":[{"x":1},{},{"y":2}]}',
      { entries: ['a', each] },
      [
        ['x', 1],
        ['y', 2],
      ],
    ],
    ['{"a":1, /* c */ }', { entries: true, relaxed: true }, [['a', 1]]],
    ['{"a":1,"a":2}', { entries: true, duplicateKeys: 'error' }, [['a', 1]], 'duplicate-key'],
    ['{"a":1,"b"}', { entries: true }, [['a', 1]], 'syntax'],
    ['{"a":1,"b":"long"}', { entries: true, maxSize: 5 }, [['a', 1]], 'too-large'],
    ['[]', { entries: true }, [], 'items-not-found'],
    ['[]', { entries: true, items: true }, [], 'invalid-argument'],
    ['[]', { items: [Symbol('each')] }, [], 'invalid-argument'],
  ])('the members of %s with %j', async (text, options, expected, code = undefined) => {
    for (const size of [1, 99]) {
      const { values, error } = await drain(decodeStream(cut(text, [size]), options));
      expect([values, error?.code]).toEqual([expected, code]);
    }
  });

  test('a path that is not found is named, with the option that would fit', async () => {
    const { error } = await drain(decodeStream('[{"a":{}}]', { items: [each, 'a'] }));
    expect(error.reason).toBe('Expected an array at [each,"a"], as items says. For an object, use entries.');
  });

  test('a codec streams entries', async () => {
    expect(await drain(new JsonCodec().entries().decodeStream('{"a":1}'))).toEqual({ values: [['a', 1]] });
  });

  test.each([
    ['a value', '{"a":[oops],"b":2}', [['b', 2]]],
    ['a key', '{"\\x":1,"b":2}', []],
  ])('after an error in %s of an entry, skip() goes on if it can', (_, text, rest) => {
    const parser = new IncrementalParser({ entries: true }).push(text).end();
    expect(failure(() => [...parser]).code).toBe('syntax');
    parser.skip();
    expect([...parser]).toEqual(rest);
  });
});
