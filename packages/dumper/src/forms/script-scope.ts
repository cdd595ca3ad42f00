// What the two statement forms, line-per-datum and LiteObject, have in common.
import type * as t from '@babel/types';
import {
  backend,
  describe,
  eachChild,
  invalidName,
  n,
  nameClash,
  NameGenerator,
  type PrintOptions,
  type Surroundings,
  withinLimits,
} from '@jswright/core';
import { GLOBALS } from '../kinds/table.js';
import { codeItems, type Graph } from '../read/analysis.js';

/** A `var` of one of these names does nothing in a script, or cuts the way to every other global. */
const UNDECLARABLE = new Set(['undefined', 'NaN', 'Infinity', 'globalThis']);

export const canDeclare = (name: string): boolean => !UNDECLARABLE.has(name);

/** The names that the Code in a value spells, which our own variables must avoid. */
function namesInCode(graph: Graph): Set<string> {
  const names = new Set<string>();
  const visit = (node: t.Node): void => {
    if (node.type === 'Identifier') names.add(node.name);
    eachChild(node, visit);
  };
  for (const { details } of codeItems(graph)) withinLimits(() => visit(details.state as t.Node));
  return names;
}

/** The top level of a script, whose variables are properties of the global object. */
export class Script {
  /** The statements that the next one needs before it. Whoever writes them takes them out. */
  readonly before: t.Statement[] = [];
  readonly #ancient: boolean;
  /** The array of temporaries, and its length. */
  #slots: string | undefined;
  #slotCount = 0;
  readonly #names: NameGenerator;
  readonly #finishing: PrintOptions & Surroundings & { oneLine: true };

  /** `declared` are the names that the user chose; `graph` is the data that the script makes. */
  constructor(declared: ReadonlySet<string>, graph: Graph, { ascii }: PrintOptions, ancient = false) {
    this.#ancient = ancient;
    const avoided = namesInCode(graph);
    this.#names = new NameGenerator((name) => declared.has(name) || avoided.has(name));
    // `var Map` replaces the global Map itself, so that has to be saved beforehand.
    const optional = new Set(graph.items.map(({ kind }) => kind.optionalGlobal));
    const saved = new Map<string, string>();
    for (const name of declared) {
      if (!canDeclare(name)) throw invalidName(`${describe(name)} cannot be declared. Choose another name.`);
      if (!GLOBALS.has(name) && !optional.has(name)) continue;
      saved.set(name, this.#nameAfter(name));
      const global = ancient ? ({ type: 'ThisExpression' } as const) : n.identifier('globalThis');
      this.before.push(n.declare('var', n.identifier(saved.get(name)!), n.member(global, name)));
    }
    this.#finishing = {
      ascii,
      oneLine: true,
      // JavaScript 1.1 has no names for NaN and Infinity.
      isShadowed: (name) => declared.has(name) || (ancient && UNDECLARABLE.has(name)),
      isTaken: (name) => declared.has(name),
      reach(name) {
        if (saved.has(name)) return n.identifier(saved.get(name)!);
        if (!declared.has(name)) return undefined;
        throw nameClash(
          `The script needs the global ${name}, which declaring that name would replace. Choose another name.`,
        );
      },
    };
  }

  /** A name for our own use. It is made from the user's, so that two dumps on one page do not meet. */
  #nameAfter(base: string): string {
    return this.#names.take(`${base}$`);
  }

  /** A new temporary: an element of one array, which is named after `base`. */
  temporary(base: string): t.Expression {
    if (!this.#slots) {
      this.#slots = this.#nameAfter(base);
      const empty = this.#ancient ? n.construct('Array', []) : n.array([]);
      this.before.push(n.declare('var', n.identifier(this.#slots), empty));
    }
    return n.member(n.identifier(this.#slots), n.number(this.#slotCount++));
  }

  finish<T extends t.Node>(node: T): T {
    return backend().finishAlone(node, this.#finishing).node;
  }
}
