// `jswright run --watch`.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Dependency, Poller } from '@jswright/macros/run';
import { isStdoutClosed } from '../output/write.js';
import { report } from '../terminal/report.js';
import { ModuleBuild } from './module-build.js';

function nextChange(dependencies: Dependency[]): Promise<void> {
  return new Promise((done) => {
    const poller = new Poller(() => done(poller.stop()), { keepsAlive: true });
    for (const dependency of dependencies) poller.add(dependency);
  });
}

/** Builds again after each change to what the last build depended on, whether or not that failed. */
export async function watch(carryOut: (build: ModuleBuild) => Promise<void>, output?: string): Promise<void> {
  for (;;) {
    const build = new ModuleBuild();
    await carryOut(build).catch(report);
    if (!output && isStdoutClosed()) return;
    // The output may lie in a watched folder, and writing it is no reason to build again.
    const own = new Set(
      build.outputs.filter(existsSync).flatMap((file) => [resolve(file), realpathSync(file)]),
    );
    await nextChange(build.dependencies.filter(({ path, kind }) => kind !== 'file' || !own.has(path)));
  }
}
