// One plugin for four bundlers.
import { type Dependency, hasChanged } from '@jswright/macros';
import { createUnplugin, type UnpluginBuildContext, type UnpluginOptions } from 'unplugin';
import { Build, type Watch } from './build.js';
import { setUpEsbuild } from './esbuild.js';
import type { BundlerOptions } from './options.js';
import { SCRIPT } from './transform.js';
import { DevServer, nearestExisting } from './vite.js';

export type { BundlerOptions };

/** By Rollup's custom, other plugins leave alone an id that starts with a null character. */
const VIRTUAL = '\0jswright:';
/** webpack takes `virtual:routes` for a URL, and asks no resolver about it. It is renamed to this first. */
const ALIAS = 'jswright-virtual/';

const WEBPACK_METHODS = {
  file: 'addDependency',
  folder: 'addContextDependency',
  missing: 'addMissingDependency',
} as const;

function pluginFor(
  options: BundlerOptions | undefined,
  { framework }: { framework: string },
): UnpluginOptions {
  const build = new Build(options);
  if (framework === 'esbuild')
    return { name: 'jswright', esbuild: { setup: (hooks) => setUpEsbuild(build, hooks) } };
  const dev = new DevServer();

  const watching =
    (context: UnpluginBuildContext, id: string): Watch =>
    (dependencies, hasFailed) => {
      const native = context.getNativeBuildContext?.();
      if (dev.isRunning) dev.note(id, dependencies, hasFailed);
      for (const { path, kind } of dependencies) {
        if (native?.framework === 'webpack') native.loaderContext![WEBPACK_METHODS[kind]](path);
        else if (framework !== 'vite' || kind === 'file') context.addWatchFile(path);
        // The dev server would try to import a folder.
        else if (!dev.isRunning) context.addWatchFile(hasFailed ? nearestExisting(path) : path);
      }
    };

  const virtual: Partial<UnpluginOptions> = {
    resolveId(id) {
      const name = id.startsWith(ALIAS) ? decodeURIComponent(id.slice(ALIAS.length)) : id;
      return build.modules.has(name) ? VIRTUAL + name : undefined;
    },
    load: {
      filter: { id: new RegExp(`^${VIRTUAL}`) },
      handler(id) {
        const name = id.slice(VIRTUAL.length);
        if (!build.modules.has(name)) return undefined;
        const native = this.getNativeBuildContext?.();
        // A cache on disk outlives the function, which may have been edited since.
        if (native?.framework === 'webpack' && (native.compiler.options.cache || {}).type === 'filesystem') {
          native.loaderContext!.cacheable(false);
        }
        return build.load(name, watching(this, id));
      },
    },
    webpack(compiler) {
      build.root = compiler.context;
      compiler.hooks.normalModuleFactory.tap('jswright', ({ hooks }) =>
        hooks.beforeResolve.tap('jswright', (data) => {
          if (build.modules.has(data.request)) data.request = ALIAS + encodeURIComponent(data.request);
        }),
      );
    },
  };

  return {
    name: 'jswright',
    enforce: 'pre',
    ...(build.modules.size > 0 && virtual),
    transform: {
      // Rollup has no `enforce`, and reads this instead.
      ...(framework === 'rollup' && { order: 'pre' }),
      filter: { id: SCRIPT },
      async handler(source, id) {
        const watch = watching(this, id);
        const meta = { jswright: [] as Dependency[] };
        const output = await build.transform(source, id.replace(/\?.*$/, ''), (dependencies, hasFailed) =>
          watch((meta.jswright = dependencies), hasFailed),
        );
        return (
          output && {
            code: output.code,
            map: JSON.parse(output.map),
            ...(framework === 'rollup' && { meta }),
          }
        );
      },
    },
    rollup: {
      // Outside watch mode, Rollup trusts its cache for as long as a module's own text is the same.
      shouldTransformCachedModule: ({ meta }) => hasChanged(meta.jswright ?? []) || null,
    },
    vite: dev.hooks(build),
  };
}

export const plugins = createUnplugin<BundlerOptions | undefined, false>(pluginFor);
