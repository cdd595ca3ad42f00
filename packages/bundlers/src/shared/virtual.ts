// The text of a virtual module.
import { join, resolve } from 'node:path';
import { finishProgram, GenerationError, type Mapping, print, printMapped } from '@jswright/core';
import { toModuleAst } from '@jswright/dumper';
import type { BuildInput, ModuleText, Settings } from '@jswright/macros';
import { moveSpecifiers, moving, programOf, runInProcess } from '@jswright/macros';
import { sourceMapOf, traceWriters } from '@jswright/writer';

/**
 * Prints what one run of a module's function gave. The text will seem to be in `folder`. Without one, it
 * imports files by absolute paths.
 */
export type VirtualModule = (folder: string | undefined, jsonParse: boolean) => Promise<ModuleText>;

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

/** The module is in no folder, so its sources are absolute paths, which bundlers make relative. */
function mapOf(mappings: Mapping[], root: string): string {
  const { file: _, ...map } = sourceMapOf(mappings, join(root, 'module.js'));
  const sources = map.sources.map((source) =>
    URL.canParse(source) ? source : resolve(root, decodeURIComponent(source)),
  );
  return JSON.stringify({ ...map, sources });
}

/** Runs a module's function, whose relative imports start from `root`. Adds to `inputs`, also if it fails. */
export async function generate(
  name: string,
  make: () => unknown,
  { root, settings }: { root: string; settings: Settings },
  inputs: BuildInput[],
): Promise<VirtualModule> {
  const stopTracing = traceWriters();
  const result = await within(name, () => runInProcess(make, inputs, settings)).finally(stopTracing);
  return (folder, jsonParse) =>
    within(name, () => {
      const move = moving(root, folder);
      const statements = programOf(result);
      if (!statements) return { code: print(moveSpecifiers(toModuleAst(result, { jsonParse }), move), {}) };
      const { program } = finishProgram(statements, { forPrinting: true });
      const { code, mappings } = printMapped(moveSpecifiers(program, move), {});
      return { code, map: mapOf(mappings, root) };
    });
}
