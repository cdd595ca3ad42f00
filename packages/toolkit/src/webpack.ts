import { type BundlerOptions, plugins } from '@jswright/unplugin';
import type { WebpackPluginInstance } from 'webpack';

export type { BundlerOptions };

/** The webpack plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): WebpackPluginInstance {
  return plugins.webpack(options);
}
