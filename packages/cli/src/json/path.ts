import { each } from '@jswright/json';
import { InvalidArgumentError } from 'commander';

type Path = (string | typeof each)[];

const STEP = String.raw`(?:[^.\\]|\\[^])+`;
const PATH = new RegExp(String.raw`^(?:\.|\.?${STEP}(?:\.${STEP})*)$`);

/** Reads the value of --items or --entries: keys joined by dots, in which a backslash makes the next character plain. */
export function parsePath(text: string, earlier?: Path): Path {
  if (earlier) throw new InvalidArgumentError('Give one path. A * in it stands for each member.');
  // As in `--items --relaxed`, where the next flag would become the path.
  if (!PATH.test(text) || /^--?[a-z]/.test(text)) {
    throw new InvalidArgumentError("Give keys joined by dots, as in 'data.*.rows', or . for the root.");
  }
  if (/(?<!\\)\[[\d*]*\]/.test(text))
    throw new InvalidArgumentError(
      "Write an index as a key, as in 'data.0.rows' or 'data.*.rows'. A bracket in a key needs a backslash.",
    );
  const steps = text.match(new RegExp(STEP, 'g')) ?? [];
  return steps.map((step) => (step === '*' ? each : step.replace(/\\([^])/g, '$1')));
}
