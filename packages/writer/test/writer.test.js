import { nodeOf } from '@jswright/core';
import { builtin, expr, fn, ident, imported, sourceOf, stmt, unique, Writer } from 'jswright';
import { evaluate, failure, repeatedNodes, run, runInNode } from '@jswright/testing/run';

const written = (write) => {
  const w = new Writer();
  write(w);
  return w;
};

/** What a program logs. */
function logged(write, variables) {
  const log = [];
  run(written(write).toString(), { log: (value) => log.push(value), ...variables });
  return log;
}

test('the first example of the design', () => {
  const source = written((w) => {
    const table = w.const('table', new Map([['html', 'text/html']]));
    w.export('lookup', expr`(file) => ${table}.get(${imported('extname', 'node:path')}(file).slice(1))`);
    w.if(expr`import.meta.env?.DEV`, (w) => w.call('console.log', '</script> is only text'));
  }).toString();
  expect(
    runInNode({
      'main.mjs': "import { lookup } from './m.mjs'; console.log(lookup('a.html'))",
      'm.mjs': source,
    }),
  ).toBe('text/html');
});

describe('statements', () => {
  test('if, elseIf and else, in a for', () =>
    expect(
      logged((w) =>
        w.for('x', new Set([1, 2, 3]), (w, x) => {
          w.if('x === 1', (w) => w.call('log', 'one'))
            .elseIf(w.call('Object.is', x, 2), (w) => w.call('log', 'two'))
            .else((w) => w.call('log', x));
        }),
      ),
    ).toEqual(['one', 'two', 3]));

  test('try, throw, catch and finally', () =>
    expect(
      logged((w) =>
        w
          .try((w) => w.throw(new TypeError('bad')))
          .catch('error', (w, error) => w.call('log', expr`${error}.name`))
          .finally((w) => w.call('log', 'end')),
      ),
    ).toEqual(['TypeError', 'end']));

  test('async, generator and arrow functions', async () => {
    const [later] = logged((w) => {
      w.add(
        fn({ name: 'pair', params: ['a'], generator: true }, (w, a) =>
          w.add(expr`yield ${a}`, expr`yield 2`),
        ),
      );
      w.call(
        'log',
        fn({ async: true, arrow: true }, (w) => w.return(expr`[...pair(await 1)]`)),
      );
    });
    expect(await later()).toEqual([1, 2]);
  });

  test('directives, comments and imports find their places', () => {
    const source = written((w) => {
      w.comment('Generated.\nDo not edit.');
      w.import('polyfill').directive('use client');
      w.call(
        imported('a', 'm'),
        fn((w) => w.comment('empty')),
      );
      w.comment('end');
    }).toString();
    expect(source).toBe(
      '// Generated.\n// Do not edit.\n"use client";\n\nimport "polyfill";\nimport { a } from "m";\na(function () {\n  // empty\n});\n// end',
    );
  });

  test('data and added writers are captured when they are passed', () => {
    const [list, inner] = [[1], written((w) => w.call('log', 'first'))];
    const log = logged((w) => {
      w.add(inner).call('log', list);
      list.push(2);
      inner.call('log', 'second');
    });
    expect(log).toEqual(['first', [1]]);
  });

  test('imports keep the order in which they were written', () =>
    expect(
      written((w) => w.add(imported('c', 'c'), stmt`import 'a';`).import('b')).toString({ compact: true }),
    ).toBe('import"a";import"b";import{c}from"c";c;'));

  test('paths short-circuit', () =>
    expect(logged((w) => w.call('log', w.object('none?.a').b().c), { none: null })).toEqual([undefined]));
});

describe('names', () => {
  test('unique names avoid all others', () => {
    const [a, b] = [unique('x'), unique('x')];
    const log = logged(
      (w) => {
        w.const(a, 1);
        w.const(b, 2);
        w.call('log', expr`((x2) => [x, ${a}, ${b}, { ${a} }])()`);
      },
      { x: 0 },
    );
    expect(log).toEqual([[0, 1, 2, { x: 1 }]]);
  });

  test('data gets the real globals, whatever the program declares', () => {
    const value = [new Map([[1, undefined]]), NaN, -Infinity, Object.freeze({ undefined })];
    const log = logged((w) =>
      w.closure({
        parameters: { Map: 1, Object: 1, undefined: 1, NaN: 1, Infinity: 1 },
        body: (w) => w.call('log', value),
      }),
    );
    expect(log).toEqual([value]);
    expect(failure(() => logged((w) => w.let({ Map: new Map(), globalThis: 1 }))).code).toBe('name-clash');
  });

  test('imports are merged, and aliased on a clash', () => {
    const source = written((w) => {
      w.const('join', [
        imported('join', 'a'),
        imported('join', 'b'),
        imported('default', 'a'),
        imported('join', 'a'),
        imported('*', 'a'),
        imported('x-y', 'b'),
      ]);
      w.add(
        stmt.ts`let t: ${imported('T', 'a', { type: true })} = ${imported('default', './d.json', { with: { type: 'json' } })};`,
      );
    }).toString();
    expect(source.split('\n').slice(0, 5)).toEqual([
      'import a, * as a2 from "a";',
      'import { join as join2 } from "a";',
      'import { join as join3, "x-y" as xY } from "b";',
      'import type { T } from "a";',
      'import d from "./d.json" with { type: "json" };',
    ]);
  });
});

describe.each([
  ['esm', 'mjs'],
  ['cjs', 'cjs'],
])('exports as %s', (format, extension) => {
  const load = (write, main) =>
    runInNode({
      'main.mjs': `import * as m from './m.${extension}';\nconst all = ${format === 'cjs' ? 'm.default' : 'm'};\n${main}`,
      [`m.${extension}`]: written(write).toString({ format }),
    });

  test('any name, declared or not, and live', () => {
    const output = load((w) => {
      w.export('count', w.let('count', 0)).export('bump', expr`() => ++count`);
      w.const('taken', 'inner');
      for (const name of ['taken', 'a-b', 'class', 'module', 'Map']) w.export(name, new Map([[1, name]]));
      w.export('sep', imported('sep', 'node:path')).export('default', 'main');
      w.add(stmt`export function twice(x) { return x * 2; } export { EOL as newline } from 'node:os';`);
    }, `all.bump(); console.log(all.count, ['taken', 'a-b', 'class', 'module', 'Map'].map((name) => m[name].get(1)).join(), m.sep, all.default, m.twice(2), m.newline.length);`);
    expect(output).toBe('1 taken,a-b,class,module,Map / main 4 1');
  });

  test('a global under its own name', () =>
    expect(load((w) => w.export('URL', ident('URL')), 'console.log(m.URL === URL)')).toBe('true'));

  test('a value that reads the global of its own name', () =>
    expect(load((w) => w.export('URL', expr`new URL('a:b').href`), 'console.log(m.URL)')).toBe('a:b'));

  test('a value may read the global of its name in a function that it calls', () => {
    const value = expr`(() => new URL('a:b').href)()`;
    expect(load((w) => w.export('URL', value), 'console.log(m.URL)')).toBe('a:b');
  });

  test('in a callback that may run at once, the name of a global must say what it means', () => {
    const hrefs = (name) => expr`['a:b'].map((text) => new ${name}(text).href)`;
    expect(() => new Writer().export('URL', hrefs(expr`URL`))).toThrow(/builtin\('URL'\)/);
    expect(load((w) => w.export('URL', hrefs(builtin('URL'))), 'console.log(m.URL[0])')).toBe('a:b');
    const lazy = expr`({ map: (later) => later }).map(() => typeof parser)`;
    expect(load((w) => w.export('parser', lazy), 'console.log(m.parser())')).toBe('function');
  });

  test('a default variable or function can be changed afterwards', () => {
    const variable = (w) => {
      const v = w.let('v', 1);
      w.export('default', v);
      v.value = 2;
    };
    expect(load(variable, 'console.log(m.default)')).toBe('2');
    const named = (w) =>
      w
        .export(
          'default',
          fn({ name: 'App' }, () => {}),
        )
        .add(stmt`App.x = 3;`);
    expect(load(named, 'console.log(m.default.x)')).toBe('3');
  });

  test('a lone default', () =>
    expect(load((w) => w.export('default', [1]), 'console.log(m.default)')).toBe('[ 1 ]'));

  test('a name exported twice is an error', () =>
    expect(failure(() => written((w) => w.export('a', 1).export('a', 2)).toString({ format })).name).toBe(
      'GenerationError',
    ));
});

describe('printing', () => {
  test('twice gives the same text, from trees that share no node', () => {
    const part = expr`[${unique()}, /* once */ ${new Map()}]`;
    const w = written((w) => w.add(part, part).export('a', part));
    expect(w.toString()).toBe(w.toString());
    expect(repeatedNodes([w.toAst(), w.toAst()])).toEqual([]);
  });

  test('changes nothing inside Code', () => {
    const part = stmt.ts`// note
      'first'; export const { a, b = 1 } = { 'a': [${'x'.repeat(80)}, 'é', i < scripts, ${unique()}], ${ident('c')}, t: \`é\`, j: <p>é</p> };
      function f(é: 1 | 2) { ${stmt`/* first */ g(a < b, c > d)`} } export { f as default };`;
    const inside = () => JSON.stringify(nodeOf(part));
    const before = inside();
    const w = new Writer().add(part);
    for (const options of [{}, { compact: true }, { ascii: true }, { format: 'cjs' }]) w.toString(options);
    expect(inside()).toBe(before);
  });

  test('finds early errors, unless told not to', () => {
    const w = written((w) => w.add(stmt`let a;`, stmt`let a;`));
    expect(failure(() => w.toString())).toMatchObject({ code: 'syntax', line: 2, column: 5 });
    expect(w.toString({ check: false })).toBe('let a;\nlet a;');
    expect(
      failure(() => written((w) => w.add(fn({ name: 'f' }, (w) => w.add(expr`await x`)))).toString()).code,
    ).toBe('syntax');
  });

  test('100,000 statements', () => {
    const w = written((w) => {
      for (let index = 0; index < 100_000; index++) w.call('f', index);
    });
    expect(w.toString().split('\n')).toHaveLength(100_000);
  });

  test('a list that grows inside a template stays flat', () => {
    let list = stmt``;
    for (let index = 0; index < 20_000; index++) list = stmt`${list} n += ${1};`;
    expect(run(`let n = 0; ${list} return n;`)).toBe(20_000);
  });

  test.each([
    [
      'bodies',
      function nest(w) {
        w.if('a', nest);
      },
    ],
    ['properties', (w) => Array.from({ length: 50_000 }).reduce((chain) => chain.a, w.object('a'))()],
    ['calls', (w) => Array.from({ length: 50_000 }).reduce((chain) => chain.a(), w.object('a'))],
    [
      'branches',
      (w) =>
        Array.from({ length: 50_000 }).reduce(
          (last) => last.elseIf(ident('a'), () => {}),
          w.if('a', () => {}),
        ),
    ],
  ])('too many nested %s are our error', (_, write) =>
    expect(failure(() => written(write).toString()).code).toBe('too-deep'),
  );

  test.each([600, 3000, 100_000])('nesting %d deep is our error', (depth) => {
    let sum = expr`0`;
    for (let index = 0; index < depth; index++) sum = expr`f([{ a: ${sum} }])`;
    expect(failure(() => new Writer().add(sum).toString()).code).toBe('too-deep');
  });
});

test.each([
  ['a callee that is no path', (w) => w.call('a(), b'), 'invalid-name'],
  ['a target that is no path', (w) => w.object('a[0]'), 'invalid-name'],
  ['an operator as a call', (w) => w.js.delete(1), 'invalid-name'],
  ['a name that is none', (w) => w.const('a = 1, b', 1), 'invalid-name'],
  [
    'reading a variable that a body may change',
    (w) => {
      const v = w.let('v', 0);
      w.while('a', () => (v.value += 1));
    },
    'misplaced',
  ],
  ['a call of toString on a chain', (w) => w.object('n').toString(16), 'invalid-argument'],
  [
    'an enum in CommonJS',
    (w) => w.add(stmt.ts`export enum E { a }`).toString({ format: 'cjs' }),
    'misplaced',
  ],
  ['a body that returns Code in an object', () => fn(['x'], (_, x) => ({ x })), 'invalid-body'],
  ['a const without a value', (w) => w.const('a'), 'invalid-argument'],
  ['assigning a const', (w) => (w.const('a', 1).value = 2), 'misplaced'],
  ['text as a statement', (w) => w.add('alert(1)'), 'misplaced'],
  ['a host function as data', (w) => w.call('f', () => {}), 'unsupported-value'],
  ['a condition that is data', (w) => w.if(true, () => {}), 'invalid-argument'],
  ['a condition with a second part', (w) => w.if('a) {} if (b', () => {}), 'syntax'],
  ['a loop over an object', (w) => w.for('x', {}, () => {}), 'invalid-argument'],
  ['a try alone', (w) => (w.try(() => {}), w.toString()), 'syntax'],
  ['an export in a body', (w) => w.closure((w) => w.export('a', 1)), 'misplaced'],
  ['an async body', (w) => w.closure(async () => {}), 'invalid-body'],
  ['a body that returns a promise', (w) => w.closure(() => Promise.resolve()), 'invalid-body'],
  ['a body that returns unwritten Code', (w) => w.closure(() => expr`lost()`), 'invalid-body'],
  ['a body that returns its parameter', () => fn(['x'], (_, x) => x), 'invalid-body'],
  ['a write to the outer Writer', (w) => w.if('a', () => w.call('f')), 'invalid-body'],
  ['the same from fn', (w) => fn(() => w.call('f')), 'invalid-body'],
  [
    'a write after the body',
    (w) => {
      let late;
      w.closure((inner) => void (late = inner));
      late.call('f');
    },
    'invalid-body',
  ],
  ['setting a property of a chain', (w) => (w.js.document.title = 'x'), 'misplaced'],
])('%s is refused', (_, write, code) => expect(failure(() => written(write)).code).toBe(code));

test('a body may use a Writer of its own, or an unrelated one', () => {
  const prelude = new Writer();
  const log = logged((w) =>
    w.if('true', (w) => {
      prelude.call('log', 'prelude');
      w.add(
        prelude,
        written((own) => own.call('log', 'own')),
      );
    }),
  );
  expect(log).toEqual(['prelude', 'own']);
});

describe('sourceOf', () => {
  const outer = 1;

  test.each([
    [(a, { b = a } = {}) => Math.max(a, b) + 1],
    [
      function self(a) {
        return a > 1 ? self(a - 1) : arguments.length + 1;
      },
    ],
    [
      {
        method(a) {
          {
            var hoisted = a;
          }
          try {
            throw 1;
          } catch (e) {
            for (const x of [e]) return hoisted + x;
          }
        },
      }.method,
    ],
    [
      (a) =>
        new (class A {
          v = a;
          m() {
            return A && this.v + later();
            function later() {
              return 1;
            }
          }
        })().m(),
    ],
  ])('function %# runs from its text', (host) => expect(evaluate(String(sourceOf(host)))(1)).toBe(2));

  test.each([
    [() => outer, 'outer'],
    [() => ({ outer }), 'outer'],
    [
      () => {
        {
          const outer = 2;
          void outer;
        }
        return outer;
      },
      'outer',
    ],
    [
      (a = outer) => {
        var outer = a;
        return outer;
      },
      'outer',
    ],
    [() => console.log(1), 'console'],
    [() => this, 'this'],
    [() => import.meta.url, 'import.meta'],
    [
      {
        method() {
          return super.toString();
        },
      }.method,
      'super',
    ],
  ])('function %# is refused for its outer name', (host, name) =>
    expect(failure(() => sourceOf(host))).toMatchObject({
      code: 'outer-name',
      message: expect.stringContaining(`uses ${name} from`),
    }),
  );

  test('listed names are the program’s, and ECMAScript’s are the global ones', () => {
    const log = logged((w) => {
      w.const({ outer: 5, Math: null });
      w.call('log', w.call(sourceOf(() => Math.abs(outer), { globals: ['outer'] })));
    });
    expect(log).toEqual([5]);
  });

  test('a built-in has no source', () => {
    for (const host of [Math.max, ident.bind(null)])
      expect(failure(() => sourceOf(host)).code).toBe('unsupported-value');
  });
});
