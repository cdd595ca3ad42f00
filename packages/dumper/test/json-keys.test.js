// From Node 24 on, JSON.parse may take another key for one that is written with an escape.
import { dump, dumpModule } from 'jswright';
import { evaluate, run } from '@jswright/testing/run';

const wide = (key) => ({
  [key]: 0,
  ...Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`k${at}`, at])),
});
const many = (make) => Array.from({ length: 120 }, (_, id) => make(id));

const PLACES = {
  'two wide objects': (key) => [wide('\\'), wide(key)],
  'a deep corner of plain data': (key) => ({ rows: many((id) => ({ id })), odd: [{ h: 1, [key]: 2 }] }),
  'records of one shape': (key) => many((id) => ({ h: id, [key]: 2 })),
  'a column': (key) => many((id) => ({ at: new Date(id), inner: [{ h: 1, [key]: 2 }] })),
  "a Map's values": (key) => new Map(many((id) => [id, { h: 1, [key]: 2 }])),
  'a shared object': (key) => Array(2).fill({ h: many(Number), [key]: 2 }),
};

describe.each(['\n', '"', '\\', '\0', '\ud800', 'é😀\t'])('the key %j', (key) => {
  test.each(Object.keys(PLACES))('never reaches JSON.parse from %s', (place) => {
    const value = PLACES[place](key);
    JSON.parse('{"h":1,"\\\\":1}');
    const texts = [];
    const watched = { parse: (text) => (texts.push(text), JSON.parse(text)) };
    const module = {};
    run(dumpModule(value, { compact: true, format: 'cjs' }), { module, JSON: watched });
    expect([evaluate(dump(value, { compact: true }), { JSON: watched }), module.exports]).toEqual([
      value,
      value,
    ]);
    expect(texts.join()).not.toContain('\\');
  });
});

test('other keys, and any value, stay in one JSON text', () => {
  const value = many((id) => ({ "é😀'\u2028</script>": id, text: '\\":\n' }));
  expect(dump(value, { compact: true })).toMatch(/^JSON\.parse\('\[\{/);
  expect(dump(value, { compact: true, maxDepth: 9 })).toMatch(/^JSON\.parse\('\[\{/);
});
