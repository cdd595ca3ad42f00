// A failed module comes back as the text of a stack trace. This makes a place and a message of it.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Dependency, isOwnFile, stripTypes } from '@jswright/macros/run';
import { isInstalled } from '@jswright/project/file';
import { CommandError } from '../command-error.js';
import { inCommandTerms } from '../wording.js';

/** The module that the user named, with its real path. */
interface Entry {
  name: string;
  path: string;
  text: string;
}

type LocatedError = [file: string, line: number, column: number, message: string];

const FRAME = /^ {4}at (?:.*? \((?=.*\)$)|async )?((?:file:|\/|\w:\\).*):(\d+):(\d+)\)?$/gm;
/** Node puts the line and a caret before an error in compiling or linking. */
const NODE_SYNTAX = /^(.+):(\d+)\n.*\n([ \t]*)\^*\n+(\w*Error\b.*)/;
const TYPESCRIPT_SYNTAX = /^SyntaxError: (.+?):(\d+):(\d+): (.*)/;

const pathOf = (file: string): string => (file.startsWith('file:') ? fileURLToPath(file) : file);

const isLibrary = (path: string): boolean => isInstalled(path) || isOwnFile(path);

function errorIn(report: string, message: string, entry: Entry): LocatedError | undefined {
  let match = NODE_SYNTAX.exec(report);
  if (match) return [pathOf(match[1]), Number(match[2]), match[3].length + 1, match[4]];
  match = TYPESCRIPT_SYNTAX.exec(report);
  if (match) return [match[1], Number(match[2]), Number(match[3]), `SyntaxError: ${match[4]}`];
  for (const [, file, line, column] of report.matchAll(FRAME)) {
    const path = pathOf(file);
    if (path === entry.path || !isLibrary(path)) return [path, Number(line), Number(column), message];
  }
  return undefined;
}

function textOf(path: string, entry: Entry): string {
  try {
    return path === entry.path ? entry.text : readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  } catch {
    // A source map may name a file that is not there.
    return '';
  }
}

/** Node does not say where an ES module's syntax error is, so a parser that does has a look. */
function findSyntaxError(entry: Entry, dependencies: Dependency[]): LocatedError | undefined {
  const imported = dependencies
    .map(({ path }) => path)
    .filter((path) => /\.m?js$/.test(path) && !isLibrary(path));
  for (const path of [entry.path, ...imported]) {
    try {
      stripTypes(textOf(path, entry), path);
    } catch (error) {
      return errorIn(String(error), '', entry);
    }
  }
  return undefined;
}

export function commandErrorOf(error: Error, entry: Entry, dependencies: Dependency[]): CommandError {
  const report = error.name === 'SyntaxError' ? String(error) : error.message;
  const words = report.replace(/\n {4}at .*/g, '').replace(/^(Generation)?Error( \[\w+\])?: /, '');
  const located =
    errorIn(report, words, entry) ??
    (words.startsWith('SyntaxError') ? findSyntaxError(entry, dependencies) : undefined);
  if (!located) return new CommandError(inCommandTerms(words), { file: entry.name });

  const [found, line, column, message] = located;
  // The compiler was told a lower-case extension.
  const path = found.toLowerCase() === entry.path.toLowerCase() ? entry.path : found;
  const source = textOf(path, entry).split('\n', line)[line - 1];
  const file = path === entry.path ? entry.name : relative('', path);
  return new CommandError(message, { file, line, column, source });
}
