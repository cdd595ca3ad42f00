// Which module imports which, and the files that each was made from. It is kept outside the worker,
// so that it outlives a generator that hangs or exits.
import { type Dependency, hasChanged } from '../worker/dependencies.js';
import type { Message } from '../worker/protocol.js';

interface Module {
  imports: Set<string>;
  files: Set<string>;
}

export class Ledger {
  readonly #modules = new Map<string, Module>();
  /** Each path as the worker first saw it. */
  readonly #seen = new Map<string, Dependency>();
  /** The modules that the running job brought in, and the files that it named. */
  #loaded = new Set<string>();
  #named = new Set<string>();

  /** Whether the worker may hold anything that is out of date. */
  get isStale(): boolean {
    return hasChanged(this.#seen.values());
  }

  #module(id: string): Module {
    if (!this.#modules.has(id)) {
      this.#modules.set(id, { imports: new Set(), files: new Set() });
      this.#loaded.add(id);
    }
    return this.#modules.get(id)!;
  }

  note(message: Extract<Message, { kind: 'import' | 'files' }>): void {
    if (message.kind === 'import') {
      this.#module(message.parent).imports.add(message.child);
      this.#module(message.child);
      return;
    }
    const { files, owner, caller = '' } = message;
    // What a module reads as it loads stays in it, and so counts for every later job that uses it.
    const holder = owner ?? (this.#loaded.has(caller) ? caller : undefined);
    const paths = holder === undefined ? this.#named : this.#module(holder).files;
    for (const file of files) {
      paths.add(file.path);
      if (!this.#seen.has(file.path)) this.#seen.set(file.path, file);
    }
  }

  /** The URL of the module that an entry led to. */
  moduleOf(entry: string): string | undefined {
    return this.#modules.get(entry)?.imports.values().next().value;
  }

  /** Ends a job, and returns all that it depended on. */
  close(entry: string): Dependency[] {
    const paths = this.#named;
    const reached = new Set([entry]);
    for (const id of reached) {
      const module = this.#modules.get(id);
      module?.imports.forEach((child) => reached.add(child));
      module?.files.forEach((path) => paths.add(path));
    }
    this.#loaded = new Set();
    this.#named = new Set();
    return [...paths].map((path) => this.#seen.get(path)!);
  }
}
