// Puts the figures into docs/performance.md and the README, and leaves their prose alone.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { chart } from './chart.js';
import { figures, section } from './markdown.js';
import type { Comparison, Outcome } from './outcome.js';
import { jsonXsVersion } from './perl.js';

const DOCS = new URL('../../../docs/', import.meta.url);
const README = new URL('../README.md', DOCS);
const require = createRequire(import.meta.url);

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function fill(page: string, name: string, content: string): string {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const start = page.indexOf(open);
  const end = page.indexOf(close, start);
  if (start < 0 || end < 0) throw new Error(`The page needs the markers ${open} and ${close}.`);
  return `${page.slice(0, start)}${open}\n\n${content}\n\n${page.slice(end)}`;
}

/** The README's table chooses its own rows: these are the comparisons that it names already. */
export function headlines(readme: string, comparisons: Comparison[]): Comparison[] {
  const tight = readme.replaceAll(/ *\| */g, '|');
  return comparisons.filter(({ work, against }) => tight.includes(`|${work}|${against}|`));
}

/** Not through `require`, since few packages export their package.json. */
function versionOf(name: string): string {
  const manifests = require.resolve.paths(name)!.map((folder) => join(folder, name, 'package.json'));
  return JSON.parse(readFileSync(manifests.find(existsSync)!, 'utf8')).version;
}

function conditions(): string {
  const peers = Object.keys(require('../package.json').devDependencies).filter((name) => name !== 'jswright');
  const versions = ['@babel/core', '@babel/generator', ...peers]
    .sort()
    .map((name) => `${name} ${versionOf(name)}`);
  const perl = jsonXsVersion();
  if (perl) versions.push(`JSON::XS ${perl}`);
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    '- Command: `npm run bench -- --write`',
    `- Machine: ${machine}; ${type()} ${process.arch}; Node ${process.versions.node}`,
    `- Peers and data: ${versions.join(', ')}`,
  ].join('\n');
}

export function writePage({ comparisons, tables }: Outcome): void {
  const file = new URL('performance.md', DOCS);
  let page = readFileSync(file, 'utf8');
  page = fill(page, 'summary', `${figures(comparisons)}\n\n${conditions()}`);
  page = fill(page, 'details', tables.map(section).join('\n\n'));
  writeFileSync(file, page);
  writeFileSync(new URL('performance.svg', DOCS), chart(comparisons));
  const readme = readFileSync(README, 'utf8');
  writeFileSync(README, fill(readme, 'speed', figures(headlines(readme, comparisons))));
}
