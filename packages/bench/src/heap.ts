import { GCProfiler, getHeapStatistics } from 'node:v8';
import { finish } from './race.js';

/**
 * The most bytes that any garbage collection during the work leaves in use, beyond those in use
 * before it. Resident size would mostly show how far the engine chose to grow its heap.
 */
export function peakHeap(work: () => unknown): number {
  const collect = globalThis.gc;
  if (!collect) throw new Error('Measuring memory needs node --expose-gc.');
  // The engine keeps the subject of the last match, which may be the last contender's output.
  /^/.test('');
  // What one collection finds dead outside the heap is only counted as free after the next.
  collect();
  collect();
  const before = getHeapStatistics();
  const profiler = new GCProfiler();
  profiler.start();
  const held = [finish(work)];
  collect();
  held.pop();
  const peak = profiler
    .stop()
    .statistics.map(({ afterGC: { heapStatistics: heap } }) => heap.usedHeapSize + heap.externalMemory)
    .reduce((most, used) => Math.max(most, used));
  return peak - before.used_heap_size - before.external_memory;
}
