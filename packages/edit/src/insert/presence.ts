// Whether a list has an item already, so that a second run of `add` changes nothing.
import type * as t from '@babel/types';
import { isImport, isTypeOnly, n } from '@jswright/core';
import { follow, isCall, memberKey } from '../match/configuration.js';
import { type Capture, Matcher } from '../match/matcher.js';
import { exportDeclared, importedName, isExport, spelledKey, stringIn } from '../match/modules.js';
import { itemsIn } from '../match/shape.js';
import type { Span } from '../match/span.js';
import type { UserTree } from '../match/user-tree.js';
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

/** Whether the file imports a name already as a new statement would. */
function isImported(tree: UserTree, node: t.ImportDeclaration, specifier: t.ModuleSpecifier): boolean {
  const declaration = tree.topDeclaration((specifier as t.ImportSpecifier).local.name);
  const found = declaration && exportDeclared(tree, declaration);
  if (!isExport(found, importedName(specifier), node.source.value)) return false;
  return !found!.type || isTypeOnly(node) || isTypeOnly(specifier);
}

export class Presence {
  constructor(
    private readonly editor: Editor,
    private readonly list: Span,
    private readonly captures: Map<object, Capture> | undefined,
    /** What the program adds to the list when it runs. */
    private readonly pushed: t.Node[],
  ) {}

  /** Those of `items` that the list lacks. Statements count as there only if all of them are. */
  missing(items: t.Node[]): t.Node[] {
    const { parent, field } = this.list;
    if (placeKindOf(parent, field) !== 'statements') return items.filter((item) => !this.#has(item));
    const { tree } = this.editor;
    const statements = itemsIn<t.Node>([n.program(items as t.Statement[])]);
    if (statements.length === 0) {
      const comments = items.flatMap((item) => item.innerComments ?? []);
      const isThere =
        comments.length > 0 && comments.every(({ value }) => tree.textOf([parent]).includes(value));
      return isThere ? [] : items;
    }
    const imports = tree.children(tree.program, 'body').filter(isImport);
    const wanted = statements.flatMap((node) => this.#withoutImported(node, imports));
    const directives = items.flatMap((item) => (item as t.Program).directives ?? []);
    const lacking = this.#among(wanted, [...this.#items, ...imports]) ? [] : wanted;
    const isWhole =
      lacking.length === statements.length && lacking.every((node, index) => node === statements[index]);
    if (isWhole) return items;
    return lacking.length + directives.length > 0 ? [n.program(lacking as t.Statement[], directives)] : [];
  }

  get #items(): t.Node[] {
    return this.editor.tree.children(this.list.parent, this.list.field);
  }

  #among(patterns: t.Node[], nodes: t.Node[]): boolean {
    const matcher = new Matcher(this.editor.tree, this.editor.names, this.captures);
    matcher.allowsRenaming = true;
    const isThere = matcher.matchesAmong(patterns, nodes);
    if (isThere) matcher.keepNames();
    return isThere;
  }

  #has(item: t.Node): boolean {
    if (this.list.parent.type === 'ArrayExpression') {
      if (this.#items.some((element) => this.#isElement(item, element))) return true;
      const pushed = this.pushed.find((element) => this.#isElement(item, element));
      if (pushed) throw this.editor.tree.unclear(pushed, 'The program adds this item to the list already');
      return false;
    }
    const key = KEYED.test(item.type) ? spelledKey(item) : undefined;
    if (key === undefined) return this.#among([item], this.#items);
    const members = this.#items.filter(
      (member) => KEYED.test(member.type) && memberKey(this.editor.tree, member) === key,
    );
    return members.some((member) => isSameMember(item as t.ClassMethod, member as t.ClassMethod));
  }

  /** A plugin is there whatever its options. But a text as an argument says which thing a call gives. */
  #isSameCall(item: t.CallExpression, node: t.CallExpression): boolean {
    const { tree, history } = this.editor;
    const [wanted, found] = [item, node].map((call) => call.arguments.map((each) => stringIn(each)));
    const isOther = wanted.some((text, index) => text !== undefined && (found[index] ?? text) !== text);
    const loads = item.callee.type === 'Import' || (item.callee as t.Identifier).name === 'require';
    if (isOther || (loads && wanted[0] !== found[0]) || history.made.has(node)) return false;
    return this.#among([item.callee], tree.children(node, 'callee'));
  }

  /** An import without the names that the file has from there already, or nothing if it has them all. */
  #withoutImported(node: t.Node, imports: t.Node[]): t.Node[] {
    if (node.type !== 'ImportDeclaration') return [node];
    if (this.#among([node], imports)) return [];
    const specifiers = node.specifiers.filter((each) => !isImported(this.editor.tree, node, each));
    if (specifiers.length === node.specifiers.length) return [node];
    return specifiers.length > 0 ? [{ ...node, specifiers }] : [];
  }

  #isElement(item: t.Node, element: t.Node, seen: t.Node[] = []): boolean {
    const { tree } = this.editor;
    const { node } = follow(tree, element);
    if (seen.includes(node)) return false;
    if (this.#among([item], [element, node])) return true;
    if (isCall(item) && isCall(node) && this.#isSameCall(item, node)) return true;
    const isIn = (...fields: string[]): boolean =>
      fields.some((field) =>
        tree.children(node, field).some((child) => this.#isElement(item, child, [...seen, node])),
      );
    if (node.type === 'SpreadElement') return isIn('argument');
    // As in `{ ...plugin(), apply: 'build' }`.
    if (node.type === 'ObjectExpression') return isCall(item) && isIn('properties');
    // Tools that take a list of plugins flatten it.
    if (node.type === 'ArrayExpression') return (isCall(item) || seen.length > 0) && isIn('elements');
    if (!isIn(...(BRANCHES[node.type] ?? []))) return false;
    throw tree.unclear(node, 'The list has this item already, but only on a condition');
  }
}
