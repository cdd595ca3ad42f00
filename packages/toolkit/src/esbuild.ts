import { type BundlerOptions, plugins } from '@jswright/unplugin';
import type { Plugin } from 'esbuild';

export type { BundlerOptions };

/** The esbuild plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return plugins.esbuild(options);
}
