import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const FILES = {
  'mime-db': 'mime-db/db.json',
  emojibase: 'emojibase-data/en/data.json',
  'world-atlas': 'world-atlas/countries-10m.json',
  'browser-compat': '@mdn/browser-compat-data',
};

export type FileName = keyof typeof FILES;

export const readInput = (name: FileName): string =>
  readFileSync(createRequire(import.meta.url).resolve(FILES[name]), 'utf8');

/** Reads one file at a time, so that a small one is not timed beside the heap of a large one. */
export function eachFile<T>(files: FileName[], work: (text: string) => T): Record<string, T> {
  return Object.fromEntries(files.map((name) => [name, work(readInput(name))]));
}

/** From the section on speed in the manual of JSON::XS. */
export const SHORT_MESSAGE =
  '{"method": "handleMessage", "params": ["user1", "we were just talking"], "id": null, "array":[1,11,234,-5,1e5,1e7, 1,  0]}';

export const TEN_KEYS = {
  id: 48213,
  name: 'Ada Lovelace',
  email: 'ada@example.org',
  active: true,
  score: 97.5,
  role: 'admin',
  locale: 'en-GB',
  visits: 312,
  manager: null,
  theme: 'dark',
};

export const plainRecords = (count: number): object[] =>
  Array.from({ length: count }, (_, id) => ({
    id,
    name: `user ${id}`,
    tags: ['new', id % 7],
    score: id / 8,
  }));

export interface RichRecord {
  id: number;
  created: Date;
  counts: Map<string, number>;
  tags: Set<string>;
  team: object;
}

export const TEAMS = 50;

export function richRecords(count: number): RichRecord[] {
  const teams = Array.from({ length: TEAMS }, (_, id) => ({ id, name: `team ${id}` }));
  return Array.from({ length: count }, (_, id) => ({
    id,
    created: new Date(Date.UTC(2020, 0, 1, id)),
    counts: new Map([
      ['views', id * 3],
      ['likes', id % 97],
    ]),
    tags: new Set(['new', `tag${id % 13}`]),
    team: teams[id % TEAMS],
  }));
}
