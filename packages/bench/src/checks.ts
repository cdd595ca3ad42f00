// How results are judged before they are timed.
import { isDeepStrictEqual } from 'node:util';
import { runInThisContext } from 'node:vm';
import { type RichRecord, TEAMS } from './inputs.js';

export const evaluate = (expression: string): unknown => runInThisContext(`(${expression})`);

export const evaluatesTo =
  (value: unknown) =>
  (expression: string): boolean =>
    isDeepStrictEqual(evaluate(expression), value);

export const parsesTo =
  (value: unknown) =>
  (text: string): boolean =>
    isDeepStrictEqual(JSON.parse(text), value);

/** Deep equality alone would pass a copy of the shared object in each record. */
export const rebuilds =
  (records: RichRecord[]) =>
  (expression: string): boolean => {
    const copy = evaluate(expression) as RichRecord[];
    return isDeepStrictEqual(copy, records) && new Set(copy.map(({ team }) => team)).size === TEAMS;
  };

/** The plainest way to write JSON with sorted keys, to judge the quick ones by. */
export function sortedJson(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(sortedJson).join()}]`;
  const members = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${sortedJson(member)}`).join()}}`;
}
