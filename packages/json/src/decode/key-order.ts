// JavaScript lists the keys of an object that are array indexes first, whenever they were added.
// Only a proxy can list them otherwise.

/** `object`, or a proxy of it if that is what it takes to list its keys in this order. Later keys come last. */
export function inOrder(object: object, order: readonly string[]): object {
  if (Object.keys(object).every((key, index) => key === order[index])) return object;
  return new Proxy(object, {
    ownKeys: (target) => [
      ...new Set([...order.filter((key) => Object.hasOwn(target, key)), ...Reflect.ownKeys(target)]),
    ],
  });
}
