// Runs the code of -e, and reports its errors.
import { compileFunction } from 'node:vm';
import { BAD_USAGE, CommandError, type FileLocation } from '../command-error.js';
import { PlainCopy } from './plain-copy.js';

const FILE = '-e';
const scope = globalThis as Record<string, unknown>;

function placeIn(code: string, error: unknown): FileLocation {
  const stack = String((Object(error) as Error).stack);
  // A syntax error has no frame of its own, but starts with its line and a caret under the fault.
  const [, line, column] = /^\s+at (?:.* \()?-e:(\d+):(\d+)/m.exec(stack) ?? [];
  const [, badLine = line, indent] = /^-e:(\d+)\n.*\n([ \t]*)/.exec(stack) ?? [];
  if (badLine === undefined) return { file: FILE };
  return {
    file: FILE,
    line: Number(badLine),
    column: indent === undefined ? Number(column) : indent.length + 1,
    source: code.split('\n')[Number(badLine) - 1],
  };
}

export class JsonEdit {
  readonly #code: string;
  readonly #literals: ReadonlySet<number>;
  readonly #run: () => unknown;

  constructor(code: string) {
    this.#code = code;
    this.#literals = new Set(code.match(/(?<![\w$.])(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi)?.map(Number));
    try {
      // Only to refuse `let $_`, which would hide the value that is written.
      compileFunction(code, ['$_'], { filename: FILE });
      this.#run = compileFunction(code, [], { filename: FILE }) as () => unknown;
    } catch (error) {
      throw new CommandError(String(error), placeIn(code, error), BAD_USAGE);
    }
  }

  /** What the code makes of a value. `origin` says which one that is, if there are many. */
  apply(value: unknown, origin?: string): unknown {
    const copy = new PlainCopy(value, this.#literals);
    try {
      scope.$_ = copy.value;
      if (this.#run() !== undefined)
        throw new Error('What the code returns is not written. Assign it to $_.');
    } catch (error) {
      throw new CommandError(
        `${String(error)}${origin ? ` (for ${origin})` : ''}`,
        placeIn(this.#code, error),
      );
    }
    return copy.restore(scope.$_);
  }
}
