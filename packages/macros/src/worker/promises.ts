// Where a generator or snippet imports a module that calls a macro, that call is an ordinary one.
// Its types say that an async macro gives the result itself, so using the promise as that is an error.
import { GenerationError } from '@jswright/core';

function refuse(): never {
  throw new GenerationError(
    'macro-usage',
    'The result of an async macro is still a promise here, since a module that a generator or snippet imports is not expanded. ' +
      'Await the call in that module, or call the macro in the snippet.',
  );
}

const isMisuse = (key: string | symbol): boolean =>
  typeof key === 'string'
    ? !(key in Promise.prototype)
    : key === Symbol.toPrimitive || key === Symbol.iterator;

const GUARDED = new Proxy(Object.create(Promise.prototype), {
  get: (target, key, self) => (isMisuse(key) ? refuse() : Reflect.get(target, key, self)),
});

/** The macro, with promises that can be awaited and nothing else. */
export const guardPromises = <F extends (...args: never[]) => unknown>(generate: F): F =>
  new Proxy(generate, {
    apply(target, self, args) {
      const result = Reflect.apply(target, self, args);
      return result instanceof Promise
        ? Object.setPrototypeOf(Promise.resolve(result).then(), GUARDED)
        : result;
    },
  });
