// Above its cache on disk, Jest keeps each transformed file in memory, by its time alone, and asks no
// transformer about it again. In watch mode that memory lasts from one run to the next, so we take out of
// it what has gone stale. Jest has no public way to do so.
import { createRequire } from 'node:module';
import { isMap } from 'node:util/types';
import { type BuildInput, hasChanged, warnOnce } from '@jswright/macros';

/** Its keys are a file's path, an underscore, and more. */
type Memory = Map<string, unknown>;

interface JestTransform {
  createScriptTransformer(config: object): Promise<{ _cache?: { transformedFiles?: Memory } }>;
}

const UNKNOWN_MEMORY =
  'This version of Jest keeps transformed files where jswright cannot reach them, so watch mode may keep old ' +
  "values. Restart Jest after you edit a macro's inputs, and update jswright.";

const configs = new WeakSet<object>();
const memories = new Set<Memory>();
const inputsByFile = new Map<string, BuildInput[]>();

/** All of Jest's script transformers for one configuration share a memory, so one of our own leads to it. */
async function findMemory(config: object): Promise<void> {
  for (const [path, module] of Object.entries(createRequire(import.meta.url).cache)) {
    if (!/@jest[\\/]transform[\\/]build[\\/]index\.js$/.test(path)) continue;
    const { _cache } = await (module!.exports as JestTransform).createScriptTransformer(config);
    if (isMap(_cache?.transformedFiles)) memories.add(_cache.transformedFiles);
  }
  if (memories.size === 0) warnOnce(UNKNOWN_MEMORY);
}

/** Notes what the text that Jest is about to remember for a file was made from. */
export function remember(path: string, inputs: BuildInput[], config: object): void {
  inputsByFile.set(path, inputs);
  if (configs.has(config)) return;
  configs.add(config);
  // A caller other than Jest may pass only part of a configuration, and has no such memory.
  if ('testMatch' in config) findMemory(config).catch(() => warnOnce(UNKNOWN_MEMORY));
}

export function forgetStale(): void {
  for (const [path, inputs] of inputsByFile) {
    if (!hasChanged(inputs)) continue;
    inputsByFile.delete(path);
    let isForgotten = memories.size === 0;
    for (const memory of memories) {
      for (const key of memory.keys())
        if (String(key).startsWith(`${path}_`)) isForgotten = memory.delete(key);
    }
    if (!isForgotten) warnOnce(UNKNOWN_MEMORY);
  }
}
