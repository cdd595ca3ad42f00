import { execFileSync } from 'node:child_process';
import type { Outcome } from '../outcome.js';
import { type Contender, meanSpeed, race, tabulate } from '../race.js';

/** Here `jswright` means the published bundle; inside `packages/` it means what tsc has built. */
const ROOT = new URL('../../../../', import.meta.url);

const OURS = 'jswright';
const BABEL = 'its three Babel packages';

/** Each import is the first of a new process, whose start is not counted. */
export function importTime(): Outcome {
  let clock = 0;

  function importer(imports: string, expected: string): Contender<string> {
    const script = `const start = performance.now();
      const modules = await Promise.all(${imports}.map((name) => import(name)));
      console.log(performance.now() - start, modules.flatMap(Object.keys).join());`;
    return {
      run() {
        const flags = ['--input-type=module', '--eval', script];
        const [time, names] = execFileSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' }).split(
          ' ',
        );
        clock += Number(time);
        return names;
      },
      check: (names) => names.split(',').includes(expected),
    };
  }

  const contenders = {
    [OURS]: importer("['jswright']", 'Writer'),
    [BABEL]: importer("['@babel/generator', '@babel/parser', '@babel/types']", 'generate'),
  };
  const races = { 'in a new process': race(contenders, { now: () => clock }) };
  const speed = meanSpeed(races, OURS, BABEL);
  return {
    comparisons: [{ work: 'Importing `jswright`', against: BABEL, speed, target: { within: 1.15 } }],
    tables: [tabulate('Importing', races)],
  };
}
