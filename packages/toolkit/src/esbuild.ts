import type { BundlerOptions } from '@jswright/bundlers/options';
import { esbuildPlugin } from '@jswright/bundlers/esbuild';
import type { Plugin } from 'esbuild';

export type { BundlerOptions };

/** The esbuild plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return esbuildPlugin(options);
}
