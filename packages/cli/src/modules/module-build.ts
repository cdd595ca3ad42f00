import { readFileSync, realpathSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { type Dependency, Runner, stateOf, stripTypes } from '@jswright/macros/run';
import { fileIdOf } from '@jswright/project/file';
import { CommandError } from '../command-error.js';
import type { CommandInput } from '../input/input.js';
import { commandErrorOf } from './locate.js';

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

function fileIdAt(path: string): string | undefined {
  try {
    return fileIdOf(statSync(path, { bigint: true }));
  } catch {
    // A missing output is new, and writing reports any other fault.
    return undefined;
  }
}

/** One run of a JS or TS module. What it read and was to write is known even if it fails. */
export class ModuleBuild {
  dependencies: Dependency[] = [];
  outputs: string[] = [];
  /** The module itself, and the files that it imported. */
  #modules: string[] = [];

  /** Runs the module, and returns what the reader makes of its exports and of `options`. */
  async run<Output>(input: CommandInput, reader: URL, options: object, seconds?: number): Promise<Output> {
    if (!input.isStdin) this.dependencies.push(stateOf(resolve(input.name)));
    const text = await input.text();
    const path = input.isStdin ? resolve('stdin.ts') : realpathSync(input.name);
    // In a worker that was kept, `js` would still hold what the last build wrote.
    const runner = new Runner({ timeout: seconds && seconds * 1000, fresh: true });
    try {
      const source = sourceFor(input, path, text);
      return runner.run<Output>({ module: path, source, reader: reader.href, input: { path, options } });
    } catch (error) {
      throw commandErrorOf(error as Error, { name: input.name, path, text }, runner.dependencies);
    } finally {
      this.dependencies = [...this.dependencies, ...runner.dependencies];
      this.#modules = [...runner.modules];
    }
  }

  /** Notes the files that are about to be written, and refuses one that the run was made from. */
  checkOutputs(files: string[]): void {
    const imported = new Set(this.#modules.map(fileIdAt).filter(Boolean));
    const file = files.find((path) => imported.has(fileIdAt(path)));
    const message = 'The generator imports this file, which would be lost. Choose another output.';
    if (file !== undefined) throw new CommandError(message, { file });
    this.outputs = files;
  }
}
