import { typeErrors } from '@jswright/testing/tsc';

test('the manual’s examples and the trees of tags need no casts, and a typo on a Writer does not compile', () => {
  const errors =
    typeErrors(`import { type Code, expr, fn, js, stmt, Writer } from 'jswright'; import type * as t from '@babel/types';
    const w = new Writer();
    js.new().anything(1).more.name.call('x');
    js.name('x');
    js('3s').latter(() => js.say('something'));
    js('foo').do((inner) => inner.return()).else(() => {});
    js.closure({ this: expr\`el\`, parameters: { msg: 'Hi' }, body: (_, msg) => js.jQuery(expr\`this\`).html(msg) });
    w.object('Widget.Lightbox').show('Nihao');
    w.var('ans').value = w.js.myAjaxGet('/');
    const { a, b } = w.let({ a: 1, b: 2 });
    const made: Code[] = [a, b, w.call('f', a), fn(['x'], (w, x) => w.return(x))];
    w.add(made, js).try(() => {}).catch('e', (w, e) => w.throw(e)).finally(() => {});
    w.cal('f');
    w.add('text');
    w.const('lonely');
    const value: t.Expression = expr\`a\`.toAst();
    const statement: t.Statement | t.Program = stmt\`a\`.toAst();
    const type: t.Expression | t.TSType = expr.ts\`A\`.toAst();
    let any = expr\`a\`;
    for (any of [a, fn(() => {}), stmt\`a\`]) w.add(false, [made.length > 0 && any]);
    const wrong: t.Statement = expr\`a\`.toAst();`);
  expect(errors.match(/^main\.mts\(\d+/gm)).toEqual([
    'main.mts(13',
    'main.mts(14',
    'main.mts(15',
    'main.mts(21',
  ]);
});
