import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import type { Outcome } from '../outcome.js';
import { type Contender, meanSpeed, race, type Races, tabulate } from '../race.js';
import { size } from '../units.js';

/** Here `jswright` means the published bundle; inside `packages/` it means what tsc has built. */
const ROOT = new URL('../../../../', import.meta.url);

const [OURS, BABEL] = ['jswright', 'its three Babel packages'];
const [DUMPER, DEVALUE] = ['`jswright/dumper`, and one `dump`', 'devalue, and one `uneval`'];

/** A value that needs more than JSON. */
const VALUE = "{ at: new Date(0), tags: new Set(['new']) }";

/** Each import is the first of a new process, whose start is not counted. */
export function importTime(): Outcome {
  let clock = 0;

  function importer(expression: string, expected: string): Contender<string> {
    const script = `const start = performance.now();
      const result = ${expression};
      console.log(JSON.stringify([performance.now() - start, result]));`;
    return {
      run() {
        const flags = ['--input-type=module', '--eval', script];
        const output = execFileSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' });
        const [time, result] = JSON.parse(output) as [number, string];
        clock += time;
        return result;
      },
      check: (result) => result.includes(expected),
    };
  }
  const exportsOf = (...names: string[]): string =>
    `(await Promise.all(${JSON.stringify(names)}.map((name) => import(name)))).flatMap(Object.keys).join()`;
  const timed = (contenders: Record<string, Contender<string>>): Races => ({
    'in a new process': race(contenders, { now: () => clock }),
  });

  const whole = timed({
    [OURS]: importer(exportsOf('jswright'), 'Writer'),
    [BABEL]: importer(exportsOf('@babel/generator', '@babel/parser', '@babel/types'), 'generate'),
  });
  const data = timed({
    [DUMPER]: importer(`(await import('jswright/dumper')).dump(${VALUE})`, 'new Set'),
    [DEVALUE]: importer(`(await import('devalue')).uneval(${VALUE})`, 'new Set'),
  });
  return {
    comparisons: [
      {
        work: 'Importing `jswright`',
        against: BABEL,
        speed: meanSpeed(whole, OURS, BABEL),
        target: { within: 1.15 },
      },
      {
        work: `Importing ${DUMPER}`,
        against: 'devalue',
        speed: meanSpeed(data, DUMPER, DEVALUE),
        target: { within: 3 },
      },
    ],
    tables: [tabulate('Importing', whole), tabulate('Importing and dumping', data)],
  };
}

/** What one import adds to a page, bundled by esbuild. */
export function bundleSize(): Outcome {
  const rows = [
    ['dump', 'jswright/dumper'],
    ['dump', 'jswright'],
    ['toCode', 'jswright'],
    ['uneval', 'devalue'],
    ['serialize', 'seroval'],
  ].map(([name, from]) => {
    const [{ text }] = buildSync({
      stdin: {
        contents: `import { ${name} } from '${from}'; use(${name});`,
        resolveDir: fileURLToPath(ROOT),
      },
      bundle: true,
      minify: true,
      write: false,
    }).outputFiles;
    let found: unknown;
    runInNewContext(text, { TextEncoder, TextDecoder, use: (value: unknown) => (found = value) });
    if (!found) throw new Error(`The bundle of ${from} has no ${name}.`);
    return [`\`${name}\` from \`${from}\``, size(Buffer.byteLength(text)), size(gzipSync(text).length)];
  });
  return {
    comparisons: [],
    tables: [{ title: 'Size in a browser bundle', head: ['', 'Minified', 'Gzipped'], rows }],
  };
}
