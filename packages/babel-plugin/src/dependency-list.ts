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
