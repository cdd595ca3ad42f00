// The code of -e. It sees ordinary numbers, yet one that it leaves in place keeps its text.
import { compileFunction } from 'node:vm';
import { JsonNumber } from '@jswright/json';
import { BAD_USAGE, Failure, type Place } from './failure.js';

type Holder = Record<string | number, unknown>;
type Respelt = [holder: Holder, key: string | number, exact: JsonNumber, ordinary: number | bigint];

const FILE = '-e';
const scope = globalThis as Holder;

function ordinaryOf({ text }: JsonNumber): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) || /[.eE]/.test(text) ? value : BigInt(text);
}

/** Makes every number ordinary, and returns those that would not be written as they were read. */
function makeOrdinary(root: Holder): Respelt[] {
  const respelt: Respelt[] = [];
  for (let stack = [root], holder; (holder = stack.pop());) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const value = holder[key];
      if (value instanceof JsonNumber) {
        const ordinary = (holder[key] = ordinaryOf(value));
        if (String(ordinary) !== value.text) respelt.push([holder, key, value, ordinary]);
      } else if (typeof value === 'object' && value !== null) {
        stack.push(value as Holder);
      }
    }
  }
  return respelt;
}

function placeIn(code: string, error: unknown): Place {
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

export class Edit {
  readonly #code: string;
  readonly #run: () => unknown;

  constructor(code: string) {
    this.#code = code;
    try {
      // Only to refuse `let $_`, which would hide the value that is written.
      compileFunction(code, ['$_'], { filename: FILE });
      this.#run = compileFunction(code, [], { filename: FILE }) as () => unknown;
    } catch (error) {
      throw new Failure(String(error), placeIn(code, error), BAD_USAGE);
    }
  }

  /** Runs the code on a value, and prints the result. `origin` is the line that the value came from. */
  apply(value: unknown, print: (result: unknown) => string, origin?: Place): string {
    const root: Holder = { value };
    const respelt = makeOrdinary(root);
    try {
      scope.$_ = root.value;
      if (this.#run() !== undefined)
        throw new Error('What the code returns is not written. Assign it to $_.');
      root.value = scope.$_;
    } catch (error) {
      const during = origin ? ` (for ${origin.file}:${origin.line})` : '';
      throw new Failure(`${String(error)}${during}`, placeIn(this.#code, error));
    }
    const kept = respelt.filter(([holder, key, , ordinary]) => Object.is(holder[key], ordinary));
    for (const [holder, key, exact] of kept) Reflect.set(holder, key, exact);
    const text = print(root.value);
    // The code may have put this value aside, to use with a later line.
    for (const [holder, key, , ordinary] of kept) Reflect.set(holder, key, ordinary);
    return text;
  }
}
