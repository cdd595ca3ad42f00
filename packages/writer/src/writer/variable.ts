import type * as t from '@babel/types';
import { Code, invalidArgument, isCode, misplaced, n, nodeOf } from '@jswright/core';
import { type Block, type Frame, runningFrame } from '../template/calls/block.js';
import { documented } from '../template/doc.js';
import { Handover } from '../template/calls/handover.js';
import { variableFor } from './declared.js';

type Kind = 'var' | 'let' | 'const';

/** Whether a value is a `let` or `var`. */
export let canChange: (value: unknown) => boolean;

/** A declared variable. It is `Code` for its name. */
export class Variable extends Code {
  readonly #block: Block;
  readonly #kind: Kind;
  /** The value last given, and in which body. */
  #given: [unknown, Frame | undefined];

  // Not a WeakSet, which would keep each program alive until the next full collection.
  static {
    canChange = (value) =>
      typeof value === 'object' && value !== null && #kind in value && value.#kind !== 'const';
  }

  constructor(name: t.Identifier, kind: Kind, block: Block, value: unknown) {
    super(name);
    this.#block = block;
    this.#given = [value, runningFrame()];
    this.#kind = kind;
    runningFrame()?.written.add(this);
  }

  /**
   * Setting it writes an assignment, in the innermost running body if there is one. Reading it gives
   * the data last set in this same body: anywhere else, only the running program could know.
   */
  get value(): unknown {
    const [value, frame] = this.#given;
    if (frame === runningFrame() && !isCode(value)) return value;
    throw misplaced(
      `The value of ${this} is not known until the program runs. Use the variable itself, as in expr\`\${variable} + 1\`.`,
    );
  }

  set value(value: unknown) {
    const name = nodeOf(this) as t.Identifier;
    if (!canChange(this)) {
      throw misplaced(`${name.name} is a const, so it cannot be assigned. Declare it with let.`);
    }
    const [block, handover] = [runningFrame()?.block ?? this.#block, new Handover()];
    block.traced(setValue, () =>
      handover.write(block, n.statement(n.assign(name, handover.expression(value)))),
    );
    this.#given = [value, runningFrame()];
  }
}

const setValue = Object.getOwnPropertyDescriptor(Variable.prototype, 'value')!.set;

export function declare(block: Block, kind: Kind, args: unknown[]): Variable | Record<string, Variable> {
  const [first] = args;
  const isSeveral =
    args.length === 1 && Object.prototype.toString.call(first) === '[object Object]' && !isCode(first);
  const pairs = isSeveral ? Object.entries(first as object) : [args];
  const handover = new Handover();
  const names = pairs.map(([name]) => variableFor(name));
  if (kind === 'const' && pairs[0]?.length < 2) {
    throw invalidArgument(`The const ${names[0].name} needs a value.`);
  }
  const statements = pairs.map((pair, at) =>
    pair.length < 2
      ? n.declare(kind, names[at], null)
      : documented(handover.expression(pair[1]), (value) => n.declare(kind, names[at], value)),
  );
  handover.write(block, n.program(statements));
  const variables = names.map((name, at) => new Variable(name, kind, block, pairs[at][1]));
  return isSeveral
    ? Object.fromEntries(variables.map((variable, at) => [names[at].name, variable]))
    : variables[0];
}
