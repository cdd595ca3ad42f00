import type { BundlerOptions } from '@jswright/bundlers/options';
import { rollupPlugin } from '@jswright/bundlers/rollup';
import type { Plugin } from 'rollup';

export type { BundlerOptions };

/** The Rollup plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return rollupPlugin(options);
}
