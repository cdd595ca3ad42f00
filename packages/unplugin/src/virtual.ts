// The text of a virtual module.
import { sep } from 'node:path';
import { type Dependency, fileOf, moveSpecifiers, programOf, runHere, type Settings } from '@jswright/macros';
import { finishProgram, GenerationError, print } from '@jswright/core';
import { toModuleAst } from '@jswright/dumper';

/** Adds to `dependencies`, also if it fails. */
export async function virtualModule(
  name: string,
  generate: () => unknown,
  root: string,
  { timeout, jsonParse }: Settings,
  dependencies: Dependency[],
): Promise<string> {
  try {
    const result = await runHere(generate, dependencies, timeout);
    const code = programOf(result);
    const program = code ? finishProgram(code, {}).program : toModuleAst(result, { jsonParse });
    // The module is in no folder, so its relative paths start from the project's.
    moveSpecifiers(program, (specifier) => fileOf(specifier, root)?.replaceAll(sep, '/') ?? specifier);
    return print(program, {});
  } catch (error) {
    if (!(error instanceof GenerationError)) throw error;
    const { code, message, path } = error;
    throw new GenerationError(code, `In the module ${name}: ${message}`, path ? { path } : {});
  }
}
