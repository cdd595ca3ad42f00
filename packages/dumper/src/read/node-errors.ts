// Node throws instances of private subclasses, which no program could list in `classes`.
import { isNodeMark, NODE_ERRORS } from '../kinds/errors.js';
import type { Kind } from '../kinds/item.js';
import { constructorOf, kindOf, lineageOf } from '../kinds/table.js';

/** The subclasses that have no mark, with their codes. */
const UNMARKED = new Map([
  ['AbortError', 'ABORT_ERR'],
  ['AssertionError', 'ERR_ASSERTION'],
]);

function isNodes(error: object, prototype: object): boolean {
  if ([error, ...lineageOf(prototype)].some((holder) => Reflect.ownKeys(holder).some(isNodeMark)))
    return true;
  const code: unknown = Object.getOwnPropertyDescriptor(error, 'code')?.value;
  if (typeof code !== 'string') return false;
  // Those for failed system calls pose as their base, with a getter.
  if (Object.getOwnPropertyDescriptor(prototype, 'constructor')?.get) return true;
  // Those with this prefix are the causes of a failed `fetch`.
  return code.startsWith('UND_ERR') || code === UNMARKED.get(constructorOf(prototype)?.name ?? '');
}

/** The kind for an error of one of Node's own classes: that of its built-in base. */
export function kindOfNodeError(value: object, prototype: object): Kind | undefined {
  const kind = NODE_ERRORS.get(kindOf(lineageOf(prototype).at(-1)!)?.name ?? '');
  return kind && isNodes(value, prototype) ? kind : undefined;
}
