import { readFileSync, realpathSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { type Dependency, Runner, stripTypes, survey } from '@jswright/macros';
import type { Input } from '../input/input.js';
import { failureOf } from './locate.js';
import type { Wanted } from './reader.js';

const reader = new URL('./reader.js', import.meta.url).href;

/** The module's source, where Node could not get it from the file. */
function sourceFor(input: Input, path: string, text: string): string | undefined {
  if (input.isStdin) return text;
  // The loader knows TypeScript and JSX by their lower-case extensions alone.
  if (extname(path) !== input.extension && !input.extension.endsWith('js')) {
    return stripTypes(text, path.replace(/\.\w+$/, input.extension));
  }
  const isAsNodeReadsIt =
    extname(path) === input.extension && readFileSync(path, 'utf8').replace(/^\ufeff/, '') === text;
  return isAsNodeReadsIt ? undefined : text;
}

/** Runs a JS or TS module and returns the wanted text. What it depends on is added to `dependencies`, also on failure. */
export async function runModule(
  input: Input,
  wanted: Wanted,
  seconds?: number,
  dependencies: Dependency[] = [],
): Promise<string> {
  if (!input.isStdin) dependencies.push(...survey(resolve(input.name)).slice(0, 1));
  const text = await input.text();
  const path = input.isStdin ? resolve('stdin.ts') : realpathSync(input.name);
  // In a worker that was kept, `js` would still hold what the last build wrote.
  const runner = new Runner({ timeout: seconds && seconds * 1000, fresh: true });
  try {
    return runner.run<string>({
      generator: path,
      source: sourceFor(input, path, text),
      reader,
      input: { path, wanted },
    });
  } catch (error) {
    throw failureOf(error as Error, { name: input.name, path, text }, runner.dependencies);
  } finally {
    for (const dependency of runner.dependencies) dependencies.push(dependency);
  }
}
