import { fork } from 'node:child_process';
import { parseArgs } from 'node:util';
import { BENCHMARKS, NODE_FLAGS } from './catalogue.js';
import { FILES } from './inputs.js';
import { section, summary } from './markdown.js';
import type { Outcome } from './outcome.js';
import { writePage } from './page.js';

function refuse(reason: string): never {
  console.error(`${reason}
Usage: npm run bench -- [part of a name…] [--file part of a name]…
       npm run bench -- --write
Benchmarks: ${Object.keys(BENCHMARKS).join(', ')}
Files: ${Object.keys(FILES).join(', ')}`);
  process.exit(2);
}

function readArguments(): { filters: string[]; file?: string[]; write?: boolean } {
  try {
    const options = { file: { type: 'string', multiple: true }, write: { type: 'boolean' } } as const;
    const { positionals, values } = parseArgs({ options, allowPositionals: true });
    return { filters: positionals, ...values };
  } catch (error) {
    refuse((error as Error).message);
  }
}

function select(names: string[], filters: string[]): string[] {
  const idle = filters.find((filter) => !names.some((name) => name.includes(filter)));
  if (idle !== undefined) refuse(`Nothing is named like "${idle}".`);
  return names.filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
}

function runApart(name: string, files: string[]): Promise<Outcome> {
  const execArgv = [...process.execArgv, ...(NODE_FLAGS[name] ?? [])];
  return new Promise((resolve, reject) => {
    fork(new URL('child.js', import.meta.url), [name, ...files], { execArgv })
      .on('message', (outcome) => resolve(outcome as Outcome))
      .on('error', reject)
      .on('close', () => reject(new Error(`The benchmark ${name} ended without figures.`)));
  });
}

const { filters, file = [], write } = readArguments();
if (write && filters.length + file.length > 0)
  refuse('--write replaces every figure, so it takes no filter.');
const files = select(Object.keys(FILES), file);
const all: Outcome = { comparisons: [], tables: [] };
for (const name of select(Object.keys(BENCHMARKS), filters)) {
  const { comparisons, tables } = await runApart(name, files);
  for (const table of tables) console.log(`${section(table)}\n`);
  all.comparisons.push(...comparisons);
  all.tables.push(...tables);
}
if (all.comparisons.length > 0) console.log(summary(all.comparisons));
if (write) writePage(all);
