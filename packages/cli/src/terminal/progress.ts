// A line of progress on standard error. Parsing and generators block this thread, so another draws it.
import { isatty } from 'node:tty';
import { Worker } from 'node:worker_threads';
import { excerpt, isTerminal } from './text.js';

export interface Board {
  label: string;
  columns: number;
  /** Who has the line: see `Turn`. */
  turn: Int32Array;
  /** The bytes read so far, and their total if that is known. Zero while nothing is being read. */
  bytes: Float64Array;
  /** The files dealt with so far, their total, and which of `STEPS` that is. */
  files: Int32Array;
}

export const Turn = { blank: 0, drawing: 1, drawn: 2, over: 3 } as const;
export const CLEAR = '\r\x1b[K';

const bytes = new Float64Array(new SharedArrayBuffer(16));

export const showRead = (done: number, total = 0): void => bytes.set([done, total]);

export const STEPS = ['formatted', 'written'] as const;

const files = new Int32Array(new SharedArrayBuffer(12));

export const showCount = (done: number, total: number, step: (typeof STEPS)[number]): void =>
  files.set([done, total, STEPS.indexOf(step)]);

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
  const board: Board = {
    label: excerpt(name, name.length - 40, Infinity),
    columns: process.stderr.columns || 80,
    turn,
    bytes,
    files: files.fill(0),
  };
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
