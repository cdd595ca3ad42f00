// The flags that several commands share, and the checks on flags' values.
import { InvalidArgumentError, Option } from 'commander';
import { isEncoding } from './input/encoding.js';

export const wholeNumber =
  (most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `Give a whole number${most < Number.MAX_SAFE_INTEGER ? ` up to ${most}` : ''}.`,
    );
  };

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

function encodingName(text: string): string {
  if (isEncoding(text)) return text;
  throw new InvalidArgumentError('Give an encoding such as windows-1252, latin1, macintosh or shift_jis.');
}

function fileName(text: string): string {
  // As in `-o $EMPTY --check`, where the next flag would become the name.
  if (/^-./.test(text))
    throw new InvalidArgumentError(`That looks like a flag. For a file, write ./${text}.`);
  if (/[^/\\]$/.test(text)) return text;
  throw new InvalidArgumentError('Give the name of a file.');
}

/** Made anew for each command, since adding an option to a help group changes it. */
export const SHARED = {
  output: (): Option =>
    new Option('-o, --output <file>', 'write to this file, atomically and only if it changes').argParser(
      fileName,
    ),
  encoding: (): Option =>
    new Option('--encoding <name>', 'the code page of the input, such as windows-1252').argParser(
      encodingName,
    ),
  relaxed: (): Option => new Option('--relaxed', 'accept comments and trailing commas (implied by .jsonc)'),
  duplicateKeys: (): Option =>
    new Option('--duplicate-keys <rule>', 'keep the last value of a repeated key, or refuse it').choices([
      'last',
      'error',
    ]),
  maxDepth: (): Option =>
    new Option('--max-depth <levels>', 'refuse deeper nesting (default for JSON: 512)').argParser(
      wholeNumber(),
    ),
  ascii: (): Option => new Option('--ascii', 'escape every character outside ASCII'),
  compact: (): Option => new Option('--compact', 'leave out optional white space'),
  timeout: (): Option =>
    new Option('--timeout <seconds>', 'how long a module may run (default: 60)').argParser(seconds),
};
