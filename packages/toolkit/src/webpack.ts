import type { BundlerOptions } from '@jswright/bundlers/options';
import { compilerPlugin } from '@jswright/bundlers/webpack';
import type { WebpackPluginInstance } from 'webpack';

export type { BundlerOptions };

/** The webpack plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): WebpackPluginInstance {
  return compilerPlugin(options);
}
