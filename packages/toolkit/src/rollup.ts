import { type BundlerOptions, plugins } from '@jswright/unplugin';
import type { Plugin } from 'rollup';

export type { BundlerOptions };

/** The Rollup plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return plugins.rollup(options);
}
