// Each example in the manual of JavaScript::Writer, run for its effect.
import { expr, fn, ident, js, Writer } from 'jswright';
import { failure, run } from '@jswright/testing/run';

/** Runs code among recording stubs, and gives the calls that it made. Timers fire at once. */
function effects(source, variables = {}) {
  const calls = [];
  const record =
    (name) =>
    (...args) =>
      void calls.push([name, ...args]);
  const setTimeout = (callback, delay) => (record('wait')(delay), callback());
  run(String(source), {
    alert: record('alert'),
    append: record('append'),
    Widget: { Lightbox: { show: record('show') } },
    setTimeout,
    ...variables,
  });
  return calls;
}

beforeEach(() => js.new());

test('call, and a call by any name', () => {
  js.call('alert', 'Nihao');
  js.alert({ a: [1] }, 2);
  js.append('x');
  expect(effects(js)).toEqual([
    ['alert', 'Nihao'],
    ['alert', { a: [1] }, 2],
    ['append', 'x'],
  ]);
});

test('new clears the shared writer', () => {
  js.alert(1);
  expect(js.new().toString()).toBe('');
});

test('js(target) and object', () => {
  js('Widget.Lightbox').show('one');
  js.object('Widget.Lightbox').show('two');
  expect(effects(js)).toEqual([
    ['show', 'one'],
    ['show', 'two'],
  ]);
});

test('var, tied to its value', () => {
  const w = new Writer();
  const ans = w.var('ans');
  ans.value = 42;
  w.call('alert', ans);
  ans.value = new Writer().js.myAjaxGet('/my/foo.json');
  w.call('alert', ans);
  expect(effects(w, { myAjaxGet: (url) => `got ${url}` })).toEqual([
    ['alert', 42],
    ['alert', 'got /my/foo.json'],
  ]);
});

test('let declares several variables', () => {
  const { a, b } = js.let({ a: 1, b: [2] });
  js.alert(a, b);
  expect(js.toString()).toBe('let a = 1;\nlet b = [2];\nalert(a, b);');
});

test.each([
  ['3s', 3000],
  ['500ms', 500],
  ['250', 250],
  [250, 250],
  ['1.5s', 1500],
  ['1.1s', 1100],
  ['2m', 120_000],
  ['3h5m2s', 11_102_000],
  ['1m 1ms', 60_001],
  [2 ** 31 - 1, 2 ** 31 - 1],
])('latter waits for %p', (duration, delay) => {
  js(duration).latter(() => js.alert('late'));
  expect(effects(js)).toEqual([
    ['wait', delay],
    ['alert', 'late'],
  ]);
});

test.each(['', 's', '3x', '2s3h', '1s1s', '-1s', '1e3', '3s; alert(1)', '597h', 2 ** 31, -1, NaN])(
  '%p is no duration',
  (duration) => {
    expect(failure(() => js(duration).later(() => {})).code).toBe('invalid-argument');
    expect(js.toString()).toBe('');
  },
);

test('delay takes seconds', () => {
  js.delay(1.5, () => js.alert(1));
  js.delay(ident('seconds'), () => js.alert(2));
  expect(effects(js, { seconds: 2 })).toEqual([
    ['wait', 1500],
    ['alert', 1],
    ['wait', 2000],
    ['alert', 2],
  ]);
});

test('while, with an assignment in its body', () => {
  const i = js.let('i', 0);
  js.while('i < 2', () => {
    js.alert(i);
    i.value = expr`${i} + 1`;
  });
  expect(effects(js)).toEqual([
    ['alert', 0],
    ['alert', 1],
  ]);
});

test('do is an if', () => {
  js('foo > 1').do(() => js.alert('big'));
  js.foo.toFixed().do(() => js.alert('truthy'));
  expect(effects(js, { foo: 1 })).toEqual([['alert', 'truthy']]);
});

test('function makes a function, and writes nothing', () => {
  const salute = js.function((w) => w.js.alert('Nihao'));
  expect(js.toString()).toBe('');
  expect(effects(`(${salute})()`)).toEqual([['alert', 'Nihao']]);
});

test('functions inside data', () => {
  js.const('options', { list: [{ onload: fn(['x'], (_, x) => js.alert(x)) }] });
  js.options.list[0].onload(5);
  expect(effects(js)).toEqual([['alert', 5]]);
});

test('closure, in both forms', () => {
  js.closure(() => js.var('hidden', 1));
  js.closure({
    this: ident('el'),
    parameters: { msg: 'Hello, World', found: js.find('foo') },
    body: (_, msg, found) => js.alert(expr`this`, msg, found, expr`typeof hidden`),
  });
  expect(effects(js, { el: 'element', find: (id) => `#${id}` })).toEqual([
    ['alert', 'element', 'Hello, World', '#foo', 'undefined'],
  ]);
});

test('js follows the running body into a helper, and is restored when a body throws', () => {
  const greet = () => js.alert('inside');
  js.if('false', greet);
  expect(() =>
    js.closure(() => {
      greet();
      throw new RangeError('mine');
    }),
  ).toThrow(RangeError);
  js.alert('outside');
  expect(effects(js)).toEqual([['alert', 'outside']]);
});

test('toHtml, and its closure whose this is the script element', () => {
  js.alert(expr`this`);
  expect(js.toHtml()).toBe('<script>alert(this);</script>');
  const [, source] = /^<script>([^]*)<\/script>$/.exec(js.toHtml({ closure: true }));
  expect(effects(source, { document: { currentScript: 'the element' } })).toEqual([['alert', 'the element']]);
});
