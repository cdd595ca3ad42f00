// Sets up both of Next's bundlers.
import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { MACRO_HINT } from '@jswright/macros';
import type { Compiler } from 'webpack';
import { aliasesFromTable, escapeRegExp } from '../shared/aliases.js';
import { Build, type BundlerOptions } from '../shared/build.js';
import { SCRIPT } from '../shared/languages.js';
import { queryFor } from '../shared/loading.js';
import { offerModules } from './modules.js';
import { announceRun } from './turbopack-inputs.js';
import type { TurbopackLoaderOptions } from './turbopack-loader.js';
import { applyTo } from '../webpack/plugin.js';

const LOADER = fileURLToPath(new URL('./turbopack-loader.js', import.meta.url));

/** Matches every file, and leaves the plain `*` to the project's own rules. */
const ALL_FILES = '{*,jswright}';

interface WebpackConfig {
  plugins: unknown[];
  resolve: { alias: Record<string, unknown> };
}

/** The part of Next's configuration that we change. */
interface NextConfig {
  transpilePackages?: string[];
  outputFileTracingRoot?: string;
  turbopack?: { root?: string; resolveAlias?: object; rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

function turbopackWith(
  { turbopack = {}, outputFileTracingRoot }: NextConfig,
  { modules = {}, ...options }: BundlerOptions,
  attribute: string,
): NextConfig['turbopack'] {
  const { resolveAlias: alias = {}, rules = {} } = turbopack;
  const root = outputFileTracingRoot || turbopack.root;
  const loaders = (more: Partial<TurbopackLoaderOptions>): unknown[] => [
    { loader: LOADER, options: JSON.parse(JSON.stringify({ options, alias, root, ...more })) },
  ];
  const run = randomUUID();
  announceRun(run);
  // Turbopack has no virtual modules. Each is the project's package.json, under a query of its own.
  const virtual = Object.keys(modules).map((name) => ({ name, query: queryFor(name) }));
  const ours = [
    { condition: { all: [{ path: SCRIPT }, { content: MACRO_HINT }] }, loaders: loaders({}) },
    ...virtual.map(({ name, query }) => ({
      condition: { query: new RegExp(`^${escapeRegExp(query)}$`) },
      loaders: loaders({ name, run }),
      as: '*.js',
    })),
  ];
  const macroImport = new RegExp(
    String.raw`type["']?\s*:\s*["']${escapeRegExp(attribute)}["']|from\s*["']jswright["']`,
  );
  const guard = {
    condition: { all: [{ not: { path: SCRIPT } }, { content: macroImport }] },
    loaders: loaders({}),
  };
  return {
    ...turbopack,
    resolveAlias: {
      ...alias,
      ...Object.fromEntries(virtual.map(({ name, query }) => [name, `./package.json${query}`])),
    },
    // First, so that ours get each file as it was written.
    rules: { [ALL_FILES]: [...ours, guard], ...rules },
  };
}

function extend(config: NextConfig, options: BundlerOptions, build: Build): NextConfig {
  const { allowPackages, attribute } = build.settings;
  return {
    ...config,
    // Next would leave these packages to Node, which runs no loader.
    ...(allowPackages.length > 0 && {
      transpilePackages: [...(config.transpilePackages ?? []), ...allowPackages],
    }),
    turbopack: turbopackWith(config, options, attribute),
    webpack(initial, context) {
      const builtIn = { ...initial.resolve.alias };
      const changed = config.webpack?.(initial, context) ?? initial;
      // Next's own aliases lead to its builds of React, which work only in a bundle.
      const own = Object.fromEntries(
        Object.entries(changed.resolve.alias).filter(([name, target]) => builtIn[name] !== target),
      );
      changed.plugins.push({
        apply: (compiler: Compiler) => applyTo(compiler, build, aliasesFromTable(own, compiler.context)),
      });
      return changed;
    },
  };
}

export function withPlugins<Config extends object>(config: Config, options: BundlerOptions = {}): Config {
  const build = new Build(options);
  offerModules(options.modules ?? {});
  const apply = (value: object): unknown => {
    if (typeof value === 'function') return async (...args: unknown[]) => apply(await value(...args));
    return value instanceof Promise ? value.then(apply) : extend(value, options, build);
  };
  return apply(config ?? {}) as Config;
}
