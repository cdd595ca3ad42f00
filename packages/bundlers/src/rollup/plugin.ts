import type { Plugin } from 'rollup';
import { Build } from '../shared/build.js';
import { type BundlerOptions, readOptions } from '../shared/options.js';
import { rollupHooks } from './hooks.js';

export const rollupPlugin = (options?: BundlerOptions): Plugin =>
  rollupHooks(new Build(readOptions(options)));
