import { resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { aliasesFromTable } from '../shared/aliases.js';
import { Build } from '../shared/build.js';
import { type BundlerOptions, readOptions } from '../shared/options.js';
import { rollupHooks } from '../rollup/hooks.js';

export function rolldownPlugin(options?: BundlerOptions): Plugin {
  const build = new Build(readOptions(options));
  return {
    ...(rollupHooks(build) as Plugin),
    options({ cwd = '.', resolve: { alias } = {} }) {
      build.configure(resolve(cwd), aliasesFromTable(alias, resolve(cwd)));
    },
  };
}
