// How time and memory grow when the input grows tenfold.
import { isDeepStrictEqual } from 'node:util';
import { runInThisContext } from 'node:vm';
import { dump, jsdumpLines, jsodump, stmt, Writer } from 'jswright';
import { decode, encode, IncrementalParser } from 'jswright/json';
import { evaluatesTo, parsesTo, rebuilds } from '../checks.js';
import { peakHeap } from '../heap.js';
import { plainRecords, richRecords } from '../inputs.js';
import type { Outcome } from '../outcome.js';
import { type Contender, finish, race } from '../race.js';
import { duration, size, times } from '../units.js';

const FACTOR = 10;
/** Small, so that a parser which rescanned its buffer for each would be found out. */
const CHUNK = 1024;

type Measure = (name: string, small: Contender, large: Contender) => [small: number, large: number];

const valueOf = (program: string, name: string): unknown =>
  runInThisContext(`(() => {${program}\nreturn ${name};})()`);

/** Whether a program calls `step` with each number below `count`, in order. */
function takesSteps(program: string, count: number): boolean {
  const steps = valueOf(`const steps = [], step = (at) => steps.push(at);${program}`, 'steps') as number[];
  return steps.length === count && steps.every((step, at) => step === at);
}

function withRecords(contender: (records: object[]) => Contender): (count: number) => Contender {
  return (count) => contender(plainRecords(count));
}

function withText(read: (text: string) => unknown): (count: number) => Contender {
  return withRecords((records) => {
    const text = finish(() => JSON.stringify(records));
    return { run: () => read(text), check: (value) => isDeepStrictEqual(value, records) };
  });
}

function readInChunks(text: string): unknown {
  const parser = new IncrementalParser();
  const values: unknown[] = [];
  for (let at = 0; at < text.length; at += CHUNK) values.push(...parser.push(text.slice(at, at + CHUNK)));
  return values[0];
}

function withSteps(write: (count: number) => string): (count: number) => Contender {
  return (count) => ({ run: () => write(count), check: (program: string) => takesSteps(program, count) });
}

function writeLong(count: number): string {
  const writer = new Writer();
  for (let at = 0; at < count; at++) writer.call('step', at);
  return writer.toString();
}

function nestTemplate(count: number): string {
  let program = stmt`step(0);`;
  for (let at = 1; at < count; at++) program = stmt`${program}; step(${at});`;
  return program.toString();
}

/**
 * Each with the smaller of its two sizes, in records or statements. Work that fits in V8's young
 * generation is collected almost free, which makes linear growth from there look steep. The template
 * is measured both across that step and beyond it.
 */
const WORK: [name: string, count: number, contender: (count: number) => Contender][] = [
  [
    '`dump`, compact',
    10_000,
    withRecords((records) => ({ run: () => dump(records, { compact: true }), check: evaluatesTo(records) })),
  ],
  [
    '`dump`, readable, rich data',
    2000,
    (count) => {
      const records = richRecords(count);
      return { run: () => dump(records), check: rebuilds(records) };
    },
  ],
  [
    '`jsdumpLines`',
    2000,
    withRecords((records) => ({
      run: () => [...jsdumpLines('data', records)],
      check: (lines: string[]) => isDeepStrictEqual(valueOf(lines.join('\n'), 'data'), records),
    })),
  ],
  [
    '`jsodump`',
    6000,
    withRecords((data) => ({
      run: () => jsodump({ protoName: 'User', data, into: 'users' }),
      check: (program: string) =>
        isDeepStrictEqual(valueOf(program, 'Object.values(users).map((user) => ({ ...user }))'), data),
    })),
  ],
  ['`decode`', 20_000, withText(decode)],
  ['`encode`', 20_000, withRecords((records) => ({ run: () => encode(records), check: parsesTo(records) }))],
  ['`IncrementalParser`', 20_000, withText(readInChunks)],
  ['A long `Writer`', 15_000, withSteps(writeLong)],
  ['A template nested into itself', 15_000, withSteps(nestTemplate)],
  ['A template nested into itself', 50_000, withSteps(nestTemplate)],
];

function table(title: string, format: (cost: number) => string, measure: Measure): Outcome {
  const rows = WORK.map(([name, count, contenderFor]) => {
    const [before, after] = measure(name, contenderFor(count), contenderFor(count * FACTOR));
    return [name, count.toLocaleString('en'), format(before), format(after), times(after / before)];
  });
  const head = ['', 'n', 'For n', `For ${FACTOR}n`, 'Growth'];
  return { comparisons: [], tables: [{ title, head, rows }] };
}

export const growthOfTime = (): Outcome =>
  table('Growth of time', duration, (name, small, large) => {
    // Samples of equal length stand an equal chance of meeting a full garbage collection.
    const repeated = (): unknown => {
      for (let call = 1; call < FACTOR; call++) finish(small.run);
      return small.run();
    };
    const [before, after] = Object.values(
      race({ [name]: { ...small, run: repeated }, [`${name}, larger`]: large }),
    );
    return [before / FACTOR, after];
  });

export const growthOfMemory = (): Outcome =>
  table('Growth of memory', size, (_, small, large) => {
    // The first call also keeps the code that it compiles.
    small.run();
    return [peakHeap(small.run), peakHeap(large.run)];
  });
