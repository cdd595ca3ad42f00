// What passes between the building thread, the worker that runs macro modules, and its module hooks.
import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import type { CallSite } from '../host.js';
import type { Dependency } from './dependencies.js';
import type { AccessEvent } from './track/observer.js';

/** A macro module's exports, by name. Those of a CommonJS or JSON module are under `default` too. */
export type Exports = Record<string, unknown>;

/** Runs beside the macro module, where its values live, and returns what `postMessage` can carry. */
export type ExportsReader<Argument = never, Output = unknown> = (exports: Exports, input: Argument) => Output;

/** A bundler's alias. A string matches a whole specifier, or its start up to a slash. */
export interface Alias {
  find: string | RegExp;
  replacement: string;
}

export interface Job {
  /** The macro module: a path or, with `from`, whatever an import may name. */
  module: string;
  /** The file that imports it. */
  from?: string;
  /** The macro module's text, in place of what its file holds. */
  source?: string;
  /** The URL of a module whose default export is a `ExportsReader`. */
  reader: string;
  /** Copied to the reader. */
  input?: unknown;
  /** What `callSite()` returns during this job. */
  site?: CallSite;
}

export interface JobRequest {
  /** A specifier that only our hooks understand. It also names the root of the macro module's imports. */
  entry: string;
  reader: string;
  input: unknown;
  timeout: number;
  site: CallSite | undefined;
  /** The host's variables, unless they are the process's own. */
  environment: NodeJS.ProcessEnv | undefined;
}

export interface JobFailure {
  /** What was thrown, with its stack. */
  report: string;
  /** Set if it was a GenerationError. */
  details?: { code: string; path?: string };
  /** Whether the worker can take no more jobs. */
  isFatal: boolean;
}

/** What the dependency graph is told. */
export type WorkerEvent =
  | { kind: 'import'; parent: string; child: string }
  /** `owner` is made from these files. */
  | { kind: 'files'; files: Dependency[]; owner: string }
  /** They were given to `dependOn`, while the code of the module `caller` ran. */
  | { kind: 'named'; files: Dependency[]; caller?: string }
  | AccessEvent;

export type Message =
  | { kind: 'ready' }
  | { kind: 'done'; value: unknown }
  | ({ kind: 'failed' } & JobFailure)
  | { kind: 'warning'; text: string }
  | { kind: 'output'; stream: 'stdout' | 'stderr'; chunk: Uint8Array }
  | WorkerEvent;

/** What a worker keeps for life. */
export interface Setup {
  track: boolean;
  aliases: readonly Alias[];
}

export interface WorkerData extends Setup {
  /** Tells this worker from the user's own, for `jswright/register`, which Node loads into each. */
  runsMacros: true;
  port: MessagePort;
  hooksPort: MessagePort;
  /** Counts the worker's messages, so that the building thread can sleep until the next. */
  signal: Int32Array;
}

const ENTRY = 'jswright-entry:';

/** `parent` is the importing file, or its folder with a separator at the end. */
export const entryFor = (specifier: string, parent: string): string =>
  ENTRY + encodeURIComponent(JSON.stringify([specifier, parent]));

export function parseEntry(entry: string): [specifier: string, parentURL: string] | undefined {
  if (!entry.startsWith(ENTRY)) return undefined;
  const [specifier, parent] = JSON.parse(decodeURIComponent(entry.slice(ENTRY.length)));
  return [specifier, pathToFileURL(parent).href];
}
