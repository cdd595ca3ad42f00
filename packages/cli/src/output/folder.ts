// The output of a generator that gives a Project.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Printed } from '@jswright/project';
import { checkFolder, type Contents, textsOf, writeFolder } from '@jswright/project/folder';
import { CommandError } from '../command-error.js';
import { showStep } from '../terminal/progress.js';
import { tell } from '../terminal/report.js';
import { inCommandTerms } from '../wording.js';

/** A project with its code formatted, unless that is left to the command. */
export type ProjectOutput = Contents | Printed;

const MAX_DIFFS = 5;
const PROBLEMS = { missing: 'is missing', changed: 'is out of date', stale: 'is no longer generated' };

async function contentsOf(output: ProjectOutput, folder: string): Promise<Contents> {
  if (!('code' in output) || !output.formatter) return output;
  const { formatProject } = await import('@jswright/project');
  return formatProject(output.formatter, folder, () => output, {
    withRecord: true,
    onProgress: (done, total) => showStep('formatted', done, total),
  });
}

/** Lists the files that are out of date, with the diffs of the first few, and fails if there are any. */
export async function checkProject(folder: string, output: ProjectOutput): Promise<void> {
  const { CHECK_ADVICE, printDiff } = await import('./check.js');
  const contents = await contentsOf(output, folder);
  const [problems, texts] = [checkFolder(folder, contents), textsOf(contents)];
  const changed = problems.filter(({ path, problem }) => problem === 'changed' && texts.has(path));
  for (const { path } of changed.slice(0, MAX_DIFFS))
    await printDiff(join(folder, path), readFileSync(join(folder, path), 'utf8'), texts.get(path)!);
  for (const { path, problem } of problems) tell(join(folder, path), `The file ${PROBLEMS[problem]}.`);
  if (problems.length > 0)
    throw new CommandError(`The folder is out of date. ${CHECK_ADVICE}`, { file: folder });
}

export async function writeProject(
  folder: string,
  output: ProjectOutput,
  { force, watch }: { force?: boolean; watch?: boolean },
): Promise<void> {
  const result = await writeFolder(folder, await contentsOf(output, folder), {
    force,
    onProgress: (done, total) => showStep('written', done, total),
  }).catch((error: Error) => Promise.reject(new CommandError(inCommandTerms(error.message))));
  for (const path of result.kept)
    tell(join(folder, path), 'The file is no longer generated, but it was edited, so it is kept.');
  const { written, unchanged, removed } = result;
  if (watch)
    tell(folder, `${written.length} written, ${unchanged.length} unchanged, ${removed.length} removed`);
}
