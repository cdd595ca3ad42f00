import type { BundlerOptions } from '@jswright/unplugin/options';
import { compilerPlugin } from '@jswright/unplugin/webpack';
import type { RspackPluginInstance } from '@rspack/core';

export type { BundlerOptions };

/** The Rspack plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): RspackPluginInstance {
  return compilerPlugin(options);
}
