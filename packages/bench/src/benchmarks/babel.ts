// Short files and no preset, so that what a plugin costs for each file is not lost in other work.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type PluginItem, transformSync } from '@babel/core';
import jswright from 'jswright/babel';
import { evaluate } from '../checks.js';
import type { Outcome } from '../outcome.js';
import { type Contender, race, tabulate } from '../race.js';

const preval: PluginItem = createRequire(import.meta.url)('babel-plugin-preval');

const OURS = '`jswright/babel`';
const IDS = Array.from({ length: 200 }, (_, id) => id);
/** Babel is slow to reach its full speed, and a difference of 5% takes many rounds to see. */
const PACE = { warmUp: 1500, budget: 8000 };

/** Its own text is the generator. */
const limitsFor = (id: number): object => ({ page: id, sizes: [id, id * 2, id * 4], label: `list ${id}` });

const moduleFor = (id: number, limits: string): string => `import { request } from './client.js';
import { format, parse } from './dates.js';

const limits = ${limits};

export class List${id} {
  #items = new Map();

  async load(page = limits.page) {
    const response = await request(\`/lists/${id}?page=\${page}\`);
    if (!response.ok) throw new Error(\`Cannot load \${limits.label}\`);
    for (const { id, created, ...rest } of await response.json()) {
      this.#items.set(id, { ...rest, created: parse(created) });
    }
    return this;
  }

  render(filter) {
    return [...this.#items.values()]
      .filter((item) => !filter || item.title.includes(filter))
      .sort((a, b) => b.created - a.created)
      .slice(0, limits.sizes[0])
      .map((item) => \`\${item.title} (\${format(item.created)})\`);
  }
}
`;

const hasLimits = (output: string, id: number): boolean =>
  isDeepStrictEqual(evaluate(/const limits = ([^;]*);/.exec(output)![1]), limitsFor(id));

function builder(
  folder: string,
  plugins: PluginItem[],
  sourceFor: (id: number) => string,
): Contender<string[]> {
  const files = IDS.map((id) => ({ filename: join(folder, `list-${id}.js`), source: sourceFor(id) }));
  const pieces = files.map(
    ({ filename, source }) =>
      () =>
        transformSync(source, {
          filename,
          plugins,
          babelrc: false,
          configFile: false,
          browserslistConfigFile: false,
        })!.code!,
  );
  return { run: () => pieces.map((build) => build()), check: (outputs) => outputs.every(hasLimits), pieces };
}

export function withoutMacros(): Outcome {
  const sourceFor = (id: number): string => moduleFor(id, JSON.stringify(limitsFor(id)));
  const against = 'Babel alone';
  const times = race(
    { [OURS]: builder(tmpdir(), [jswright], sourceFor), [against]: builder(tmpdir(), [], sourceFor) },
    PACE,
  );
  const speed = times[against] / times[OURS];
  return {
    comparisons: [{ work: 'Babel, 200 files without macros', against, speed, target: { within: 1.05 } }],
    tables: [tabulate('Babel on 200 files without macros', { Time: times })],
  };
}

export function withMacros(): Outcome {
  const folder = mkdtempSync(join(tmpdir(), 'jswright-bench-'));
  try {
    writeFileSync(join(folder, 'limits.mjs'), `export const limitsFor = ${limitsFor};`);
    writeFileSync(join(folder, 'limits.cjs'), `module.exports = ${limitsFor};`);
    const against = 'babel-plugin-preval';
    const macroImport = "import { limitsFor } from './limits.mjs' with { type: 'macro' };\n";
    const contenders = {
      [OURS]: builder(folder, [jswright], (id) => macroImport + moduleFor(id, `limitsFor(${id})`)),
      [against]: builder(folder, [preval], (id) => moduleFor(id, `preval.require('./limits.cjs', ${id})`)),
    };
    const times = race(contenders, PACE);
    const speed = times[against] / times[OURS];
    return {
      comparisons: [{ work: 'Babel, 200 files with a macro', against, speed, target: { asFast: 1 } }],
      tables: [tabulate('Babel on 200 files that call one macro', { Time: times })],
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
