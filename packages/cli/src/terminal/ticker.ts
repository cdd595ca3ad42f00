// The thread that draws progress. It writes to the descriptor, since its stream would wait for the main thread.
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { type Board, CLEAR, STEPS, Turn } from './progress.js';

const QUIET_MS = 1000;
const TICK_MS = 200;

const { label, columns, turn, count } = workerData as Board;
const start = performance.now();
let shown = '';

function status(elapsed: number): string {
  const [done, total, step] = count;
  if (STEPS[step] === 'working') return `working, ${Math.floor(elapsed / 1000)} s`;
  if (STEPS[step] !== 'read') return `${done} of ${total} files ${STEPS[step]}`;
  return `${(done / 1e6).toFixed(1)} MB read${total > 0 ? ` (${Math.floor((100 * done) / total)}%)` : ''}`;
}

setInterval(() => {
  const elapsed = performance.now() - start;
  const text = `${label}: ${status(elapsed)}`.slice(1 - columns);
  // Work that waits for a pager must not keep drawing over it.
  if (elapsed < QUIET_MS || text === shown) return;
  if (Atomics.compareExchange(turn, 0, shown ? Turn.drawn : Turn.blank, Turn.drawing) === Turn.over) return;
  try {
    writeSync(2, CLEAR + (shown = text));
  } finally {
    Atomics.store(turn, 0, Turn.drawn);
  }
}, TICK_MS);
