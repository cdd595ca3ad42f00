import { type Alias, mayHoldMacros, misuse } from '@jswright/macros';
import type { Plugin } from 'vite';
import { aliasesFromVite } from '../shared/aliases.js';
import { Build, type BundlerOptions } from '../shared/build.js';
import { importTest } from './dev-imports.js';
import { DevServer } from './dev-server.js';
import { namesOf, resolveVirtual, rollupHooks, VIRTUAL } from '../rollup/plugin.js';
import { RollupWatcher } from '../rollup/watcher.js';

type DefineCacheKey = (generate: (module: { id: string; sourceCode: string }) => false | undefined) => void;

/** What Vitest hands to its own hook. The longer name is that of version 4. */
interface VitestContext {
  vitest: { watcher?: { onFileChange(file: string): void } };
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** `project` is the project's folder, where that is not Vite's root. */
export function vitePlugin(options?: BundlerOptions, project?: string): Plugin {
  const build = new Build(options);
  const { allowPackages, attribute } = build.settings;
  let isServing = false;
  /** By their environments. Nuxt gives one plugin to two servers, and in a restart two overlap. */
  const servers = new WeakMap<object, DevServer>();
  const devOf = (context: object): DevServer | undefined =>
    servers.get((context as { environment: object }).environment);
  let vitest: VitestContext['vitest'] | undefined;
  let shouldFollow = importTest(build);
  const watcher = new RollupWatcher();
  const hooks = rollupHooks(build, watcher, (context, id) =>
    isServing ? devOf(context)?.watch(context, id) : undefined,
  );

  const plugin: Plugin & { configureVitest(context: VitestContext): void } = {
    ...(hooks as Plugin),
    enforce: 'pre',
    // Workers are bundled apart, with these plugins alone.
    config: () => ({
      worker: { plugins: () => [{ ...(rollupHooks(build, watcher) as Plugin), buildStart: undefined }] },
    }),
    // Vite would bundle these packages ahead of time, or leave them to Node, without any plugin.
    configEnvironment: () =>
      allowPackages.length > 0
        ? { optimizeDeps: { exclude: allowPackages }, resolve: { noExternal: allowPackages } }
        : null,
    configResolved({ root, resolve, command }) {
      isServing = command === 'serve';
      build.configure(project ?? root, aliasesFromVite(resolve.alias as Alias[], root));
    },
    configureServer(server) {
      if (!server.environments) throw misuse('jswright needs Vite 6 or later. Update Vite.');
      const dev = new DevServer(server);
      for (const environment of Object.values(server.environments)) servers.set(environment, dev);
    },
    closeBundle() {
      devOf(this)?.close();
    },
    resolveId: {
      order: 'pre',
      // A build checks its imports at the end, which is quicker than a call for each.
      get filter() {
        return isServing ? undefined : { id: namesOf(build) };
      },
      async handler(specifier, importer, details) {
        const { scan } = details as { scan?: boolean };
        if (isServing && importer !== undefined && !(await shouldFollow(specifier, importer, scan)))
          return { id: VIRTUAL, external: true };
        return resolveVirtual(build, specifier);
      },
    },
    // This runs with hot updates turned off too.
    async watchChange(file, { event }) {
      if (!isServing) return watcher.heard(file);
      shouldFollow = importTest(build);
      const affected = devOf(this)?.invalidate(file) ?? [];
      // Vitest picks the tests to run again by their imports, which hold no folder and no missing file.
      if (event !== 'update') for (const module of affected) vitest?.watcher?.onFileChange(module.file!);
      await build.writeTypes();
    },
    hotUpdate(update) {
      return devOf(this)?.hotUpdate(update, this.environment);
    },
    // Vitest's cache on disk goes by a file's own text, and takes no list of inputs.
    configureVitest(context) {
      vitest = context.vitest;
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(
        ({ id, sourceCode }) =>
          id.startsWith(VIRTUAL) || mayHoldMacros(sourceCode, attribute) ? false : undefined,
      );
    },
  };
  return plugin;
}
