import { resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { aliasesFromTable } from '../shared/aliases.js';
import { Build, type BundlerOptions } from '../shared/build.js';
import { rollupHooks } from '../rollup/plugin.js';

export function rolldownPlugin(options?: BundlerOptions): Plugin {
  const build = new Build(options);
  return {
    ...(rollupHooks(build) as Plugin),
    options({ cwd = '.', resolve: { alias } = {} }) {
      build.configure(resolve(cwd), aliasesFromTable(alias, resolve(cwd)));
    },
  };
}
