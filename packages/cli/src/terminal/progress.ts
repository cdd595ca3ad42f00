// A line of progress on standard error. Parsing and generators block this thread, so another draws it.
import { isatty } from 'node:tty';
import { Worker } from 'node:worker_threads';
import { excerpt, isTerminal } from './text.js';

export interface Board {
  label: string;
  columns: number;
  /** Who has the line: see `Turn`. */
  turn: Int32Array;
  /** How much is done, of what total if that is known, in which of `STEPS`. */
  count: Float64Array;
}

export const Turn = { blank: 0, drawing: 1, drawn: 2, over: 3 } as const;
export const CLEAR = '\r\x1b[K';

export const STEPS = ['working', 'read', 'formatted', 'written'] as const;

const count = new Float64Array(new SharedArrayBuffer(24));

/** Reading counts bytes, and the later steps count files. */
export const showStep = (step: (typeof STEPS)[number], done = 0, total = 0): void =>
  count.set([done, total, STEPS.indexOf(step)]);

function endTurns(turn: Int32Array): number {
  for (;;) {
    const last = Atomics.load(turn, 0);
    if (last === Turn.drawing) Atomics.wait(turn, 0, last, 10);
    else if (Atomics.compareExchange(turn, 0, last, Turn.over) === last) return last;
  }
}

/** Shows progress if `work` takes long, until it ends or anything else is written to the terminal. */
export async function withProgress<T>(
  { name, isStdin }: { name: string; isStdin: boolean },
  work: () => Promise<T>,
): Promise<T> {
  // Input from the keyboard is slow too, but progress would be drawn over what is typed.
  if (!isTerminal(process.stderr) || (isStdin && isatty(0))) return work();
  const turn = new Int32Array(new SharedArrayBuffer(4));
  const label = excerpt(name, name.length - 40, Infinity);
  const board: Board = { label, columns: process.stderr.columns || 80, turn, count: count.fill(0) };
  const ticker = new Worker(new URL('./ticker.js', import.meta.url), { workerData: board });
  ticker.on('error', () => {}).unref();

  const terminals = [process.stdout, process.stderr].filter(({ isTTY }) => isTTY);
  const end = (): void => {
    for (const stream of terminals) Reflect.deleteProperty(stream, 'write');
    if (endTurns(turn) === Turn.drawn) process.stderr.write(CLEAR);
    void ticker.terminate();
  };
  for (const stream of terminals) {
    stream.write = (...args: unknown[]) => (end(), Reflect.apply(stream.write, stream, args));
  }
  return work().finally(end);
}
