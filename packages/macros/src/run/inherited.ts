// What the worker takes over from the building thread: its environment, and some of Node's flags.

/** Those that decide what an import means. Others, such as --input-type, keep a worker from starting. */
const FLAGS = new Set([
  '--conditions',
  '-C',
  '--experimental-import-meta-resolve',
  '--experimental-sqlite',
  '--experimental-vm-modules',
  '--experimental-wasm-modules',
  '--no-addons',
  '--preserve-symlinks',
]);
const TAKES_VALUE = new Set(['--conditions', '-C']);

export const inheritedFlags = (): string[] =>
  process.execArgv.filter((flag, at, all) => FLAGS.has(flag.split('=')[0]) || TAKES_VALUE.has(all[at - 1]));

const PROBE = 'JSWRIGHT_PROBE';
let last: { environment: NodeJS.ProcessEnv; isShared: boolean } | undefined;

/**
 * A copy of the variables, if the worker cannot see them as they are. It shares the process's own, but
 * tools such as Jest and Next put a plain object in the place of `process.env`.
 */
export function unsharedEnvironment(): NodeJS.ProcessEnv | undefined {
  const environment = process.env;
  if (last?.environment !== environment) {
    // Only the real one turns a value into text.
    Reflect.defineProperty(environment, PROBE, {
      value: 0,
      writable: true,
      enumerable: true,
      configurable: true,
    });
    last = { environment, isShared: environment[PROBE] === '0' };
    Reflect.deleteProperty(environment, PROBE);
  }
  return last.isShared ? undefined : { ...environment };
}
