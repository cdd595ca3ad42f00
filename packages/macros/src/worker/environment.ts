// The worker's `process.env`: the host's present variables, under those that macro modules have set.
// These stay in the worker. In the host, what dotenv had set would outlive an edit of its file.
import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { allowCloning, watchedEnvironment } from './track/environment.js';
import { type FindObserver, intercept } from './track/observer.js';

type Environment = NodeJS.ProcessEnv;

/** The process's own variables, which all its threads share. */
const shared = process.env;
let ofHost = shared;
/** A variable that was deleted is here as undefined. */
const changes = new Map<string | symbol, string | undefined>();

/** Takes the host's variables, if they are not the process's own. */
export function useEnvironment(environment: Environment | undefined): void {
  ofHost = environment ?? shared;
}

const valueOf = (name: string | symbol): string | undefined =>
  changes.has(name) ? changes.get(name) : Reflect.get(ofHost, name);

function change(name: string | symbol, value: string | undefined): true {
  changes.set(name, value);
  // Dates take their zone from the process.
  if (name === 'TZ' && value !== undefined) shared.TZ = value;
  return true;
}

const layered = new Proxy<Environment>(
  {},
  {
    get: (_, name) => valueOf(name),
    has: (_, name) => valueOf(name) !== undefined,
    ownKeys: () =>
      [...new Set([...Object.keys(ofHost), ...changes.keys()])].filter((name) => name in layered),
    getOwnPropertyDescriptor(_, name) {
      const value = valueOf(name);
      return typeof value === 'string'
        ? { value, writable: true, enumerable: true, configurable: true }
        : undefined;
    },
    set: (_, name, value) => change(name, value),
    defineProperty: (_, name, { value }) => change(name, `${value}`),
    deleteProperty: (_, name) => change(name, undefined),
  },
) as Environment;

export function replaceEnvironment(find: FindObserver): void {
  const environment = watchedEnvironment(
    find,
    () => layered,
    () => ofHost,
  );
  process.env = environment;
  allowCloning(environment);
  // Node's own would read the file unseen, and write to the process's variables.
  intercept(process, 'loadEnvFile', (_, __, [path = '.env']) => {
    const variables = parseEnv(readFileSync(path as string, 'utf8'));
    for (const [name, value] of Object.entries(variables)) environment[name] ??= value;
  });
}
