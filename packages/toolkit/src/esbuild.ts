import type { BundlerOptions } from '@jswright/unplugin/options';
import { esbuildPlugin } from '@jswright/unplugin/esbuild';
import type { Plugin } from 'esbuild';

export type { BundlerOptions };

/** The esbuild plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return esbuildPlugin(options);
}
