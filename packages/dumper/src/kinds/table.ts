// The one table of built-in kinds.
import type * as t from '@babel/types';
import { BINARY } from './binary.js';
import { ARRAY, MAP, NULL_OBJECT, OBJECT, SET } from './containers.js';
import { ERRORS } from './errors.js';
import type { Kind } from './item.js';
import { SCALARS } from './scalars.js';
import { TEMPORAL, temporalName } from './temporal.js';
import { WEB } from './web.js';

export { ARRAY, arrayLength, isRecord, NULL_OBJECT, OBJECT } from './containers.js';

const ALL = [OBJECT, ARRAY, MAP, SET, ...SCALARS, ...ERRORS, ...BINARY, ...WEB, ...TEMPORAL];
const KINDS = new Map(ALL.map((kind) => [kind.name, kind]));

/** `Code` in a value. Its state is the node to place. */
export const CODE: Kind = {
  name: 'Code',
  ancient: true,
  create: ({ details }) => details.state as t.Expression,
};

/** The globals that dumped data may name, apart from the optional ones, `undefined`, `NaN` and `Infinity`. */
export const GLOBALS: ReadonlySet<string> = new Set([
  ...ALL.filter((kind) => !kind.optionalGlobal).map((kind) => kind.name),
  'JSON',
  'atob',
]);

const found = new WeakMap<object, Kind | undefined>();

export function constructorOf(prototype: object): { name: string } | undefined {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof owner === 'function' && owner.prototype === prototype ? owner : undefined;
}

const isNative = (owner: object): boolean =>
  /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(owner));
const isGlobal = (owner: { name: string }): boolean => Reflect.get(globalThis, owner.name) === owner;

/** Whether a prototype is the engine's or the host's. A user's class may be a global too, but seldom has a tag. */
export function isBuiltIn(prototype: object): boolean {
  const owner = constructorOf(prototype);
  return (
    owner !== undefined &&
    (isNative(owner) || (isGlobal(owner) && Object.hasOwn(prototype, Symbol.toStringTag)))
  );
}

/** The kind whose instances have this prototype, in any realm. A subclass has none. */
export function kindOf(prototype: object | null): Kind | undefined {
  if (prototype === null) return NULL_OBJECT;
  let kind = found.get(prototype);
  if (kind || found.has(prototype)) return kind;
  const owner = constructorOf(prototype);
  // A user's class may be called Map too. The built-ins that a host writes in JavaScript, such as URL, are its globals.
  if (owner && (isNative(owner) || isGlobal(owner))) kind = KINDS.get(owner.name);
  kind ??= KINDS.get(temporalName(prototype) ?? '');
  found.set(prototype, kind);
  return kind;
}

/** A proxy can report prototypes without end. */
const MAX_LINEAGE = 1000;

/** A prototype and those above it, up to the first that has a kind. */
export function lineageOf(prototype: object): object[] {
  const lineage: object[] = [];
  for (let above: object | null = prototype; above && lineage.length < MAX_LINEAGE;) {
    lineage.push(above);
    above = kindOf(above) ? null : (Object.getPrototypeOf(above) as object | null);
  }
  return lineage;
}
