// Text in any hole or argument gives an error, or the program that harmless text gives, with that text in it.
import { parse } from '@babel/parser';
import { VISITOR_KEYS } from '@babel/types';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import {
  data,
  doc,
  expr,
  fn,
  GenerationError,
  ident,
  imported,
  interpolate,
  join,
  modify,
  part,
  stmt,
  unique,
  Writer,
} from 'jswright';
import { browserTest, openHtml } from '@jswright/testing/chromium';
import { evaluate, failure, HOSTILE, run, UNSAFE } from '@jswright/testing/run';

const nothing = () => {};

/** Places that take any text. */
const DATA = {
  expression: (w, s) => w.add(expr`f(${s}, ${{ [s]: [s] }})`),
  member: (w, s) => w.add(expr`o.${s}?.${s}`),
  key: (w, s) => w.add(stmt`x = { ${s}: 1, get ${s}() {} }; class A { ${s}() {} }`),
  spread: (w, s) => w.add(expr`f(...${[s]}, { ...${{ [s]: 1 }} })`),
  'module path': (w, s) =>
    w
      .add(stmt`import x from ${s};`)
      .import(s)
      .call(imported('y', s, { with: { type: s } })),
  type: (w, s) => w.add(stmt.ts`let x: ${s}, y: ${{ [s]: 1 }};`),
  JSX: (w, s) => w.add(expr`<a b=${s}>c ${s}</a>`),
  'template text': (w, s) => w.add(expr`\`a${s}b\``),
  arguments: (w, s) => (w.js.f(s), w.closure({ this: s, parameters: { a: s }, body: (w) => w.return(s) })),
  values: (w, s) => (w.for('x', s, (w) => w.throw(s)), (w.let('v', s).value = s)),
  directive: (w, s) => w.directive(s),
  'members of a type': (w, s) =>
    w.add(
      stmt.ts`interface A { ${modify(part.ts`${s}: ${s}`, { optional: true })} ${part.ts`${s}(): void`} }`,
    ),
  'members of a class': (w, s) => w.add(stmt`class A { ${part`static ${s}() {} ${s} = ${{ [s]: s }}`} }`),
  'object and pattern': (w, s) => w.add(stmt`let { ${part`${s}: x = ${s}`} } = { ${part`${s}: ${s}`} };`),
  'enum and switch': (w, s) =>
    w.add(stmt.ts`enum E { ${part`A = ${s}`} } switch (x) { ${part`case ${s}: f(${s});`} }`),
  'parameters and type arguments': (w, s) =>
    w.add(
      stmt.ts`function f<${part.ts`T extends ${s}`}>(${part.ts`a: M<...${[s]}> = ${s}`}): [...${[s]}] {}`,
    ),
  'JSX lists': (w, s) => w.add(expr`<a ${part`b=${s}`}>{...${[s, [s]]}}</a>`),
  'import attributes': (w, s) => w.add(stmt`import 'm' with { ${part`type: ${s}`} };`),
  'join and data': (w, s) =>
    w.add(join([s, data({ [s]: s }, { sortKeys: true })], '&&'), stmt.ts`let x: ${join([s, 1], '|')};`),
};

/** Places that take a name or a path. */
const NAMES = {
  binding: (w, s) => w.add(stmt`let ${s};`),
  parameter: (w, s) => w.add(expr`(${[s]}) => 1`, fn({ name: s, params: [s] }, nothing)),
  label: (w, s) => w.add(stmt`${s}: for (;;) break ${s};`),
  'JSX name': (w, s) => w.add(expr`<${s} ${s} />`),
  ident: (w, s) => w.add(ident(s)),
  declarations: (w, s) => (w.const(s, 1), w.for(s, [], nothing), w.try(nothing).catch(s, nothing)),
  'closure parameter': (w, s) => w.closure({ parameters: { [s]: 1 }, body: nothing }),
  'name in a part': (w, s) => w.add(fn([part`${s} = 1`], nothing), expr`<a ${part`${s}="b"`} />`),
  'names in a list': (w, s) => w.add(stmt.ts`let { ${[s]} } = x; class A<${[s]}> implements ${[s]} {}`),
  specifiers: (w, s) => w.add(stmt`import { ${part`x as ${s}`} } from 'm'; export { ${[s]} };`),
  callee: (w, s) => (w.call(s), w.object(s).f()),
};

const isKeyword = (node) => node.type === 'ThisExpression' && 'this';

/** The tree as nested lists, in which each spelling of a name, key or string is just its text. */
function shapeOf(node) {
  if (Array.isArray(node)) return node.map(shapeOf);
  if (!node) return null;
  const text =
    node.extra?.expressionValue ??
    (/Identifier$/.test(node.type)
      ? node.name
      : /^(String|Numeric)Literal$/.test(node.type)
        ? String(node.value)
        : isKeyword(node));
  const children = VISITOR_KEYS[node.type].map((key) => shapeOf(node[key]));
  return text === false ? [node.type, ...children] : [{ text }, ...children.filter(Boolean)];
}

function programFor(write, text, options) {
  const w = new Writer();
  write(w, text);
  const source = w.toString({ ...options, check: false });
  expect(source.replace(/<script\w*/gi, (tag) => (write === NAMES['JSX name'] ? '' : tag))).not.toMatch(
    UNSAFE,
  );
  return parse(source, { sourceType: 'module', plugins: ['jsx', 'typescript'] });
}

const hostile = fc.oneof(
  fc.constantFrom(...HOSTILE, 'a(), b', 'a = 1, b', 'constructor', 'class', '0', '-1', 'é', 'a-b', ''),
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc
    .array(fc.constantFrom(...'ab"\'`\\/*<>{}$;=(),\n\r ', '</script', '<!--', '\u2028', '\ud800'), {
      maxLength: 6,
    })
    .map((parts) => parts.join('')),
);
const options = fc.record({ compact: fc.boolean(), ascii: fc.boolean() });
const check = (assertion) => fc.assert(fc.property(hostile, options, assertion), { seed: 3, numRuns: 150 });

const harmlessShapes = new Map();

function expectSameShape(write, text, options) {
  if (!harmlessShapes.has(write))
    harmlessShapes.set(write, JSON.stringify(shapeOf(programFor(write, 'HARMLESS', options).program)));
  const harmless = harmlessShapes.get(write);
  expect(JSON.stringify(shapeOf(programFor(write, text, options).program))).toBe(
    harmless.replaceAll('"HARMLESS"', () => JSON.stringify(text)),
  );
}

test.each(Object.keys(DATA))('any text stays text in: %s', (place) =>
  check((text, options) => expectSameShape(DATA[place], text, options)),
);

test('any text but a number or __proto__ stays text as the name of a member of an enum', () =>
  check((text, options) => {
    const write = (w, s) => w.add(stmt.ts`enum E { ${part`${s} = ${s}`} }`);
    if (text === '__proto__' || (Number.isFinite(Number(text)) && String(Number(text)) === text))
      expect(failure(() => programFor(write, text, options)).code).toBe('invalid-name');
    else expectSameShape(write, text, options);
  }));

test.each(Object.keys(NAMES))('only a name is taken in: %s', (place) =>
  check((text, options) => {
    try {
      expectSameShape(NAMES[place], text, options);
    } catch (error) {
      if (!(error instanceof GenerationError)) throw error;
      expect(text).not.toMatch(/^[ab$]+$/);
    }
  }),
);

test('any text stays a comment, a hint or the name of an export', () =>
  check((text, options) => {
    const write = (w) => {
      w.comment(text).call(
        'f',
        fn((w) => w.return(1).comment(text)),
      );
      w.let(unique(text));
      w.export(text.toWellFormed(), imported(text.toWellFormed(), 'm'));
    };
    const { body } = programFor(write, text, options).program;
    expect(body.map(({ type }) => type.replace(/Named|Default/, ''))).toEqual([
      'ImportDeclaration',
      'ExpressionStatement',
      'VariableDeclaration',
      'ExportDeclaration',
    ]);
    expect(body[1].expression.arguments[0].body.body).toHaveLength(1);
  }));

test('any text stays a doc', () =>
  check((text, options) => {
    const write = (w, s) => {
      const [member, pair] = [part`m() {}`, part.ts`a: 1`].map((item) => doc(s, item));
      w.add(
        doc(s, stmt.ts`class A { static ${'x'}; ${member} n(${pair}): { ${pair} } { return { ${pair} }; } }`),
      );
      w.add(stmt`switch (x) { ${doc(s, part`case 1:`)} }`, expr`<a ${doc(s, part`b="c"`)} />`);
    };
    expect(shapeOf(programFor(write, text, options).program)).toEqual(
      shapeOf(programFor(write, '', options).program),
    );
  }));

test('any text stays the text of an interpolation, however it is cut', () =>
  check((text, options) => {
    const source = interpolate([text, ...text.split(''), 1, text]).toString(options);
    expect(source).not.toMatch(UNSAFE);
    expect(evaluate(source)).toBe(`${text}${text}1${text}`);
  }));

test('any key and text in an object stay the props of an element', () =>
  check((text, options) => {
    const props = { [text]: text, plain: text };
    const source = expr`<a {...${props}} />`.toString(options);
    const { code } = transformSync(source, { loader: 'jsx', jsxFactory: 'h' });
    expect(
      Object.entries(run(`return ${code.replace('/* @__PURE__ */', '')}`, { h: (_, made) => made })),
    ).toEqual(Object.entries(props));
  }));

describe('toHtml', () => {
  const html = (made, options) => new Writer().add(made).toHtml(options);

  test('escapes attributes, and marks a module as one', () => {
    expect(html(expr`f()`, { id: '"><&', nonce: 'n' })).toBe(
      '<script id="&quot;&gt;&lt;&amp;" nonce="n">f();</script>',
    );
    expect(html(expr`await f()`)).toBe('<script type="module">await f();</script>');
  });

  test.each([
    [() => html(expr`tag\`</script>\``), 'unsafe-html'],
    [() => html(stmt.ts`let a: T`), 'misplaced'],
    [() => html(imported('a', 'b'), { type: 'text/javascript' }), 'misplaced'],
    [() => html(expr`${imported('a', 'b')}(this)`, { closure: true }), 'misplaced'],
  ])('refuses what a page could not run (%#)', (work, code) => expect(failure(work).code).toBe(code));

  browserTest('shows hostile strings as text, and runs nothing else', async (page) => {
    const scripts = [{}, { compact: true, closure: true }].map((options) => {
      const w = new Writer();
      for (const text of HOSTILE) w.comment(text);
      w.for('text', HOSTILE, (w, text) =>
        w.add(
          stmt`document.body.append(Object.assign(document.createElement('p'), { textContent: ${text} }));`,
        ),
      );
      w.add(
        stmt`window.parsed = ['</script>', \`<!--<script>\`, /[</script>]/.source, 1 < /script>/.lastIndex];`,
      );
      if (options.closure) w.add(stmt`this.dataset.ran = 'yes';`);
      return w.toHtml({ ...options, id: HOSTILE[1] });
    });
    expect(await openHtml(page, `<!doctype html><meta charset="utf-8"><body>${scripts.join('')}`)).toEqual(
      [],
    );
    const found = await page.evaluate(`JSON.stringify([
      [...document.querySelectorAll('p')].map((p) => p.textContent), parsed, document.body.children.length, document.scripts[1].dataset.ran])`);
    expect(JSON.parse(found)).toEqual([
      [...HOSTILE, ...HOSTILE],
      ['</script>', '<!--<script>', '[</script>]', false],
      2 * HOSTILE.length + 2,
      'yes',
    ]);
  });
});
