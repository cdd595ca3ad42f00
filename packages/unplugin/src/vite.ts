// Vite's dev server follows the files that a module names, but not folders, nor files that are yet
// to be created, nor any file of a module that failed. So we keep our own list.
import { existsSync } from 'node:fs';
import { dirname, normalize, sep } from 'node:path';
import type { Dependency } from '@jswright/macros';
import type { DevEnvironment, EnvironmentModuleNode, Plugin, ViteDevServer } from 'vite';
import type { Build } from './build.js';

/**
 * What `vite build --watch` can watch in place of a missing file. The folder may hold the output too,
 * so this suits only a failed build, which writes none.
 */
export const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));

export class DevServer {
  #server: ViteDevServer | undefined;
  readonly #modules = new Map<string, { paths: Set<string>; folders: Set<string>; hasFailed: boolean }>();

  get isRunning(): boolean {
    return this.#server !== undefined;
  }

  note(id: string, dependencies: Dependency[], hasFailed: boolean): void {
    if (dependencies.length === 0) return void this.#modules.delete(id);
    const paths = dependencies.map(({ path }) => path);
    const folders = dependencies.filter(({ kind }) => kind !== 'file').map(({ path }) => path);
    this.#modules.set(id, { paths: new Set(paths), folders: new Set(folders), hasFailed });
    const { watcher, config } = this.#server!;
    for (const path of paths) if (!path.startsWith(normalize(config.root) + sep)) watcher.add(path);
  }

  #affectedBy(file: string, { moduleGraph }: DevEnvironment): EnvironmentModuleNode[] {
    const path = normalize(file);
    const above: string[] = [];
    for (let folder = dirname(path); folder !== above.at(-1); folder = dirname(folder)) above.push(folder);
    return [...this.#modules]
      .filter(([, { paths, folders }]) => paths.has(path) || above.some((folder) => folders.has(folder)))
      .flatMap(([id]) => moduleGraph.getModuleById(id) ?? []);
  }

  hooks(build: Build): Partial<Plugin> {
    const affectedBy = this.#affectedBy.bind(this);
    const modules = this.#modules;
    return {
      // Vite would bundle these ahead of time, without any plugin.
      config: () => ({ optimizeDeps: { exclude: build.settings.allowPackages } }),
      configResolved: ({ root }) => void (build.root = root),
      configureServer: (server) => void (this.#server = server),
      // This runs with hot updates turned off too.
      watchChange: (file) => {
        for (const environment of Object.values(this.#server?.environments ?? {})) {
          for (const module of affectedBy(file, environment))
            environment.moduleGraph.invalidateModule(module);
        }
      },
      hotUpdate(update) {
        const affected = affectedBy(update.file, this.environment);
        if (affected.length === 0) return undefined;
        // A page that never got the module cannot take an update of it.
        if (
          affected.some(
            ({ id, isSelfAccepting }) => modules.get(id!)?.hasFailed && isSelfAccepting === undefined,
          )
        ) {
          this.environment.hot.send({ type: 'full-reload' });
        }
        return [...new Set([...update.modules, ...affected])];
      },
    };
  }
}
