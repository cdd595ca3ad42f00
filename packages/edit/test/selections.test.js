// One table for both ends. `edit` must give each text exactly, and `at` the same tree.
import { builtin, expr, helper, ident, imported, part, slot, stmt, unique } from 'jswright';
import { essence, failure, withAt, withEdit } from './ends.js';

const [a, b, rest, body] = [slot(), slot(), slot(), slot()];
const call = expr`f(${a})`;
const fn = stmt`function ${a}(${rest}) { ${body} }`;
const join = imported('join', 'node:path');
const clamp = helper('clamp', (name) => stmt`const ${name} = (x) => Math.min(1, x);`);

/** Replaces every match. */
const all = (pattern, code) => (file) =>
  file.find(pattern).forEach((match) => match.replace(typeof code === 'function' ? code(match) : code));
const on = (pattern, change) => (file) => change(file.one(pattern), file);
/** Edits the argument of `f`. */
const arg = (change) => on(call, (match) => change(match.get(a)));

const PATTERNS = [
  [
    'quotes, parentheses and comments do not count',
    `g(("x"), /* c */ [1,],);`,
    all(expr`g('x', [1])`, 1),
    '1;',
  ],
  ['nor do the quotes of a key', `x = { 'k': 1 };`, all(expr`{ k: ${a} }`, a), 'x = 1;'],
  [
    'all else does',
    'f(1, 2); f?.(1); new f(1); f(...x);',
    all(call, 0),
    'f(1, 2); f?.(1); new f(1); f(...x);',
  ],
  ['a slot used twice', 'x + x; x + y;', all(expr`${a} + ${a}`, expr`2 * ${a}`), '2 * x; x + y;'],
  [
    'a run',
    'g(); g(1, ...x, 3);',
    all(expr`g(...${rest})`, expr`h(0, ...${rest})`),
    'h(0); h(0, 1, ...x, 3);',
  ],
  [
    'a run before an item',
    'g(1, 2, 3);',
    all(expr`g(...${rest}, ${a})`, expr`g(${a}, ...${rest})`),
    'g(3, 1, 2);',
  ],
  [
    'parameters',
    'x = (p, q = 1) => 0;',
    all(expr`(${a}, ${b}) => 0`, expr`(${b}, ${a}) => 0`),
    'x = (q = 1, p) => 0;',
  ],
  ['a name', 'o.p; o[p];', all(expr`o.${a}`, expr`q.${a}`), 'q.p; o[p];'],
  [
    'a name is no key or declaration',
    'x = { k, k2: o.k }; (k) => 1;',
    all(ident('k'), 1),
    'x = { k: 1, k2: o.k }; (k) => 1;',
  ],
  ['a type', 'let x: Array<A | B>;', all(expr.ts`Array<${a}>`, expr.ts`${a}[]`), 'let x: (A | B)[];'],
  [
    'members',
    'x = { p: 1, k: 2, m() {} };',
    all(expr`{ ${a}, k: 2, ${b} }`, expr`{ ${b}, ${a} }`),
    'x = { m() {}, p: 1 };',
  ],
  ['a part', 'x = { p: 1, k: 2 };', all(part`k: ${a}`, part`j: ${a}`), 'x = { p: 1, j: 2 };'],
  ['statements in a row', 'p(); q(); r();', all(stmt`q(); r();`, stmt`s();`), 'p(); s();'],
  [
    'JSX',
    'x = <b id="a" {...p}>\n  {c}\n</b>;',
    all(expr`<b ${rest}>${a}</b>`, expr`<i ${rest}>${a}</i>`),
    'x = <i id="a" {...p}>\n  {c}\n</i>;',
  ],
  ['a tag', 'x = <A.B>t</A.B>;', on(expr`<${a}>t</${a}>`, (m) => m.get(a).replace('p')), 'x = <p>t</p>;'],
  [
    'an import under any name',
    `import { join as j } from 'node:path';\nimport * as p from 'node:path';\nj(); p.join(); (j) => j(); use(j, p);`,
    all(expr`${join}()`, 1),
    `import { join as j } from 'node:path';\nimport * as p from 'node:path';\n1; 1; (j) => j(); use(j, p);`,
  ],
  [
    'or through require',
    `const { join: j } = require('node:path');\nx = [j(), require('node:path').join(), j];`,
    all(expr`${join}()`, 1),
    `const { join: j } = require('node:path');\nx = [1, 1, j];`,
  ],
  [
    'a global, unless it is hidden',
    'x = [new Map(), new globalThis.Map(), (Map) => new Map()];',
    all(expr`new ${builtin('Map')}()`, 1),
    'x = [1, 1, (Map) => new Map()];',
  ],
];

const MOVES = [
  [
    'a block in a run keeps its braces',
    'function g() {\n  let p;\n  { let p; }\n}',
    on(fn, (m) => m.replace(stmt`function h() { ${body} } function i() { ${m.get(body)} }`)),
    'function h() {\n  let p;\n  { let p; }\n}\n\nfunction i() {\n  let p;\n  { let p; }\n}',
  ],
  [
    'a short property with a default',
    '({ k = 1 } = o);',
    all(ident('k'), expr`p.q`),
    '({ k: p.q = 1 } = o);',
  ],
  [
    'the comment of an empty body',
    'function g() {\n  // None.\n}',
    all(fn, stmt`function g() { p(); ${body} }`),
    'function g() {\n  p();\n  // None.\n}',
  ],
  ['copies of copies', 'f(f(f(1)));', all(call, expr`[${a}, ${a}]`), '[[[1, 1], [1, 1]], [[1, 1], [1, 1]]];'],
  [
    'an element takes the braces of a child',
    'x = <b>{c}</b>;',
    on(expr`<b>${a}</b>`, (m) => m.get(a).replace(expr`<P>${a}</P>`)),
    'x = <b><P>{c}</P></b>;',
  ],
  ['parentheses where they are needed', 'x = 2 * f(p + q);', all(call, a), 'x = 2 * (p + q);'],
  ['and in a hole', 'f(p || q);', all(call, expr`${a} ?? -${a}`), '(p || q) ?? -(p || q);'],
  ['and at the start of a statement', 'f({}).k; () => f({});', all(call, a), '({}).k; () => ({});'],
  ['nested matches', 'f(f(1));', all(call, expr`g(${a})`), 'g(g(1));'],
  [
    'nested matches, innermost first',
    'f(f(1));',
    (file) =>
      file
        .find(call)
        .reverse()
        .forEach((m) => m.replace(expr`g(${a})`)),
    'g(g(1));',
  ],
  ['nested matches that are used twice', 'f(f(1));', all(call, expr`[${a}, ${a}]`), '[[1, 1], [1, 1]];'],
  [
    'an edit deep inside a second use',
    'f(g(f(1)));',
    all(call, expr`[${a}, ${a}]`),
    '[g([1, 1]), g([1, 1])];',
  ],
  ['a wrapper', 'f(f(1));', all(call, (m) => expr`w(${m})`), 'w(f(w(f(1))));'],
  [
    'two wrappers',
    'f(1);',
    on(call, (m) => (m.replace(expr`v(${m})`), m.replace(expr`w(${m})`))),
    'w(v(f(1)));',
  ],
  ['statements for an expression', 'f(1);', all(call, stmt`p(); q(${a});`), 'p();\nq(1);'],
  [
    'and after if',
    'if (x) f(1); else y();',
    all(call, stmt`p(); q();`),
    'if (x) {\n  p();\n  q();\n} else y();',
  ],
  [
    'a body keeps its directives at the top',
    `function g() {\n  'use strict';\n  return 1;\n}`,
    all(fn, stmt`function ${a}(${rest}) { try { ${body} } finally { end(); } }`),
    `function g() {\n  'use strict';\n  try {\n    return 1;\n  } finally {\n    end();\n  }\n}`,
  ],
  [
    'an arrow keeps its value',
    'f(() => 1);',
    on(expr`() => ${a}`, (m) => m.get(a).replace(stmt`{ p(); ${a} }`)),
    'f(() => {\n  p();\n  return 1;\n});',
  ],
  [
    'a declaration as a value',
    'function g() {}',
    on(fn, (m) => m.replace(stmt`const h = ${m};`)),
    'const h = function g() {};',
  ],
  [
    'an edit in a run that moves later',
    'function g() {\n  f(1);\n}',
    on(
      fn,
      (m, file) => (file.one(call).before(stmt`p();`), m.replace(stmt`async function ${a}() { ${body} }`)),
    ),
    'async function g() {\n  p();\n  f(1);\n}',
  ],
  [
    'a statement moves up',
    'p();\nconst q = 1;\n',
    (file) => {
      const [first, second] = file.items;
      first.before(second);
      second.remove();
    },
    'const q = 1;\np();\n',
  ],
];

/** Wraps the body of the first function, then does more. */
const wrapping = (wrap, more) => (file) => {
  const block = file.find(stmt`{ ${body} }`)[0];
  block.replace(wrap(block));
  more?.(file);
};

const NAMES = [
  [
    'a wrapped body still hides a global',
    'function g() {\n  var Map;\n  f(1);\n}',
    wrapping((block) => stmt`{ f(2); try { ${block} } finally {} }`, all(call, builtin('Map'))),
    'function g() {\n  globalThis.Map;\n  try {\n    var Map;\n    globalThis.Map;\n  } finally {}\n}',
  ],
  [
    'also without its braces',
    'function g() {\n  let Map;\n}',
    wrapping((block) => stmt`{ f(2); ${block} }`, all(call, builtin('Map'))),
    'function g() {\n  globalThis.Map;\n  let Map;\n}',
  ],
  [
    'a new function in a block is seen outside it',
    'f(1);\nf(2);',
    (file) => {
      const [first, second] = file.find(call);
      first.replace(stmt`if (x) { function Map() {} Map(); }`);
      second.replace(builtin('Map'));
    },
    'if (x) {\n  function Map() {}\n  Map();\n}\nglobalThis.Map;',
  ],
  [
    'a parameter of a new export is renamed like any other',
    'f(t);',
    all(call, stmt`export function g(t) { use(t, ${a}); }`),
    'export function g(t2) {\n  use(t2, t);\n}',
  ],
  [
    "new code does not capture the user's",
    'f(t);',
    all(call, expr`((t) => t + ${a})(1)`),
    '((t2) => t2 + t)(1);',
  ],
  [
    'nor the neighbours',
    'function g() {\n  f(1);\n  return t;\n}',
    on(call, (m) => m.before(stmt`const t = 1; use({ t });`)),
    'function g() {\n  const t2 = 1;\n  use({ t: t2 });\n  f(1);\n  return t;\n}',
  ],
  [
    'but takes over a declaration that it replaces',
    'x = (t) => t;',
    all(expr`(t) => ${a}`, expr`(t, u) => ${a}`),
    'x = (t, u) => t;',
  ],
  [
    'a builtin goes round a local',
    'x = (Map) => f(1);',
    all(call, new Map()),
    'x = (Map) => new globalThis.Map();',
  ],
  [
    'also round one in a hole',
    'function g() {\n  let Map;\n}',
    all(fn, stmt`function g() { ${builtin('Map')}; ${body} }`),
    'function g() {\n  globalThis.Map;\n  let Map;\n}',
  ],
  [
    'one unique is one name',
    'let tmp;\nf(1);',
    (file) => {
      const tmp = unique('tmp');
      file
        .one(call)
        .before(stmt`let ${tmp};`)
        .replace(expr`${tmp}++`);
    },
    'let tmp;\nlet tmp2;\ntmp2++;',
  ],
  [
    'an import is added',
    `import 'x';\n\nf(1);`,
    all(call, join),
    `import 'x';\nimport { join } from 'node:path';\n\njoin;`,
  ],
  [
    'reused',
    `import { join as j } from 'node:path';\nf(1);`,
    all(call, join),
    `import { join as j } from 'node:path';\nj;`,
  ],
  [
    'joined',
    `import { sep } from 'node:path';\nf(sep);`,
    all(call, expr`${join}(${a})`),
    `import { sep, join } from 'node:path';\njoin(sep);`,
  ],
  [
    'joined to a default',
    `import p from 'm';\nf(p);`,
    all(call, expr`${imported('q', 'm')}(${a})`),
    `import p, { q } from 'm';\nq(p);`,
  ],
  [
    'aliased where it is hidden',
    `import { join } from 'node:path';\n(join) => f(1);`,
    all(call, join),
    `import { join, join as join2 } from 'node:path';\n(join) => join2;`,
  ],
  [
    'required in CommonJS',
    `'use strict';\nmodule.exports = f(1);`,
    all(call, join),
    `'use strict';\n\nconst { join } = require('node:path');\nmodule.exports = join;`,
  ],
  [
    'joined there too',
    `const { sep } = require('node:path');\nf(sep);`,
    all(call, expr`${join}(${a})`),
    `const { sep, join } = require('node:path');\njoin(sep);`,
  ],
  [
    'a helper is declared once',
    `import 'x';\n\nf(1); f(2);`,
    all(call, expr`${clamp}(${a})`),
    `import 'x';\n\nconst clamp = (x) => Math.min(1, x);\n\nclamp(1); clamp(2);`,
  ],
  [
    'or is reused',
    'const limit = (x) => Math.min(1, x);\nf(1);',
    all(call, expr`${clamp}(${a})`),
    'const limit = (x) => Math.min(1, x);\nlimit(1);',
  ],
];

const LISTS = [
  [
    'an else stays with its if',
    'if (p) if (q) r(); else f(1); else s();',
    on(call, (m) => m.remove()),
    'if (p) if (q) r(); else {} else s();',
  ],
  [
    'also after a new if',
    'if (p) for (;;) f(1); else s();',
    all(call, stmt`if (q) r();`),
    'if (p) for (;;) {\n  if (q) r();\n} else s();',
  ],
  [
    'remove a key that is there twice',
    'f({ k: 1, p: 2, k: 3 });',
    arg((object) => object.get('k').remove()),
    'f({ p: 2 });',
  ],
  [
    'set in a function of the file',
    'const g = () => ({ p: 1 });\nf(g());',
    arg((g) => g.set('p', 2)),
    'const g = () => ({ p: 2 });\nf(g());',
  ],
  ['add to an array', 'f([1]);', arg((list) => list.add(2, [3])), 'f([1, 2, [3]]);'],
  ['add to an object', 'f({ p: 1 });', arg((object) => object.add(part`q() {}`)), 'f({ p: 1, q() {} });'],
  [
    'add to a class',
    'class A {\n  p = 1;\n}',
    (file) => file.items[0].add(part`q = 2`),
    'class A {\n  p = 1;\n  q = 2;\n}',
  ],
  [
    'add to an interface',
    'interface A {\n  p: 1,\n}',
    (file) => file.items[0].add(part.ts`q: 2`),
    'interface A {\n  p: 1,\n  q: 2,\n}',
  ],
  ['add to an enum', 'enum A { P }', (file) => file.items[0].add(part.ts`Q = 2`), 'enum A { P, Q = 2 }'],
  ['add to a function', 'function g() {}', on(fn, (m) => m.add(stmt`p();`)), 'function g() {\n  p();\n}'],
  [
    'add a child',
    'f(<p>\n  <q />\n</p>);',
    arg((p) => p.add(expr`<r />`)),
    'f(<p>\n  <q />\n  <r />\n</p>);',
  ],
  ['add the first child', 'f(<p k="1" />);', arg((p) => p.add(expr`<r />`)), 'f(<p k="1"><r /></p>);'],
  ['add an attribute', 'f(<p />);', arg((p) => p.add(part`k="1"`)), 'f(<p k="1" />);'],
  [
    'add an import',
    `import 'x';\np();`,
    (file) => file.add(stmt`import 'y';`),
    `import 'x';\nimport 'y';\np();`,
  ],
  ['add a directive', 'p();\n', (file) => file.add(stmt`"use client";`), '"use client";\n\np();\n'],
  ['add to a run', 'g(1);', on(expr`g(1, ...${rest})`, (m) => m.get(rest).add(2).add(3)), 'g(1, 2, 3);'],
  ['before and after in a list', 'x = [f(1)];', on(call, (m) => m.before(0).after(2)), 'x = [0, f(1), 2];'],
  [
    'statements go around the statement',
    'x = [f(1)];',
    on(call, (m) => m.before(stmt`p();`).after(stmt`q();`)),
    'p();\nx = [f(1)];\nq();',
  ],
  [
    'with braces if it had none',
    'if (x) f(1);',
    on(call, (m) => m.before(stmt`p();`)),
    'if (x) {\n  p();\n  f(1);\n}',
  ],
  ['remove an element', 'x = [0, f(1), 2];', on(call, (m) => m.remove()), 'x = [0, 2];'],
  ['remove a statement', 'p();\nf(1);\nq();', on(call, (m) => m.remove()), 'p();\nq();'],
  [
    'remove the only one',
    'if (x) f(1); else f(2);',
    (file) => file.find(call).forEach((m) => m.remove()),
    'if (x) {}',
  ],
  [
    'remove a property',
    'const k = 1;\nf({ k, p: 2 });',
    arg((object) => object.get('k').remove()),
    'const k = 1;\nf({ p: 2 });',
  ],
  [
    'set',
    'f({ p: 1 });',
    arg((object) => object.set('p', 2).set('a-b', { q: [] })),
    'f({ p: 2, "a-b": { q: [] } });',
  ],
  [
    'set below a missing key',
    'f({ p: 1 });',
    arg((object) => object.get('q').get('r').set('s', 1).set('t', 2)),
    'f({ p: 1, q: { r: { s: 1, t: 2 } } });',
  ],
  [
    'add below a missing key',
    'f({ p: 1 });',
    arg((object) => object.get('q').add(1).add(2)),
    'f({ p: 1, q: [1, 2] });',
  ],
  ['set on a call without arguments', 'f(g());', arg((g) => g.set('p', 1)), 'f(g({ p: 1 }));'],
  [
    'get leads through constants, casts, calls and functions',
    'const l = [1] as L;\nf(define(() => ({ l }) satisfies C));',
    arg((c) => c.get('l').add(2)),
    'const l = [1, 2] as L;\nf(define(() => ({ l }) satisfies C));',
  ],
];

describe.each([
  ['patterns', PATTERNS],
  ['moves', MOVES],
  ['names', NAMES],
  ['lists', LISTS],
])('%s', (_, rows) => {
  test.each(rows)('%s', (_, source, change, expected) => {
    expect(withEdit(source, change)).toBe(expected);
    expect(essence(withAt(source, change))).toBe(essence(expected));
  });
});

const REFUSALS = [
  [
    'a swap in two edits',
    'f([p, q]);',
    arg(({ items: [p, q] }) => (p.replace(q), q.replace(p))),
    'unclear-edit',
    'To swap code',
  ],
  [
    'a key that a later argument gives',
    'f(mergeConfig({ p: 1 }, { p: 2 }));',
    arg((c) => c.set('p', 3)),
    'unclear-edit',
    'changes it here',
  ],
  [
    'an assignment under another name',
    'const c = { p: [] }, d = c; d.p = []; f(c);',
    arg((c) => c.get('p')),
    'unclear-edit',
    'changes it here',
  ],
  [
    'removing what a spread gives',
    'const c = { p: 1 }; f({ ...c, p: 2 });',
    arg((c) => c.get('p').remove()),
    'unclear-edit',
    'Cannot remove `p`',
  ],
  ['data for an object', 'f(g({}, {}));', arg((c) => c.add({})), 'unclear-edit', 'only parts'],
  [
    'a function that clashes in a block',
    'function g() { var p; function p() {} }',
    wrapping((block) => stmt`{ try { ${block} } finally {} }`),
    'name-clash',
    'declared here already',
  ],
  ['this in a function', 'f(this);', all(call, expr`function () { ${a} }`), 'misplaced', '`this` would mean'],
  [
    'arguments',
    'function g() { f(arguments); }',
    all(call, expr`function () { ${a} }`),
    'misplaced',
    '`arguments`',
  ],
  ['await', 'async () => f(await x);', all(call, expr`async () => ${a}`), 'misplaced', '`await`'],
  ['yield', 'function* g() { f(yield); }', all(call, expr`() => ${a}`), 'misplaced', '`yield`'],
  [
    'return',
    'function g() { return 1; }',
    all(fn, stmt`function g() { h(() => { ${body} }); }`),
    'misplaced',
    '`return`',
    true,
  ],
  [
    'break',
    'for (;;) { break; }',
    on(stmt`break;`, (m) => m.replace(stmt`while (x) ${m}`)),
    'misplaced',
    '`break`',
  ],
  ['await where there can be none', '() => f(1);', all(call, expr`await ${a}`), 'misplaced', 'not async'],
  [
    'two declarations that clash',
    'let p; { let p; }',
    (file) => file.items[1].replace(stmt`q(); ${file.items[1]}`),
    'name-clash',
    'declared here already',
  ],
  [
    'a declaration out of reach',
    'const p = 1; use(p);',
    (file) => file.items[0].replace(stmt`try { ${file.items[0]} } catch {}`),
    'name-clash',
    'out of reach',
  ],
  [
    'a name out of its scope',
    '(p) => f(p); q;',
    (file) => file.one(ident('q')).replace(file.one(call)),
    'name-clash',
    '`p` would mean',
  ],
  [
    'an export that is taken',
    'const p = 1;',
    (file) => file.add(stmt`export const p = 2;`),
    'name-clash',
    'exports `p`',
  ],
  [
    'a Selection that was removed',
    'f(1);',
    on(call, (m) => (m.remove(), m.replace(1))),
    'unclear-edit',
    'removed or replaced',
  ],
  ['one inside what was replaced', 'f(f(1));', all(call, 0), 'unclear-edit', 'removed or replaced'],
  [
    'one in a hole',
    'f(1); q;',
    on(call, (m, file) => (m.remove(), file.add(m))),
    'unclear-edit',
    'removed or replaced',
  ],
  ['two replacements', 'f(1);', on(call, (m) => (m.replace(1), m.replace(2))), 'unclear-edit', 'conflict'],
  [
    'an edit that undoes one inside',
    'f(f(1));',
    (file) =>
      file
        .find(call)
        .reverse()
        .forEach((m) => m.replace(0)),
    'unclear-edit',
    'conflict',
  ],
  ['no match', 'g(1);', (file) => file.one(call), 'unclear-edit', 'Nothing here matches `f(${…})`'],
  ['several', 'f(1); f(2);', (file) => file.one(call), 'unclear-edit', '2 places match'],
  ['a slot of another pattern', 'f(1);', all(call, b), 'misplaced', 'Use the same slot()'],
  ['statements for a value', 'x = f(1);', all(call, stmt`if (p) q();`), 'misplaced', 'A value is needed'],
  ['a value that is needed', 'x = f(1);', on(call, (m) => m.remove()), 'unclear-edit', 'Use replace()'],
  ['a spread', 'f({ p: [], ...q });', arg((c) => c.get('p')), 'unclear-edit', 'this may give it'],
  ['a condition', 'f(x ? {} : {});', arg((c) => c.set('p', 1)), 'unclear-edit', 'depends on a condition'],
  ['an import', `import c from 'm'; f(c);`, arg((c) => c.get('p')), 'unclear-edit', 'comes from "m"'],
  [
    'two returns',
    'f(() => { if (x) return {}; return {}; });',
    arg((c) => c.get('p')),
    'unclear-edit',
    'one `return`',
  ],
  [
    'a later assignment',
    'const c = { p: [] }; c.p = []; f(c);',
    arg((c) => c.get('p')),
    'unclear-edit',
    'changes it here',
  ],
  [
    'a value that must be run',
    `f(resolve('src'));`,
    arg((value) => value.read()),
    'unclear-edit',
    'Test `known`',
  ],
  ['an error of your own', 'f(1);', on(call, (m) => m.fail('No.')), 'unclear-edit', 'No'],
];

describe.each([
  ['edit', withEdit],
  ['at', withAt],
])('under %s', (_, run) => {
  test.each(REFUSALS)('%s is refused with a frame', (_, source, change, code, words) => {
    const error = failure(() => run(source, change));
    expect(error.message).toContain(words);
    expect(error.message).toContain(`> 1 | ${source}`);
    expect(error.message).toContain('file.tsx');
    expect(error).toMatchObject({ code, line: 1 });
  });

  test('a refused edit changes nothing', () => {
    const change = on(call, (m) => failure(() => m.replace(expr`function () { ${join}(${a}) }`)));
    expect(run('f(this);', change)).toBe('f(this);');
  });

  test.each([
    ['-1', -1],
    ['{ p: [1, , `x${n}`], ...o, [k]: null }', { p: [1, , 'x2'], q: true, key: null }],
    ['60 * n', 120],
    ['undefined', undefined],
    ['/a/g', /a/g],
  ])('%s is read', (text, value) => {
    run(
      `const n = 2, k = 'key', o = { q: true } as const; f(${text});`,
      arg((found) => expect([found.known, found.read()]).toEqual([true, value])),
    );
  });

  test.each(['g()', 'x', 'pushed', '{ m() {} }', 'late'])('%s is not known', (text) => {
    run(
      `const pushed = []; pushed.push(1); let late = 1; late++; f(${text});`,
      arg((found) => expect(found.known).toBe(false)),
    );
  });

  test('a Selection tells what and where it is', () => {
    run('p;\n  f({ k: [1,  2] });', (file) => {
      const [match, object] = [file.one(call), file.one(call).get(a)];
      expect([match.text, match.line, match.column]).toEqual(['f({ k: [1,  2] })', 2, 3]);
      expect(object.get('k').items.map((item) => item.read())).toEqual([1, 2]);
      expect(object.get('k').get(1).text).toBe('2');
      expect([object.get('q').exists, object.get('q').read(), object.get('q').items]).toEqual([
        false,
        undefined,
        [],
      ]);
      expect([match.match(call).text, match.match(expr`g()`)]).toEqual([match.text, undefined]);
      match.remove();
      expect([match.exists, object.exists]).toEqual([false, false]);
    });
  });
});
