// Where a macro module or snippet imports a module that calls a macro, that call is an ordinary one.
// Its types say that an async macro gives the result itself, so using the promise as that is an error.
import { misuse } from '../host.js';
import { callersOf } from './track/observer.js';

/** The promises that nothing has waited for yet, each with the module that called its macro. */
const unawaited = new Map<unknown, string | undefined>();

const WHY = 'A module that a macro module or snippet imports is not expanded.';

function refuse(): never {
  throw misuse(
    `The result of an async macro is still a promise here. ${WHY} Await the call in that module, or call the macro in the snippet.`,
  );
}

const isMisuse = (key: string | symbol): boolean =>
  typeof key === 'string'
    ? !(key in Promise.prototype)
    : key === Symbol.toPrimitive || key === Symbol.iterator;

const GUARDED = new Proxy(Object.create(Promise.prototype), {
  get(target, key, self) {
    unawaited.delete(self);
    return isMisuse(key) ? refuse() : Reflect.get(target, key, self);
  },
});

/** The macro, with promises that can be awaited and nothing else. */
export const guardPromises = <F extends (...args: never[]) => unknown>(generate: F): F =>
  new Proxy(generate, {
    apply: function apply(target, self, args) {
      const result = Reflect.apply(target, self, args);
      if (!(result instanceof Promise)) return result;
      const guarded = Object.setPrototypeOf(Promise.resolve(result).then(), GUARDED);
      unawaited.set(guarded, callersOf(apply, 3)[0]);
      return guarded;
    },
  });

/** A truth test or `===` cannot be trapped, and so looks the same as no use, which is harmless. */
export function warnOfUnawaited(): void {
  for (const caller of new Set(unawaited.values())) {
    console.warn(
      `jswright: ${caller ?? 'A module'} calls an async macro, and nothing awaited the result. ${WHY} ` +
        'A truth test or comparison of it goes wrong. Await the call.',
    );
  }
  unawaited.clear();
}
