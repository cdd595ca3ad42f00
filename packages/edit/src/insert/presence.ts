// Whether a list has an item already, so that a second run of `add` changes nothing.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { BY_HAND, follow, isCall, memberKey, unclear } from '../match/configuration.js';
import { type Capture, Matcher } from '../match/matcher.js';
import { keyOf } from '../match/modules.js';
import { itemsIn } from '../match/shape.js';
import type { Span } from '../match/user-tree.js';
import type { Editor } from './editor.js';
import { placeKindOf } from './places.js';

const KEYED =
  /^(Object(Property|Method)|Class\w*(Property|Method)|TS(Property|Method)Signature|TSEnumMember|JSXAttribute)$/;

const BRANCHES: Record<string, string[] | undefined> = {
  ConditionalExpression: ['consequent', 'alternate'],
  LogicalExpression: ['right'],
};

/** A getter and a setter share a key, and so do a static member and another. */
function isSameMember(a: Partial<t.ClassMethod>, b: Partial<t.ClassMethod>): boolean {
  const isPair = a.kind !== b.kind && [a.kind, b.kind].every((kind) => kind === 'get' || kind === 'set');
  return !isPair && Boolean(a.static) === Boolean(b.static);
}

export class Presence {
  readonly #editor: Editor;
  readonly #list: Span;
  readonly #captures: Map<object, Capture> | undefined;

  constructor(editor: Editor, list: Span, captures: Map<object, Capture> | undefined) {
    this.#editor = editor;
    this.#list = list;
    this.#captures = captures;
  }

  /** Those of `items` that the list lacks. Statements count as there only if all of them are. */
  missing(items: t.Node[]): t.Node[] {
    const { parent, field } = this.#list;
    if (placeKindOf(parent, field) !== 'statements') return items.filter((item) => !this.#has(item));
    const { tree } = this.#editor;
    const statements = itemsIn<t.Node>([n.program(items as t.Statement[])]);
    if (statements.length === 0) {
      const comments = items.flatMap((item) => item.innerComments ?? []);
      return comments.length > 0 && comments.every(({ value }) => tree.textOf([parent]).includes(value))
        ? []
        : items;
    }
    const imports = tree.children(tree.program, 'body').filter(({ type }) => type === 'ImportDeclaration');
    if (this.#among(statements, [...this.#items, ...imports])) return [];
    const repeated = statements.filter(
      (node) => node.type === 'ImportDeclaration' && this.#among([node], imports),
    );
    return repeated.length > 0 ? statements.filter((node) => !repeated.includes(node)) : items;
  }

  get #items(): t.Node[] {
    return this.#editor.tree.children(this.#list.parent, this.#list.field);
  }

  #among(patterns: t.Node[], nodes: t.Node[]): boolean {
    const matcher = new Matcher(this.#editor.tree, this.#editor.names, this.#captures, true);
    const isThere = matcher.matchesAmong(patterns, nodes);
    if (isThere) matcher.keepNames();
    return isThere;
  }

  #has(item: t.Node): boolean {
    if (this.#list.parent.type === 'ArrayExpression')
      return this.#items.some((element) => this.#isElement(item, element));
    const key = KEYED.test(item.type) ? keyOf(item) : undefined;
    if (key === undefined) return this.#among([item], this.#items);
    const members = this.#items.filter(
      (member) => KEYED.test(member.type) && memberKey(this.#editor.tree, member) === key,
    );
    return members.some((member) => isSameMember(item as t.ClassMethod, member as t.ClassMethod));
  }

  #isElement(item: t.Node, element: t.Node, seen: t.Node[] = []): boolean {
    const { tree } = this.#editor;
    const { node } = follow(tree, { node: element, mutations: [] });
    if (seen.includes(node)) return false;
    if (this.#among([item], [element, node])) return true;
    if (isCall(item) && isCall(node) && this.#among([item.callee], tree.children(node, 'callee')))
      return true;
    const isIn = (...fields: string[]): boolean =>
      fields.some((field) =>
        tree.children(node, field).some((child) => this.#isElement(item, child, [...seen, node])),
      );
    if (node.type === 'SpreadElement') return isIn('argument');
    // Tools that take a list of plugins flatten it.
    if (node.type === 'ArrayExpression') return (isCall(item) || seen.length > 0) && isIn('elements');
    if (!isIn(...(BRANCHES[node.type] ?? []))) return false;
    throw unclear(tree, node, 'The list has this item already, but only on a condition', BY_HAND);
  }
}
