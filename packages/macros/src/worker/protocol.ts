// What passes between the building thread, the worker that runs macro modules, and its module hooks.
import type { MessagePort } from 'node:worker_threads';
import type { CallSite } from '../host.js';
import type { Dependency } from './dependencies.js';
import type { AccessEvent } from './track/observer.js';

/** A macro module's exports, by name. Those of a CommonJS or JSON module are under `default` too. */
export type Exports = Record<string, unknown>;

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
  /**
   * The URL of a module whose default export takes the `Exports` and `input`. It runs beside the macro
   * module, where its values live, and returns what `postMessage` can carry.
   */
  reader: string;
  /** Copied to the reader. */
  input?: unknown;
  /** What `callSite()` returns during this job. */
  site?: CallSite;
}

export interface JobRequest extends Pick<Job, 'reader' | 'input' | 'site'> {
  /** A specifier that only our hooks understand. It also names the root of the macro module's imports. */
  entry: string;
  timeout: number;
  /** The host's variables, unless they are the process's own. */
  environment?: NodeJS.ProcessEnv;
}

export type Reply =
  | { kind: 'done'; value: unknown }
  /** `report` is what was thrown, and `details` come from a GenerationError. A fatal fault ends the worker. */
  | { kind: 'failed'; report: string; details?: { code: string; path?: string }; isFatal: boolean };

export type Message =
  | Reply
  | { kind: 'ready' }
  | { kind: 'warning'; text: string }
  | { kind: 'output'; stream: 'stdout' | 'stderr'; chunk: Uint8Array }
  // The rest are for the dependency graph.
  | { kind: 'import'; parent: string; child: string }
  /** `owner` is made from these files. */
  | { kind: 'files'; files: Dependency[]; owner: string }
  /** They were given to `dependOn`, while the code of the module `caller` ran. */
  | { kind: 'named'; files: Dependency[]; caller?: string }
  | AccessEvent;

/** What a worker keeps for life. */
export interface Setup {
  track: boolean;
  aliases: readonly Alias[];
}

export interface WorkerData extends Setup {
  /** Tells this worker from the user's own, for `jswright/register`, which Node loads into each. */
  runsMacros: true;
  port: MessagePort;
  /** For the hooks, where they run in a thread of their own. */
  hooksPort: MessagePort;
  /** Counts the worker's messages, so that the building thread can sleep until the next. */
  signal: Int32Array;
}

const ENTRY = 'jswright-entry:';

interface Entry {
  specifier: string;
  /** The importing file, or its folder with a separator at the end. */
  parent: string;
  /** The text of a module that is not to be read from its file. */
  source?: string;
}

export const entryFor = (entry: Entry): string => ENTRY + encodeURIComponent(JSON.stringify(entry));

export const parseEntry = (text: string): Entry | undefined =>
  text.startsWith(ENTRY) ? JSON.parse(decodeURIComponent(text.slice(ENTRY.length))) : undefined;
