// What only `at` has: Babel's traversal, and the plugins after ours.
import { version as hostVersion } from '@babel/core';
import { createRequire } from 'node:module';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { expr, helper, imported, slot, stmt, unique } from 'jswright';
import { at, toNode } from 'jswright/babel';
import { babel, failure } from './ends.js';

const [a, rest] = [slot(), slot()];
const [enter, leave] = ['enter', 'leave'].map((name) => imported(name, 'runtime'));
const plugin = (visitor) => () => ({ visitor });
// Babel itself would look in the working folder, and miss those of the major that is being tested.
const typescript = createRequire(import.meta.url).resolve('@babel/preset-typescript');
const commonJs = createRequire(typescript).resolve('@babel/plugin-transform-modules-commonjs');

function trace(path) {
  const body = at(path.get('body'));
  body.replace(
    stmt`{ const name = ${path.node.id?.name ?? ''}; ${enter}(name); try { ${body} } finally { ${leave}(); } }`,
  );
}

/** Wraps every function's body, ahead of preset-typescript and the CommonJS transform. */
function wrapAll(source, wrap, ...plugins) {
  const Function = (path) => void at(path.get('body')).replace(wrap(at(path.get('body'))));
  const options = { presets: [typescript], sourceType: 'module' };
  return babel(source, 'a.ts', [plugin({ Function }), ...plugins, commonJs], options).code;
}

function run(code, globals = {}) {
  const [exports, log] = [{}, []];
  const runtime = { enter: (name) => log.push(name), leave: () => log.push('.') };
  const require = (name) => (name === 'runtime' ? runtime : createRequire(import.meta.url)(name));
  new Function('exports', 'require', ...Object.keys(globals), code)(
    exports,
    require,
    ...Object.values(globals),
  );
  return { exports, log };
}

const SOURCE = `import { enter } from 'runtime';
export function outer(name: string): string {
  // Once.
  const inner = (leave: number) => name + leave;
  if (name === '') throw new Error('empty');
  return inner(1);
}`;

describe.each([
  ['as Babel visits', { Function: trace }],
  ['ahead of all others', { Program: (program) => program.traverse({ Function: trace }) }],
])('a plugin that runs %s', (_, visitor) => {
  const transform = (...plugins) =>
    babel(SOURCE, 'a.ts', [plugin(visitor), ...plugins, commonJs], {
      presets: [typescript],
      sourceMaps: true,
    });

  test('works with preset-typescript and the CommonJS transform', () => {
    const { code } = transform();
    const { exports, log } = run(code);
    expect([exports.outer('a'), log]).toEqual(['a1', ['outer', '', '.', '.']]);
    expect(code.match(/Once/g)).toHaveLength(1);
  });

  test("leaves a stack trace that names the user's line", () => {
    const { code, map } = transform();
    const [, line, column] = /<anonymous>:(\d+):(\d+)/.exec(failure(() => run(code).exports.outer('')).stack);
    // `new Function` puts two lines above the code.
    expect(originalPositionFor(new TraceMap(map), { line: line - 2, column: column - 1 }).line).toBe(5);
  });

  test("leaves istanbul the user's statements to count", () => {
    const options = {
      coverageVariable: 'counts',
      coverageGlobalScope: 'holder',
      coverageGlobalScopeFunc: false,
      excludeNodeModules: false,
    };
    const holder = {};
    // istanbul's own function has no position, and must not be traced.
    const own = (path) => path.node.loc && trace(path);
    const wrapped = visitor.Program ? visitor : { Function: own };
    const { code } = babel(SOURCE, 'a.ts', [plugin(wrapped), ['istanbul', options], commonJs], {
      presets: [typescript],
    });
    run(code, { holder }).exports.outer('a');
    const [{ statementMap, s, f }] = Object.values(holder.counts);
    const counts = Object.entries(statementMap).map(([id, { start }]) => `${start.line}:${s[id]}`);
    expect([...new Set(counts)]).toEqual(expect.arrayContaining(['4:1', '5:1', '5:0', '6:1']));
    expect(Object.values(f)).toEqual([1, 1]);
  });
});

test.each([
  [
    'the match',
    (path) =>
      at(path)
        .match(expr`f(...${rest})`)
        ?.replace(expr`w(${at(path)})`),
    'w(f(w(f(1))));',
  ],
  [
    'a new match',
    (path) =>
      at(path)
        .match(expr`f(...${rest})`)
        ?.replace(expr`f(0, ...${rest})`),
    'f(0, f(0, 1));',
  ],
  [
    'the path',
    (path) => at(path).replace(expr`w(${path.node.loc.start.column}, ${at(path)})`),
    'w(0, f(w(2, f(1))));',
  ],
  ['a call beside it', (path) => at(path).before(stmt`log();`), 'log();\nlog();\nf(f(1));'],
])('a replacement that holds %s does not loop', (_, CallExpression, expected) =>
  expect(babel('f(f(1));', 'a.js', [plugin({ CallExpression })]).code).toBe(expected),
);

test('a plugin that never comes to an end is stopped', () => {
  const StringLiteral = (path) => at(path).replace(`${path.node.value}!`);
  expect(failure(() => babel('f("a");', 'a.js', [plugin({ StringLiteral })])).message).toContain(
    'its own results',
  );
});

describe.each([
  ['an arrow function', helper('now', (name) => stmt`const ${name} = () => 7;`)],
  ['a function declaration', helper('now', (name) => stmt`function ${name}() { return 7; }`)],
])('a helper that is %s', (_, now) => {
  test('is not wrapped by the template that brought it', () => {
    const wrap = (body) => stmt`{ ${enter}(${now}()); ${body} }`;
    const code = wrapAll('function f() {} const g = () => f(); g();', wrap);
    expect(code.match(/\.enter\)/g)).toHaveLength(2);
    expect(run(code).log).toEqual([7, 7]);
  });

  test("is there for Babel's own helpers, which run before the imports", () => {
    const wrap = (body) => stmt`{ ${enter}(${now}()); ${body} }`;
    const code = wrapAll(`import * as all from 'runtime'; function f() { all.leave(); } f();`, wrap);
    expect(run(code).log).toEqual([7, 7, '.']);
  });

  test('is never used inside itself', () => {
    const NumericLiteral = (path) => void path.replaceWith(toNode(path, expr`${now}()`));
    expect(failure(() => babel('f(1);', 'a.js', [plugin({ NumericLiteral })])).message).toContain(
      'inside that helper',
    );
  });

  test('is seen by other edits', () => {
    const visitor = {
      StringLiteral: (path) => at(path).replace(expr`${now}()`),
      NumericLiteral: (path) =>
        at(path)
          .match(expr`7`)
          ?.replace(8),
    };
    expect(babel('f("a");', 'a.js', [plugin(visitor)]).code).toContain('8');
  });
});

test("code above the CommonJS transform's requires has its helper's imports", () => {
  const mark = helper('mark', (name) => stmt`function ${name}() { ${enter}('mark'); }`);
  const VariableDeclaration = (path) => void (path.node.loc && at(path).before(stmt`${mark}();`));
  const source = `import { leave } from 'runtime'; const x = leave();`;
  const { code } = babel(source, 'a.js', [plugin({ VariableDeclaration }), commonJs], {
    sourceType: 'module',
  });
  expect(run(code).log).toEqual(['mark', 'mark', '.']);
});

test("one plugin works on another's results", () => {
  const wrapIn = (make) => plugin({ NumericLiteral: (path) => at(path).replace(make(at(path))) });
  const plugins = [wrapIn((code) => expr`v(${code})`), wrapIn((code) => expr`w(${code})`)];
  expect(babel('1;', 'a.js', plugins).code).toBe('v(w(1));');
});

test('the first use keeps its node, and the second is a copy with its position', () => {
  const CallExpression = (path) => {
    const [argument] = path.node.arguments;
    at(path)
      .match(expr`f(${a})`)
      .replace(expr`[${a}, ${a}]`);
    const [first, second] = path.node.elements;
    expect([first === argument, second === argument, second.loc]).toEqual([true, false, argument.loc]);
  };
  expect(babel('f(x);', 'a.js', [plugin({ CallExpression })]).code).toBe('[x, x];');
});

test('new items of a list are visited, and so are those after them', () => {
  const seen = [];
  const NumericLiteral = (path) => seen.push(path.node.value) === 1 && void at(path).after(2).before(0);
  expect(babel('[1, 3];', 'a.js', [plugin({ NumericLiteral })]).code).toBe('[0, 1, 2, 3];');
  expect([...new Set(seen)].sort()).toEqual([0, 1, 2, 3]);
});

test('names that another plugin has made or changed count', () => {
  const Program = (program) => {
    at(program).find(expr`f()`);
    program.scope.rename('join', 'renamed');
    program.scope.push({ id: { type: 'Identifier', name: 'tmp' } });
    at(program)
      .one(expr`${imported('join', 'm')}()`)
      .replace(stmt`var ${unique('tmp')};`);
  };
  expect(babel(`import { join } from 'm'; join();`, 'a.js', [plugin({ Program })]).code).toContain(
    'var tmp2;',
  );
});

test("a wrapped body keeps Babel's bindings, and no reference is counted twice", () => {
  const seen = [];
  const Function = (path) => {
    const body = at(path.get('body'));
    body.replace(stmt`{ if (on) { try { ${body} } finally {} } }`);
  };
  const ReturnStatement = ({ scope }) => {
    for (const name of ['top', 'p', 'v', 'c', 'g']) {
      const binding = scope.getBinding(name);
      // Babel 8 makes new paths for all code that moves, also under its own replaceWith, and counts each.
      const uses = binding.referencePaths.map(({ node }) => node);
      const count = hostVersion.startsWith('7.') ? binding.references : new Set(uses).size;
      seen.push(`${name} ${binding.scope.path.key} ${count}`);
    }
  };
  const source = 'let top; function f(p) { var v; const c = 1; function g() { return [top, p, v, c, g]; } }';
  babel(source, 'a.js', [plugin({ Function, ReturnStatement })]);
  expect(seen).toEqual(['top program 1', 'p 1 1', 'v 1 1', 'c block 1', 'g block 1']);
});

test('an edit finds its code after that has moved from the path that was given', () => {
  const Program = (program) => {
    const statement = at(program.get('body.0'));
    const one = at(program.get('body.0.expression.arguments.0'));
    one.before(0);
    statement.replace(stmt`if (on) ${statement}`);
    one.replace(2);
  };
  expect(babel('f(1);', 'a.js', [plugin({ Program })]).code).toBe('if (on) f(0, 2);');
});

test('toNode requires in a CommonJS file', () => {
  const NullLiteral = (path) => void path.replaceWith(toNode(path, imported('sep', 'node:path/posix')));
  const { code } = babel('exports.sep = null;', 'a.js', [plugin({ NullLiteral })], { sourceType: 'module' });
  expect(run(code).exports.sep).toBe('/');
});

describe.each([
  ['among statements', (body) => stmt`{ ${enter}('f'); ${body} }`],
  ['in a block', (body) => stmt`{ ${enter}('f'); try { ${body} } finally {} }`],
  ['as a branch', (body) => stmt`{ if (${enter}('f')) ${body} }`],
])('an arrow function without braces, with its body %s,', (_, wrap) =>
  test.each([
    'export const r = (() => 1)();',
    'export let r; r = () => 1; r = r();',
    'export const r = [0].map(() => 1)[0], q = 2;',
  ])('is wrapped once though Babel comes back to it: %s', (source) => {
    const { exports, log } = run(wrapAll(source, wrap));
    expect([exports.r, log]).toEqual([1, ['f']]);
  }),
);

describe("code that another plugin has added since the first edit is the user's", () => {
  test.each([
    ['in a block', (body) => stmt`{ const t = 'ours'; try { ${body} } finally { ${enter}(t); } }`],
    ['among statements', (body) => stmt`{ const t = 'ours'; ${enter}(t); ${body} }`],
    ['twice', (body) => stmt`{ const t = 'ours'; if (!${enter}(t)) { ${body} } else { ${body} } }`],
  ])('a parameter property, in a body that goes %s', (_, wrap) => {
    const source = `class B { m() {} }
      class A extends B { constructor(private t) { super(); } }
      export const { t } = new A('theirs');`;
    const { exports, log } = run(wrapAll(source, wrap));
    expect([exports.t, log]).toEqual(['theirs', ['ours']]);
  });

  test('a global that the file did not have, deep in a body', () => {
    const Program = (program) => {
      const body = at(program.get('body.0.body'));
      program.get('body.0.body.body.0.argument').replaceWith({ type: 'Identifier', name: 't' });
      body.replace(stmt`{ const t = 'ours'; try { ${body} } finally {} }`);
    };
    const { code } = babel('function f() { return 0; } exports.r = f();', 'a.js', [plugin({ Program })]);
    expect(run(code, { t: 'theirs' }).exports.r).toBe('theirs');
  });
});

test.each([
  ['a name', enter],
  ['a default', expr`${imported('default', 'runtime')}.enter`],
])('%s that is imported after the CommonJS transform has run is required', (_, callee) => {
  // The transform adds a helper for the default import, and Babel visits that function too.
  const source = `import path from 'node:path/posix'; export const r = (() => path.sep)();`;
  const { exports, log } = run(wrapAll(source, (body) => stmt`{ ${callee}('f'); ${body} }`));
  expect([exports.r, log.at(-1)]).toEqual(['/', 'f']);
});

test("a function and a var of one name are refused in a block, as the user's own", () => {
  const wrap = (body) => stmt`{ try { ${body} } finally {} }`;
  const { code, message } = failure(() => wrapAll('function f() { var g; function g() {} }', wrap));
  expect([code, message]).toEqual(['name-clash', expect.stringContaining('would move both declarations')]);
});

test('at() takes a path', () =>
  expect(failure(() => at({ type: 'Identifier' })).code).toBe('invalid-argument'));
