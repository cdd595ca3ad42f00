// Polling, unlike fs.watch, sees files that do not exist yet, editors that save by renaming, and network drives.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Dependency, hasChanged } from '@jswright/macros';
import { isStdoutClosed } from '../output/write.js';
import { report } from '../terminal/report.js';
import { Sources } from './sources.js';

const MIN_PAUSE_MS = 100;
/** However many files there are, at most a tenth of the time goes to looking at them. */
const REST_FACTOR = 9;

async function nextChange(dependencies: Dependency[]): Promise<void> {
  for (let pause = MIN_PAUSE_MS; ;) {
    await sleep(pause);
    const start = performance.now();
    if (hasChanged(dependencies)) return;
    pause = Math.max(MIN_PAUSE_MS, (performance.now() - start) * REST_FACTOR);
  }
}

/** Builds again after each change to what the last build depended on, whether or not that failed. */
export async function watch(build: (sources: Sources) => Promise<void>, output?: string): Promise<void> {
  for (;;) {
    const sources = new Sources();
    await build(sources).catch(report);
    if (!output && isStdoutClosed()) return;
    // The output may lie in a watched folder, and writing it is no reason to build again.
    const own = new Set(
      sources.outputs.filter(existsSync).flatMap((file) => [resolve(file), realpathSync(file)]),
    );
    await nextChange(sources.dependencies.filter(({ path, kind }) => kind !== 'file' || !own.has(path)));
  }
}
