// Vite's dev server follows the files that a module names, but not folders, nor files that are yet to be
// created, nor any file of a module that failed. Its watcher also ignores `.git`, the output and whatever else
// it is told to. So we keep our own list, poll all of it, and report the changes that Vite does not.
import { normalize } from 'node:path';
import { type Dependency, hasChanged, isOnDisk, Poller } from '@jswright/macros';
import { isWithin } from '@jswright/project/file';
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite';
import type { Watch } from '../shared/build.js';

/** In milliseconds. Vite may be about to see the change, and sends no update for a module that it is still working on. */
const REPORT_DELAY = 250;

export class DevServer {
  readonly #server: ViteDevServer;
  readonly #modules = new Map<string, { dependencies: Dependency[]; hasFailed: boolean }>();
  /** The paths that have changed, and of which Vite has not told us since. */
  readonly #unheard = new Set<string>();
  readonly #poller = new Poller((changed) => changed.forEach((dependency) => this.#report(dependency)));

  constructor(server: ViteDevServer) {
    this.#server = server;
  }

  watch(context: { addWatchFile(path: string): void }, id: string): Watch {
    return (inputs, hasFailed) => {
      const dependencies = inputs.filter(isOnDisk);
      if (dependencies.length === 0) return void this.#modules.delete(id);
      this.#modules.set(id, { dependencies, hasFailed });
      for (const dependency of dependencies) {
        const { path, kind } = dependency;
        if (this.#server.config.server.watch !== null) this.#poller.add(dependency);
        // Vite takes it for an import, so it must be a file, and not look as if it had a query.
        if (kind === 'file' && !/[?#]/.test(path)) context.addWatchFile(path);
      }
    };
  }

  #report({ path, kind }: Dependency): void {
    this.#unheard.add(path);
    setTimeout(() => {
      // The module may have been built again for a file in this folder.
      const isStale = [...this.#modules.values()].some(({ dependencies }) =>
        hasChanged(dependencies.filter((each) => each.path === path)),
      );
      if (this.#unheard.delete(path) && isStale)
        this.#server.watcher.emit(kind === 'file' ? 'change' : 'add', path);
    }, REPORT_DELAY).unref();
  }

  close(): void {
    this.#unheard.clear();
    this.#poller.stop();
  }

  #affectedBy(file: string, { moduleGraph }: DevEnvironment): EnvironmentModuleNode[] {
    const changed = normalize(file);
    const isAffected = (dependency: Dependency): boolean =>
      dependency.path === changed || (isWithin(dependency.path, changed) && hasChanged([dependency]));
    return [...this.#modules]
      .filter(([, { dependencies }]) => dependencies.some(isAffected))
      .flatMap(([id]) => moduleGraph.getModuleById(id) ?? []);
  }

  /** Returns the modules that were made from `file`. */
  invalidate(file: string): EnvironmentModuleNode[] {
    this.#unheard.delete(normalize(file));
    this.#poller.forget(normalize(file));
    return Object.values(this.#server.environments).flatMap((environment) => {
      const affected = this.#affectedBy(file, environment);
      for (const module of affected) environment.moduleGraph.invalidateModule(module);
      return affected;
    });
  }

  hotUpdate(
    { file, modules }: HotUpdateOptions,
    environment: DevEnvironment,
  ): EnvironmentModuleNode[] | undefined {
    const affected = this.#affectedBy(file, environment);
    if (affected.length === 0) return undefined;
    // A page that never got the module cannot take an update of it.
    const neverLoaded = ({ id, isSelfAccepting }: EnvironmentModuleNode): boolean =>
      this.#modules.get(id!)!.hasFailed && isSelfAccepting === undefined;
    if (affected.some(neverLoaded)) environment.hot.send({ type: 'full-reload' });
    return [...new Set([...modules, ...affected])];
  }
}
