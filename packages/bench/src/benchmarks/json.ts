import { isDeepStrictEqual } from 'node:util';
import createJsonBigint from 'json-bigint';
import { decode, encode } from 'jswright/json';
import * as lossless from 'lossless-json';
import { stringify as stableStringify } from 'safe-stable-stringify';
import { parsesTo, sortedJson } from '../checks.js';
import { eachFile, type FileName, SHORT_MESSAGE } from '../inputs.js';
import type { Comparison, Outcome, Target } from '../outcome.js';
import { jsonXsVersion, timeJsonXs } from '../perl.js';
import { type Contender, meanSpeed, race, tabulate, type Times } from '../race.js';

// By default it refuses a key such as `constructor`, which browser-compat has.
const jsonBigint = createJsonBigint({ constructorAction: 'preserve', protoAction: 'preserve' });

type Contenders = Record<string, Contender>;

export function decoders(text: string): Contenders {
  const check = (value: unknown): boolean => isDeepStrictEqual(value, JSON.parse(text));
  return {
    '`decode`': { run: () => decode(text), check },
    '`JSON.parse`': { run: () => JSON.parse(text), check },
    // Plain numbers are quicker to make than its own class.
    'lossless-json': { run: () => lossless.parse(text, null, { parseNumber: Number }), check },
    // It makes objects without a prototype, and a BigNumber of each long fraction.
    'json-bigint': {
      run: () => jsonBigint.parse(text),
      check: (value) => check(JSON.parse(jsonBigint.stringify(value))),
    },
  };
}

export function encoders(text: string): Contenders {
  const value: unknown = JSON.parse(text);
  const check = parsesTo(value);
  return {
    '`encode`': { run: () => encode(value), check },
    '`JSON.stringify`': { run: () => JSON.stringify(value), check },
    'lossless-json': { run: () => lossless.stringify(value), check },
    'json-bigint': { run: () => jsonBigint.stringify(value), check },
  };
}

function sorters(text: string): Contenders {
  const value: unknown = JSON.parse(text);
  const check = (sorted: unknown): boolean => sorted === sortedJson(value);
  return {
    '`encode`, canonical': { run: () => encode(value, { canonical: true }), check },
    'safe-stable-stringify': { run: () => stableStringify(value), check },
  };
}

interface Work {
  title: string;
  contenders(text: string): Contenders;
  ours: string;
  targets: Record<string, Target>;
}

const WORK = {
  decode: {
    title: 'Decoding JSON',
    contenders: decoders,
    ours: '`decode`',
    targets: { '`JSON.parse`': { within: 1.2 }, 'lossless-json': { asFast: 3 } },
  },
  encode: {
    title: 'Encoding JSON',
    contenders: encoders,
    ours: '`encode`',
    targets: { '`JSON.stringify`': { within: 1.3 } },
  },
  canonical: {
    title: 'Encoding JSON with sorted keys',
    contenders: sorters,
    ours: '`encode`, canonical',
    targets: { 'safe-stable-stringify': { asFast: 1 } },
  },
} satisfies Record<string, Work>;

export function json(name: keyof typeof WORK, files: FileName[]): Outcome {
  const { title, contenders, ours, targets }: Work = WORK[name];
  const hasPerl = jsonXsVersion() !== undefined;
  if (!hasPerl) console.warn("Perl's JSON::XS is not installed, so it is left out.");
  const time = (text: string): Times => ({
    ...race(contenders(text)),
    ...(hasPerl && { 'JSON::XS, in Perl': timeJsonXs(name, text) }),
  });
  const short = time(SHORT_MESSAGE);
  const races = eachFile(files, time);
  const comparisons = Object.entries(targets).map(([against, target]): Comparison => ({
    work: ours,
    against,
    speed: meanSpeed(races, ours, against),
    target,
  }));
  return { comparisons, tables: [tabulate(title, { 'short message': short, ...races })] };
}

const ID_RECORDS = 20_000;

/** Records such as a service with 64-bit ids sends. */
export function longIds(): Outcome {
  const records = Array.from({ length: ID_RECORDS }, (_, index) => ({
    id: 1_234_567_890_123_456_789n + BigInt(index) * 4_194_301n,
    name: `user ${index}`,
    tags: ['new', index % 7],
    score: index / 8,
  }));
  // As it would come from a file: in one piece.
  const text = Buffer.from(encode(records)).toString();
  const rounded = records.map((record) => ({ ...record, id: Number(record.id) }));
  const isExact = (value: unknown): boolean => isDeepStrictEqual(value, records);
  const parseNumber = (digits: string): unknown => (digits.length > 15 ? BigInt(digits) : Number(digits));
  const races = {
    '20,000 records': race({
      '`decode`': { run: () => decode(text), check: isExact },
      '`JSON.parse`': { run: () => JSON.parse(text), check: (value) => isDeepStrictEqual(value, rounded) },
      'lossless-json': { run: () => lossless.parse(text, null, { parseNumber }), check: isExact },
    }),
  };
  const speed = meanSpeed(races, '`decode`', '`JSON.parse`');
  return {
    comparisons: [
      {
        work: '`decode`, 20,000 records with 19-digit ids',
        against: '`JSON.parse`',
        speed,
        target: { within: 1.7 },
      },
    ],
    tables: [tabulate('Decoding 19-digit ids, which `JSON.parse` rounds', races)],
  };
}
