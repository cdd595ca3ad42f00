import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** With less, collecting takes much of the time. */
const ENOUGH = 2 ** 24;

let isHeld = false;

/**
 * Streaming makes garbage quickly and keeps none. V8 answers by growing its young generation, in
 * Node 24 past 100 MB. Called now and then, this stops that growth at a useful size.
 */
export function limitYoungHeap(): void {
  if (isHeld) return;
  isHeld = getHeapSpaceStatistics().some(
    (space) => space.space_name === 'new_space' && space.space_size >= ENOUGH,
  );
  if (isHeld) setFlagsFromString('--semi-space-growth-factor=1');
}
