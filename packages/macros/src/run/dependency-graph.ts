// Which module imports which, and the inputs that each was made from. It is kept outside the worker,
// so that it outlives a macro module that hangs or exits.
import { fileURLToPath } from 'node:url';
import { type Dependency, hasChanged, type BuildInput, subjectOf } from '../worker/dependencies.js';
import type { Message } from '../worker/protocol.js';
import { afterWrites, type Remains } from './writes.js';

/** A module by its URL, or else a request for one: an entry or a `require`. Inputs are held by key. */
interface Module {
  imports: Set<string>;
  files: Set<string>;
  /** What was read by the jobs that used it, with a set for each entry. Empty if it can keep none of that. */
  remembered: Set<Set<string>>;
  mayKeepState?: boolean;
}

/** What the running job has done. */
class Activity {
  readonly loaded = new Set<string>();
  readonly imported = new Set<string>();
  /** The inputs that no earlier job had met. */
  readonly met = new Set<string>();
  /** Those given to `dependOn`, and those of them that no module holds. */
  readonly named = new Set<string>();
  readonly own = new Set<string>();
  readonly read = new Set<string>();
  readonly written: Dependency[] = [];
  /** The keys of the environment variables that it set. */
  readonly set = new Set<string>();
}

/** Whether the module at a URL could remember anything from one job to the next. */
export type StateTest = (url: string) => boolean;

const isModule = (id: string): boolean => id.startsWith('file:');

export class DependencyGraph {
  readonly #modules = new Map<string, Module>();
  /** Each input as the worker first saw it. */
  readonly #seen = new Map<string, BuildInput>();
  readonly #readsByEntry = new Map<string, Set<string>>();
  /** For each variable that a job has set, what that job read, since the value may have come from there. */
  readonly #readsByVariable = new Map<string, string[]>();
  #job = new Activity();

  /** Whether the worker may hold anything that is out of date. */
  get isStale(): boolean {
    return hasChanged(this.#seen.values());
  }

  #module(id: string): Module {
    if (!this.#modules.has(id)) {
      this.#modules.set(id, { imports: new Set(), files: new Set(), remembered: new Set() });
      this.#job.loaded.add(id);
    }
    return this.#modules.get(id)!;
  }

  #add(inputs: BuildInput[], keys: Set<string>): void {
    for (const input of inputs) {
      const key = subjectOf(input);
      keys.add(key);
      if (this.#seen.has(key)) continue;
      this.#seen.set(key, input);
      this.#job.met.add(key);
    }
  }

  note(event: Message): void {
    const job = this.#job;
    switch (event.kind) {
      case 'import':
        this.#module(event.parent).imports.add(event.child);
        this.#module(event.child);
        return void job.imported.add(event.child);
      case 'files':
        return this.#add(event.files, this.#module(event.owner).files);
      case 'named': {
        const { files, caller = '' } = event;
        this.#add(files, job.named);
        // What a module names as it loads stays in it, and so counts for every later job that uses it.
        return this.#add(files, job.loaded.has(caller) ? this.#module(caller).files : job.own);
      }
      case 'read':
        return this.#add(event.inputs, job.read);
      case 'write':
        return void job.written.push(event.before);
      case 'set':
        return void job.set.add(`variable:${event.name}`);
    }
  }

  /** The URL of the module that an entry led to. */
  moduleOf(entry: string): string | undefined {
    return this.#modules.get(entry)?.imports.values().next().value;
  }

  #reach(entry: string): Set<string> {
    const reached = new Set([entry]);
    for (const id of reached) this.#module(id).imports.forEach((child) => reached.add(child));
    // A `require` that was made for some other place has no importer here, so the macro module takes it.
    const strays = [...this.#job.imported].filter((id) => !reached.has(id));
    if (strays.length === 0) return reached;
    for (const id of strays) this.#module(this.moduleOf(entry) ?? entry).imports.add(id);
    return this.#reach(entry);
  }

  /** Lets each module that could remember these reads pass them on. */
  #remember(entry: string, modules: string[], keys: string[], mayKeepState: StateTest): void {
    const stateful = modules.filter((url) => (this.#module(url).mayKeepState ??= mayKeepState(url)));
    if (stateful.length === 0) return;
    const reads = this.#readsByEntry.get(entry) ?? new Set();
    this.#readsByEntry.set(entry, reads);
    for (const key of keys) reads.add(key);
    for (const url of stateful) this.#module(url).remembered.add(reads);
  }

  /** Ends a job. Gives all that it depended on, and the paths of the modules among that. */
  close(
    entry: string,
    mayKeepState: StateTest,
  ): { inputs: BuildInput[]; modules: string[]; remainsOf: Remains } {
    const { named, own, read, written, met, set } = this.#job;
    const behindVariables = [...read].flatMap((key) => this.#readsByVariable.get(key) ?? []);
    for (const key of behindVariables) read.add(key);
    for (const key of set) this.#readsByVariable.set(key, [...read]);
    const reached = [...this.#reach(entry)];
    const modules = reached.filter(isModule);
    // With `dependOn`, a macro module undertakes to name a file in each call that uses it.
    const unnamed = [...read].filter((key) => !named.has(key));
    if (unnamed.length > 0) this.#remember(entry, modules, unnamed, mayKeepState);

    /** What the worker may go on holding after this job. */
    const held = new Set(set.size > 0 ? [...own, ...read] : own);
    const records = reached.map((id) => this.#module(id));
    for (const keys of new Set(records.flatMap(({ files, remembered }) => [files, ...remembered]))) {
      for (const key of keys) held.add(key);
    }

    const remainsOf = afterWrites(written);
    const inputs = [...new Set([...held, ...read])].flatMap((key) => {
      const seen = this.#seen.get(key);
      const input = seen && (named.has(key) ? seen : remainsOf(seen));
      // A state that an earlier job met must stay, since the worker may hold what was read then.
      if (met.has(key) && input && held.has(key)) this.#seen.set(key, input);
      else if (met.has(key)) this.#seen.delete(key);
      return input ?? [];
    });
    this.#job = new Activity();
    return { inputs, modules: modules.map((url) => fileURLToPath(url)), remainsOf };
  }
}
