// Vite's dev server follows the files that a module names, but not folders, nor files that are yet
// to be created, nor any file of a module that failed. So we keep our own list.
import { normalize } from 'node:path';
import { changedAmong, type Dependency, hasChanged, isOnDisk } from '@jswright/macros';
import { isWithin } from '@jswright/project/file';
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite';
import type { Watch } from '../shared/build.js';

/** In milliseconds. Vite sends no update for a module that it is still working on. */
const LATE_EDIT_DELAY = 250;

export class DevServer {
  readonly #server: ViteDevServer;
  readonly #modules = new Map<string, { dependencies: Dependency[]; hasFailed: boolean }>();

  constructor(server: ViteDevServer) {
    this.#server = server;
  }

  watch(context: { addWatchFile(path: string): void }, id: string): Watch {
    return (inputs, hasFailed) => {
      const dependencies = inputs.filter(isOnDisk);
      if (dependencies.length === 0) return void this.#modules.delete(id);
      this.#modules.set(id, { dependencies, hasFailed });
      const { watcher, config } = this.#server;
      for (const { path, kind } of dependencies) {
        if (!isWithin(config.root, path)) watcher.add(path);
        // Vite takes it for an import, so it must be a file, and not look as if it had a query.
        if (kind === 'file' && !/[?#]/.test(path)) context.addWatchFile(path);
      }
      if (config.server.watch !== null) this.#repeatLateEdits(id, dependencies);
    };
  }

  /** An edit made while the module was built may have been reported before anything depended on that path. */
  #repeatLateEdits(id: string, dependencies: Dependency[]): void {
    const [changed] = changedAmong(dependencies);
    if (!changed) return;
    setTimeout(() => {
      if (this.#modules.get(id)?.dependencies === dependencies)
        this.#server.watcher.emit(changed.kind === 'file' ? 'change' : 'add', changed.path);
    }, LATE_EDIT_DELAY).unref();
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
