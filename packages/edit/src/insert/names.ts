// Finishes new code for its place in a user's file: its imports and helpers are the file's own where it has
// them, its new names avoid the file's, and one `unique` is one name in all edits.
import type * as t from '@babel/types';
import {
  type Declaration,
  finishWithin,
  type Import,
  isHtmlTag,
  isTagPath,
  type Mark,
  marked,
  markOf,
  misplaced,
  n,
  NameGenerator,
  type NodePath,
  type Scope,
} from '@jswright/core';
import { type FileNames, isNumbered, Matcher } from '../match/matcher.js';
import { gapAt, type Span } from '../match/span.js';
import { FileImports, hoisted, type HostTree, isHoisted } from './imports.js';
import type { ResultOptions } from './request.js';

export type FinishedCode<T extends t.Node = t.Node> = ReturnType<typeof finishWithin<T>> & {
  /** The file's own imports that it uses as values. */
  values: Declaration[];
  /** It may run before the file's imports, so all that it needs must stand above them. */
  isEarly: boolean;
};

export type Linking = Omit<FileNames, 'spellings'>;

export class Names implements FileNames {
  readonly spellings = new Map<object, string>();
  readonly link: Linking['link'];
  readonly specifierFor: Linking['specifierFor'];
  readonly imports: FileImports;
  readonly #tree: HostTree;
  readonly #generator: NameGenerator;
  /** The spellings that `unique` and `helper` have, which no hygiene may change. */
  readonly #fixed = new Set<string>();
  /** The spellings that results have used only inside an expression of their own, and so may use again. */
  readonly #enclosed = new Set<string>();
  #lastHelper: t.Node | undefined;

  constructor(tree: HostTree, { link, specifierFor }: Linking) {
    this.link = link;
    this.specifierFor = specifierFor;
    this.imports = new FileImports(tree);
    this.#tree = tree;
    this.#generator = new NameGenerator((name) => tree.isTaken(name));
  }

  /** Whether a spelling is that of a `unique` or `helper`, in an earlier edit or in this code. */
  isFixed(name: string, { names }: FinishedCode): boolean {
    return this.#fixed.has(name) || [...names.values()].includes(name);
  }

  /** Another name for a declaration of new code. */
  another(name: string): string {
    return this.#tree.freshName?.(name) ?? this.#generator.take(name);
  }

  /** `scopes` are those of the user's code in its holes, whose declarations it must avoid too. */
  finish<T extends t.Node>(
    source: T,
    span: Span,
    scopes: Iterable<Scope>,
    result?: ResultOptions,
  ): FinishedCode<T> {
    const tree = this.#tree;
    const all = [tree.scopeAt(tree.pathIn(span.parent, span.field)), ...scopes];
    const isShadowed = (name: string): boolean => all.some((scope) => tree.lookUp(scope, name, 'any'));
    const isEarly = tree.runsBeforeRequires?.(tree.topIndexOf(span)) === true;
    const isInReach = ({ node, kind }: Declaration): boolean =>
      all.every((scope) => tree.declarationsOf(tree.lookUp(scope, node.name, 'any'))[0]?.node === node) &&
      (isEarly
        ? isHoisted(tree.program.body[this.#indexOf(node)])
        : kind === 'import' || kind === 'function' || this.#indexOf(node) < tree.topIndexOf(span));
    const mayRepeat = (name: string): boolean =>
      result !== undefined && source.type !== 'Program' && this.#enclosed.has(name) && !isShadowed(name);
    const hints = new Map<Mark, string>();
    const values: Declaration[] = [];

    const own = (name: t.Identifier | t.JSXIdentifier, path: NodePath): t.Identifier | undefined => {
      const mark = markOf(name);
      if (!mark || mark.kind === 'global') return undefined;
      const fits = (local: string): boolean => !(path.parent && isTagPath(path) && isHtmlTag(local));
      if (mark.kind === 'import' || mark.kind === 'helper') {
        const isAlike = (local: string): boolean =>
          !result || mark.kind === 'helper' || isNumbered(local, name.name);
        const declarations = this.#declarationsOf(mark, result);
        if (mark.kind === 'helper' && declarations[0]) this.#checkOutside(declarations[0], span);
        const found = declarations.find(
          (each) => fits(each.node.name) && isAlike(each.node.name) && isInReach(each),
        );
        if (!found) return undefined;
        tree.noteUse?.(found.node.name, span.parent);
        if (mark.kind === 'import' && !mark.type) values.push(found);
        return n.identifier(found.node.name);
      }
      const known = this.spellings.get(mark);
      if (known !== undefined && !fits(known))
        throw misplaced(`JSX would read <${known}> as an HTML tag. Give the name a capital.`);
      if (known !== undefined) return n.identifier(known);
      if (mark.kind !== 'unique' || result || !tree.isTaken(name.name)) return undefined;
      // The numbering goes on from edit to edit, so that many equal hints stay linear.
      if (!hints.has(mark)) hints.set(mark, this.#generator.take(name.name));
      return marked(hints.get(mark)!, mark);
    };

    const finished = finishWithin(source, {
      ascii: result?.ascii,
      specifierFor: this.specifierFor,
      isTaken: (name) => tree.isTaken(name) && !mayRepeat(name),
      isShadowed,
      link: (name, path) => {
        const linked = this.link?.(name, path);
        return own(linked ?? name, path) ?? linked;
      },
    });
    return Object.assign(finished, { values, isEarly });
  }

  /** Inside its own declaration, a helper would call itself without end. */
  #checkOutside({ node }: Declaration, span: Span): void {
    if (span.parent === this.#tree.program || this.#indexOf(node) !== this.#tree.topIndexOf(span)) return;
    throw misplaced(
      `The new code uses the helper ${node.name}, but would stand inside that helper. In a visitor, skip nodes that have no \`loc\`.`,
    );
  }

  /** The index of the top-level statement that holds a node. */
  #indexOf(node: t.Node): number {
    return node === this.#tree.program ? Infinity : this.#tree.topIndexOf(this.#tree.spanOf(node));
  }

  #declarationsOf(mark: Mark & { kind: 'import' | 'helper' }, result?: ResultOptions): Declaration[] {
    const tree = this.#tree;
    if (mark.kind === 'import') {
      const from = mark.inProject ? this.specifierFor?.(mark.from) : result?.move?.(mark.from);
      return this.imports.declarationsOf({ ...mark, from: from ?? mark.from });
    }
    const local = this.spellings.get(mark) ?? new Matcher(tree, this).nameOfHelper(mark);
    if (local === undefined) return [];
    this.spellings.set(mark, local);
    return tree.declarationsOf(tree.lookUp(tree.topScope, local, 'any')).slice(0, 1);
  }

  /** Adds the imports and helpers of finished code that `user` holds or is, and keeps its names for later edits. Gives the helpers' statements. */
  commit(
    { node, imports, helpers, names, values, isEarly }: FinishedCode,
    user: t.Node,
    result?: ResultOptions,
  ): t.Node[] {
    const tree = this.#tree;
    for (const [mark, name] of names) {
      if (result && (mark as Mark).kind === 'unique' && node.type !== 'Program') this.#enclosed.add(name);
      if (result && (mark as Mark).kind !== 'helper') continue;
      this.spellings.set(mark, name);
      this.#fixed.add(name);
    }
    for (const declaration of values) this.imports.importAsValue(declaration);
    if (imports.length + helpers.length === 0) return [];
    const needed = imports.map((item): Import => ({ ...item, from: result?.move?.(item.from) ?? item.from }));
    this.imports.add(needed, this.#indexOf(user), { joins: !result, ascii: result?.ascii });
    const statements = helpers.flatMap((helper) => helper.statements);
    const placed = statements.length > 0 ? this.#placeHelpers(statements, this.#indexOf(user), isEarly) : [];
    for (const { local } of imports) tree.noteUse?.(local, user);
    return placed;
  }

  /** `limit` is the index of the top-level statement that needs them. */
  #placeHelpers(statements: t.Statement[], limit: number, isEarly: boolean): t.Node[] {
    const tree = this.#tree;
    const { program } = tree;
    if (isEarly)
      return tree.place(
        gapAt(program, 'body', program.body.findLastIndex(isHoisted) + 1),
        statements.map(hoisted),
      );
    const span = this.imports.topSpan(limit);
    // A helper may use one that an earlier edit put there.
    if (this.#lastHelper && tree.contains(this.#lastHelper))
      span.index = Math.max(span.index, Math.min(this.#indexOf(this.#lastHelper) + 1, limit));
    const placed = tree.place(span, statements);
    this.#lastHelper = placed.at(-1);
    return placed;
  }
}
