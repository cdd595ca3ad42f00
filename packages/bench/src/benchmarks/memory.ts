import { peakHeap } from '../heap.js';
import { type FileName, readInput } from '../inputs.js';
import type { Outcome } from '../outcome.js';
import type { Contender } from '../race.js';
import { size } from '../units.js';
import { plainDumpers } from './dumper.js';
import { decoders, encoders } from './json.js';

/** On the largest file. These contenders' results are checked where they are timed. */
export function memory(files: FileName[]): Outcome {
  const file = files.at(-1)!;
  const text = readInput(file);
  const rowsOf = (work: string, contenders: Record<string, Contender>): string[][] =>
    Object.entries(contenders).map(([name, { run }]) => [`${work}: ${name}`, size(peakHeap(run))]);
  const rows = [
    ...rowsOf('Dumping', plainDumpers(JSON.parse(text))),
    ...rowsOf('Decoding', decoders(text)),
    ...rowsOf('Encoding', encoders(text)),
  ];
  return { comparisons: [], tables: [{ title: 'Peak memory', head: ['', file], rows }] };
}
