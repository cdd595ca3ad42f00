// Above its cache on disk, Jest keeps each transformed file in memory, by its time alone, and asks no
// transformer about it again. In watch mode that memory lasts from one run to the next, so we take out of
// it what has gone stale. Jest has no public way to do so.
import { createRequire } from 'node:module';
import { hasChanged, type BuildInput } from '@jswright/macros';

/** Its keys are a file's path, an underscore, and more. */
type Memory = Map<string, unknown>;

interface JestTransform {
  createScriptTransformer(config: object): Promise<{ _cache?: { transformedFiles?: Memory } }>;
}

const configs = new WeakSet<object>();
const memories = new Set<Memory>();
const inputsByFile = new Map<string, BuildInput[]>();

/** All of Jest's script transformers for one configuration share a memory, so one of our own leads to it. */
async function findMemory(config: object): Promise<void> {
  for (const [path, module] of Object.entries(createRequire(import.meta.url).cache)) {
    if (!/@jest[\\/]transform[\\/]build[\\/]index\.js$/.test(path)) continue;
    const { _cache } = await (module!.exports as JestTransform).createScriptTransformer(config);
    if (_cache?.transformedFiles) memories.add(_cache.transformedFiles);
  }
}

/** Notes what the text that Jest is about to remember for a file was made from. */
export function remember(path: string, inputs: BuildInput[], config: object): void {
  inputsByFile.set(path, inputs);
  if (configs.has(config)) return;
  configs.add(config);
  // A caller other than Jest may pass only part of a configuration, and has no such memory.
  findMemory(config).catch(() => {});
}

export function forgetStale(): void {
  for (const [path, inputs] of inputsByFile) {
    if (!hasChanged(inputs)) continue;
    inputsByFile.delete(path);
    for (const memory of memories) {
      for (const key of memory.keys()) if (key.startsWith(`${path}_`)) memory.delete(key);
    }
  }
}
