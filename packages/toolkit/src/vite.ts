import { type BundlerOptions, plugins } from '@jswright/unplugin';
import type { Plugin } from 'vite';

export type { BundlerOptions };

/** The Vite plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return plugins.vite(options);
}
