// The one table of built-in kinds.
import type * as t from '@babel/types';
import { BINARY } from './binary.js';
import { ARRAY, MAP, NULL_OBJECT, OBJECT, SET } from './containers.js';
import { ERRORS } from './errors.js';
import type { Kind } from './item.js';
import { SCALARS } from './scalars.js';

export { ARRAY, MAP, NULL_OBJECT, OBJECT };

const KINDS = new Map(
  [OBJECT, ARRAY, MAP, SET, ...SCALARS, ...ERRORS, ...BINARY].map((kind) => [kind.name, kind]),
);

/** `Code` in a value. Its state is the node to place. */
export const CODE: Kind = {
  name: 'Code',
  ancient: true,
  create: ({ details }) => details.state as t.Expression,
};

/** Every global that dumped data may name, apart from `undefined`, `NaN` and `Infinity`. */
export const GLOBALS: ReadonlySet<string> = new Set([...KINDS.keys(), 'JSON', 'atob']);

const found = new WeakMap<object, Kind | undefined>();

export function constructorOf(prototype: object): { name: string } | undefined {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof owner === 'function' && owner.prototype === prototype ? owner : undefined;
}

/** The kind whose instances have this prototype, in any realm. A subclass has none. */
export function kindOf(prototype: object | null): Kind | undefined {
  if (prototype === null) return NULL_OBJECT;
  let kind = found.get(prototype);
  if (kind || found.has(prototype)) return kind;
  const owner = constructorOf(prototype);
  // A user's class may be called Map too. The built-ins that a host writes in JavaScript, such as URL, are its globals.
  const isNative = owner && /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(owner));
  if (owner && (isNative || Reflect.get(globalThis, owner.name) === owner)) kind = KINDS.get(owner.name);
  found.set(prototype, kind);
  return kind;
}
