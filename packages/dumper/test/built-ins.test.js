import { parseExpression } from '@babel/parser';
import assert from 'node:assert';
import { Temporal as reference } from '@js-temporal/polyfill';
import { buildSync } from 'esbuild';
import { dump, jsdump, jsodump } from 'jswright';
import { Temporal as light } from 'temporal-polyfill/full';
import { browserTest } from '@jswright/testing/chromium';
import { evaluate, failure, run, runInNode } from '@jswright/testing/run';
import { difference } from './yardstick/same.mjs';
import { ALL_FORMS } from './forms.js';

const { Temporal: native, SuppressedError } = globalThis;

function expectToSurvive(make) {
  for (const form of Object.values(ALL_FORMS)) {
    for (const options of [{}, { compact: true, descriptors: true }])
      expect(difference(make(), form(make(), options).result)).toBeUndefined();
  }
}

const TEMPORAL = {
  'an instant': (T) => new T.Instant(-8_639_999_999_999_999_999_999n),
  'a date in another calendar': (T) => new T.PlainDate(2024, 2, 29, 'hebrew'),
  'the first date': (T) => new T.PlainDate(-271_821, 4, 19),
  'a time with nanoseconds': (T) => new T.PlainTime(23, 59, 59, 0, 0, 1),
  'a date and time': (T) => new T.PlainDateTime(12_024, 1, 2, 3, 4, 5, 6, 7, 8, 'japanese'),
  'a month': (T) => new T.PlainYearMonth(2024, 2),
  'a month on another reference day': (T) => new T.PlainYearMonth(-5, 2, 'iso8601', 15),
  'a leap month': (T) => T.PlainYearMonth.from({ year: 5784, monthCode: 'M05L', calendar: 'hebrew' }),
  'a leap day': (T) => new T.PlainMonthDay(2, 29),
  'a day in another reference year': (T) => new T.PlainMonthDay(3, 1, 'iso8601', 2001),
  'the first of a repeated hour': (T) => T.ZonedDateTime.from('2024-10-27T02:30+02:00[Europe/Paris]'),
  'the second of a repeated hour': (T) => T.ZonedDateTime.from('2024-10-27T02:30+01:00[Europe/Paris]'),
  'an offset with seconds': (T) => new T.ZonedDateTime(-3_000_000_001n, 'Africa/Monrovia', 'gregory'),
  'a fixed offset': (T) => new T.ZonedDateTime(1n, '-03:30'),
  'an unbalanced duration': (T) =>
    T.Duration.from({ weeks: -9, minutes: -90, milliseconds: -1500, nanoseconds: -(2 ** 60) }),
  'an empty duration': (T) => new T.Duration(),
  'a shared, frozen value with a property': (T) =>
    Array(2).fill(Object.freeze(Object.assign(new T.PlainTime(), { a: 1 }))),
};

describe.each([
  ['temporal-polyfill', light],
  ['@js-temporal/polyfill', reference],
  ...(native ? [['the engine', native]] : []),
])('Temporal from %s', (_, T) => {
  beforeAll(() => void (globalThis.Temporal = T));

  test.each(Object.keys(TEMPORAL))('%s survives', (name) => {
    for (const form of Object.values(ALL_FORMS))
      expect(difference(TEMPORAL[name](T), form(TEMPORAL[name](T)).result)).toBeUndefined();
  });

  test('gives the same text as any other, and needs no global to do so', () => {
    delete globalThis.Temporal;
    const all = (from) => Object.values(TEMPORAL).map((make) => make(from));
    expect(dump(all(T), { descriptors: true })).toBe(dump(all(reference)));
    globalThis.Temporal = T;
  });

  test('is refused where an object only poses as it', () => {
    expect(failure(() => dump([Object.create(T.PlainDate.prototype)])).path).toBe('value[0]');
  });

  test('is still reached from a script that declares its name', () => {
    const source = jsdump('Temporal', [new T.PlainTime(1)]);
    expect(source).toMatch(/^var Temporal\$ = globalThis\.Temporal;/);
    expect(run(`${source}\nreturn Temporal;`)[0].hour).toBe(1);
  });
});

browserTest("Chromium's own Temporal gives the same text, and reads it back", async (page) => {
  const stdin = { contents: `export { dump } from 'jswright/dumper';`, resolveDir: process.cwd() };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    write: false,
    globalName: 'jswright',
    define: { 'process.env': '{}' },
  });
  await page.addScriptTag({ content: outputFiles[0].text });
  for (const make of Object.values(TEMPORAL)) {
    const text = dump(make(reference));
    expect(
      await page.evaluate(`[(${make})(Temporal), ${text}].map((value) => jswright.dump(value))`),
    ).toEqual([text, text]);
  }
});

test.each(['CompileError', 'LinkError', 'RuntimeError'])("WebAssembly's %s survives", (name) => {
  const made = evaluate(dump(new WebAssembly[name]('bad')));
  expect([made.constructor.name, made.message]).toEqual([name, 'bad']);
});

test('an exceeded quota comes back as a DOMException', () => {
  const script = `import { dump } from 'jswright';
    try { crypto.getRandomValues(new Uint8Array(70_000)); } catch (error) { console.log(dump(error)); }
    try { dump(new QuotaExceededError('', { quota: 1 })); console.log('dumped'); } catch {}`;
  expect(runInNode({ 'main.mjs': script })).toMatch(/^new DOMException\(".*", "QuotaExceededError"\)$/);
});

test('a script saves only those optional globals that it needs', () => {
  expect(jsdump('Headers', 1)).toBe('var Headers = 1;');
  const options = { protoName: 'Headers', data: [{}], attributes: ['a'], undef: new Headers() };
  expect(failure(() => jsodump(options)).code).toBe('name-clash');
});

test.each([
  ['empty Headers', () => new Headers()],
  [
    'repeated cookies',
    () =>
      new Headers([
        ['Set-Cookie', 'a=1, b'],
        ['accept', 'x'],
        ['set-cookie', 'c=2'],
        ['Accept', 'é'],
      ]),
  ],
  [
    'headers that end in empty values',
    () =>
      new Headers([
        ['a', '1'],
        ['a', ''],
        ['a', ''],
        ['cookie', ''],
        ['cookie', ''],
      ]),
  ],
  ['a DOMException', () => new DOMException('</script>', 'AbortError')],
  ['a DOMException with no arguments', () => new DOMException()],
  ['a DOMException with a cause', () => new DOMException('m', { name: 'Mine', cause: [1] })],
  ['the reason of an aborted signal', () => AbortSignal.abort().reason],
])('%s: the value survives, without a stack', (_, make) => {
  expectToSurvive(make);
  expect(dump(make(), { descriptors: true })).not.toMatch(/stack|\.js/);
});

(SuppressedError ? describe : describe.skip)('SuppressedError, from Node 24 on', () => {
  test.each([
    ['with a message', () => new SuppressedError(new TypeError('a'), new SuppressedError(1, 2), 'both')],
    ['with nothing', () => new SuppressedError()],
    [
      'as `using` throws it',
      () => failure(() => run('using a = { [Symbol.dispose]() { throw 1; } }; throw 2;')),
    ],
    [
      'that suppressed itself',
      () => ((error) => Object.assign(error, { suppressed: error }))(new SuppressedError(1)),
    ],
  ])('survives %s', (_, make) => expectToSurvive(make));

  test('is refused without the properties that its constructor always makes', () => {
    const error = new SuppressedError();
    delete error.error;
    expect(failure(() => dump(error)).message).toMatch(/`error` or `suppressed` was deleted/);
  });
});

test("Node's errors come back as their built-in base, with their code", () => {
  const script = `import assert from 'node:assert';
    import fs from 'node:fs';
    import { setTimeout } from 'node:timers/promises';
    import { _errnoException } from 'node:util';
    import { ALL_FORMS } from ${JSON.stringify(new URL('forms.js', import.meta.url))};
    for (const fail of [
      () => fs.readFileSync('missing'),
      () => fs.readFileSync({}),
      () => Buffer.alloc(-1),
      () => new URL('x'),
      () => fs.rmSync('.'),
      () => import('./missing.js'),
      () => assert.deepStrictEqual([1], [2]),
      () => setTimeout(1, 0, { signal: AbortSignal.abort() }),
      () => { throw _errnoException(-2, 'open'); },
    ]) {
      const error = await (async () => fail())().catch((thrown) => thrown);
      const bases = new Set();
      for (const [form, descriptors] of Object.values(ALL_FORMS).flatMap((form) => [[form, false], [form, true]])) {
        const { source, result } = form(error, { descriptors, replace: (value) => typeof value === 'function' ? null : value });
        assert.deepStrictEqual([result.name, result.message, { ...result }], [error.name, error.message, { ...error }]);
        assert.doesNotMatch(source, /node:internal|stack/);
        bases.add(Object.getPrototypeOf(result).constructor.name);
      }
      console.log(error.code, ...bases);
    }`;
  expect(runInNode({ 'main.mjs': script }, ['--no-deprecation']).split('\n')).toEqual([
    'ENOENT Error',
    'ERR_INVALID_ARG_TYPE TypeError',
    'ERR_OUT_OF_RANGE RangeError',
    'ERR_INVALID_URL TypeError',
    'ERR_FS_EISDIR Error',
    'ERR_MODULE_NOT_FOUND Error',
    'ERR_ASSERTION Error',
    'ABORT_ERR Error',
    'ENOENT Error',
  ]);
});

test("a user's own error with a code is not taken for one of Node's", () => {
  class Missing extends Error {
    code = 'ERR_MISSING';
  }
  class Strict extends assert.AssertionError {}
  for (const error of [new Missing(), new Strict({ message: 'm' })])
    expect(failure(() => dump(error)).message).toMatch(/`classes`/);
});

test.each([
  [
    'Blob',
    () => new Blob(['a']),
    /Await its text\(\)/,
    async (blob) => [await blob.arrayBuffer(), blob.type],
  ],
  ['File', () => new File(['a'], 'a.txt'), /`name`/, async (file) => [await file.text(), file.name]],
  ['FormData', () => new FormData(), /Spread it/, (form) => [...form]],
  [
    'Request',
    () => new Request('a:b'),
    /`method`/,
    async (request) => [await request.text(), request.headers],
  ],
  [
    'Response',
    () => new Response('a'),
    /`status`/,
    async (response) => [await response.text(), response.headers],
  ],
  [
    'ReadableStream',
    () => new Blob(['a']).stream(),
    /Read it/,
    (stream) => new Response(stream).arrayBuffer(),
  ],
  ['NumberFormat', () => new Intl.NumberFormat(), /Copy what you need/, (format) => format.resolvedOptions()],
  ['AbortSignal', () => AbortSignal.abort(), /Copy what you need/, ({ reason }) => reason],
])('the refusal of a %s has advice that works', async (name, make, advice, follow) => {
  const { message } = failure(() => dump({ held: make() }));
  expect(message).toContain(`an instance of ${name} at value.held`);
  expect(message).toMatch(advice);
  expect(message).not.toMatch(/toCode|classes/);
  const converted = await follow(make());
  expect(difference(converted, evaluate(dump(converted)))).toBeUndefined();
});

test('Headers that could not be changed come back changeable', () => {
  const { headers } = Response.redirect('https://example.org/');
  expect(() => headers.set('a', 'b')).toThrow('immutable');
  const copy = evaluate(dump(headers));
  copy.set('a', 'b');
  expect([...copy.keys()]).toEqual(['a', 'location']);
});

(JSON.rawJSON ? test : test.skip)('raw JSON stays raw, from Node 22 on', () => {
  for (const form of Object.values(ALL_FORMS))
    expect(JSON.stringify(form({ price: JSON.rawJSON('1.50') }).result)).toBe('{"price":1.50}');
});

test('a Date is spelt as toISOString spells it', () => {
  const edges = [-3.1e13, -30610224000001, -30610224000000, 0, 7, 70, 253402300799999, 253402300800000];
  const times = [...edges, ...Array.from({ length: 500 }, (_, at) => at * 987_654_321_123 - 1e14)];
  expect(times.map((time) => dump(new Date(time)))).toEqual(
    times.map((time) => `new Date("${new Date(time).toISOString()}")`),
  );
});

test('a parsed node gets advice about code(), not about `classes`', () => {
  expect(failure(() => dump([parseExpression('a')])).message).toMatch(
    /at value\[0\]\. To place a Babel node as code, use code\(node\)/,
  );
});
