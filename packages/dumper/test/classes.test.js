import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import {
  data,
  dump,
  dumpModule,
  expr,
  ident,
  imported,
  jsdump,
  jsodump,
  stmt,
  toCode,
  Writer,
} from 'jswright';
import { expand } from '@jswright/testing/babel';
import { project } from '@jswright/testing/app';
import { evaluate, failure, run, runInNode } from '@jswright/testing/run';

class Point {
  static made = 0;
  constructor(x, y) {
    Point.made++;
    Object.assign(this, { x, y });
  }
}
const classes = [[Point, ident('Point')]];

test('an instance gets its prototype and own properties, and no constructor runs', () => {
  const source = dump(new Point(1, 2), { classes });
  expect(source).toBe('Object.setPrototypeOf({ x: 1, y: 2 }, Point.prototype)');
  const made = Point.made;
  expect(evaluate(source, { Point })).toBeInstanceOf(Point);
  expect(Point.made).toBe(made);
});

test('many instances are never written as JSON or as columns', () => {
  const points = Array.from({ length: 200 }, (_, x) => ({ at: new Point(x, 0) }));
  expect(evaluate(dump(points, { classes, compact: true }), { Point })).toStrictEqual(points);
});

test('any iterable of pairs will do, and Code that makes a class runs once', () => {
  const pairs = new Map([[Point, expr`class { get sum() { return this.x + this.y; } }`]]).entries();
  const [a, b] = evaluate(dump([new Point(1, 2), new Point(3, 4)], { classes: pairs }));
  expect([a.sum, b.sum, a.constructor === b.constructor]).toEqual([3, 7, true]);
});

test('a module imports the classes that it needs', () => {
  class Missing extends RangeError {
    status = 404;
    get [Symbol.toStringTag]() {
      return 'Missing';
    }
  }
  const value = { Point: new Point(1, 2), error: new Missing('gone', { cause: new Point(3, 4) }) };
  value.Point.y = value;
  const listed = [Point, Missing, class Unused {}].map((type) => [type, imported(type.name, './types.mjs')]);
  const files = {
    'main.mjs': `import data, { Point as at, error } from './data.mjs';
      import { Point, Missing } from './types.mjs';
      console.log(at instanceof Point, at.y === data, error instanceof Missing, error.message, error.status, error.cause instanceof Point);`,
    'data.mjs': dumpModule(value, { classes: listed }),
    'types.mjs': 'export class Point {} export class Missing extends RangeError {}',
  };
  expect(runInNode(files)).toBe('true true true gone 404 true');
  expect(files['data.mjs']).not.toMatch(/stack|Unused/);
  expect(failure(() => dump(value, { classes: listed })).code).toBe('needs-import');
});

describe('through data(), the class is imported', () => {
  const folder = project({
    'point.cjs': 'exports.Point = class { get sum() { return this.x + this.y; } };',
    'macro.js': `import { data, imported } from 'jswright';
      import { Point } from './point.cjs';
      const at = Object.assign(new Point(), { x: 1, y: 2 });
      export default () => data([at, at], { classes: [[Point, imported('Point', './point.cjs')]] });`,
  });

  function load(source) {
    const module = {};
    run(transformSync(source, { format: 'cjs' }).code, {
      module,
      require: createRequire(folder.path('main.js')),
    });
    return module.exports;
  }

  test('by a Writer', () => {
    const value = data(new Point(1, 2), { classes: [[Point, imported('Point', './point.cjs')]] });
    expect(load(new Writer().export('Point', value).toString()).Point.sum).toBe(3);
  });

  test('by a macro', () => {
    const { code } = expand(
      folder,
      "import points from './macro.js' with { type: 'macro' }; export default points();",
    );
    const [a, b] = load(code).default;
    expect([a.sum, a === b]).toEqual([3, true]);
  });
});

test('an instance at the root of a module has no named exports', () =>
  expect(dumpModule(new Point(1, 2), { classes })).toMatch(/^export default [^;]*;$/));

test('a subclass of a listed class must be listed itself', () =>
  expect(failure(() => dump([new (class Pixel extends Point {})()], { classes })).message).toMatch(
    /Pixel at value\[0\]\. List the class in the option `classes`/,
  ));

test('forms that cannot keep a class say so', () => {
  expect(failure(() => jsodump({ protoName: 'P', data: [new Point()], classes })).message).toMatch(
    /of type Point/,
  );
  expect(failure(() => jsdump('x', [new Point()], { js: 1.1, classes })).message).toMatch(
    /instance of a class/,
  );
});

describe('private fields', () => {
  const dumped = (Type) => dump({ held: new Type() }, { classes: [[Type, ident('Type')]] });
  const compiled = (source) =>
    evaluate(`(() => { ${transformSync(source, { target: 'es2020' }).code} return A; })()`);

  test.each([
    'class { #a = 1 }',
    'class{#é}',
    'class { #run() {} }',
    'class { static #count; get #a() {} }',
    'class extends (class { #a }) {}',
    'class extends Map { #a }',
    'class { a = /["\'`]/; #b }',
    'class { a = `${{ b: `}` }.b}`; #c }',
    'class { a = 1 / 2; #b = 3 / 4 }',
    "class { /* it's */ #a // '\n }",
  ])('are found in %j', (source) => {
    const error = failure(() => dumped(evaluate(source)));
    expect(error).toMatchObject({ code: 'unsupported-value', path: 'value.held' });
    expect(error.message).toMatch(/private fields.*\[toCode\]\(\)/);
  });

  test('are found once a compiler has turned them into a WeakMap', () =>
    expect(failure(() => dumped(compiled('class A { #a = 1 }'))).message).toMatch(/private fields/));

  test.each([
    'class { colour = \'#fff\'; id = "#a" }',
    'class { css = `\n  #main { ${1} } #b {}` }',
    'class { // #a\n /* \n #b */ }',
    'class { test(text) { return /#a[/]#b/.test(text); } }',
    'class { static #count = 0; static async *#all() {} next() { return this.constructor.#count; } }',
  ])('are not imagined in %j', (source) => expect(dumped(evaluate(source))).toContain('Type.prototype'));

  test('rule out the advice to list the class, and give way to toCode', () => {
    class Secret {
      #a = 1;
      read() {
        return this.#a;
      }
    }
    expect(failure(() => dump(new Secret())).message).not.toContain('classes');
    Secret.prototype[toCode] = Secret.prototype.read;
    expect(dumped(Secret)).toBe('{ held: 1 }');
  });

  test.each([WeakMap, EventTarget, Blob])('have their like in a subclass of %p', (Base) =>
    expect(failure(() => dumped(class extends Base {})).message).toContain(
      `The built-in ${Base.name} keeps state`,
    ),
  );
});

test.each([
  [{ Point }, /is an object/],
  [[Point], /has a function at \[0\]/],
  [[[() => {}, ident('a')]], /no class at \[0\]\[0\]/],
  [[[Point, 'Point']], /"Point" at \[0\]\[1\]/],
  [[[Point, stmt`let a`]], /no expression/],
])('a wrong list %# is refused, even for plain data', (classes, message) =>
  expect(failure(() => dump(1, { classes }))).toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(message),
  }),
);

test.each([Object, Array, Map, Error])('a subclass of %p keeps the properties that it hides', (Base) => {
  class Money extends Base {}
  const value = Object.defineProperty(new Money(), 'cents', { value: 5 });
  const made = evaluate(dump(value, { classes: [[Money, ident('Money')]] }), { Money });
  expect(Object.getOwnPropertyDescriptor(made, 'cents')).toEqual(
    Object.getOwnPropertyDescriptor(value, 'cents'),
  );
});
