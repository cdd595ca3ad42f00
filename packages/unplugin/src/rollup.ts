import type { Plugin } from 'rollup';
import { Build } from './build.js';
import { type BundlerOptions, readOptions } from './options.js';
import { rollupHooks } from './rollup-hooks.js';

export const rollupPlugin = (options?: BundlerOptions): Plugin =>
  rollupHooks(new Build(readOptions(options)));
