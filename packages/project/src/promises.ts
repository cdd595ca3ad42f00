/** Is told how many of the files have been dealt with. */
export type Progress = (done: number, total: number) => void;

/**
 * Works on at most `limit` items at a time. After a failure no more are started, and those under way
 * end before the first item's error is thrown, so nothing goes on behind the caller's back.
 */
export async function inParallel<T>(
  items: readonly T[],
  limit: number,
  work: (item: T) => Promise<unknown>,
  onProgress?: Progress,
): Promise<void> {
  const failures = new Map<number, unknown>();
  let [next, done] = [0, 0];
  async function lane(): Promise<void> {
    while (next < items.length && failures.size === 0) {
      const at = next++;
      await work(items[at]).catch((error) => failures.set(at, error));
      onProgress?.(++done, items.length);
    }
  }
  await Promise.all(Array.from({ length: limit }, lane));
  if (failures.size > 0) throw failures.get(Math.min(...failures.keys()));
}

/** Whether a result that cannot be waited for is a promise. Nobody is left to hear how that ends. */
export function dropIfPromise(result: unknown): boolean {
  const isPromise = typeof (result as Promise<unknown> | undefined)?.then === 'function';
  if (isPromise) Promise.resolve(result).catch(() => {});
  return isPromise;
}
