// Which module imports which, and the inputs that each was made from. It is kept outside the worker,
// so that it outlives a generator that hangs or exits.
import { fileURLToPath } from 'node:url';
import { type Dependency, hasChanged, type Input, keyOf } from '../worker/dependencies.js';
import type { News } from '../worker/protocol.js';
import { mayKeepState } from './state.js';
import { afterWrites } from './writes.js';

/** A module by its URL, or else a request for one: an entry or a `require`. Inputs are held by key. */
interface Module {
  imports: Set<string>;
  files: Set<string>;
  /** What was read by the jobs that used it, with a set for each entry. Empty if it can keep none of that. */
  witnessed: Set<Set<string>>;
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
}

interface Account {
  /** All that the job depended on. */
  inputs: Input[];
  /** The paths of the modules among that. */
  modules: string[];
  /** What the job's writes leave of an input from before it. */
  remainsOf(input: Input): Input | undefined;
}

const isModule = (id: string): boolean => id.startsWith('file:');

export class Ledger {
  readonly #modules = new Map<string, Module>();
  /** Each input as the worker first saw it. */
  readonly #seen = new Map<string, Input>();
  readonly #readsByEntry = new Map<string, Set<string>>();
  #job = new Activity();

  /** Whether the worker may hold anything that is out of date. */
  get isStale(): boolean {
    return hasChanged(this.#seen.values());
  }

  #module(id: string): Module {
    if (!this.#modules.has(id)) {
      this.#modules.set(id, { imports: new Set(), files: new Set(), witnessed: new Set() });
      this.#job.loaded.add(id);
    }
    return this.#modules.get(id)!;
  }

  #add(inputs: Input[], keys: Set<string>): void {
    for (const input of inputs) {
      const key = keyOf(input);
      keys.add(key);
      if (this.#seen.has(key)) continue;
      this.#seen.set(key, input);
      this.#job.met.add(key);
    }
  }

  note(news: News): void {
    const job = this.#job;
    switch (news.kind) {
      case 'import':
        this.#module(news.parent).imports.add(news.child);
        this.#module(news.child);
        return void job.imported.add(news.child);
      case 'files':
        return this.#add(news.files, this.#module(news.owner).files);
      case 'named': {
        const { files, caller = '' } = news;
        this.#add(files, job.named);
        // What a module names as it loads stays in it, and so counts for every later job that uses it.
        return this.#add(files, job.loaded.has(caller) ? this.#module(caller).files : job.own);
      }
      case 'read':
        return this.#add(news.inputs, job.read);
      case 'write':
        return void job.written.push(news.before);
    }
  }

  /** The URL of the module that an entry led to. */
  moduleOf(entry: string): string | undefined {
    return this.#modules.get(entry)?.imports.values().next().value;
  }

  #reach(entry: string): Set<string> {
    const reached = new Set([entry]);
    for (const id of reached) this.#module(id).imports.forEach((child) => reached.add(child));
    // A `require` that was made for some other place has no importer here, so the generator takes it.
    const strays = [...this.#job.imported].filter((id) => !reached.has(id));
    if (strays.length === 0) return reached;
    for (const id of strays) this.#module(this.moduleOf(entry) ?? entry).imports.add(id);
    return this.#reach(entry);
  }

  /** Lets each module that could remember these reads pass them on. */
  #witness(entry: string, modules: string[], keys: string[]): void {
    const witnesses = modules.filter((url) => (this.#module(url).mayKeepState ??= mayKeepState(url)));
    if (witnesses.length === 0) return;
    const reads = this.#readsByEntry.get(entry) ?? new Set();
    this.#readsByEntry.set(entry, reads);
    for (const key of keys) reads.add(key);
    for (const url of witnesses) this.#module(url).witnessed.add(reads);
  }

  /** Ends a job. */
  close(entry: string): Account {
    const { named, own, read, written, met } = this.#job;
    const reached = [...this.#reach(entry)];
    const modules = reached.filter(isModule);
    // With `dependOn`, a generator undertakes to name a file in each call that uses it.
    const unnamed = [...read].filter((key) => !named.has(key));
    if (unnamed.length > 0) this.#witness(entry, modules, unnamed);

    /** What the worker may go on holding after this job. */
    const held = new Set(own);
    const records = reached.map((id) => this.#module(id));
    for (const keys of new Set(records.flatMap(({ files, witnessed }) => [files, ...witnessed]))) {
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
