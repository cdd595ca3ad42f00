// Turns a parsed template into a function that fills it. Filling copies only the nodes above a hole;
// all others are shared with the template, and with every other filling.
import type * as t from '@babel/types';
import { fieldsOf, GenerationError, hasLayout, shallowCopy, childFields } from '@jswright/core';
import { isTrial } from '../syntax/attempt.js';
import { inPlaceOf, withCommentsOutside } from './comments.js';
import type { Fill, Handover } from '../calls/handover.js';
import { unfolded } from '../parts/folds.js';
import { asLiteral } from './literals.js';
import { listAt } from '../syntax/lists.js';
import { type Converter, takesValue } from '../values/convert.js';
import { type HoleContext, contextIn } from '../syntax/hole-context.js';
import type { TemplateParser } from '../syntax/template-parser.js';

/** A whole template, and those of its holes that are expressions. */
export type Compiled = Fill<t.Node> & { valueHoles: readonly number[] };

/** Compiles a node whose holes need more than to be filled one by one, or gives undefined. */
export type Rule<Node = t.Node> = (
  node: Node,
  context: HoleContext,
  compiler: Compiler,
) => Fill<Made> | undefined;

/** A node, the nodes that take its place in a list, or null where it vanishes. */
export type Made = t.Node | t.Node[] | null;

export type Rules = { [Type in t.Node['type']]?: Rule<Extract<t.Node, { type: Type }>> };

export class Compiler {
  readonly #valueHoles: number[] = [];
  readonly #placed = new Set<number>();
  /** The nodes without holes. A rule may look inside one and then pass it on, which would double the work at each level. */
  readonly #plain = new Set<t.Node>();

  /** Each node goes to the first of the `rules` that takes it. */
  constructor(
    readonly source: TemplateParser,
    readonly rules: readonly Rule[],
  ) {}

  compile(root: t.Node, context: HoleContext): Compiled {
    const fill = (this.#complete(this.node(root, context)) as Fill<t.Node> | undefined) ?? (() => root);
    return Object.assign(fill, { valueHoles: this.#valueHoles });
  }

  compileList(items: (t.Node | null)[], context: HoleContext): Fill<t.Node[]> {
    return this.#complete(this.list(items, context, true)) ?? (() => items as t.Node[]);
  }

  #complete<T>(fill: T): T {
    for (let hole = 0; hole < this.source.holeCount; hole++) {
      if (!this.#placed.has(hole)) throw this.source.errorAt(hole, 'misplaced', 'A hole cannot stand here');
    }
    return fill;
  }

  /** The hole that stands as this name. */
  holeIn(node: t.Node | null | undefined): number | undefined {
    return node?.type === 'Identifier' || node?.type === 'JSXIdentifier'
      ? this.source.holeOf(node.name)
      : undefined;
  }

  /** Fills one hole. `isWhole` says that its value is whole statements or items, which need nothing after them. */
  hole<T>(
    hole: number,
    { isDeferred }: HoleContext,
    converter: (value: unknown, handover: Handover) => T,
    isWhole = false,
  ): Fill<T> {
    const lack = this.source.lacks.get(hole);
    if (lack && !isWhole) throw this.source.errorAt(hole, 'syntax', lack);
    this.#placed.add(hole);
    if (takesValue(converter)) this.#valueHoles.push(hole);
    return (values, handover) => {
      try {
        handover.deferring = isDeferred;
        return converter(values[hole], handover);
      } catch (error) {
        throw this.pointingAt(hole, error);
      }
    };
  }

  /** An error about a hole's value, which also shows the hole. */
  pointingAt(hole: number, error: unknown): unknown {
    if (!(error instanceof GenerationError) || error.line !== undefined || isTrial()) return error;
    const { message, line, column } = this.source.errorAt(hole, 'misplaced', error.message);
    return new GenerationError(error.code, message, {
      line,
      column,
      cause: error.cause,
      ...(error.path && { path: error.path }),
    });
  }

  /** Fills a hole that stands for the whole of `node`, if there is one. */
  replace(
    node: t.Node,
    hole: number | undefined,
    context: HoleContext,
    converter: Converter,
    isWhole = false,
  ): Fill | undefined {
    if (hole === undefined) return undefined;
    const fill = this.hole(hole, context, converter, isWhole);
    const replaced = withCommentsOutside(node);
    if (!hasLayout(replaced) && !replaced.extra) return fill;
    return (values, handover) => inPlaceOf(replaced, fill(values, handover));
  }

  refuseInside(text: string, what: string, remedy: string): void {
    const [, hole] = this.source.split(text);
    if (hole !== undefined)
      throw this.source.errorAt(Number(hole), 'misplaced', `A hole cannot be inside ${what}. ${remedy}`);
  }

  /** Fills a node, if it has a hole. */
  node(node: t.Node, context: HoleContext): Fill<Made> | undefined {
    if (this.source.holeCount === 0 || this.#plain.has(node)) return undefined;
    for (const comments of [node.leadingComments, node.innerComments, node.trailingComments]) {
      for (const { value } of comments ?? [])
        this.refuseInside(value, 'a comment', 'Use doc(text, code) or w.comment(text)');
    }
    for (const rule of this.rules) {
      const fill = rule(node, context, this);
      if (fill) return fill;
    }
    const fill = this.children(node, context);
    if (!fill) this.#plain.add(node);
    return fill;
  }

  /** Fills a node's children, or gives the node itself if none has a hole. */
  rest<T extends t.Node>(node: T, context: HoleContext): Fill<T> {
    return this.children(node, context) ?? (() => node);
  }

  /** Fills a node's children, if any has a hole, and gives what `change` makes of the result. */
  changing<T extends t.Node>(
    node: T,
    context: HoleContext,
    change: (made: T, values: readonly unknown[]) => Made,
  ): Fill<Made> | undefined {
    const fill = this.children(node, context);
    return fill && ((values, handover) => change(fill(values, handover), values));
  }

  /** Fills a node's children, if any has a hole. */
  children<T extends t.Node>(node: T, context: HoleContext): Fill<T> | undefined {
    const fills: { field: string; fill: Fill<Made> }[] = [];
    for (const field of childFields(node.type)) {
      const held = fieldsOf(node)[field];
      if (!held) continue;
      const inner = contextIn(node, field, context);
      const fill = Array.isArray(held) ? this.list(held, inner) : this.node(held, inner);
      if (fill) fills.push({ field, fill });
    }
    if (fills.length === 0) return undefined;
    const literal = asLiteral(node, Object.fromEntries(fills.map(({ field, fill }) => [field, fill])));
    if (literal) return literal;
    return (values, handover) => {
      const copy = shallowCopy(node);
      for (const { field, fill } of fills) fieldsOf(copy)[field] = fill(values, handover);
      return copy;
    };
  }

  /** Fills the items of a list, if any has a hole. */
  list(nodes: (t.Node | null)[], context: HoleContext, isPart = false): Fill<t.Node[]> | undefined {
    const before = this.#placed.size;
    const fills = nodes.map((node) => node && this.node(node, context));
    if (!fills.some(Boolean)) return undefined;
    const firstHole = [...this.#placed][before];
    const check = listAt(context)?.check;
    // Cases that stand among statements move up into the list of cases.
    const keepsFolds = isPart || context.field === 'consequent';
    return (values, handover) => {
      const list = new Array<Made>(nodes.length);
      let isNested = false;
      for (let at = 0; at < list.length; at++) {
        const fill = fills[at];
        if (Array.isArray((list[at] = fill ? fill(values, handover) : nodes[at]))) isNested = true;
      }
      if (!isNested) return list as t.Node[];
      let items = list.flat() as t.Node[];
      try {
        if (!keepsFolds) items = unfolded(items);
        check?.(items, context.parent!);
      } catch (error) {
        throw this.pointingAt(firstHole, error);
      }
      return items;
    };
  }
}

/** A rule that looks up each node's own in a table. */
export const byType =
  (rules: Rules): Rule =>
  (node, context, compiler) =>
    (rules[node.type] as Rule | undefined)?.(node, context, compiler);
