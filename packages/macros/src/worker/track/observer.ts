// What the watches on the file system and on the environment have in common.
import type { Dependency, BuildInput } from '../dependencies.js';

export type AccessEvent =
  | { kind: 'read'; inputs: BuildInput[] }
  /** The macro module is about to write to a path, which is in this state until then. */
  | { kind: 'write'; before: Dependency }
  /** It has set or deleted an environment variable. */
  | { kind: 'set'; name: string };

/** Is told what one run of a macro module does. */
export interface Observer {
  /** What it was told of already, so that a loop of reads costs one look at the disk. */
  known: Set<string>;
  tell(event: AccessEvent): void;
}

/** Gives the observer of the code that is running, if that is a macro module's. */
export type FindObserver = () => Observer | undefined;

let isPaused = false;

/** Runs our own work, whose reads are no macro module's. */
export function unobserved<T>(work: () => T): T {
  const wasPaused = isPaused;
  isPaused = true;
  try {
    return work();
  } finally {
    isPaused = wasPaused;
  }
}

export const unlessPaused = (find: FindObserver): Observer | undefined => (isPaused ? undefined : find());

/** The files of the calls that led to `above`, innermost first. */
export function callersOf(above: (...args: never[]) => unknown, limit: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace = {} as { stack: NodeJS.CallSite[] };
  Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: limit });
  Error.captureStackTrace(trace, above);
  const files = trace.stack.flatMap((site) => site.getFileName() ?? []);
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return files;
}

/** Replaces a method with `apply`, keeping its own properties, and returns the way to undo that. */
export function intercept(
  holder: object,
  name: string,
  apply: (plain: (...args: unknown[]) => unknown, self: unknown, args: unknown[]) => unknown,
): () => void {
  const methods = holder as Record<string, unknown>;
  const plain = methods[name];
  if (typeof plain !== 'function') return () => {};
  const wrapped = new Proxy(plain, { apply });
  Reflect.set(methods, name, wrapped);
  // If somebody has wrapped ours since, it stays, and does nothing without an observer.
  return () => void (methods[name] === wrapped && Reflect.set(methods, name, plain));
}
