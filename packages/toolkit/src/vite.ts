import type { BundlerOptions } from '@jswright/unplugin/options';
import { vitePlugin } from '@jswright/unplugin/vite';
import type { Plugin } from 'vite';

export type { BundlerOptions };

/** The Vite plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return vitePlugin(options);
}
