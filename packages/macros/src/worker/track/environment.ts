// A proxy of `process.env` that tells which variables are read.
import { ALL_NAMES, variableOf } from '../dependencies.js';
import { callersOf, type FindObserver, intercept, unlessPaused, unobserved } from './observer.js';

type Environment = NodeJS.ProcessEnv;

/** Babel's packages look these up whenever jswright parses or prints for a macro module. */
const BABEL_SWITCH = /^BABEL_(TYPES_)?8_BREAKING$/;

/** Reads and writes go to `values()`. What a result depends on is the state of a variable in `origin()`. */
export function watchedEnvironment(
  find: FindObserver,
  values: () => Environment,
  origin: () => Environment = values,
): Environment {
  function note(name: string | symbol, trap: (...args: never[]) => unknown): void {
    const observer = unlessPaused(find);
    if (!observer || typeof name === 'symbol' || observer.known.has(`variable:${name}`)) return;
    if (name in Object.prototype || BABEL_SWITCH.test(name)) return;
    // Node reads some for itself, and all of them to start a program.
    if (callersOf(trap, 3)[0]?.startsWith('node:')) return;
    observer.known.add(`variable:${name}`);
    unobserved(() => observer.tell({ kind: 'read', inputs: [variableOf(name, origin())] }));
  }

  const traps: ProxyHandler<Environment> = {
    get: (_, name) => (note(name, traps.get!), Reflect.get(values(), name)),
    has: (_, name) => (note(name, traps.has!), name in values()),
    ownKeys: () => (note(ALL_NAMES, traps.ownKeys!), Reflect.ownKeys(values())),
    getOwnPropertyDescriptor(_, name) {
      // Listing the names asks this of each one, and must not count as reading every value.
      if (!find()?.known.has(`variable:${ALL_NAMES}`)) note(name, traps.getOwnPropertyDescriptor!);
      return Reflect.getOwnPropertyDescriptor(values(), name);
    },
    set: (_, name, value) => Reflect.set(values(), name, `${value}`),
    defineProperty: (_, name, descriptor) => Reflect.defineProperty(values(), name, descriptor),
    deleteProperty: (_, name) => Reflect.deleteProperty(values(), name),
    getPrototypeOf: () => Object.prototype,
  };
  // `console.log` looks past the traps, at the target, and would show it empty.
  const target = Object.create({ [Symbol.for('nodejs.util.inspect.custom')]: () => ({ ...values() }) });
  return new Proxy(target, traps);
}

/** `structuredClone` takes the real `process.env` but no proxy. Returns the way to undo this. */
export const allowCloning = (environment: Environment): (() => void) =>
  intercept(globalThis, 'structuredClone', (plain, self, args) =>
    Reflect.apply(plain, self, args[0] === environment ? args.with(0, { ...environment }) : args),
  );
