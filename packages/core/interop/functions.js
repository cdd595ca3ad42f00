// The functions that make `require` and `exports` behave as ES modules do. A converted module gets a
// copy of each that it calls. This file is never loaded: after a change, run derive.js beside it.

/** An object whose `default` is the default export of the required `m`. */
export function withDefault(m) {
  return m?.__esModule && 'default' in m ? m : { default: m };
}

/** For the result `m` of `import()`. Node makes all of `exports` its `default`, and copies the other names just once. */
export function exportsOf(m) {
  return m.__esModule ||
    Object.keys(m).some((name) => 'get' in Object(Object.getOwnPropertyDescriptor(Object(m.default), name)))
    ? m.default
    : m;
}

/** A placeholder for a module until its `require` has returned. Any use of it goes to `load()`. */
export function untilLoaded(load) {
  return new Proxy(
    {},
    {
      get: (_, key) => load()[key],
      has: (_, key) => key in load(),
      ownKeys: () => Object.keys(load()),
      getOwnPropertyDescriptor: (_, key) =>
        key in load() ? { enumerable: true, configurable: true, get: () => load()[key] } : void 0,
    },
  );
}

/** Whether `m` is a plain object of any realm, as `exports` is. */
export function isPlain(m) {
  const prototype = Object.getPrototypeOf(m ?? 0);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** The names that the required `m` exports. The indexes of a lone default array or string are none. */
export function namesOf(m) {
  return typeof m === 'function' || isPlain(m) ? Object.keys(m).filter((name) => name !== '__esModule') : [];
}

/** The namespace object of the required `m`: sorted, read-only, live, and the same for every importer. */
export function namespaceOf(m) {
  const made = (globalThis[Symbol.for('jswright.namespaces')] ??= new WeakMap());
  if (made.has(m)) return made.get(m);
  const namespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
  const names = namesOf(m);
  const add = (name) =>
    Object.defineProperty(namespace, name, {
      // A plain object may be a lone default export or a module's `exports`, so its `default` is not listed.
      enumerable: !(name === 'default' && !m?.__esModule && isPlain(m)),
      get: () => (name === 'default' && !m?.__esModule ? m : m[name]),
    });
  Array.from(new Set(m?.__esModule ? names : names.concat('default')))
    .sort()
    .forEach(add);
  // While a module with `export *` loads, it gains names. It tells its followers of each.
  const followers = Object(m)[Symbol.for('jswright.followers')];
  followers ? followers.push(add) : Object.preventExtensions(namespace);
  made.set(Object(m), namespace);
  return namespace;
}

/**
 * Makes the function that carries out each `export *`. `loaders` load those modules: until the
 * last is in, a name that `exports` lacks is looked for there, since a cycle may ask for it.
 */
export function starExporter(loaders) {
  const closed = new Set(Object.keys(exports)).add('default');
  const followers = [];
  const done = [];
  Object.defineProperty(exports, Symbol.for('jswright.followers'), { value: followers });
  Object.setPrototypeOf(
    exports,
    new Proxy(Object.create(null), {
      get: (_, name) => {
        const load = loaders.find((load) => name in Object(load()));
        return load && load()[name];
      },
    }),
  );
  return (m) => {
    const add = (name) => {
      if (closed.has(name)) return;
      if (!Object.hasOwn(exports, name)) {
        Object.defineProperty(exports, name, { enumerable: true, configurable: true, get: () => m[name] });
        return followers.forEach((follower) => follower(name));
      }
      try {
        // A name that two modules give different values is exported by neither.
        if (!Object.is(exports[name], m[name])) {
          closed.add(name);
          delete exports[name];
        }
      } catch {
        // In a cycle, reading it may throw.
      }
    };
    namesOf(m).forEach(add);
    const theirs = Object(m)[Symbol.for('jswright.followers')];
    if (theirs) theirs.push(add);
    if (done.push(m) === loaders.length) Object.setPrototypeOf(exports, Object.prototype);
  };
}

/** The default export of the required `m`. An arrow is written out where it is called. */
export const defaultOf = (m) => (m?.__esModule ? m.default : m);
