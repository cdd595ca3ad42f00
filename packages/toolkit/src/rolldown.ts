import type { BundlerOptions } from '@jswright/bundlers/options';
import { rolldownPlugin } from '@jswright/bundlers/rolldown';
import type { Plugin } from 'rolldown';

export type { BundlerOptions };

/** The Rolldown plugin: it expands macros and snippets, and serves virtual modules. */
export default function jswright(options?: BundlerOptions): Plugin {
  return rolldownPlugin(options);
}
