// The properties that properties.test.js checks briefly and fuzz.js at length.
import assert from 'node:assert/strict';
import { decode, decodePrefix, decodeStream, encode, encodeBytes, JsonError } from '@jswright/json';
import fc from 'fast-check';
import { bytesOf, cut, drain, feed, OWN_PARSER } from './ways.js';

const AWKWARD = [...'"\\/[]{},:#* \n\t\0<é€😀\u2028\ufeff', '</script', '\\u', '1234567890123456'];
const strings = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...AWKWARD) }));
const keys = fc.oneof(strings, fc.constantFrom('__proto__', 'constructor', 'toJSON', '2', '10'));
const doubles = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.double({ noNaN: true, min: 1e14, max: 1e22 }),
  fc.integer(),
  fc.constant(-0),
);
const bigints = fc.bigInt().filter((n) => !Number.isSafeInteger(Number(n)));
const treeOf = (...leaves) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.constantFrom(null, true, false), strings, ...leaves),
      fc.array(tie('tree'), { maxLength: 4 }),
      fc.array(fc.tuple(keys, tie('tree')), { maxLength: 4 }).map(Object.fromEntries),
    ),
  })).tree;
const values = fc.oneof(treeOf(fc.integer()), treeOf(doubles, bigints));

const layouts = fc.record(
  {
    ...Object.fromEntries(
      ['pretty', 'spaceBefore', 'spaceAfter', 'ascii', 'latin1', 'scriptSafe', 'canonical'].map((name) => [
        name,
        fc.boolean(),
      ]),
    ),
    indent: fc.integer({ min: 0, max: 12 }),
  },
  { requiredKeys: [] },
);
const SPLINTERS = [
  ...AWKWARD,
  ...'-+.eE019tfn',
  '',
  'e400',
  'e-400',
  '//',
  '/*',
  '*/',
  '/* ] */',
  '# "\n',
  'null',
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...SPLINTERS)), { maxLength: 2 });
const textsOf = (trees) =>
  fc.tuple(trees, layouts, edits).map(([value, layout, changes]) =>
    changes.reduce(
      (text, [place, removed, added]) => {
        const characters = [...text];
        characters.splice(place % (characters.length + 1), removed, added);
        return characters.join('');
      },
      encode(value, layout),
    ),
  );
const texts = textsOf(values);
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 99 })), {
  minLength: 1,
});
const options = fc.record(
  {
    relaxed: fc.boolean(),
    numbers: fc.constantFrom('auto', 'string', 'double'),
    maxDepth: fc.integer({ min: 1, max: 6 }),
  },
  { requiredKeys: [] },
);

function summary(error) {
  if (error === undefined) return undefined;
  if (!(error instanceof JsonError)) throw error;
  const { code, offset, line, column } = error;
  return { code, offset, line, column };
}
const outcomeOf = ({ values, error }) => ({ values, error: summary(error) });
function attempt(call) {
  try {
    return { value: call() };
  } catch (error) {
    return { error: summary(error) };
  }
}

export const properties = {
  'decode(encode(x)) is x': fc.property(values, layouts, (value, layout) => {
    assert.deepEqual(decode(encode(value, layout)), value);
    assert.deepEqual(decode(encodeBytes(value, layout), OWN_PARSER), value);
  }),

  'the serializer and the quick encoder agree': fc.property(values, layouts, (value, layout) => {
    // Boxed, the string sends the whole value through the serializer.
    assert.equal(encode([value, new String('')], layout), encode([value, ''], layout));
  }),

  'encode writes what JSON.stringify does': fc.property(treeOf(fc.integer()), (value) => {
    assert.equal(encode(value), JSON.stringify(value));
    assert.equal(encode(value, { indent: 2, spaceAfter: true }), `${JSON.stringify(value, null, 2)}\n`);
  }),

  'exact numbers are encoded as they were read': fc.property(values, (value) => {
    assert.equal(encode(decode(encode(value), { numbers: 'exact' })), encode(value));
  }),

  'our parser accepts just what JSON.parse does': fc.property(texts, (text) => {
    const ours = attempt(() => decode(text, { ...OWN_PARSER, numbers: 'double' }));
    let theirs;
    try {
      theirs = JSON.parse(text.replace(/^\ufeff/, ''));
    } catch {
      assert.ok(ours.error);
    }
    assert.deepEqual(ours.value, theirs);
  }),

  'the native path and our parser agree': fc.property(texts, options, (text, options) => {
    for (const call of [decode, decodePrefix]) {
      assert.deepEqual(
        attempt(() => call(text, options)),
        attempt(() => call(text, { ...options, ...OWN_PARSER })),
      );
    }
  }),

  'any chunking agrees with decode': fc.property(
    texts,
    sizes,
    options,
    fc.boolean(),
    (text, sizes, options, asBytes) => {
      const input = asBytes ? bytesOf(text) : text;
      const streamed = outcomeOf(feed(cut(input, sizes), options));
      assert.deepEqual(streamed, outcomeOf(feed([input], options)));
      const whole = attempt(() => decode(input, options));
      if (whole.error) assert.ok(streamed.error || streamed.values.length !== 1);
      else assert.deepEqual(streamed, { values: [whole.value], error: undefined });
    },
  ),

  'damaged bytes and maxSize fail alike in any chunking': fc.property(
    fc.array(values, { minLength: 1, maxLength: 3 }),
    fc.tuple(fc.nat(), fc.nat(255), fc.nat(80)),
    sizes,
    (list, [place, byte, maxSize], sizes) => {
      const input = bytesOf(list.map((value) => `${encode(value)}\n`).join(''));
      input[place % input.length] = byte;
      assert.deepEqual(
        outcomeOf(feed(cut(input, sizes), { maxSize })),
        outcomeOf(feed([input], { maxSize })),
      );
    },
  ),

  'the items of an array are those that decode gives': fc.asyncProperty(
    textsOf(fc.record({ before: values, list: fc.array(values), after: values }, { noNullPrototype: true })),
    sizes,
    options,
    async (text, sizes, options) => {
      const input = bytesOf(text);
      const withItems = { ...options, items: ['list'] };
      const streamed = outcomeOf(await drain(decodeStream(cut(input, sizes), withItems)));
      assert.deepEqual(streamed, outcomeOf(await drain(decodeStream([input], withItems))));
      assert.deepEqual(streamed, outcomeOf(feed([input], withItems)));
      const list = attempt(() => decode(input, options)).value?.list;
      if (Array.isArray(list)) assert.deepEqual(streamed, { values: list, error: undefined });
      else assert.ok(streamed.error);
    },
  ),
};
