import { type Alias, mayHoldMacros } from '@jswright/macros';
import type { Plugin } from 'vite';
import { aliasesFromVite } from '../shared/aliases.js';
import { Build } from '../shared/build.js';
import { DevImports } from './dev-imports.js';
import { DevServer } from './dev-server.js';
import { type BundlerOptions, readOptions } from '../shared/options.js';
import { tooOld } from '../shared/versions.js';
import { namesOf, resolveVirtual, rollupHooks, VIRTUAL } from '../rollup/hooks.js';
import { RollupWatcher } from '../rollup/watcher.js';

type CacheKeyGenerator = (module: { id: string; sourceCode: string }) => false | undefined;

interface Vitest {
  watcher?: { onFileChange(file: string): void };
}

/** What Vitest hands to its own hook. The longer name is that of version 4. */
type VitestContext = { vitest: Vitest } & Partial<
  Record<
    'defineCacheKeyGenerator' | 'experimental_defineCacheKeyGenerator',
    (generate: CacheKeyGenerator) => void
  >
>;

/** `project` is the project's folder, where that is not Vite's root. */
export function vitePlugin(options?: BundlerOptions, project?: string): Plugin {
  const build = new Build(readOptions(options));
  const { allowPackages, attribute } = build.settings;
  let isServing = false;
  /** By their environments. Nuxt gives one plugin to two servers, and in a restart two overlap. */
  const servers = new WeakMap<object, DevServer>();
  const devOf = (context: object): DevServer | undefined =>
    servers.get((context as { environment: object }).environment);
  let vitest: Vitest | undefined;
  let imports = new DevImports(build);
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
      if (!server.environments) throw tooOld('Vite', '6');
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
        if (isServing && importer !== undefined) {
          if (!(details as { scan?: boolean }).scan) imports.refuseUnexpanded(specifier, importer);
          else if (!(await imports.shouldScan(specifier, importer))) return { id: VIRTUAL, external: true };
        }
        return resolveVirtual(build, specifier);
      },
    },
    // This runs with hot updates turned off too.
    async watchChange(file, { event }) {
      if (!isServing) return watcher.heard(file);
      imports = new DevImports(build);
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
