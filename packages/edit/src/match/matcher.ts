// Compares a pattern, which is the unfinished tree inside Code, with the user's code.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  fieldsOf,
  type FinishOptions,
  helperDeclaration,
  type HelperMark,
  isExported,
  nameKeyOf,
  inMajor,
  isName,
  isProjectPath,
  isTarget,
  markOf,
  type NameKey,
  type NameNode,
  n,
  ROOT,
  isWrapper,
} from '@jswright/core';
import { slotOf } from '@jswright/writer';
import { markerIn, spreadMarkerIn, SPREADS } from './markers.js';
import { exportAt, isExport, objectField, spelledKey, stringIn } from './modules.js';
import {
  contentOf,
  fieldsToCompare,
  haveSameAttributes,
  itemsIn,
  jsxTextOf,
  withoutParentheses,
} from './shape.js';
import { listAt } from './span.js';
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

/** A list of the user's code, and the items of a pattern that are to match it. */
interface Lists {
  patterns: Items;
  nodes: Items;
  parent: t.Node;
  field: string;
}

/** A list of these has one value for each hole. In the others a hole takes parts or statements. */
const VALUE_LISTS =
  /^(ArrayExpression|(Optional)?CallExpression|NewExpression|SequenceExpression|Template\w+|JSX(Element|Fragment)|TS(Union|Intersection|Tuple)Type|TSTypeParameterInstantiation)$/;

/** A Selection in a pattern is only the code that it selects. */
function slotIn(marker: t.Node | undefined): object | undefined {
  const slot = marker && (slotOf(marker) as object);
  return slot && !('nodes' in slot) ? slot : undefined;
}

/** The slot that takes a run of any length, if an item of a pattern is one. */
function runSlotIn(pattern: t.Node, parent: t.Node): object | undefined {
  const marker = VALUE_LISTS.test(parent.type) ? undefined : markerIn(pattern);
  return slotIn(spreadMarkerIn(pattern) ?? (marker?.typeAnnotation ? undefined : marker));
}

/** A run with what comparing left out of it, such as a comment in braces among JSX children. */
function wholeRun(run: t.Node[], list: Required<Capture>['list']): t.Node[] {
  if (list.field !== 'children' || run.length === 0) return run;
  const all = listAt(list);
  const end = run.at(-1) === itemsIn(all).at(-1) ? all.length : all.indexOf(run.at(-1)!) + 1;
  return all.slice(list.previous ? all.indexOf(list.previous) + 1 : 0, end);
}

const stemOf = (name: string): string => name.replace(/\d+$/, '').toLowerCase();

/** Whether `name` is `base`, or that with a number. */
export const isNumbered = (name: string, base: string): boolean => /^\d*$/.test(name.replace(base, ''));

export class Matcher {
  /** What is bound so far, in order, so that a failed attempt can be taken back. */
  readonly #captures: [slot: object, capture: Capture][];
  readonly #spelled: [key: NameKey, name: string][] = [];
  #roots: t.Node[] = [];
  #declared: Set<NameKey> | undefined;
  /** Lets a name that the pattern declares have a number, as an earlier edit may have given it. */
  allowsRenaming = false;

  constructor(
    private readonly tree: UserTree,
    private readonly names: FileNames,
    captures: Iterable<[object, Capture]> = [],
  ) {
    this.#captures = [...captures];
  }

  get captures(): Map<object, Capture> {
    return new Map(this.#captures);
  }

  /** Makes each `unique` of the pattern the name that it matched, for the edits to come. */
  keepNames(): void {
    for (const [key, name] of this.#spelled) if (typeof key === 'object') this.names.spellings.set(key, name);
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
    const { parent, field } = this.tree.pathOf(nodes[0]);
    return this.#list({ patterns, nodes, parent: parent!, field });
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
      if (marker!.typeAnnotation && !this.#field(pattern, node, 'typeAnnotation')) return false;
      const isBraced = node.type === 'JSXExpressionContainer';
      return this.#bind(slot, { nodes: isBraced ? this.tree.children(node, 'expression') : [node] });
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
    return text !== undefined && isProjectPath(node) ? this.names.specifierFor?.(text) : text;
  }

  #field(pattern: t.Node, node: t.Node, field: string): boolean {
    const wanted = fieldsOf(pattern)[field];
    const found = this.tree.children(node, field);
    const held = fieldsOf(node)[field];
    if (Array.isArray(wanted) || Array.isArray(held)) {
      const patterns = itemsIn((wanted ?? []) as Items);
      // A slot among a function's statements covers its directives too.
      if (field === 'directives' && patterns.length === 0) {
        const [first] = (pattern as t.BlockStatement).body;
        if (first && slotIn(markerIn(first))) return true;
      }
      return this.#list({ patterns, nodes: itemsIn((held ?? []) as Items), parent: node, field });
    }
    if (!wanted || !held) return !wanted && !held;
    const key = field === 'key' && !slotOf(wanted) ? spelledKey(pattern) : undefined;
    return key === undefined ? this.#node(wanted, found[0]) : key === spelledKey(node);
  }

  /** Whether the patterns after `from` match the nodes after `at`. */
  #list(lists: Lists, from = 0, at = 0): boolean {
    const { patterns, nodes, parent } = lists;
    for (; from < patterns.length; from++, at++) {
      const [pattern, node] = [patterns[from], nodes[at]];
      const slot = pattern && runSlotIn(pattern, parent);
      if (slot) return this.#run(slot, lists, from, at);
      if (pattern && node ? !this.#node(pattern, node) : pattern !== node) return false;
    }
    return at === nodes.length;
  }

  #run(slot: object, lists: Lists, from: number, at: number): boolean {
    const { patterns, nodes, parent, field } = lists;
    const left = nodes.length - at;
    const takes = (length: number): boolean =>
      this.#attempt(() => {
        // What follows is tried first, since it mostly fails at once.
        if (!this.#list(lists, from + 1, at + length)) return false;
        const run = nodes.slice(at, at + length);
        const list = { parent, field, previous: nodes[at - 1] ?? undefined };
        return !run.includes(null) && this.#bind(slot, { nodes: wholeRun(run as t.Node[], list), list });
      });
    if (from === patterns.length - 1) return takes(left);
    // In `(${a}, ${b}) => …` each slot should get one parameter, so a slot without dots tries that first.
    const isShared = field !== 'body' && patterns.slice(from + 1).some((each) => each && markerIn(each));
    const first = isShared && !spreadMarkerIn(patterns[from]!) ? 1 : 0;
    if (first <= left && takes(first)) return true;
    for (let length = 0; length <= left; length++) if (length !== first && takes(length)) return true;
    return false;
  }

  #name(wanted: NameNode, node: t.Node): boolean {
    const path = this.tree.standingOf(node)?.path ?? ROOT;
    const pattern = (wanted.extra && this.names.link?.(wanted as t.Identifier, path)) || wanted;
    const mark = markOf(pattern);
    if (mark?.kind === 'import') {
      const from = mark.inProject ? this.names.specifierFor?.(mark.from) : mark.from;
      return !isWrapper(node) && isExport(exportAt(this.tree, node), mark.name, from ?? mark.from);
    }
    if (mark?.kind === 'global') return this.#isGlobal(node, pattern.name);
    if (!isName(node)) return false;
    if (mark?.kind === 'helper' && !this.#spelled.some(([key]) => key === mark))
      return this.#isHelper(mark, node);
    if (!fieldsToCompare(pattern).every((field) => this.#field(wanted, node, field))) return false;
    if (Boolean((wanted as t.Identifier).optional) !== Boolean((node as t.Identifier).optional)) return false;

    const key = nameKeyOf(pattern);
    const isVariable = this.tree.standingOf(node)?.use !== undefined;
    const known =
      this.#spelled.find(([each]) => each === key)?.[1] ?? this.names.spellings.get(key as object);
    if (known !== undefined && isVariable) return known === node.name;
    const mayDiffer = isVariable && (mark?.kind === 'unique' || (this.allowsRenaming && !mark));
    if (!mayDiffer || !this.#declares(key)) return mark?.kind !== 'unique' && pattern.name === node.name;
    const isAlike = mark ? stemOf(node.name) === stemOf(pattern.name) : isNumbered(node.name, pattern.name);
    return isAlike && this.#spelled.push([key, node.name]) > 0;
  }

  #declares(key: NameKey): boolean {
    this.#declared ??= new Set(
      analyzeScopes(n.program(this.#roots as t.Statement[]), { keyOf: nameKeyOf })
        // What a module exports is never renamed.
        .bindings.filter(({ key, declarations }) => typeof key === 'object' || !isExported(declarations[0]))
        .map(({ key }) => key),
    );
    return this.#declared.has(key);
  }

  #isGlobal(node: t.Node, name: string): boolean {
    const field = objectField(node);
    if (!field) return this.tree.isGlobal(node, name);
    return spelledKey(node) === name && this.#isGlobal(this.tree.child(node, field), 'globalThis');
  }

  /** Whether `node` names a declaration at the top of the file that equals a helper's. */
  #isHelper(mark: HelperMark, node: NameNode): boolean {
    const binding = this.tree.bindingOf(node);
    if (binding?.scope.node !== this.tree.program) return false;
    const known = this.names.spellings.get(mark);
    if (known !== undefined) return known === node.name;
    const { node: holder, path } = this.tree.declarationsOf(binding)[0].holder;
    // A function that is assigned to may no longer be the one that was declared.
    if (holder.type === 'FunctionDeclaration' && binding.references.some(({ path }) => isTarget(path)))
      return false;
    const inner = new Matcher(this.tree, this.names);
    const helpers = this.#spelled.filter(([key]) => (key as HelperMark).kind === 'helper');
    inner.#spelled.push(...helpers, [mark, node.name]);
    const statements = itemsIn([inMajor(helperDeclaration(mark), this.tree.major) as t.Node]);
    const own = holder.type === 'VariableDeclarator' ? path.parent! : holder;
    inner.#roots = statements;
    if (!statements.some((statement) => inner.#attempt(() => inner.#node(statement, own)))) return false;
    return (
      statements.length === 1 || inner.matchesAmong(statements, this.tree.children(this.tree.program, 'body'))
    );
  }

  /** The name under which the file declares a helper already. */
  nameOfHelper(mark: HelperMark): string | undefined {
    const declarations = this.tree.topDeclarations();
    return declarations.find(({ kind, node }) => kind !== 'import' && this.#isHelper(mark, node))?.node.name;
  }
}
