// A proxy of `process.env` that tells which variables are read and set.
import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { ALL_NAMES, variableOf } from '../dependencies.js';
import { callersOf, type FindObserver, intercept, unlessPaused, unobserved } from './observer.js';

type Environment = NodeJS.ProcessEnv;

/** Babel's packages look these up whenever jswright parses or prints for a macro module. */
const BABEL_SWITCH = /^BABEL_(TYPES_)?8_BREAKING$/;

/** The process's own variables, which all its threads share. */
const shared = process.env;

/**
 * Build-time code sets variables in a layer over the build's own. Among those, what dotenv had set would
 * outlive an edit of its file, since it replaces no variable that is there.
 */
export interface EnvironmentLayer {
  /** A variable that was deleted is here as undefined. */
  changes: Map<string | symbol, string | undefined>;
  /** The build's variables. */
  below: Environment;
}

/** Reads and writes go to the layer. What a result depends on is the state of a variable below it. */
export function watchEnvironment(
  find: FindObserver,
  layer: EnvironmentLayer,
): { environment: Environment; undo: (() => void)[] } {
  const valueOf = (name: string | symbol): string | undefined =>
    layer.changes.has(name) ? layer.changes.get(name) : Reflect.get(layer.below, name);
  const names = (): (string | symbol)[] =>
    [...new Set([...Object.keys(layer.below), ...layer.changes.keys()])].filter(
      (name) => valueOf(name) !== undefined,
    );

  function note(name: string | symbol, trap: (...args: never[]) => unknown): void {
    const observer = unlessPaused(find);
    if (!observer || typeof name === 'symbol' || observer.known.has(`variable:${name}`)) return;
    if (name in Object.prototype || BABEL_SWITCH.test(name)) return;
    // Node reads some for itself, and all of them to start a program.
    if (callersOf(trap, 3)[0]?.startsWith('node:')) return;
    observer.known.add(`variable:${name}`);
    unobserved(() => observer.tell({ kind: 'read', inputs: [variableOf(name, layer.below)] }));
  }

  function change(name: string | symbol, value: string | undefined): true {
    layer.changes.set(name, value);
    // Dates take their zone from the process.
    if (name === 'TZ' && value !== undefined) shared.TZ = value;
    find()?.tell({ kind: 'set', name: String(name) });
    return true;
  }

  const traps: ProxyHandler<Environment> = {
    get: (_, name) => (note(name, traps.get!), valueOf(name)),
    has: (_, name) => (note(name, traps.has!), valueOf(name) !== undefined),
    ownKeys: () => (note(ALL_NAMES, traps.ownKeys!), names()),
    getOwnPropertyDescriptor(_, name) {
      // Listing the names asks this of each one, and must not count as reading every value.
      if (!find()?.known.has(`variable:${ALL_NAMES}`)) note(name, traps.getOwnPropertyDescriptor!);
      const value = valueOf(name);
      if (typeof value !== 'string') return undefined;
      return { value, writable: true, enumerable: true, configurable: true };
    },
    set: (_, name, value) => change(name, `${value}`),
    defineProperty: (_, name, { value }) => change(name, `${value}`),
    deleteProperty: (_, name) => change(name, undefined),
    getPrototypeOf: () => Object.prototype,
  };
  // `console.log` looks past the traps, at the target, and would show it empty.
  const shown = (): object => Object.fromEntries(names().map((name) => [name, valueOf(name)]));
  const environment = new Proxy(Object.create({ [Symbol.for('nodejs.util.inspect.custom')]: shown }), traps);
  return { environment, undo: adaptNodeTo(environment) };
}

/** Adapts the functions of Node that know only the real `process.env`. Returns the ways to undo that. */
const adaptNodeTo = (environment: Environment): (() => void)[] => [
  intercept(globalThis, 'structuredClone', (plain, self, args) =>
    plain.apply(self, args[0] === environment ? args.with(0, { ...environment }) : args),
  ),
  intercept(process, 'loadEnvFile', (plain, self, args) => {
    if (process.env !== environment) return plain.apply(self, args);
    const variables = parseEnv(readFileSync((args[0] as string) ?? '.env', 'utf8'));
    for (const [name, value] of Object.entries(variables)) environment[name] ??= value;
    return undefined;
  }),
];
