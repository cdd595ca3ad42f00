import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { parse } from '@babel/parser';
import { nodeOf, wrap } from '@jswright/core';
import { dumpDeclarations, typeOfDumped } from '@jswright/dumper';
import { dump, dumpModule, expr, ident, stmt, typeOf, Writer } from 'jswright';
import { failure } from '@jswright/testing/run';
import { typeErrors } from '@jswright/testing/tsc';
import { build, graph } from './random-graphs.js';

const { Temporal } = globalThis;
const flat = (text) => text.replace(/\s+/g, ' ');

/** The type as a program has it, with its helpers. */
const declared = (value, options) =>
  new Writer().add(stmt.ts`type T = ${typeOf(value, options)};`).toString();

class Point {
  x = 1;
}

describe('typeOf', () => {
  const team = { name: 'a' };
  test.each([
    [
      'primitives',
      ['a', 1, NaN, 1n, true, Symbol.for('s'), null, undefined],
      '(string | number | bigint | boolean | symbol | null | undefined)[]',
    ],
    [
      'merged records',
      [
        { a: 1, b: 'x' },
        { a: null, c: [] },
        { a: 2, c: [{ d: 1 }] },
      ],
      '{ a: number | null; b?: string; c?: { d: number; }[]; }[]',
    ],
    [
      'records beside other things',
      [{ a: 1 }, 'x', [1], { b: 1 }, ['y']],
      '(string | { a?: number; b?: number; } | (string | number)[])[]',
    ],
    ['an empty array and object', { a: [], b: {} }, '{ a: never[]; b: {}; }'],
    ['holes', [1, , 3], '(number | undefined)[]'],
    [
      'odd keys',
      { 'a-b': 1, 0: 1, [Symbol.iterator]: 1 },
      '{ 0: number; "a-b": number; [Symbol.iterator]: number; }',
    ],
    ['a registered symbol', { [Symbol.for('k')]: 1 }, '{ [key: symbol]: number; }'],
    ['a key that others inherit', [{ constructor: 'a' }, {}], '{ constructor?: string | Function; }[]'],
    [
      'collections',
      new Map([
        ['a', new Set([{ x: 1 }])],
        ['b', new Set([{}])],
      ]),
      'Map<string, Set<{ x?: number; }>>',
    ],
    ['an empty Map', new Map(), 'Map<unknown, unknown>'],
    ['frozen data', Object.freeze({ a: Object.freeze([1]) }), '{ readonly a: readonly number[]; }'],
    [
      'built-ins',
      [new Date(0), /a/, new URL('a:b'), Object(1n), new RangeError('x')],
      '(Date | RegExp | URL | BigInt | RangeError)[]',
    ],
    [
      'binary data',
      [Buffer.from('a'), new Uint8Array(1), new DataView(new ArrayBuffer(1))],
      '(Uint8Array | DataView)[]',
    ],
    ['Temporal', new Temporal.PlainTime(), 'Temporal.PlainTime'],
    ['properties of a built-in', Object.assign(new Error('x'), { code: 1 }), 'Error & { code: number; }'],
    [
      'one that hides a method',
      Object.assign(new Set([1]), { has: 1 }),
      'Omit<Set<number>, "has"> & { has: number; }',
    ],
    [
      'a shared record, alone and in a list',
      { first: team, all: [team, { id: 1 }] },
      '{ first: { name: string; }; all: { name?: string; id?: number; }[]; }',
    ],
    ['Code', { a: expr`f()` }, '{ a: unknown; }'],
  ])('%s', (_, value, type) => expect(flat(String(typeOf(value)))).toBe(type));

  test.each([
    [
      { a: [1, -2, 'x', 3n, true, null], b: NaN },
      '{ readonly a: readonly [1, -2, "x", 3n, true, null]; readonly b: number; }',
    ],
    [[1, , -0], 'readonly [1, undefined, 0]'],
    [
      new Map([
        ['k', { on: true }],
        ['l', { on: false }],
      ]),
      'Map<"k" | "l", { readonly on: true; } | { readonly on: false; }>',
    ],
  ])('literal type %#', (value, type) => expect(flat(String(typeOf(value, { literal: true })))).toBe(type));

  test('reads a value as dump does', () => {
    expect(String(typeOf([new Point()], { classes: [[Point, ident('Point')]] }))).toBe('Point[]');
    expect(String(typeOf(() => 1, { replace: String }))).toBe('string');
    expect(failure(() => typeOf({ a: [() => 1] }))).toMatchObject({
      code: 'unsupported-value',
      path: 'value.a[0]',
    });
    expect(failure(() => typeOf(1, { literal: 1 })).code).toBe('invalid-argument');
    expect(failure(() => typeOf(1, true)).code).toBe('invalid-argument');
  });

  test('a global that the program hides is still reached', () => {
    expect(String(stmt.ts`interface Date { at: ${typeOf(new Date(0))} }`)).toContain('at: globalThis.Date');
  });

  test('a cycle gets one helper, however long it is', () => {
    const ring = Array.from({ length: 5000 }, (_, id) => ({ id, previous: null, next: null }));
    ring.slice(1).forEach((node, at) => ([node.previous, ring[at].next] = [ring[at], node]));
    const helper = 'type Data = { id: number; previous: Data | null; next: Data | null; };';
    expect(flat(declared(ring[0]))).toBe(`${helper} type T = Data;`);
    expect(flat(declared(ring))).toBe(`${helper.replaceAll('Data', 'Item')} type T = Item[];`);
    expect(failure(() => String(typeOf(ring))).code).toBe('needs-import');
  });

  test('depth and sharing cannot multiply a type', () => {
    let [chain, doubled] = [null, {}];
    for (let level = 0; level < 20_000; level++) chain = { next: chain };
    for (let level = 0; level < 200; level++) doubled = { left: doubled, right: doubled };
    for (const literal of [false, true])
      for (const value of [chain, doubled])
        expect(flat(declared(value, { literal })).length).toBeLessThan(20_000);
  });
});

describe('under tsc --strict', () => {
  const samples = fc.sample(graph, { seed: 1, numRuns: Number(process.env.RUNS ?? 80) });
  const isRecord = (value) => [Object.prototype, null].includes(Object.getPrototypeOf(value));

  /** Small trees whose lists hold things of several sorts, and whose keys are those that objects inherit. */
  const { mixed } = fc.letrec((tie) => ({
    mixed: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constantFrom('a', 'b', 1, -2, NaN, 1n, true, null, undefined),
      fc.constantFrom(Date, Error, RegExp).map((Type) => new Type(1)),
      fc.array(tie('mixed'), { maxLength: 3 }),
      fc.array(tie('mixed'), { maxLength: 3 }).map((members) => new Set(members)),
      fc.array(fc.tuple(tie('mixed'), tie('mixed')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
      fc.array(
        fc.dictionary(fc.constantFrom('a', 'b', 'constructor', 'toString'), tie('mixed'), {
          noNullPrototype: true,
        }),
        { maxLength: 3 },
      ),
    ),
  }));
  const INHERITING = [
    [{ constructor: 'a' }, { b: 1 }],
    [{ toString: 1 }, {}],
  ];

  /** A graph whose built-ins have no properties of their own. */
  const withoutExtras = (nodes) =>
    nodes.map((node) => {
      const made = node.make(new ArrayBuffer(16));
      const isList = [Array, Map, Set].includes(made.constructor);
      const edges = isList ? node.edges.map((edge) => ({ ...edge, isEntry: true })) : [];
      return isRecord(made) ? node : { ...node, edges };
    });

  /** A part of a value, as a tree. Its dump is one nest of literals, so TypeScript checks all of it. */
  function unrolled(value, depth) {
    if (typeof value !== 'object' || value === null) return value;
    const below = (held) => unrolled(held, depth - 1);
    if (depth === 0 || ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return ident('cut');
    if (Array.isArray(value)) return value.slice(-5).map(below);
    if (value instanceof Map) return new Map([...value].slice(-1).map((entry) => entry.map(below)));
    if (value instanceof Set) return new Set([...value].slice(-1).map(below));
    if (isRecord(value))
      return Object.fromEntries(Object.entries(value).map(([key, held]) => [key, below(held)]));
    return expr.parse(dump(value));
  }

  test('each random graph is of its own type, which has no `any`, and a wrong value is not', () => {
    const w = new Writer();
    const ring = { id: 1 };
    ring.next = ring;
    samples.forEach((nodes, at) => {
      const [value, plainer] = [build(nodes), build(withoutExtras(nodes))];
      w.add(stmt.ts`
        const ${`wide${at}`}: ${typeOf(value)} = ${value};
        const ${`exact${at}`} = ${value} satisfies ${typeOf(value, { literal: true })};
        const ${`part${at}`}: ${typeOf(plainer)} = ${expr.parse(dump(unrolled(plainer, 4)))};`);
    });
    [...fc.sample(mixed, { seed: 1, numRuns: Number(process.env.RUNS ?? 120) }), ...INHERITING].forEach(
      (value, at) =>
        w.add(stmt.ts`
        const ${`mixed${at}`}: ${typeOf(value)} = ${value};
        const ${`mixedExact${at}`}: ${typeOf(value, { literal: true })} = ${value};`),
    );
    w.add(stmt.ts`
      // @ts-expect-error
      const wrong: ${typeOf(ring)} = { id: 1, next: { id: '2', next: cut } };
      // @ts-expect-error
      const inexact: ${typeOf([1], { literal: true })} = [2];`);
    const source = w.toString();
    expect(source).not.toMatch(/\bany\b/);
    expect(typeErrors(`/// <reference lib="esnext" />\nexport declare const cut: never;\n${source}`)).toBe(
      '',
    );
  });
});

describe('dumpDeclarations', () => {
  const value = { port: 80, 'a-b': [new Date(0)], default: 1, data: null };

  test('declares each export of dumpModule', () => {
    const exportsIn = (text) =>
      parse(text, { sourceType: 'module', plugins: ['typescript'] })
        .program.body.flatMap(
          (node) =>
            node.specifiers
              ?.map(({ exported }) => exported)
              .concat(node.declaration?.declarations[0].id ?? []) ?? [],
        )
        .map(({ name, value }) => name ?? value);
    expect(exportsIn(dumpDeclarations(value))).toEqual(exportsIn(dumpModule(value)));
    expect(flat(dumpDeclarations([1]))).toBe('declare const data: number[]; export default data;');
    expect(dumpDeclarations(value)).toContain('declare const aB: typeof data2["a-b"];');
  });

  test('gives CommonJS the value itself', () => {
    expect(flat(dumpDeclarations({ a: 1 }, { format: 'cjs' }))).toBe(
      'declare const data: { a: number; }; export = data;',
    );
  });
});

test('typeOfDumped knows data as it was when it was dumped', () => {
  const typeIn = (code) => {
    const type = typeOfDumped(nodeOf(code));
    return type && flat(String(wrap(type)));
  };
  const value = { at: [new Temporal.PlainTime()], n: 1 };
  const code = expr`${value}`;
  value.n = 'changed';
  expect(typeIn(code)).toBe('{ at: Temporal.PlainTime[]; n: number; }');
  expect(typeIn(expr.ts`${new Set([1])} as const`)).toBe('Set<1>');
  expect([NaN, -Infinity, /a/, Symbol.iterator].map((leaf) => typeIn(expr`${leaf}`))).toEqual([
    'number',
    'number',
    'RegExp',
    'symbol',
  ]);
  expect([expr`new Map()`, expr`${[ident('a')]}`].map(typeIn)).toEqual([undefined, undefined]);
});

describe('the type of a real file grows with its shapes and keys', () => {
  const read = (path) => JSON.parse(readFileSync(createRequire(import.meta.url).resolve(path), 'utf8'));
  const sizeOf = (value) => declared(value).length;

  test.each([
    ['emojibase-data/en/data.json', (records) => records],
    ['world-atlas/countries-10m.json', (atlas) => atlas.objects.countries.geometries],
  ])('the records of %s add nothing', (path, listIn) => {
    const value = read(path);
    // The points of the atlas would take most of the time.
    value.arcs?.splice(50);
    const before = declared(value);
    listIn(value).push(...structuredClone(listIn(value)));
    expect([declared(value), before.length < 1000]).toEqual([before, true]);
  });

  test.each([
    ['mime-db/db.json', (types) => types],
    ['@mdn/browser-compat-data', ({ http }) => http.headers],
  ])('a further record of %s adds only its key', (path, tableIn) => {
    const table = tableIn(read(path));
    const copies = (count) =>
      Object.fromEntries(
        Array.from({ length: count }, (_, at) =>
          Object.entries(table).map(([key, record]) => [key + at, structuredClone(record)]),
        ).flat(),
      );
    const keys = Object.keys(table);
    expect(sizeOf(copies(3)) - sizeOf(copies(2))).toBeLessThan(keys.join('').length + 30 * keys.length);
  });
});
