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
