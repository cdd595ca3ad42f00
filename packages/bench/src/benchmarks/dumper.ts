import { execFileSync } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { generate } from '@babel/generator';
import { type Node, valueToNode } from '@babel/types';
import { dataToEsm } from '@rollup/pluginutils';
import { uneval } from 'devalue';
import { dump, dumpModule, toAst, Writer } from 'jswright';
import serializeJavascript from 'serialize-javascript';
import { serialize } from 'seroval';
import { pageState, unevenRecords } from '../app-data.js';
import { evaluatesTo, rebuilds } from '../checks.js';
import { eachFile, type FileName, richRecords, TEN_KEYS } from '../inputs.js';
import type { Outcome } from '../outcome.js';
import { type Contender, meanSpeed, race, type Races, speeds, tabulate } from '../race.js';
import { size, times } from '../units.js';

const OURS = '`dump`, compact';
const FASTER = 'the faster of devalue and seroval';

type Dumpers = Record<string, Contender<string>>;

/** These keep shared references, so they can all be given any of the inputs. */
const exactDumpers = (value: unknown, check: (code: string) => boolean): Dumpers => ({
  [OURS]: { run: () => dump(value, { compact: true }), check },
  devalue: { run: () => uneval(value), check },
  seroval: { run: () => serialize(value), check },
});

export function plainDumpers(value: unknown): Dumpers {
  const check = evaluatesTo(value);
  return {
    ...exactDumpers(value, check),
    'serialize-javascript, `isJSON`': { run: () => serializeJavascript(value, { isJSON: true }), check },
    '`dataToEsm`': {
      run: () => dataToEsm(value, { compact: true, namedExports: false }),
      check: (code) => check(code.slice('export default'.length, -';'.length)),
    },
  };
}

const sizesOf = (dumpers: Dumpers): Record<string, number> =>
  Object.fromEntries(Object.entries(dumpers).map(([name, { run }]) => [name, Buffer.byteLength(run())]));

export function dumpFiles(files: FileName[]): Outcome {
  const races = eachFile(files, (text) => race(plainDumpers(JSON.parse(text))));
  const sizes = eachFile(files, (text) => sizesOf(plainDumpers(JSON.parse(text))));
  const least = Math.min(...speeds(races, OURS, 'devalue', 'seroval'));
  return {
    comparisons: [
      {
        work: `${OURS}, four JSON files`,
        against: FASTER,
        speed: meanSpeed(races, OURS, 'devalue', 'seroval'),
        target: { asFast: 1.25 },
        also: { measured: `${times(least)} at worst`, target: '1× on every file', met: least >= 1 },
      },
    ],
    tables: [tabulate('Dumping files', races), tabulate('Size of the dumped files', sizes, size)],
  };
}

export function dumpRich(): Outcome {
  const records = richRecords(20_000);
  const dumpers = exactDumpers(records, rebuilds(records));
  const races = { Time: race(dumpers) };
  const speed = meanSpeed(races, OURS, 'devalue');
  const { title, head, rows } = tabulate('Dumping rich data', races);
  const sizes = sizesOf(dumpers);
  return {
    comparisons: [{ work: `${OURS}, rich data`, against: 'devalue', speed, target: { asFast: 0.8 } }],
    tables: [{ title, head: [...head, 'Size'], rows: rows.map((row) => [...row, size(sizes[row[0]])]) }],
  };
}

export function dumpSmall(): Outcome {
  const races = { Time: race(plainDumpers(TEN_KEYS)) };
  const speed = meanSpeed(races, OURS, 'devalue', 'seroval');
  return {
    comparisons: [{ work: `${OURS}, a 10-key object`, against: FASTER, speed, target: { asFast: 0.7 } }],
    tables: [tabulate('Dumping a 10-key object', races)],
  };
}

const [TO_HTML, IN_TAG] = ['`toHtml`, compact', 'devalue, in a tag'];

function stateAsHtml(state: object): string {
  const writer = new Writer();
  writer.var('state', state);
  return writer.toHtml({ compact: true });
}

/** The state as a page would get it: a script tag that declares it. */
function scriptWriters(state: object): Dumpers {
  const check = (html: string): boolean =>
    evaluatesTo(state)(html.slice(html.indexOf('=') + 1, html.lastIndexOf(';')));
  return {
    [TO_HTML]: { run: () => stateAsHtml(state), check },
    [IN_TAG]: { run: () => `<script>var state=${uneval(state)};</script>`, check },
  };
}

export function dumpAppData(): Outcome {
  const [state, records] = [pageState(), unevenRecords(20_000)];
  const page = { "A page's state": race(exactDumpers(state, evaluatesTo(state))) };
  const html = { Time: race(scriptWriters(state)) };
  const uneven = { 'Uneven records': race(exactDumpers(records, evaluatesTo(records))) };
  return {
    comparisons: [
      {
        work: `${OURS}, a page's state`,
        against: FASTER,
        speed: meanSpeed(page, OURS, 'devalue', 'seroval'),
        target: { asFast: 0.9 },
      },
      {
        work: `${OURS}, 20,000 uneven records`,
        against: FASTER,
        speed: meanSpeed(uneven, OURS, 'devalue', 'seroval'),
        target: { asFast: 0.8 },
      },
      {
        work: "A page's state through `toHtml`",
        against: IN_TAG,
        speed: meanSpeed(html, TO_HTML, IN_TAG),
        target: { within: 2 },
      },
    ],
    tables: [
      tabulate("Dumping an application's data", { ...page, ...uneven }),
      tabulate("A page's state in a script tag", html),
    ],
  };
}

/** Whether Node, loading a module, finds this JSON text under `name`. */
const exportsJson =
  (name: string, json: string) =>
  (source: string): boolean => {
    const loader = `const { readFileSync } = await import('node:fs');
      const loaded = await import('data:text/javascript;base64,' + readFileSync(0, 'base64'));
      process.stdout.write(JSON.stringify(loaded[process.argv[1]]));`;
    const args = ['--input-type=module', '-e', loader, name];
    return (
      execFileSync(process.execPath, args, { input: source, encoding: 'utf8', maxBuffer: Infinity }) === json
    );
  };

export function modules(files: FileName[]): Outcome {
  const [MODULE, WRITER, PEER] = ['`dumpModule`', "A `Writer`'s `export` and `toString`", '`dataToEsm`'];
  const races = eachFile(files, (text) => {
    const value: unknown = JSON.parse(text);
    const json = JSON.stringify(value);
    return race({
      [MODULE]: { run: () => dumpModule(value), check: exportsJson('default', json) },
      [WRITER]: {
        run: () => new Writer().export('data', value).toString(),
        check: exportsJson('data', json),
      },
      [PEER]: { run: () => dataToEsm(value), check: exportsJson('default', json) },
    });
  });
  return {
    comparisons: [
      { work: MODULE, against: PEER, speed: meanSpeed(races, MODULE, PEER), target: { asFast: 1 } },
      { work: WRITER, against: PEER, speed: meanSpeed(races, WRITER, PEER), target: { asFast: 0.8 } },
    ],
    tables: [tabulate('Writing files as modules, with no options', races)],
  };
}

export function load(files: FileName[]): Outcome {
  // Otherwise V8 would parse each text once, and every later load would be a look-up.
  setFlagsFromString('--no-compilation-cache');
  const races: Races = eachFile(files, (text) => {
    const value: unknown = JSON.parse(text);
    const loaderOf = (code: string): Contender => {
      // Through bytes, as from a file, so that how a dumper built its string does not count.
      const script = Buffer.from(`(${code})`).toString();
      return { run: () => runInThisContext(script), check: (copy) => isDeepStrictEqual(copy, value) };
    };
    return race({ [OURS]: loaderOf(dump(value, { compact: true })), devalue: loaderOf(uneval(value)) });
  });
  const speed = meanSpeed(races, OURS, 'devalue');
  return {
    comparisons: [
      { work: 'Loading dumped code', against: "loading devalue's", speed, target: { asFast: 1.8 } },
    ],
    tables: [tabulate('Loading the dumped code', races)],
  };
}

export function trees(files: FileName[]): Outcome {
  const print = (node: Node): string => generate(node, { compact: true }).code;
  const races = eachFile(files, (text) => {
    const value: unknown = JSON.parse(text);
    const check = evaluatesTo(value);
    return race({
      // Without `jsonParse`, both sides make a node for every value.
      '`toAst`': { run: () => print(toAst(value, { compact: true, jsonParse: false })), check },
      '`valueToNode`': { run: () => print(valueToNode(value)), check },
    });
  });
  return {
    comparisons: [
      {
        work: "`toAst` and Babel's generator",
        against: '`valueToNode` and the generator',
        speed: meanSpeed(races, '`toAst`', '`valueToNode`'),
        target: { asFast: 1.3 },
      },
    ],
    tables: [tabulate("Making a tree, and printing it with Babel's generator", races)],
  };
}
