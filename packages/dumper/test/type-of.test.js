import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { dumpDeclarations } from '@jswright/dumper';
import { dump, dumpModule, expr, ident, stmt, typeOf, Writer } from 'jswright';
import { failure } from '@jswright/testing/run';
import { typeErrors } from '@jswright/testing/tsc';
import { build, graph } from './random-graphs.js';

const require = createRequire(import.meta.url);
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
  /** A copy without sharing, cut off at some depth, in which no assertion helps TypeScript. */
  function unrolled(value, depth) {
    if (typeof value !== 'object' || value === null) return value;
    if (depth === 0) return expr`cut`;
    const below = (held) => unrolled(held, depth - 1);
    if (Array.isArray(value)) return Array.from(value.length > 50 ? value.slice(0, 3) : value, below);
    if (value instanceof Map) return new Map([...value].slice(0, 1).map((entry) => entry.map(below)));
    if (value instanceof Set) return new Set([...value].slice(0, 1).map(below));
    return Object.fromEntries(Object.entries(value).map(([key, held]) => [key, below(held)]));
  }

  test('each random graph is of its own type, which has no `any`', () => {
    const w = new Writer();
    const samples = fc.sample(graph, { seed: 1, numRuns: Number(process.env.RUNS ?? 250) });
    samples.forEach((nodes, at) => {
      const value = build(nodes);
      const [wide, exact] = [typeOf(value), typeOf(value, { literal: true })];
      w.add(stmt.ts`export const ${`wide${at}`}: ${wide} = ${value}, ${`exact${at}`}: ${exact} = ${value};`);
    });
    const source = w.toString();
    expect(source).not.toMatch(/\bany\b/);
    if (process.env.KEEP) require('fs').writeFileSync('/tmp/data-k.mts', source);
    expect(
      typeErrors(`/// <reference lib="esnext" />\ndeclare var Buffer: Uint8ArrayConstructor;${source}`),
    ).toBe('');
  });
});
