// The properties that properties.test.js checks briefly and fuzz.js at length.
import assert from 'node:assert/strict';
import { decode, decodePrefix, decodeStream, each, encode, encodeBytes, JsonError } from '@jswright/json';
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
/** Ids of about 64 bits, and numbers like those that stand in for them. */
const ids = fc
  .tuple(fc.bigInt(-(2n ** 66n), 2n ** 66n), fc.bigInt(0n, 13n))
  .map(([n, shift]) => n >> shift)
  .filter((n) => !Number.isSafeInteger(Number(n)));
const lookalikes = fc.constantFrom(-900_000_001, -900_000_002, 1e15, ':1234567890123456789,');
const values = fc.oneof(treeOf(fc.integer()), treeOf(doubles, bigints), treeOf(ids, ids, lookalikes));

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

/** A text with these containers at `pages.*.list`, perhaps damaged. */
const pagesOf = (lists) =>
  textsOf(
    fc
      .array(fc.record({ other: values, list: lists }, { noNullPrototype: true }), {
        minLength: 1,
        maxLength: 3,
      })
      .map((pages) => ({ pages })),
  );
const objects = fc.array(fc.tuple(keys, values), { maxLength: 4 }).map(Object.fromEntries);

/** Streams a text in these chunks and whole, and both with and without promises. All must agree. */
async function streamEveryWay(text, sizes, options) {
  const input = bytesOf(text);
  const streamed = outcomeOf(await drain(decodeStream(cut(input, sizes), options)));
  assert.deepEqual(streamed, outcomeOf(await drain(decodeStream([input], options))));
  assert.deepEqual(streamed, outcomeOf(feed([input], options)));
  return streamed;
}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** What `each` finds is what `decode` has there. */
const throughEach = (option, lists, isList, membersOf) =>
  fc.asyncProperty(pagesOf(lists), sizes, options, async (text, sizes, options) => {
    const streamed = await streamEveryWay(text, sizes, { ...options, [option]: ['pages', each, 'list'] });
    const whole = attempt(() => decode(text, { ...options, keepOrder: true, duplicateKeys: 'error' }));
    if (whole.error) return assert.ok(streamed.error || whole.error.code === 'duplicate-key');
    const pages = whole.value?.pages;
    if (!Array.isArray(pages) || !pages.every((page) => isList(page?.list))) return;
    assert.deepEqual(streamed, { values: pages.flatMap(({ list }) => membersOf(list)), error: undefined });
  });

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

  'the full and the plain encoder agree': fc.property(values, layouts, (value, layout) => {
    // Boxed, the string sends the whole value through the full encoder.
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
      const streamed = await streamEveryWay(text, sizes, { ...options, items: ['list'] });
      const list = attempt(() => decode(text, options)).value?.list;
      if (Array.isArray(list)) assert.deepEqual(streamed, { values: list, error: undefined });
      else assert.ok(streamed.error);
    },
  ),

  'the items under each are those that decode gives': throughEach(
    'items',
    fc.array(values, { maxLength: 4 }),
    Array.isArray,
    (list) => list,
  ),

  'the entries under each are those that decode gives': throughEach(
    'entries',
    objects,
    isObject,
    Object.entries,
  ),

  'an integer of about 64 bits is exact': fc.property(fc.array(ids, { minLength: 1 }), (list) => {
    assert.deepEqual(decode(`[${list}]`), list);
    assert.deepEqual(decode(`[${list}]`, { numbers: 'string' }), list.map(String));
  }),

  'keepOrder keeps the order of any keys': fc.property(
    fc.uniqueArray(fc.oneof(keys, fc.nat().map(String))),
    (names) => {
      const text = `{${names.map((name) => `${encode(name)}:0`)}}`;
      assert.equal(encode(decode(text, { keepOrder: true })), text);
    },
  ),
};
