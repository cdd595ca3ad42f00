// A temporary file that a bundler watches, so that writing to it starts another build.
import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export class Signal {
  readonly #folder = `jswright-${randomUUID()}`;
  /** Nothing is there until the first `raise`. */
  readonly path = join(tmpdir(), this.#folder, 'changed');
  #count = 0;

  get exists(): boolean {
    return this.#count > 0;
  }

  /** A bundler may name the file by its real path, or with other slashes. */
  isAt(path: string): boolean {
    return path.includes(this.#folder);
  }

  raise(): void {
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    writeFileSync(this.path, String(++this.#count));
  }

  remove(): void {
    if (this.exists) rmSync(dirname(this.path), { recursive: true, force: true });
    this.#count = 0;
  }
}
