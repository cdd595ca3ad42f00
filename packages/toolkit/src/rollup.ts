import type { BundlerOptions } from '@jswright/unplugin/options';
import { rollupPlugin } from '@jswright/unplugin/rollup';
import type { Plugin } from 'rollup';

export type { BundlerOptions };

/** The Rollup plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return rollupPlugin(options);
}
