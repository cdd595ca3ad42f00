// Compares a pattern, which is the unfinished tree inside Code, with the user's code.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Declaration,
  fieldsOf,
  type FinishOptions,
  helperDeclaration,
  type HelperMark,
  identityOf,
  inMajor,
  isName,
  isProjectPath,
  isTarget,
  markOf,
  type NameKey,
  type NameNode,
  n,
  ROOT,
  unwrapped,
} from '@jswright/core';
import { slotOf } from '@jswright/writer';
import { exportAt, isExport, keyOf, objectField, stringIn } from './modules.js';
import {
  contentOf,
  fieldsToCompare,
  haveSameAttributes,
  itemsIn,
  jsxTextOf,
  withoutParentheses,
} from './shape.js';
import type { UserTree } from './user-tree.js';

/** What a slot matched. */
export interface Capture {
  nodes: t.Node[];
  /** Set for a run: its list, and the item before it there. */
  list?: { parent: t.Node; field: string; previous: t.Node | undefined };
}

/** What the names in new code and in patterns mean in one file. */
export interface FileNames extends Pick<FinishOptions, 'link' | 'specifierFor'> {
  /** The spelling that each `unique` and `helper` has there. */
  spellings: Map<object, string>;
}

type Items = (t.Node | null)[];

const SPREADS = /^(SpreadElement|RestElement|JSXSpreadChild|JSXSpreadAttribute|TSRestType)$/;

/** A list of these has one value for each hole. In the others a hole takes parts or statements. */
const VALUE_LISTS =
  /^(ArrayExpression|(Optional)?CallExpression|NewExpression|SequenceExpression|Template\w+|JSX(Element|Fragment)|TS(Union|Intersection|Tuple)Type|TSTypeParameterInstantiation)$/;

/** The marker in a node that is nothing but a hole for a slot or a Selection. */
export function markerIn(node: t.Node): t.Identifier | undefined {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier')
    return slotOf(node) ? (node as t.Identifier) : undefined;
  if (node.type === 'TSTypeReference')
    return fieldsOf(node).typeParameters || fieldsOf(node).typeArguments
      ? undefined
      : markerIn(node.typeName);
  const isHolder = node.type === 'ExpressionStatement' || node.type === 'JSXExpressionContainer';
  return isHolder && slotOf(node) && slotOf(node) === slotOf(node.expression)
    ? markerIn(node.expression)
    : undefined;
}

/** The same after `...`. */
export function spreadMarkerIn(node: t.Node): t.Identifier | undefined {
  if (!SPREADS.test(node.type)) return undefined;
  const { argument, expression, typeAnnotation } = fieldsOf(node) as Record<string, t.Node | undefined>;
  return argument && typeAnnotation ? undefined : markerIn((argument ?? expression ?? typeAnnotation)!);
}

/** A Selection in a pattern is only the code that it selects. */
function slotIn(marker: t.Node | undefined): object | undefined {
  const slot = marker && (slotOf(marker) as object);
  return slot && !('nodes' in slot) ? slot : undefined;
}

const hasOwnParts = (node: t.Node): boolean => Boolean((node as t.Identifier).typeAnnotation);

export const isExported = ({ holder: { node, path } }: Declaration): boolean =>
  (node.type === 'VariableDeclarator' ? path.above! : path).parent?.type === 'ExportNamedDeclaration';

export class Matcher {
  readonly #tree: UserTree;
  readonly #names: FileNames;
  /** What is bound so far, in order, so that a failed attempt can be taken back. */
  readonly #captures: [slot: object, capture: Capture][];
  readonly #spelled: [key: NameKey, name: string][] = [];
  #roots: t.Node[] = [];
  #declared: Set<NameKey> | undefined;
  readonly #allowsRenaming: boolean;

  /** `allowsRenaming` lets a name that the pattern declares have a number, as an earlier edit may have given it. */
  constructor(
    tree: UserTree,
    names: FileNames,
    captures: Iterable<[object, Capture]> = [],
    allowsRenaming = false,
  ) {
    this.#tree = tree;
    this.#names = names;
    this.#captures = [...captures];
    this.#allowsRenaming = allowsRenaming;
  }

  get captures(): Map<object, Capture> {
    return new Map(this.#captures);
  }

  /** Makes each `unique` of the pattern the name that it matched, for the edits to come. */
  keepNames(): void {
    for (const [key, name] of this.#spelled)
      if (typeof key === 'object') this.#names.spellings.set(key, name);
  }

  /** Whether each of `patterns` matches one of `nodes`. */
  matchesAmong(patterns: t.Node[], nodes: t.Node[]): boolean {
    this.#roots = patterns;
    return patterns.every((pattern) => nodes.some((node) => this.#attempt(() => this.#node(pattern, node))));
  }

  /** Whether `patterns` match all of these neighbours. */
  matches(patterns: t.Node[], nodes: t.Node[]): boolean {
    this.#roots = patterns;
    if (patterns.length === 1 && nodes.length === 1) return this.#node(patterns[0], nodes[0]);
    const { parent, field } = this.#tree.pathOf(nodes[0]);
    return this.#list(patterns, 0, nodes, 0, parent!, field);
  }

  #attempt(test: () => boolean): boolean {
    const [captures, spelled] = [this.#captures.length, this.#spelled.length];
    if (test()) return true;
    this.#captures.length = captures;
    this.#spelled.length = spelled;
    return false;
  }

  #bind(slot: object, capture: Capture): boolean {
    const earlier = this.#captures.find(([each]) => each === slot)?.[1];
    if (!earlier) return this.#captures.push([slot, capture]) > 0;
    const [a, b] = [itemsIn(earlier.nodes), itemsIn(capture.nodes)];
    return a.length === b.length && a.every((node, index) => this.#node(node, b[index]));
  }

  #node(wanted: t.Node, found: t.Node): boolean {
    const [pattern, node] = [withoutParentheses(wanted), withoutParentheses(found)];
    const marker = markerIn(pattern);
    const slot = slotIn(marker);
    if (slot) {
      if (SPREADS.test(node.type)) return false;
      if (hasOwnParts(marker!) && !this.#field(pattern, node, 'typeAnnotation')) return false;
      const isBraced = node.type === 'JSXExpressionContainer';
      return this.#bind(slot, { nodes: isBraced ? this.#tree.children(node, 'expression') : [node] });
    }
    if (isName(pattern)) return this.#name(pattern, node);
    // An attribute's string may stand in braces or not.
    if (pattern.type === 'JSXExpressionContainer' && node.type === 'StringLiteral')
      return this.#node(pattern.expression, node);
    const text = this.#textIn(pattern);
    if (text !== undefined) return text === this.#textIn(node);
    return (
      haveSameAttributes(pattern, node) &&
      contentOf(pattern) === contentOf(node) &&
      fieldsToCompare(pattern).every((field) => this.#field(pattern, node, field))
    );
  }

  /** What a string holds, also in JSX's braces or as a text between tags. */
  #textIn(node: t.Node): string | undefined {
    if (node.type === 'JSXExpressionContainer') return this.#textIn(withoutParentheses(node.expression));
    const text = node.type === 'JSXText' ? jsxTextOf(node) : stringIn(node);
    return text !== undefined && isProjectPath(node) ? this.#names.specifierFor?.(text) : text;
  }

  #field(pattern: t.Node, node: t.Node, field: string): boolean {
    const wanted = fieldsOf(pattern)[field];
    const found = this.#tree.children(node, field);
    const held = fieldsOf(node)[field];
    if (Array.isArray(wanted) || Array.isArray(held)) {
      const patterns = itemsIn((wanted ?? []) as Items);
      // A slot among a function's statements covers its directives too.
      if (field === 'directives' && patterns.length === 0) {
        const [first] = (pattern as t.BlockStatement).body;
        if (first && slotIn(markerIn(first))) return true;
      }
      return this.#list(patterns, 0, itemsIn((held ?? []) as Items), 0, node, field);
    }
    if (!wanted || !held) return !wanted && !held;
    const key = field === 'key' && !slotOf(wanted) ? keyOf(pattern) : undefined;
    return key === undefined ? this.#node(wanted, found[0]) : key === keyOf(node);
  }

  #list(patterns: Items, from: number, nodes: Items, at: number, parent: t.Node, field: string): boolean {
    for (; from < patterns.length; from++, at++) {
      const pattern = patterns[from];
      const marker = pattern && !VALUE_LISTS.test(parent.type) ? markerIn(pattern) : undefined;
      const slot =
        pattern && slotIn(spreadMarkerIn(pattern) ?? (marker && !hasOwnParts(marker) ? marker : undefined));
      if (slot) return this.#run(slot, patterns, from, nodes, at, parent, field);
      if (at >= nodes.length) return false;
      const node = nodes[at];
      if (pattern && node ? !this.#node(pattern, node) : pattern !== node) return false;
    }
    return at === nodes.length;
  }

  #run(
    slot: object,
    patterns: Items,
    from: number,
    nodes: Items,
    at: number,
    parent: t.Node,
    field: string,
  ): boolean {
    const left = nodes.length - at;
    const takes = (length: number): boolean =>
      this.#attempt(() => {
        // What follows is tried first, since it mostly fails at once.
        if (!this.#list(patterns, from + 1, nodes, at + length, parent, field)) return false;
        const run = nodes.slice(at, at + length);
        const list = { parent, field, previous: nodes[at - 1] ?? undefined };
        return !run.includes(null) && this.#bind(slot, { nodes: this.#whole(run as t.Node[], list), list });
      });
    if (from === patterns.length - 1) return takes(left);
    // In `(${a}, ${b}) => …` each slot should get one parameter, so a slot without dots tries that first.
    const first =
      spreadMarkerIn(patterns[from]!) ||
      !patterns.slice(from + 1).some((each) => each && markerIn(each)) ||
      field === 'body'
        ? 0
        : 1;
    if (first <= left && takes(first)) return true;
    for (let length = 0; length <= left; length++) if (length !== first && takes(length)) return true;
    return false;
  }

  /** A run with what comparing left out of it, such as a comment in braces among JSX children. */
  #whole(run: t.Node[], { parent, field, previous }: Required<Capture>['list']): t.Node[] {
    const all = fieldsOf(parent)[field] as t.Node[];
    if (field !== 'children' || run.length === 0) return run;
    const end = run.at(-1) === itemsIn(all).at(-1) ? all.length : all.indexOf(run.at(-1)!) + 1;
    return all.slice(previous ? all.indexOf(previous) + 1 : 0, end);
  }

  #name(wanted: NameNode, node: t.Node): boolean {
    const pattern =
      (wanted.extra &&
        this.#names.link?.(wanted as t.Identifier, this.#tree.standingOf(node)?.path ?? ROOT)) ||
      wanted;
    const mark = markOf(pattern);
    if (mark?.kind === 'import') {
      const from = mark.inProject ? this.#names.specifierFor?.(mark.from) : mark.from;
      return (
        unwrapped(node) === node &&
        isExport(exportAt(this.#tree, node), { name: mark.name, from: from ?? mark.from })
      );
    }
    if (mark?.kind === 'global') return this.#isGlobal(node, pattern.name);
    if (!isName(node)) return false;
    if (mark?.kind === 'helper' && !this.#spelled.some(([key]) => key === mark))
      return this.#isHelper(mark, node);
    const isSameShape = fieldsToCompare(pattern).every((field) => this.#field(wanted, node, field));
    if (
      !isSameShape ||
      Boolean((wanted as t.Identifier).optional) !== Boolean((node as t.Identifier).optional)
    )
      return false;

    const key = identityOf(pattern) ?? pattern.name;
    const isVariable = this.#tree.standingOf(node)?.use !== undefined;
    const known =
      this.#spelled.find(([each]) => each === key)?.[1] ?? this.#names.spellings.get(key as object);
    if (known !== undefined && isVariable) return known === node.name;
    const mayDiffer = isVariable && (mark?.kind === 'unique' || (this.#allowsRenaming && !mark));
    if (!mayDiffer || !this.#declares(key)) return mark?.kind !== 'unique' && pattern.name === node.name;
    const stemOf = (name: string): string => name.replace(/\d+$/, '').toLowerCase();
    const isNumbered = mark
      ? stemOf(node.name) === stemOf(pattern.name)
      : /^\d*$/.test(node.name.replace(pattern.name, ''));
    return isNumbered && this.#spelled.push([key, node.name]) > 0;
  }

  #declares(key: NameKey): boolean {
    const keyOf = (name: NameNode): NameKey => identityOf(name) ?? name.name;
    this.#declared ??= new Set(
      analyzeScopes(n.program(this.#roots as t.Statement[]), { keyOf })
        // What a module exports is never renamed.
        .bindings.filter(({ key, declarations }) => typeof key === 'object' || !isExported(declarations[0]))
        .map(({ key }) => key),
    );
    return this.#declared.has(key);
  }

  #isGlobal(node: t.Node, name: string): boolean {
    const field = objectField(node);
    if (field)
      return keyOf(node) === name && this.#isGlobal(this.#tree.children(node, field)[0], 'globalThis');
    if (!isName(node) || node.name !== name || !this.#tree.standingOf(node)?.use) return false;
    return !this.#tree.bindingOf(node);
  }

  /** Whether `node` names a declaration at the top of the file that equals a helper's. */
  #isHelper(mark: HelperMark, node: NameNode): boolean {
    const binding = this.#tree.bindingOf(node);
    if (binding?.scope.node !== this.#tree.program) return false;
    const known = this.#names.spellings.get(mark);
    if (known !== undefined) return known === node.name;
    const inner = new Matcher(this.#tree, this.#names);
    inner.#spelled.push(...this.#spelled.filter(([key]) => (key as HelperMark).kind === 'helper'), [
      mark,
      node.name,
    ]);
    const statements = itemsIn([inMajor(helperDeclaration(mark), this.#tree.major) as t.Node]);
    const { node: holder, path } = this.#tree.declarationsOf(binding)[0].holder;
    const own = holder.type === 'VariableDeclarator' ? path.parent! : holder;
    inner.#roots = statements;
    if (!statements.some((statement) => inner.#attempt(() => inner.#node(statement, own)))) return false;
    // A function that is assigned to may no longer be the one that was declared.
    if (holder.type === 'FunctionDeclaration' && binding.references.some(({ path }) => isTarget(path)))
      return false;
    return (
      statements.length === 1 ||
      inner.matchesAmong(statements, this.#tree.children(this.#tree.program, 'body'))
    );
  }

  /** The name under which the file declares a helper already. */
  nameOfHelper(mark: HelperMark): string | undefined {
    const { bindings } = this.#tree.topScope;
    for (const binding of bindings?.values() ?? []) {
      const [declaration] = this.#tree.declarationsOf(binding);
      if (declaration && declaration.kind !== 'import' && this.#isHelper(mark, declaration.node))
        return declaration.node.name;
    }
    return undefined;
  }
}
