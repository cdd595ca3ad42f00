// The type form: what TypeScript should know of a dumped value.
import type * as t from '@babel/types';
import {
  checkChoice,
  Code,
  describe,
  invalidArgument,
  nodeOf,
  type PrintOptions,
  wrap,
} from '@jswright/core';
import type { TypeOptions } from '../options.js';
import { Analysis, type Graph } from '../read/analysis.js';
import { describeShapes } from '../types/describe.js';
import { dataTypes } from '../types/nodes.js';
import { shapesOf } from '../types/shapes.js';
import { type Term, typeNode } from '../types/terms.js';

const termFor = (graph: Graph, isLiteral: boolean): Term =>
  describeShapes(shapesOf(graph, isLiteral), isLiteral);

/** The unfinished type of a value, for a program. */
export const typeIn = (graph: Graph, isLiteral = false): t.TSType =>
  typeNode(termFor(graph, isLiteral), true);

/** Alone, a type has no place for the names of its repeated parts, and so spells them out. */
class DataType extends Code<t.TSType> {
  readonly #term: Term;

  constructor(term: Term) {
    super(typeNode(term, true));
    this.#term = term;
  }

  override toAst<N extends t.Node>(): N {
    return wrap(typeNode(this.#term, false)).toAst() as N;
  }

  override toString(options?: PrintOptions): string {
    return wrap(typeNode(this.#term, false)).toString(options);
  }
}

/**
 * The TypeScript type of this data. Literals are widened, and the records of a list are merged, so that a
 * key which only some have is optional. A type for a cycle is a `helper`, and so needs a Writer.
 *
 * @example
 * ```js
 * import { typeOf } from 'jswright';
 *
 * const pets = [{ id: 1, born: new Date(0) }, { id: 2 }];
 * console.log(String(typeOf(pets))); // { id: number; born?: Date; }[]
 * ```
 */
export function typeOf(value: unknown, options: TypeOptions = {}): Code<t.TSType> {
  if (typeof options !== 'object' || options === null) {
    throw invalidArgument(
      `typeOf() takes options such as { literal: true } after its value, not ${describe(options)}.`,
    );
  }
  checkChoice('literal', options.literal, [true, false]);
  const isLiteral = options.literal === true;
  const type = new DataType(termFor(new Analysis(value, options), isLiteral));
  dataTypes.set(nodeOf(type), isLiteral);
  return type;
}
