import { format } from 'node:util';
import { expr, fn, isCode, stmt, Writer } from 'jswright';
import { failure, run } from '@jswright/testing/run';

let w, js;
beforeEach(() => ({ js } = w = new Writer()));

test.each([
  [() => js.$('#a').addClass('on').show(), '$("#a").addClass("on").show();'],
  [() => js.f(js.g(1)), 'f(g(1));'],
  [() => js.$('a').append(js.$('b').hide(), js.c()), '$("a").append($("b").hide(),c());'],
  [() => js.f({ a: [js.g()] }, expr`${js.h().length} + 1`), 'f({a:[g()]},h().length+1);'],
  [() => js.f()()['a-b'][0].name.call.length(), 'f()()["a-b"][0].name.call.length();'],
  [
    () => js.fetch('/').then(fn(['r'], (w, r) => w.return(w.object(r).json()))),
    'fetch("/").then(function(r){return r.json();});',
  ],
  [() => js.while(js.more(), (w) => w.js.next()), 'while(more()){next();}'],
  [
    () =>
      js.const(
        'id',
        js('1s').later(() => {}),
      ),
    'const id=setTimeout(function(){},1000);',
  ],
  [() => js.add(js.f(), js.g()), 'f();g();'],
  [() => js.comment('c').unused.path, '// c'],
  [() => js.add(expr`${js.f()}.toString()`), 'f().toString();'],
])('chain %# is one statement', (write, expected) => {
  write();
  expect(w.toString({ compact: true })).toBe(expected);
});

test('calls keep their order inside data that needs variables', () => {
  const first = js.log(1);
  const shared = { b: js.log(2) };
  js.const('data', [first, shared, shared]);
  const log = [];
  run(w.toString(), { log: (value) => log.push(value) });
  expect(log).toEqual([1, 2]);
});

test.each([
  ['past another statement', (call) => (js.other(), js.f(call))],
  ['past another statement', (call) => (js.other(), call.more())],
  [
    'past another statement',
    (call) => {
      const held = expr`${call}`;
      js.other();
      js.add(held);
    },
  ],
  ['a second time', (call) => (call.show(), call.hide())],
  ['a second time', (call) => js.f(call, call)],
  ['a second time', (call) => expr`${call} + ${call}`],
  [
    'a second time',
    (call) => {
      const held = expr`${call}`;
      js.add(held);
      js.add(held);
    },
  ],
  ['change the order', (call) => js.f(js.g(), call)],
  ['into or out of a body', (call) => js.closure((w) => w.return(call))],
  ['into a function, loop or branch', (call) => expr`() => ${call}`],
  ['into a function, loop or branch', (call) => stmt`for (;;) { ${call} }`],
])('moving a call is refused: %s (%#)', (reason, move) => {
  const error = failure(() => move(js.g()));
  expect(error).toMatchObject({ code: 'moved-call', message: expect.stringContaining(reason) });
  expect(error.message).toContain('variable');
});

test('a failed call takes nothing back', () => {
  failure(() => js.f(js.g(), Symbol()));
  expect(w.toString()).toBe('g();');
});

test('awaiting a chain writes nothing, and gives the same code', async () => {
  const chain = await js.load().then(fn(() => {}));
  expect(isCode(chain)).toBe(true);
  js.use(await chain);
  expect(await js).toBe(js);
  expect(w.toString({ compact: true })).toBe('use(load().then(function(){}));');
});

test('logging a chain writes nothing', () => {
  const chain = js.f(1);
  expect(format('%s %j', chain, { chain }, chain, [js])).toBe(
    'f(1) {"chain":"Code(f(1))"} Code(f(1)) [ [js] ]',
  );
  expect(w.toString()).toBe('f(1);');
});
