// Times contenders against each other. They take turns, so that a slow moment of the machine falls on all.
// No garbage collection is forced between turns: unlike a natural one, it throws away the optimised code
// of any contender that uses classes, and so undoes the warm-up.
import { geometricMean, median, type Table } from './outcome.js';
import { duration } from './units.js';

export interface Contender<Result = unknown> {
  run(): Result;
  /** Whether a result is right. Nothing is timed until it is. */
  check(result: Result): boolean;
  /** The same work in pieces. Each takes its own turns and has its own median, which is steadier. */
  pieces?: (() => unknown)[];
}

/** Milliseconds a call, by contender. */
export type Times = Record<string, number>;

/** Calls are batched up to this many milliseconds, so that a sample pays for its own garbage. */
const SAMPLE = 30;
/** Samples differ by a third on a busy machine, so the median of fewer would be mostly chance. */
const FEWEST_ROUNDS = 9;
/** Rounds go on up to this many, while the budget lasts. */
const MOST_ROUNDS = 21;

/** Times are in milliseconds, for each contender. */
interface Pace {
  warmUp: number;
  budget: number;
  now(): number;
}

const PACE: Pace = { warmUp: 200, budget: 3000, now: () => performance.now() };

/** What is stored here cannot be optimised away. */
const sink = new Uint16Array(1);

/** Runs the work once. A string built by `+` is only a list of pieces until something reads it. */
export function finish<Result>(run: () => Result): Result {
  const result = run();
  if (typeof result === 'string') sink[0] = result.charCodeAt(0);
  return result;
}

function sample(run: () => unknown, calls: number, now: () => number): number {
  const start = now();
  for (let call = 0; call < calls; call++) finish(run);
  return (now() - start) / calls;
}

/** Checks a contender and warms it up. Returns how many milliseconds a call then takes. */
function prepare(name: string, contender: Contender, { warmUp, now }: Pace): number {
  const start = now();
  const result = finish(contender.run);
  let time = now() - start;
  if (!contender.check(result)) throw new Error(`${name} gave a wrong result.`);
  for (let calls = 1, spent = time; spent < warmUp; spent += time * calls, calls *= 2) {
    time = sample(contender.run, calls, now);
  }
  return time;
}

/** The median time of each contender. */
export function race(contenders: Record<string, Contender>, options?: Partial<Pace>): Times {
  const pace = { ...PACE, ...options };
  const { budget, now } = pace;
  const names = Object.keys(contenders);
  const lanes = Object.entries(contenders)
    .flatMap(([name, contender]) => {
      const calls = Math.ceil(SAMPLE / prepare(name, contender, pace));
      const pieces = contender.pieces ?? [contender.run];
      return pieces.map((run, piece) => ({ name, run, piece, calls, samples: [] as number[] }));
    })
    .sort((a, b) => a.piece - b.piece);
  const start = now();
  const isDue = (round: number): boolean =>
    round < FEWEST_ROUNDS || (round < MOST_ROUNDS && now() - start < budget * names.length);
  for (let round = 0; isDue(round); round++) {
    for (const { run, calls, samples } of round % 2 ? lanes.toReversed() : lanes) {
      samples.push(sample(run, calls, now));
    }
  }
  const times: Times = {};
  for (const { name, samples } of lanes) times[name] = (times[name] ?? 0) + median(samples);
  return times;
}

/** The races of one benchmark, by input. */
export type Races = Record<string, Times>;

/** For each input, the time of the fastest of these peers over ours. */
export const speeds = (races: Races, ours: string, ...peers: string[]): number[] =>
  Object.values(races).map((times) => Math.min(...peers.map((peer) => times[peer])) / times[ours]);

export const meanSpeed = (races: Races, ours: string, ...peers: string[]): number =>
  geometricMean(speeds(races, ours, ...peers));

/** Inputs across, contenders down. */
export function tabulate(title: string, races: Races, format = duration): Table {
  const columns = Object.values(races);
  const names = [...new Set(columns.flatMap(Object.keys))];
  return {
    title,
    head: ['', ...Object.keys(races)],
    rows: names.map((name) => [
      name,
      ...columns.map((column) => (name in column ? format(column[name]) : '')),
    ]),
  };
}
