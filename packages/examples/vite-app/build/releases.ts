import { readFile } from 'node:fs/promises';
import { dependOn, macro } from 'jswright';

const file = new URL('../releases.csv', import.meta.url);

/** The newest releases, with real Dates. The browser gets neither the file nor its parser. */
export const latest = macro(async (count: number) => {
  dependOn(file);
  const rows = (await readFile(file, 'utf8')).trim().split(/\r?\n/);
  return rows
    .map((row) => row.split(','))
    .map(([version, day]) => ({ version, date: new Date(day) }))
    .sort((a, b) => b.date.getTime() - a.date.getTime())
    .slice(0, count);
});
