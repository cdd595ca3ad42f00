import type * as t from '@babel/types';
import { marked, n, nameFromHint, NameGenerator } from '@jswright/core';
import type { VariableHost, VariableReference } from './builder.js';
import type { Item } from '../kinds/item.js';
import { GLOBALS } from '../kinds/table.js';
import { placeholder } from './object-steps.js';

/** Engines run out of stack near 200,000 variables. Past this many, the rest are slots of one array. */
const MAX_VARIABLES = 1000;

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** The key under which an item was first met, or else its kind. */
function hintFor(item: Item | undefined): string {
  if (!item) return 'buffer';
  if (!item.parent) return 'value';
  if (item.slot < 0) return 'prototype';
  const key = item.parent.keyAt(item.slot);
  const hint = typeof key === 'string' && /^[A-Za-z]/.test(key) ? key : item.kind.name;
  return nameFromHint(hint[0].toLowerCase() + hint.slice(1, 30));
}

interface Naming {
  /** Name variables after their data, not with one letter. */
  readable: boolean;
  /** Leave the final choice to `finish`, because other code stands in the same scope. */
  late: boolean;
}

/** The statements that declare and patch a value's variables. */
export class Variables implements VariableHost {
  readonly statements: t.Statement[] = [];
  readonly #naming: Naming;
  #names: NameGenerator | undefined;
  #count = 0;
  #slots: VariableReference | undefined;

  constructor(naming: Naming) {
    this.#naming = naming;
  }

  name(hint: string): () => t.Identifier {
    if (this.#naming.late) {
      const mark = { kind: 'unique' } as const;
      return () => marked(hint, mark);
    }
    const name = (this.#names ??= new NameGenerator((taken) => GLOBALS.has(taken))).take(hint);
    return () => n.identifier(name);
  }

  declare(value: t.Expression, item?: Item): VariableReference {
    const { readable } = this.#naming;
    const index = this.#count++;
    if (index < MAX_VARIABLES)
      return this.#constant(readable ? hintFor(item) : LETTERS[index % LETTERS.length], value);
    const slots = (this.#slots ??= this.#constant(readable ? 'shared' : '$', placeholder(n.array([]))));
    const reference = (): t.Expression => n.member(slots(), n.number(index - MAX_VARIABLES));
    this.add(n.assign(reference(), value));
    return reference;
  }

  add(effect: t.Expression): void {
    this.statements.push(n.statement(effect));
  }

  /** An expression that runs the statements and gives `result`. */
  around(result: t.Expression, parameters: [t.Identifier, t.Expression][] = []): t.Expression {
    if (this.statements.length === 0 && parameters.length === 0) return result;
    const body = n.block([...this.statements, n.returnStatement(result)]);
    const [names, values] = [parameters.map(([name]) => name), parameters.map(([, value]) => value)];
    return n.call(n.arrow(names, body), values);
  }

  #constant(hint: string, value: t.Expression): VariableReference {
    const reference = this.name(hint);
    this.statements.push(n.declare('const', reference(), value));
    return reference;
  }
}
