/** Calls a built-in getter, which checks that `source` is the real thing. */
export const slotOf = <T>(prototype: object, key: string | symbol, source: object): T =>
  Reflect.get(prototype, key, source) as T;
