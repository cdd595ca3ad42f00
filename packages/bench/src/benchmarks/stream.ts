// One array of 1 GB, made as it is read: the records of emojibase, over and over.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { JSONParser } from '@streamparser/json';
import { decodeStream } from 'jswright/json';
import { readInput } from '../inputs.js';
import type { Outcome } from '../outcome.js';
import { duration, size } from '../units.js';

const BYTES = 1e9;
const MOST_RESIDENT = 150e6;
/** As a file stream reads. */
const CHUNK = 2 ** 16;
const WARM_UP_REPEATS = 10;

const records: unknown[] = JSON.parse(readInput('emojibase'));
const block = Buffer.from(JSON.stringify(records).slice(1, -1));

function* chunksOf(repeats: number): Generator<Uint8Array> {
  for (let repeat = 0; repeat < repeats; repeat++) {
    yield Buffer.from(repeat === 0 ? '[' : ',');
    // A copy each time, so that a parser which kept its chunks would be seen to grow.
    for (let at = 0; at < block.length; at += CHUNK) yield Buffer.from(block.subarray(at, at + CHUNK));
  }
  yield Buffer.from(']');
}

/** Counts the items that a parser gives, and compares the first so many with the records. */
class Tally {
  #count = 0;
  readonly #name: string;
  readonly #compared: number;

  constructor(name: string, compared: number) {
    this.#name = name;
    this.#compared = compared;
  }

  take(item: unknown): void {
    const at = this.#count++;
    if (at < this.#compared && !isDeepStrictEqual(item, records[at % records.length])) this.#refuse();
  }

  end(repeats: number): void {
    if (this.#count !== repeats * records.length) this.#refuse();
  }

  #refuse(): never {
    throw new Error(`${this.#name} gave a wrong result.`);
  }
}

async function readOurs(chunks: Iterable<Uint8Array>, repeats: number, compared: number): Promise<void> {
  const tally = new Tally('decodeStream', compared);
  for await (const item of decodeStream(chunks, { items: true })) tally.take(item);
  tally.end(repeats);
}

/** The parsers take turns, a chunk each. Ours is charged all the time that the peer did not take. */
async function readBoth(repeats: number, compared: number): Promise<{ ours: number; peer: number }> {
  const tally = new Tally('@streamparser/json', compared);
  const parser = new JSONParser({ paths: ['$.*'], keepStack: false });
  parser.onValue = ({ value }) => tally.take(value);
  let peer = 0;
  function* shared(): Generator<Uint8Array> {
    for (const chunk of chunksOf(repeats)) {
      const start = performance.now();
      parser.write(chunk);
      peer += performance.now() - start;
      yield chunk;
    }
  }
  const start = performance.now();
  await readOurs(shared(), repeats, compared);
  tally.end(repeats);
  return { ours: performance.now() - start - peer, peer };
}

export async function stream(): Promise<Outcome> {
  const repeats = Math.ceil(BYTES / block.length);
  // Alone and first, so that the peak of the process is ours.
  await readOurs(chunksOf(repeats), repeats, records.length);
  const resident = process.resourceUsage().maxRSS * 1024;
  await readBoth(WARM_UP_REPEATS, Infinity);
  const { ours, peer } = await readBoth(repeats, 0);
  const row = (time: number): string[] => [
    duration(time),
    `${size((repeats * block.length * 1000) / time)}/s`,
  ];
  return {
    comparisons: [
      {
        work: '`decodeStream`, a 1 GB array',
        against: '@streamparser/json',
        speed: peer / ours,
        target: { asFast: 2 },
        also: {
          measured: `${size(resident)} resident`,
          target: `under ${size(MOST_RESIDENT)}`,
          met: resident < MOST_RESIDENT,
        },
      },
    ],
    tables: [
      {
        title: 'Streaming the items of a 1 GB array',
        head: ['', 'Time', 'Rate'],
        rows: [
          ['`decodeStream`', ...row(ours)],
          ['@streamparser/json', ...row(peer)],
        ],
      },
    ],
  };
}

const COMMAND = fileURLToPath(new URL('../../../cli/bin/jswright.js', import.meta.url));
/** Loaded before the command, to report its peak on descriptor 3. */
const REPORTER = `data:text/javascript,import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Counts the bytes that the command writes, and checks the first record of them. */
async function countOutput(output: Readable): Promise<number> {
  let bytes = 0;
  for await (const chunk of output) {
    if (bytes === 0 && !String(chunk).startsWith(`${JSON.stringify(records[0])}\n`)) return NaN;
    bytes += chunk.length;
  }
  return bytes;
}

export async function streamCommand(): Promise<Outcome> {
  const repeats = Math.ceil(BYTES / block.length);
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', REPORTER, COMMAND, 'json', '--items', '.'], {
    stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
  });
  const [bytes, peak, [status]] = await Promise.all([
    countOutput(child.stdout!),
    text(child.stdio[3] as Readable),
    once(child, 'close'),
    pipeline(chunksOf(repeats), child.stdin!),
  ]);
  const time = performance.now() - start;
  // Each record comes out as it went in, with a line feed in place of its comma.
  if (status !== 0 || bytes !== repeats * (block.length + 1))
    throw new Error('jswright json gave a wrong result.');
  return {
    comparisons: [],
    tables: [
      {
        title: 'A 1 GB array as JSON Lines, with every number kept as it was written',
        head: ['', 'Time', 'Rate', 'Resident'],
        rows: [
          [
            '`jswright json --items .`',
            duration(time),
            `${size((bytes * 1000) / time)}/s`,
            size(Number(peak) * 1024),
          ],
        ],
      },
    ],
  };
}
