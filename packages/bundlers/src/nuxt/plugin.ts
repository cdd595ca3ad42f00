// Nuxt builds pages with Vite, webpack or Rspack, and server routes with Nitro, which runs Rollup by itself.
import { aliasesFromTable } from '../shared/aliases.js';
import { Build, type BundlerOptions } from '../shared/build.js';
import { rollupHooks } from '../rollup/plugin.js';
import { vitePlugin } from '../vite/plugin.js';
import { compilerPlugin } from '../webpack/plugin.js';

interface WithPlugins {
  plugins?: unknown[];
}

interface Nitro {
  options: { alias: object };
  hooks: { hook(name: 'rollup:before', run: (nitro: Nitro, config: WithPlugins) => void): void };
}

/** The part of Nuxt that we use. */
interface Nuxt {
  options: {
    rootDir: string;
    builder: unknown;
    jswright?: BundlerOptions;
    vite: WithPlugins;
    build: { transpile: unknown[] };
  };
  hook(name: 'nitro:init', run: (nitro: Nitro) => void): void;
  hook(name: 'webpack:config' | 'rspack:config', run: (configs: WithPlugins[]) => void): void;
}

export function setUpNuxt(nuxt: object, inline: BundlerOptions | undefined): void {
  const { options: config, hook } = nuxt as Nuxt;
  const options = { ...config.jswright, ...inline };
  const build = new Build(options);
  // Nuxt would leave these packages to Node, which runs no plugin.
  config.build.transpile.push(...build.settings.allowPackages);
  // These builders would do the same with a virtual module, which they cannot find on disk.
  if (/webpack|rspack/.test(String(config.builder))) config.build.transpile.push(...build.modules.keys());
  (config.vite.plugins ??= []).push(vitePlugin(options, config.rootDir));
  for (const name of ['webpack:config', 'rspack:config'] as const)
    hook(name, (configs) => configs.forEach((each) => (each.plugins ??= []).push(compilerPlugin(options))));
  hook('nitro:init', (nitro) =>
    nitro.hooks.hook('rollup:before', (_, rollup) => {
      build.configure(config.rootDir, aliasesFromTable(nitro.options.alias, config.rootDir));
      (rollup.plugins ??= []).unshift(rollupHooks(build));
    }),
  );
}
