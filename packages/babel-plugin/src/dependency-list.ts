import type * as Babel from '@babel/core';
import { warnOnce } from '@jswright/macros';

/**
 * Babel takes external dependencies only while it sets a plugin up, before it has read any file. But it
 * iterates over nested arrays last of all, when a transform is over. So the plugin hands it this one,
 * which serves a file at a time, and the next only after that reading. It is a subclass because giving
 * a plain array its own iterator turns off V8's fast iteration for the whole process.
 */
export class DependencyList extends Array<string> {
  #isFree = true;
  /** More than one only for a caller that loads Babel's options once, and so never claims the list again. */
  #unread = 0;

  /** Empties the list for another file, unless it is still in use. */
  claim(): boolean {
    if (!this.#isFree || this.#unread > 0) return false;
    this.#isFree = false;
    this.length = 0;
    return true;
  }

  begin(): void {
    this.#unread++;
  }

  override [Symbol.iterator](): ArrayIterator<string> {
    this.#isFree = true;
    if (this.#unread > 0) this.#unread--;
    return this.values();
  }
}

const checked = new Set<string>();

/** Babel does not promise the order that the list relies on, so each version is tried once. */
export function checkLateReading({ version, transformSync }: typeof Babel): void {
  if (checked.has(version)) return;
  checked.add(version);
  const list = new DependencyList();
  function probe(api: Babel.ConfigAPI & { addExternalDependency(paths: unknown): void }): Babel.PluginObj {
    api.addExternalDependency(list);
    api.cache.never();
    return { pre: () => void list.push('late'), visitor: {} };
  }
  try {
    const options = { configFile: false, babelrc: false, browserslistConfigFile: false, plugins: [probe] };
    const { externalDependencies } = transformSync('', options) as { externalDependencies: Set<string> };
    if (externalDependencies.has('late')) return;
  } catch {
    // That is no better than an empty list.
  }
  warnOnce(
    `Babel ${version} does not pass on the files that macros read, so a watcher or cache may keep old values. ` +
      "Use jswright's plugin for your bundler, and update jswright.",
  );
}
