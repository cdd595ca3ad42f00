// Whether a file is up to date.

/** Git may check a file out with either line end, and JavaScript means the same by both. */
export const withLineFeeds = (text: string): string => text.replaceAll('\r\n', '\n');

/** What is wrong with a file that holds `old`, or does not exist, if it should hold `fresh`. */
export function problemOf(old: string | undefined, fresh: string): 'missing' | 'changed' | undefined {
  if (old === undefined) return 'missing';
  return withLineFeeds(old) === withLineFeeds(fresh) ? undefined : 'changed';
}
