import type { BundlerOptions } from '@jswright/bundlers/options';
import { vitePlugin } from '@jswright/bundlers/vite';
import type { Plugin } from 'vite';

export type { BundlerOptions };

/** The Vite plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return vitePlugin(options);
}
