import type { BundlerOptions } from '@jswright/bundlers/options';
import { compilerPlugin } from '@jswright/bundlers/webpack';
import type { RspackPluginInstance } from '@rspack/core';

export type { BundlerOptions };

/** The Rspack plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): RspackPluginInstance {
  return compilerPlugin(options);
}
