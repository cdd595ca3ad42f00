// The text of a virtual module.
import { relative, sep } from 'node:path';
import { finishProgram, GenerationError, print } from '@jswright/core';
import { toModuleAst } from '@jswright/dumper';
import { fileOf, type Input, moveSpecifiers, programOf, runHere, type Settings } from '@jswright/macros';

export interface Printing {
  /** The project's folder, from which the module's relative imports start. */
  root: string;
  /** The folder that the text will seem to be in. Without one, it imports files by absolute paths. */
  folder?: string;
  jsonParse: boolean;
}

export interface ModuleText {
  code: string;
  /** A source map, as JSON. Data has none. */
  map?: string;
}

/** Names the module in the errors of `work`. */
async function within<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof GenerationError)) throw error;
    const { code, message, path } = error;
    throw new GenerationError(code, `In the module ${name}: ${message}`, path ? { path } : {});
  }
}

function moved(specifier: string, { root, folder }: Printing): string {
  const file = fileOf(specifier, root);
  if (file === undefined) return specifier;
  const path = (folder === undefined ? file : relative(folder, file)).replaceAll(sep, '/');
  return folder === undefined || path.startsWith('../') ? path : `./${path}`;
}

/** What one run of a module's function gave. */
export class VirtualModule {
  readonly #name: string;
  readonly #result: unknown;

  constructor(name: string, result: unknown) {
    this.#name = name;
    this.#result = result;
  }

  /** Adds to `inputs`, also if it fails. */
  static async generate(
    name: string,
    generate: () => unknown,
    settings: Settings,
    inputs: Input[],
  ): Promise<VirtualModule> {
    return new VirtualModule(name, await within(name, () => runHere(generate, inputs, settings)));
  }

  text(printing: Printing): Promise<ModuleText> {
    return within(this.#name, () => {
      const code = programOf(this.#result);
      const program = code
        ? finishProgram(code, {}).program
        : toModuleAst(this.#result, { jsonParse: printing.jsonParse });
      moveSpecifiers(program, (specifier) => moved(specifier, printing));
      return { code: print(program, {}) };
    });
  }
}
