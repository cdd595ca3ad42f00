import type { BundlerOptions } from '@jswright/unplugin/options';
import { rolldownPlugin } from '@jswright/unplugin/rolldown';
import type { Plugin } from 'rolldown';

export type { BundlerOptions };

/** The Rolldown plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return rolldownPlugin(options);
}
