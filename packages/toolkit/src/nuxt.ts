import { setUpNuxt } from '@jswright/bundlers/nuxt';
import type { BundlerOptions } from '@jswright/bundlers/options';

export type { BundlerOptions };

/** The Nuxt module: macros, snippets and virtual modules, in pages and in server routes. */
function jswright(options: BundlerOptions | undefined, nuxt: object): void {
  setUpNuxt(nuxt, options);
}

/** Nuxt learns from this which key of its configuration is ours. */
jswright.getMeta = async (): Promise<{ name: string; configKey: string }> => ({
  name: 'jswright',
  configKey: 'jswright',
});

export default jswright;
