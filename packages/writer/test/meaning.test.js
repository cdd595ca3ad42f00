// Code that parses, and would mean something else than what was put in.
import { runInNewContext } from 'node:vm';
import { byTypeScript } from '@jswright/testing/oracles';
import { evaluate, failure, run } from '@jswright/testing/run';
import { builtin, code, expr, fn, helper, ident, modify, part, stmt, unique, Writer } from 'jswright';

const written = (...code) => new Writer().add(...code);
const hole = (tag, before, value, after) =>
  tag(Object.assign([before, after], { raw: [before, after] }), value);

describe('a cast in angle brackets', () => {
  const operands =
    'a + b,a || b,a ? b : c,a = b,a as B,a satisfies B,() => a,yield a,await a,-a,a++,a ** b,a in b,<B>a';
  const uses = '$ * c,$ ** c,$.p,$(),new $(),$!,$`t`,$++,c ** $,-$,c < $,$ as C,$?.p,class extends $ {}';
  const texts = [
    ...operands.split(',').map((operand) => `<A>(${operand}) * c`),
    '<A>(a, b)',
    ...uses.split(',').map((use) => use.replace('$', '(<A>a)')),
  ];

  test.each(texts)('%s keeps its parentheses', (text) => {
    const source = `async function* f() { x = ${text}; }`;
    const tree = (each) => byTypeScript(each, { name: 'file.ts' });
    for (const compact of [false, true])
      expect(tree(written(stmt.ts.parse(source)).toString({ compact }))).toBe(tree(source));
  });
});

describe('await and yield', () => {
  const operands = ['(a || b)', '[a]', '`a`', '-a', '+a', '/a/g'];
  const using = (word) => operands.map((operand) => [`${word} ${operand}`]);

  test.each(using('await'))('%s makes a module of a script tag', (text) => {
    const w = written(stmt`x = ${expr.parse(text)};`);
    expect(w.toHtml()).toMatch(/^<script type="module">/);
    expect(failure(() => w.toHtml({ type: 'text/javascript' })).code).toBe('misplaced');
    expect(failure(() => w.toHtml({ closure: true })).code).toBe('syntax');
    expect(failure(() => w.toString({ format: 'cjs' })).message).toMatch(/await/);
  });

  test.each([...using('await'), ...using('yield'), ['yield'], ['yield* a']])(
    '%s is refused in a plain function',
    (text) => {
      const use = expr.parse(text);
      for (const made of [stmt`function f() { return ${use}; }`, expr`f(${fn((w) => w.return(use))})`])
        expect(failure(() => written(made).toString())).toMatchObject({ code: 'syntax', line: 2 });
    },
  );

  test('so is one that was typed there, or whose function is no longer async', () => {
    const cleared = modify(stmt`async function f() { await (a || b); }`, { async: false });
    for (const made of [stmt`function f() { await (a || b); }`, cleared])
      expect(failure(() => written(made).toString()).message).toContain('`await` needs an async function');
  });

  test('a script may declare them as variables', () => {
    const w = written(
      stmt`var yield = [1, 2], await = (x) => x + 1;`,
      stmt`function f() { return await (yield [1]); }`,
    );
    expect(new Function(`${w.toString()} return f();`)()).toBe(3);
    expect(written(stmt`var await = f; await (a || b);`).toHtml()).toMatch(/^<script>/);
  });

  test.each([
    ['(await (a || b)).n', 1],
    ['(await [a][0]).n', 1],
    ['(await (a || b))["n"] + (await (a)).n', 2],
    ['await -(2 + 4)', -6],
    ['(await (f))()', 7],
    ['(await (b, { a }).a).n', 1],
    ['await (Number)(await `3`) * 2', 6],
  ])('a function that is made async keeps the meaning of %s', async (text, value) => {
    const made = modify(expr.parse(`function () { return ${text}; }`), { async: true });
    const variables = { a: Promise.resolve({ n: 1 }), b: null, f: Promise.resolve(() => 7) };
    expect(await evaluate(String(made), variables)()).toBe(value);
    const tree = made.toAst();
    expect(JSON.stringify(tree)).not.toContain('"name":"await"');
    expect(await evaluate(String(code(tree)), variables)()).toBe(value);
  });

  test.each(['await()', 'await.a', '2 * await - a'])('there is no tree for %s in such a function', (text) => {
    const made = modify(expr.parse(`function () { return ${text}; }`), { async: true });
    expect(failure(() => made.toAst()).message).toContain('This `await` was read as a name');
  });
});

describe('names of types', () => {
  const forms = [
    'interface $ {}',
    'type $ = 1',
    'class $ {}',
    'enum $ {}',
    'type A<$> = 1',
    'type A = { [$ in B]: 1 }',
  ];
  const declare = (form, name) => hole(stmt.ts, form.split('$')[0], name, form.split('$')[1]);

  test.each(forms)('%s refuses a predefined name', (form) => {
    for (const name of ['string', 'any', 'undefined', ident('object')])
      expect(failure(() => declare(form, name)).code).toBe('invalid-name');
    expect(written(declare(form, unique('string')), stmt.ts`let b: B;`).toString()).not.toMatch(/\bstring\b/);
  });

  test('an operator cannot name a type, and JavaScript may use any name', () => {
    expect(failure(() => declare('type $ = 1', 'keyof')).code).toBe('invalid-name');
    const plain = stmt`class ${'string'} {}`;
    expect(written(plain).toString()).toBe('class string {}');
    for (const made of [[plain, stmt.ts`let a: A;`], stmt.ts`interface number {}`])
      expect(failure(() => written(made).toString()).message).toContain('cannot name a type');
  });
});

describe('members of an enum', () => {
  const enumOf = (members) => () => written(stmt.ts`enum E { ${members} }`).toString();

  test('a name is refused twice, or if it would be lost', () => {
    expect(failure(enumOf([part.ts`${'a'} = 1`, part.ts`"a" = 2`])).code).toBe('name-clash');
    expect(failure(enumOf(part.ts`${'__proto__'} = 1`)).code).toBe('invalid-name');
  });

  test.each([[null], [undefined], [true], [1n], [-1n], [[1]], [{}], [/a/], [new Date(0)], [Symbol.iterator]])(
    'the value %p is refused',
    (value) => expect(failure(enumOf(part.ts`a = ${value}`)).message).toContain('a number or a string'),
  );

  test('numbers, strings and computed values are taken', () =>
    expect(enumOf([-1, 'b', NaN, expr`f()`].map((value, at) => part.ts`${`m${at}`} = ${value}`))()).toContain(
      'm3 = f()',
    ));
});

test('the names of loops, catch clauses and parameters stay apart', () => {
  const w = new Writer();
  w.for('x', [1], (w, a) =>
    w
      .try((w) => w.throw(2))
      .catch('x', (w, b) =>
        w.call(
          fn([part`{ x }`], (w, c) =>
            w.closure({ parameters: { x: 4 }, body: (w, d) => w.call('log', a, b, c, d) }),
          ),
          { x: 3 },
        ),
      ),
  );
  const log = [];
  run(w.toString(), { log: (...values) => log.push(...values) });
  expect(log).toEqual([1, 2, 3, 4]);
});

test.each(['application/json', 'application/ld+json', 'importmap', 'speculationrules', ' TEXT/JSON; a=b'])(
  'a script tag of type %s is refused',
  (type) =>
    expect(failure(() => written(stmt`a;`).toHtml({ type }))).toMatchObject({
      code: 'invalid-argument',
      message: expect.stringContaining('scriptSafe'),
    }),
);

test.each([
  () => expr`z.string().${expr`min(1)`}`,
  () => expr`z.string()?.${[expr`min(1)`]}`,
  () => expr`z.string()${expr`min(1)`}`,
  () => part`.min(1)`,
  () => expr.ts`?.min(${1})`,
  () => stmt`.min(1)`,
])('%s shows how to build a chain', (make) => expect(failure(make).message).toContain('To build a chain'));

test('false and null are skipped among statements', () => {
  const list = [false, stmt`a;`, [null, stmt`b;`]];
  const w = written(list, false, stmt`if (c) ${false}`, stmt`{ ${list} }`);
  expect(w.toString({ compact: true })).toBe('a;b;if(c){}{a;b;}');
  for (const value of [undefined, 0, '', true])
    expect(failure(() => written([value])).code).toBe('misplaced');
});

test('the declarations of one enum cannot repeat a member', () => {
  const twice = (name) => written(stmt.ts`enum E { a = 1 }`, stmt.ts`enum E { ${name} = 2 }`).toString();
  expect(failure(() => twice('a'))).toMatchObject({ code: 'syntax', line: 5 });
  expect(twice('b')).toContain('b = 2');
});

test('the constructor refuses order and style, unless they are a subclass’s own', () => {
  for (const options of [{ order: 'dependencies' }, { style: {} }]) {
    expect(failure(() => new Writer(options)).message).toContain('to toString()');
    expect(new (class extends Writer {})(options).toString()).toBe('');
  }
});

test('a closure keeps its helpers inside, and its statements are ordered there', () => {
  const twice = helper('twice', (name) => stmt`const ${name} = (x) => ${builtin('Math')}.abs(2 * x);`);
  const [a, b] = [unique('a'), unique('b')];
  const w = written(
    stmt`const Math = 1, ${a} = ${twice}(${b}); const ${b} = ${new Map([[1, 2]])}.size; this.value = ${a};`,
  );
  const script = w.toHtml({ closure: true, order: 'dependencies' }).replace(/<\/?script>/g, '');
  const page = { document: { currentScript: {} } };
  expect(runInNewContext(`${script}\ntypeof twice`, page)).toBe('undefined');
  expect(page.document.currentScript.value).toBe(2);
});
