// The plugin's part in the worker: it looks at a macro module's exports, calls them, and dumps the result.
import type * as t from '@babel/types';
import { describe, isCode, isWriter, wrap } from '@jswright/core';
import { CODE_MACRO, misuse } from '../host.js';
import { type Result, resultOf } from '../run/results.js';
import type { Exports } from '../worker/protocol.js';
import { stripTypes } from '../worker/typescript.js';

export interface MacroQuestion {
  kind: 'inspect' | 'value' | 'call';
  /** They lead from the module to the export, and on through the members that the file reads from it. */
  keys: string[];
  /** Nodes for a codeMacro, and otherwise the text of an async function that lists the values. */
  args?: t.Node[] | string;
}

export interface Inspection {
  kind: 'macro' | 'codeMacro' | 'value';
  /** How many of the keys it takes to get there. The rest are read when the program runs. */
  depth: number;
}

const isObject = (value: unknown): value is Exports =>
  Object(value) === value && !isCode(value) && !isWriter(value);
const isFunction = (value: unknown): boolean => typeof value === 'function' && isObject(value);

/** A function or an object of functions, as CommonJS modules export, cannot be dumped, so it is a namespace. */
const isNamespace = (value: unknown): boolean =>
  isFunction(value) || (isObject(value) && Object.values(value).some(isFunction));

function reach(exports: Exports, keys: string[]): { value: unknown; holder: unknown; depth: number } {
  let [value, holder, depth]: [unknown, unknown, number] = [{ ...exports }, undefined, 0];
  for (; depth < keys.length && (depth === 0 || isNamespace(value)); depth++) {
    const members = value as Exports;
    if (!Object.hasOwn(members, keys[depth])) {
      if (depth > 0) break;
      const names = Object.keys(members).join(', ') || 'nothing';
      throw misuse(`The macro module has no export ${describe(keys[0])}. It exports ${names}.`);
    }
    [value, holder] = [members[keys[depth]], members];
  }
  return { value, holder, depth };
}

function evaluate(source: string): Promise<unknown[]> {
  let list: () => Promise<unknown[]>;
  try {
    list = (0, eval)(`(${source})`);
  } catch {
    // Few arguments have types in them, and the compiler is slow to load.
    list = (0, eval)(stripTypes(`(${source})`, 'arguments.ts'));
  }
  return list();
}

export default async function read(
  exports: Exports,
  { kind, keys, args = [], jsonParse }: MacroQuestion & { jsonParse: boolean },
): Promise<Inspection | Result> {
  const { value, holder, depth } = reach(exports, keys);
  const macroKind = CODE_MACRO in Object(value) ? 'codeMacro' : 'macro';
  if (kind === 'inspect') return { kind: isFunction(value) ? macroKind : 'value', depth };
  if (kind === 'value') return resultOf(await value, { jsonParse });
  const values = typeof args === 'string' ? await evaluate(args) : args.map((node) => wrap(node));
  return resultOf(await Reflect.apply(value as () => unknown, holder, values), { jsonParse });
}
