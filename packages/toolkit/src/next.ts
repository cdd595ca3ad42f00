import { withPlugins } from '@jswright/bundlers/next';
import type { BundlerOptions } from '@jswright/bundlers/options';

export type { BundlerOptions };

/** Adds macros, snippets and virtual modules to Next's configuration, for Turbopack and webpack. */
export default function withJswright<Config extends object>(
  config: Config,
  options?: BundlerOptions,
): Config {
  return withPlugins(config, options);
}
