// Random values of every kind, with sharing and cycles.
import fc from 'fast-check';
import { expr } from 'jswright';
import { Temporal as polyfill } from 'temporal-polyfill';

const Temporal = (globalThis.Temporal ??= polyfill);

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 5 }),
  fc.constantFrom('</script>', '<!--', '\ud800', '\u2028', "'\\"),
);
const key = fc.oneof(
  text,
  fc.constantFrom(
    '__proto__',
    'a',
    'b',
    'size',
    'set',
    'add',
    'get',
    'Map',
    'default',
    'cause',
    'message',
    'error',
    '0',
    '3',
    '500',
    Symbol.for('k'),
  ),
);
const primitive = fc.oneof(
  text,
  fc.double(),
  fc.bigInt(),
  fc.constantFrom(null, undefined, true, -0, Symbol.iterator),
);

const MAKERS = [
  () => ({}),
  () => ({}),
  () => [],
  () => Object.create(null),
  () => new Map(),
  () => new Set(),
  () => new Date(5),
  () => Object.assign(/a/g, { lastIndex: 1 }),
  () => new Error('e', { cause: 1 }),
  () => new AggregateError([1], 'many'),
  () => Object('ab'),
  () => Array.from({ length: 120 }, (_, index) => ({ index })),
  // Records of one shape, with a column of each kind.
  (buffer) =>
    Array.from({ length: 40 }, (_, id) => ({
      id,
      inner: { at: new Date(id), tags: new Set([id]), byId: new Map([[id, [id]]]) },
      mixed: [-0, 0, undefined, buffer, new Date(NaN), 1n, Object.freeze({})][id % 7],
    })),
  () =>
    new Headers([
      ['set-cookie', 'a=1'],
      ['x', '</script>'],
      ['set-cookie', 'b=2'],
    ]),
  () => new DOMException('gone', 'NotFoundError'),
  ...(globalThis.SuppressedError ? [() => new globalThis.SuppressedError(new Error('a'), [1], 'both')] : []),
  () => new Temporal.ZonedDateTime(1n, 'Europe/Paris', 'gregory'),
  () => [
    new Temporal.Instant(-1n),
    new Temporal.PlainTime(1, 2, 3, 4, 5, 6),
    Temporal.Duration.from({ milliseconds: 1500 }),
  ],
  () => [
    new Temporal.PlainDate(2024, 2, 29),
    new Temporal.PlainDateTime(1, 2, 3, 4),
    new Temporal.PlainYearMonth(2024, 2),
    new Temporal.PlainMonthDay(2, 29),
  ],
  (buffer) => buffer,
  (buffer) => new Uint16Array(buffer, 4, 2),
  (buffer) => new DataView(buffer, 9, 3),
];

const edge = fc.record({
  key,
  isEntry: fc.boolean(),
  to: fc.oneof(fc.nat(), fc.nat(), fc.tuple(primitive)),
  hidden: fc.nat(15),
});
const graphOf = (makers) =>
  fc.array(
    fc.record({ make: fc.constantFrom(...makers), edges: fc.array(edge, { maxLength: 4 }), lock: fc.nat(9) }),
    {
      minLength: 1,
      maxLength: 8,
    },
  );

const trap = () => {
  throw new Error("The class's own code ran.");
};

/** Subclasses that fail if the output uses their setters or methods. */
globalThis.subclasses = [Object, Array, Map, Set, Error, Date].map((Base) => {
  class Derived extends Base {}
  for (const key of ['a', '3']) Object.defineProperty(Derived.prototype, key, { set: trap });
  Object.defineProperty(Derived.prototype, 'size', { value: 0, writable: true });
  return Object.assign(Derived.prototype, { set: trap, add: trap, get: trap, push() {} }).constructor;
});
const { subclasses } = globalThis;
globalThis.Named = subclasses[0];

export const classes = subclasses.map((type, at) => [type, at === 0 ? expr`Named` : expr`subclasses[${at}]`]);
export const graph = graphOf(MAKERS);
export const graphWithInstances = graphOf([
  ...MAKERS.slice(0, 6),
  ...subclasses.map((Type) => () => (Type.prototype instanceof Date ? new Type(5) : new Type())),
]);

export function build(nodes, descriptors) {
  const { buffer } = Uint8Array.from({ length: 16 }, (_, index) => index + 1);
  const objects = nodes.map(({ make }) => make(buffer));
  nodes.forEach(({ edges }, index) => {
    const object = objects[index];
    for (const { key, isEntry, to, hidden } of edges) {
      const value = Array.isArray(to) ? to[0] : objects[to % objects.length];
      const isElement = ArrayBuffer.isView(object) && typeof key === 'string' && !Number.isNaN(Number(key));
      if (isEntry && object instanceof Map) Map.prototype.set.call(object, hidden % 2 ? value : key, value);
      else if (isEntry && object instanceof Set) Set.prototype.add.call(object, value);
      else if (isEntry && Array.isArray(object)) object.push(value);
      else if (Object.hasOwn(object, key)) Reflect.set(object, key, isElement ? 1 : value);
      else if (!isElement) {
        const [enumerable, writable, configurable] = [0, 1, 2].map((bit) => !descriptors || hidden !== bit);
        Reflect.defineProperty(object, key, { value, enumerable, writable, configurable });
      }
    }
  });
  nodes.forEach(({ lock }, index) => {
    if (!ArrayBuffer.isView(objects[index]))
      [Object.freeze, Object.seal, Object.preventExtensions][lock]?.(objects[index]);
  });
  return objects[0];
}
