import { readFileSync, realpathSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { Runner, stateOf, stripTypes } from '@jswright/macros';
import type { CommandInput } from '../input/input.js';
import { commandErrorOf } from './locate.js';
import type { Wanted } from './reader.js';
import type { Sources } from './sources.js';

const reader = new URL('./reader.js', import.meta.url).href;
const mappingReader = new URL('./mapping-reader.js', import.meta.url).href;

/** The module's source, where Node could not get it from the file. */
function sourceFor(input: CommandInput, path: string, text: string): string | undefined {
  if (input.isStdin) return text;
  // The loader knows TypeScript and JSX by their lower-case extensions alone.
  if (extname(path) !== input.extension && !input.extension.endsWith('js')) {
    return stripTypes(text, path.replace(/\.\w+$/, input.extension));
  }
  const isAsNodeReadsIt =
    extname(path) === input.extension && readFileSync(path, 'utf8').replace(/^\ufeff/, '') === text;
  return isAsNodeReadsIt ? undefined : text;
}

/** Runs a JS or TS module and returns what is wanted of it. */
export async function runModule<Output>(
  input: CommandInput,
  wanted: Wanted,
  seconds: number | undefined,
  { dependencies, modules }: Sources,
): Promise<Output> {
  if (!input.isStdin) dependencies.push(stateOf(resolve(input.name)));
  const text = await input.text();
  const path = input.isStdin ? resolve('stdin.ts') : realpathSync(input.name);
  // In a worker that was kept, `js` would still hold what the last build wrote.
  const runner = new Runner({ timeout: seconds && seconds * 1000, fresh: true });
  try {
    return runner.run<Output>({
      module: path,
      source: sourceFor(input, path, text),
      reader: 'program' in wanted && wanted.program.sourceMap ? mappingReader : reader,
      input: { path, wanted },
    });
  } catch (error) {
    throw commandErrorOf(error as Error, { name: input.name, path, text }, runner.dependencies);
  } finally {
    for (const dependency of runner.dependencies) dependencies.push(dependency);
    for (const module of runner.modules) modules.push(module);
  }
}
