// esbuild's own hooks: unplugin's have no way to watch a folder, and ignore the `loader` option.
import { readFile } from 'node:fs/promises';
import type { OnLoadResult, PluginBuild } from 'esbuild';
import type { Build, Watch } from './build.js';
import { SCRIPT } from './transform.js';

const NAMESPACE = 'jswright';

/** esbuild forgets the files to watch if a hook throws, so errors are returned. */
async function loaded(work: (watch: Watch) => Promise<OnLoadResult | undefined>): Promise<OnLoadResult> {
  const watching = { watchFiles: [] as string[], watchDirs: [] as string[] };
  const watch: Watch = (dependencies) => {
    for (const { path, kind } of dependencies) {
      if (kind !== 'folder') watching.watchFiles.push(path);
      else watching.watchDirs.push(path);
    }
  };
  try {
    return { ...(await work(watch)), ...watching };
  } catch (error) {
    return { errors: [{ text: (error as Error).message, detail: error }], ...watching };
  }
}

export function setUpEsbuild(build: Build, hooks: PluginBuild): void {
  build.root = hooks.initialOptions.absWorkingDir ?? build.root;
  hooks.onLoad({ filter: SCRIPT, namespace: 'file' }, ({ path }) =>
    loaded(async (watch) => {
      const output = await build.transform(await readFile(path, 'utf8'), path, watch);
      if (!output) return undefined;
      const map = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(output.map).toString('base64')}`;
      return { contents: `${output.code}\n${map}`, loader: 'default' };
    }),
  );
  if (build.modules.size === 0) return;
  hooks.onResolve({ filter: /./ }, ({ path }) =>
    build.modules.has(path) ? { path, namespace: NAMESPACE } : undefined,
  );
  hooks.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) =>
    loaded(async (watch) => ({ contents: await build.load(path, watch), resolveDir: build.root })),
  );
}
