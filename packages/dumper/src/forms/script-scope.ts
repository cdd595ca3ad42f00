// What the two statement forms, line-per-datum and LiteObject, have in common.
import type * as t from '@babel/types';
import {
  backend,
  describe,
  eachChild,
  GenerationError,
  n,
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
  /** Statements that must come first. */
  readonly opening: t.Statement[] = [];
  readonly #names: NameGenerator;
  readonly #finishing: PrintOptions & Surroundings & { oneLine: true };

  /** `declared` are the names that the user chose; `graph` is the data that the script makes. */
  constructor(declared: ReadonlySet<string>, graph: Graph, { ascii }: PrintOptions, ancient = false) {
    const avoided = namesInCode(graph);
    this.#names = new NameGenerator((name) => declared.has(name) || avoided.has(name));
    // `var Map` replaces the global Map itself, so that has to be saved beforehand.
    const optional = new Set(graph.items.map(({ kind }) => kind.optionalGlobal));
    const saved = new Map<string, string>();
    for (const name of declared) {
      if (!canDeclare(name))
        throw new GenerationError(
          'invalid-name',
          `${describe(name)} cannot be declared. Choose another name.`,
        );
      if (!GLOBALS.has(name) && !optional.has(name)) continue;
      saved.set(name, this.temporary(name));
      const global = ancient ? ({ type: 'ThisExpression' } as const) : n.identifier('globalThis');
      this.opening.push(n.declare('var', n.identifier(saved.get(name)!), n.member(global, name)));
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
        throw new GenerationError(
          'name-clash',
          `The script needs the global ${name}, which declaring that name would replace. Choose another name.`,
        );
      },
    };
  }

  /** A name for our own use. It is made from the user's, so that two dumps on one page do not meet. */
  temporary(base: string): string {
    return this.#names.take(`${base}$`);
  }

  finish<T extends t.Node>(node: T): T {
    return backend().finishAlone(node, this.#finishing).node;
  }
}
