// The code of -e works on plain data, in which numbers are doubles and keys such as "2" come first.
// Afterwards its result is compared with the input, to give back what those cannot hold.
import { JsonNumber } from '@jswright/json';
import { inOrder } from '@jswright/json/key-order';
import { Spellings } from './spellings.js';

type Container = Record<string | number, unknown>;

/** For each plain container, the decoded one. It outlasts a line, since the code may keep a value for a later one. */
const originals = new WeakMap<object, Container>();

/** Whether any input has had something that its plain copy lacks. */
let hasLoss = false;

function isContainer(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) return false;
  if ('toJSON' in value && typeof value.toJSON === 'function') return false;
  return Object.getPrototypeOf(value) === (Array.isArray(value) ? Array.prototype : Object.prototype);
}

/** A copy in which `__proto__` is an own key if it was one, and so can be assigned to. */
const shallowCopy = (container: Container): Container =>
  (Array.isArray(container) ? container.slice() : { ...container }) as Container;

const keysOf = (container: Container): Iterable<string | number> =>
  Array.isArray(container) ? container.keys() : Object.keys(container);

/** What a member is called: its key, or for an item the key of its array. */
const labelOf = (key: string | number, outer: string): string =>
  typeof key === 'number' ? `${outer}[]` : key;

const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key) && Number(key) < 2 ** 32 - 1;

function plainNumber({ text }: JsonNumber): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) || /[.eE]/.test(text) ? value : BigInt(text);
}

/** The code chose the order of the other keys. Each index goes back behind the key that it followed, and a new one last. */
function mergedOrder(keys: string[], former: string[]): string[] {
  const present = new Set(keys);
  const followers = new Map<string | undefined, string[]>();
  let leader: string | undefined;
  for (const key of former.filter((each) => present.has(each))) {
    if (!isIndex(key)) leader = key;
    else if (!followers.get(leader)?.push(key)) followers.set(leader, [key]);
  }
  const named = keys.filter((key) => !isIndex(key)).flatMap((key) => [key, ...(followers.get(key) ?? [])]);
  return [...new Set([...(followers.get(undefined) ?? []), ...named, ...keys])];
}

const plainOf = (value: unknown): unknown => (value instanceof JsonNumber ? plainNumber(value) : value);

const isSameScalar = (now: unknown, former: unknown): boolean => Object.is(now, plainOf(former));

/** Whether an item is the one that stood in its place, or a new container that agrees with that one as far as both go. */
function isInPlace(now: unknown, former: unknown): boolean {
  if (!isContainer(now) || !isContainer(former)) return isSameScalar(now, former);
  if (originals.has(now)) return originals.get(now) === former;
  return Object.keys(now).every(
    (key) => !Object.hasOwn(former, key) || isContainer(former[key]) || isSameScalar(now[key], former[key]),
  );
}

/** Tells apart the objects that have indexes as keys, as far as a copy of one still shows. */
const signatureOf = (container: Container, indexes: string[]): string =>
  indexes.map((key) => `${key}:${isContainer(container[key]) ? '' : String(container[key])}`).join();

/** Whether each item of an array is still where it was, though more may follow. */
const isUnmoved = (array: Container, original: unknown): boolean =>
  Array.isArray(original) && original.every((item, index) => isInPlace(array[index], item));

/** A container of the result, with what stood in its place in the input, and whether that is surely its source. */
type Visit = [copy: Container, label: string, original: Container | undefined, isSure: boolean];

export class PlainCopy {
  readonly value: unknown;
  readonly #exact: unknown;
  readonly #spellings: Spellings;
  /** For each index that is a key, the order of the first object in which JavaScript would move it. */
  readonly #orders = new Map<string, string[]>();

  readonly #indexed: Container[] = [];
  #signatures: Map<string, string[]> | undefined;

  /** `literals` are the numbers that are typed in the code. */
  constructor(exact: unknown, literals: ReadonlySet<number>) {
    this.#spellings = new Spellings(literals);
    this.#exact = exact;
    const root: Container = { $_: exact };
    const stack: [Container, string][] = [[root, '']];
    while (stack.length > 0) {
      const [container, label] = stack.pop()!;
      for (const key of keysOf(container)) {
        const member = container[key];
        if (member instanceof JsonNumber) {
          const plain = (container[key] = plainNumber(member));
          this.#spellings.add(plain, member, labelOf(key, label));
          hasLoss ||= String(plain) !== member.text;
        } else if (isContainer(member))
          stack.push([(container[key] = this.#copy(member)), labelOf(key, label)]);
      }
    }
    this.value = root.$_;
  }

  /** A copy of what the code made, with the input's numbers and order of keys. */
  restore(result: unknown): unknown {
    if (!hasLoss) return result;
    const root: Container = { $_: result };
    // Kept, so that a cycle stays one, for `encode` to refuse.
    const made = new Map<object, object>();
    const stack: Visit[] = [[root, '', { $_: this.#exact }, true]];
    while (stack.length > 0) {
      const [container, outer, original, isSource] = stack.pop()!;
      const isSure = isSource && (!Array.isArray(container) || isUnmoved(container, original));
      for (const key of keysOf(container)) {
        const member = container[key];
        const label = labelOf(key, outer);
        const former = original && Object.hasOwn(original, key) ? original[key] : undefined;
        if (typeof member === 'number') {
          const isAdded = isSure && typeof key === 'number' && former === undefined;
          const inPlace = former instanceof JsonNumber && isSameScalar(member, former) ? former : undefined;
          container[key] =
            (isSure && inPlace) || this.#spellings.find(member, isAdded ? undefined : label, inPlace);
        } else if (isContainer(member)) {
          if (!made.has(member)) {
            const copy = shallowCopy(member);
            const source = originals.get(member) ?? (isContainer(former) ? former : undefined);
            const isKnown = isSure || originals.has(member);
            made.set(member, this.#ordered(copy, source, isKnown));
            stack.push([copy, label, source, isKnown]);
          }
          container[key] = made.get(member);
        }
      }
    }
    return root.$_;
  }

  #copy(original: Container): Container {
    const copy = shallowCopy(original);
    originals.set(copy, original);
    if (Array.isArray(copy)) return copy;
    const keys = Object.keys(copy);
    if (isIndex(keys[0])) this.#indexed.push(original);
    const order = isIndex(keys[0]) ? Object.keys(original) : keys;
    if (order.every((key, index) => key === keys[index])) return copy;
    hasLoss = true;
    for (const key of order.filter(isIndex)) if (!this.#orders.has(key)) this.#orders.set(key, order);
    return copy;
  }

  /** The order of the input's object that has this signature. */
  #alike(signature: string): string[] | undefined {
    this.#signatures ??= new Map(
      this.#indexed.toReversed().map((original) => {
        const keys = Object.keys(original);
        const plain = Object.fromEntries(keys.filter(isIndex).map((key) => [key, plainOf(original[key])]));
        return [signatureOf(plain, Object.keys(plain)), keys];
      }),
    );
    return this.#signatures.get(signature);
  }

  #ordered(copy: Container, source: Container | undefined, isSure: boolean): object {
    const keys = Array.isArray(copy) ? [] : Object.keys(copy);
    const indexes = isIndex(keys[0]) ? keys.filter(isIndex) : [];
    const isFromSource =
      source && !Array.isArray(source) && indexes.some((key) => Object.hasOwn(source, key));
    const alike = isSure || indexes.length === 0 ? undefined : this.#alike(signatureOf(copy, indexes));
    const former = alike ?? (isFromSource ? Object.keys(source) : this.#orders.get(indexes[0]));
    return former ? inOrder(copy, mergedOrder(keys, former)) : copy;
  }
}
