import type * as t from '@babel/types';
import { globalName, n } from '@jswright/core';
import { type Item, type Key, type Kind, type Parts, slotOf } from './item.js';
import { primitive } from './primitives.js';
import { Backing, bufferOf, byteList, LIST_LIMIT } from './backing.js';

interface View {
  backing: Backing;
  start: number;
  end: number;
}

type TypedArrayType = (new (source: ArrayBuffer | unknown[]) => Uint8Array) & { BYTES_PER_ELEMENT: number };

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;

function backingOf(buffer: ArrayBuffer, backings: Map<object, Backing>): Backing {
  if (!backings.has(buffer)) backings.set(buffer, new Backing(buffer));
  return backings.get(buffer)!;
}

function readView(item: Item, prototype: object, size: number, backings: Map<object, Backing>): void {
  const backing = backingOf(slotOf(prototype, 'buffer', item.source), backings);
  const start = slotOf<number>(prototype, 'byteOffset', item.source);
  const end = start + slotOf<number>(prototype, 'byteLength', item.source);
  backing.views.push([start, end, size]);
  item.note({ state: { backing, start, end } satisfies View });
}

const bytesOf = ({ backing, start, end }: View): Uint8Array => backing.bytes(start, end);

function createView(name: string, size: number, view: View, parts: Parts): t.Expression {
  const { backing, start, end } = view;
  if (!backing.isShared) return n.construct(name, [bufferOf([[0, bytesOf(view)]], end - start)]);
  // Whether a view follows its buffer's length cannot be read. One that reaches the end is taken to.
  const follows = backing.whole && end === backing.byteLength;
  const range = follows ? [start].filter(Boolean) : [start - backing.origin, (end - start) / size];
  return n.construct(name, [parts.buffer(backing), ...range.map(n.number)]);
}

type Util = { isDeepStrictEqual(a: unknown, b: unknown): boolean };
type Host = { process?: { getBuiltinModule?(name: string): Util | undefined } };

/**
 * The language lists a typed array's other keys only after a string for each element. Where the
 * host can tell that a long one has no others, that is spared.
 */
function namedKeys({ source }: Item, listed: () => Key[]): Key[] {
  const length = slotOf<number>(TYPED_ARRAY, 'length', source);
  const equal =
    length > 10_000 && (globalThis as Host).process?.getBuiltinModule?.('util')?.isDeepStrictEqual;
  return equal && equal(source, Uint8Array.prototype.subarray.call(source)) ? [] : listed().slice(length);
}

function typedArray(name: string, Type: TypedArrayType): Kind {
  const size = Type.BYTES_PER_ELEMENT;
  return {
    name,
    read(item, backings) {
      if (slotOf(TYPED_ARRAY, Symbol.toStringTag, item.source) !== name)
        throw new TypeError(`it is no ${name}`);
      readView(item, TYPED_ARRAY, size, backings);
    },
    keys: namedKeys,
    create({ details }, parts) {
      const view = details.state as View;
      const bytes = bytesOf(view);
      if (view.backing.isShared) return createView(name, size, view, parts);
      if (bytes.every((byte) => byte === 0)) return n.construct(name, [n.number(bytes.length / size)]);
      if (bytes.length <= LIST_LIMIT) {
        // A NaN may carry a payload, which no number can spell.
        const list = Array.from(new Type(bytes.slice().buffer), (value) =>
          Number.isNaN(value) ? NaN : value,
        );
        const exact =
          !list.includes(NaN) ||
          new Uint8Array(new Type(list).buffer).every((byte, at) => byte === bytes[at]);
        if (exact) return n.construct(name, [n.array(list.map(primitive))]);
      }
      return createView(name, size, view, parts);
    },
  };
}

const ARRAY_BUFFER: Kind = {
  name: 'ArrayBuffer',
  read(item, backings) {
    const state = backingOf(item.source as ArrayBuffer, backings);
    state.whole = true;
    item.note({ state });
  },
  create({ details }, parts) {
    const backing = details.state as Backing;
    return backing.isShared ? parts.buffer(backing) : backing.create();
  },
};

const DATA_VIEW: Kind = {
  name: 'DataView',
  read: (item, backings) => readView(item, DataView.prototype, 1, backings),
  create: ({ details }, parts) => createView('DataView', 1, details.state as View, parts),
};

/** A small Buffer is a window on a pool, so what it shares is an accident, and it always gets its own bytes. */
const BUFFER: Kind = {
  name: 'Buffer',
  typeName: 'Uint8Array',
  read: (item) => readView(item, TYPED_ARRAY, 1, new Map()),
  keys: namedKeys,
  create({ details }) {
    // Browsers have no Buffer.
    const Type: t.Expression = {
      type: 'LogicalExpression',
      operator: '??',
      left: n.member('globalThis', 'Buffer'),
      right: globalName('Uint8Array'),
    };
    return n.call(n.member(Type, 'from'), [byteList(bytesOf(details.state as View))]);
  },
};

const ELEMENT_TYPES =
  'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64';

export const BINARY: Kind[] = [
  ARRAY_BUFFER,
  DATA_VIEW,
  BUFFER,
  ...ELEMENT_TYPES.split(' ').flatMap((element) => {
    const Type = Reflect.get(globalThis, `${element}Array`) as TypedArrayType | undefined;
    return Type ? [typedArray(`${element}Array`, Type)] : [];
  }),
];
