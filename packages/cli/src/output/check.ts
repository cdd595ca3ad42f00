// Holds a generated file to what its generator gives now.
import { existsSync } from 'node:fs';
import { problemOf, withLineFeeds } from '@jswright/project/file';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { CommandError, type FileLocation, locationAt } from '../command-error.js';
import { CommandInput } from '../input/input.js';
import { type Colour, excerpt, paint } from '../terminal/text.js';
import { writeOutput } from './write.js';

const MAX_LINES = 200;
const MAX_WIDTH = 240;
/** The cost of a diff grows with the square of this. */
const MAX_EDITS = 2000;
const COLOURS: Record<string, Colour | undefined> = { '-': 'red', '+': 'green', '@': 'cyan' };
export const CHECK_ADVICE = 'Run without --check to write it.';

function diffLines(file: string, old: string, fresh: string, line: number): string[] {
  const patch = (from: string, to: string): string | undefined =>
    createTwoFilesPatch(file, `${file} (generated)`, from, to, undefined, undefined, {
      context: 3,
      maxEditLength: MAX_EDITS,
      headerOptions: FILE_HEADERS_ONLY,
    });
  // Where nearly all has changed, the first differences are all that would be shown anyway.
  const start = (text: string): string => `${text.split('\n', line + MAX_LINES).join('\n')}\n`;
  const lines = (patch(old, fresh) ?? patch(start(old), start(fresh))!).slice(0, -1).split('\n');
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), '… and more'] : lines;
}

/** Prints how a file's text differs from the generated one, and returns where it first does. */
export async function printDiff(file: string, held: string, text: string): Promise<FileLocation> {
  const [old, fresh] = [held, text].map(withLineFeeds);
  let at = 0;
  while (at < old.length && old[at] === fresh[at]) at++;
  const location = locationAt(file, old, at);
  const lines = diffLines(file, old, fresh, location.line!).map((line) => {
    const [shown, colour] = [excerpt(line, 0, MAX_WIDTH), COLOURS[line[0]]];
    return `${colour ? paint(process.stdout, colour, shown) : shown}\n`;
  });
  await writeOutput('-', [Buffer.from(lines.join(''))]);
  return location;
}

/** Prints a diff and fails, unless the file holds `text`. */
export async function checkFile(file: string, text: string): Promise<void> {
  const held = existsSync(file) ? await new CommandInput(file).text() : undefined;
  const problem = problemOf(held, text);
  if (!problem) return;
  const location = await printDiff(file, held ?? '', text);
  if (problem === 'changed') throw new CommandError(`The file is out of date. ${CHECK_ADVICE}`, location);
  throw new CommandError(`The file is missing, and so out of date. ${CHECK_ADVICE}`, { file });
}
