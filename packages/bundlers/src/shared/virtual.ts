// The text of a virtual module.
import { join, relative, resolve, sep } from 'node:path';
import { finishProgram, GenerationError, type Mapping, print, printMapped } from '@jswright/core';
import { toModuleAst } from '@jswright/dumper';
import {
  fileOf,
  type BuildInput,
  moveSpecifiers,
  programOf,
  runInProcess,
  type Settings,
} from '@jswright/macros';
import { sourceMapOf, traceWriters } from '@jswright/writer';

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

export const withInlineMap = ({ code, map }: ModuleText): string =>
  map === undefined
    ? code
    : `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;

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

/** The module is in no folder, so its sources are absolute paths, which bundlers make relative. */
function mapOf(mappings: Mapping[], root: string): string {
  const { file: _, ...map } = sourceMapOf(mappings, join(root, 'module.js'));
  const sources = map.sources.map((source) =>
    URL.canParse(source) ? source : resolve(root, decodeURIComponent(source)),
  );
  return JSON.stringify({ ...map, sources });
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
    inputs: BuildInput[],
  ): Promise<VirtualModule> {
    const stopTracing = traceWriters();
    const result = await within(name, () => runInProcess(generate, inputs, settings)).finally(stopTracing);
    return new VirtualModule(name, result);
  }

  text(printing: Printing): Promise<ModuleText> {
    const move = (specifier: string): string => moved(specifier, printing);
    return within(this.#name, () => {
      const statements = programOf(this.#result);
      if (!statements) {
        const program = toModuleAst(this.#result, { jsonParse: printing.jsonParse });
        return { code: print(moveSpecifiers(program, move), {}) };
      }
      const { program } = finishProgram(statements, { forPrinting: true });
      const { code, mappings } = printMapped(moveSpecifiers(program, move), {});
      return { code, map: mapOf(mappings, printing.root) };
    });
  }
}
