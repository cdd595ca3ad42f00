// Polls the inputs that webpack and Rspack are not known to watch.
import { type Dependency, ifReadable, Poller } from '@jswright/macros';
import { isWithin, realLocation } from '@jswright/project/file';
import type { Compiler } from 'webpack';

/** Whether the `ignored` of the watch options may take in a path. We do not read globs. */
function mayIgnore(ignored: unknown, path: string): boolean {
  if (ignored instanceof RegExp) return path.replaceAll('\\', '/').search(ignored) >= 0;
  return [ignored ?? []].flat().length > 0;
}

const isBehindLink = (path: string): boolean => ifReadable(() => realLocation(path)) !== path;

export class WebpackWatcher {
  readonly #output: string | undefined;
  readonly #compiler: Compiler | undefined;
  readonly #poller = new Poller(() => this.#compiler?.watching?.invalidate());

  /** In another process there is no compiler to wake, and only the folder of its output is known. */
  constructor(host: Compiler | string) {
    if (typeof host === 'string') this.#output = host;
    else (this.#compiler = host).hooks.watchClose.tap('jswright', () => this.#poller.stop());
  }

  get output(): string {
    return this.#output ?? this.#compiler!.options.output.path!;
  }

  get cachesOnDisk(): boolean {
    const cache = this.#compiler?.options.cache;
    return typeof cache === 'object' && cache.type !== 'memory';
  }

  /** A folder is watched with all that lies below it, so one that holds the output would start builds without end. */
  canReport({ kind, path }: Dependency): boolean {
    if (kind === 'presence' && this.#compiler) return false;
    return (kind !== 'folder' && kind !== 'presence') || !isWithin(path, this.output);
  }

  /** Whether the host may miss a change of this input. If so, it is polled from now on. */
  polls(input: Dependency): boolean {
    const watching = this.#compiler?.watching;
    const isFollowed =
      this.canReport(input) &&
      // Its caches take a package for the same as long as its version is.
      input.kind !== 'presence' &&
      !(watching && (mayIgnore(watching.watchOptions.ignored, input.path) || isBehindLink(input.path)));
    if (watching && !isFollowed) this.#poller.add(input);
    return !isFollowed;
  }
}
