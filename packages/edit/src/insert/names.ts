// Finishes new code for its place in a user's file: its imports and helpers are the file's own where it has
// them, its new names avoid the file's, and one `unique` is one name in all edits.
import type * as t from '@babel/types';
import {
  type Declaration,
  finishWithin,
  GenerationError,
  type Import,
  isHtmlTag,
  isTagPath,
  type Mark,
  marked,
  markOf,
  n,
  NameGenerator,
  type NodePath,
  type Scope,
} from '@jswright/core';
import { type FileNames, Matcher } from '../match/matcher.js';
import type { Span, UserTree } from '../match/user-tree.js';
import { FileImports, type PlaceNodes } from './imports.js';

export type FinishedCode<T extends t.Node = t.Node> = ReturnType<typeof finishWithin<T>> & {
  /** The file's own imports that it uses as values. */
  values: Declaration[];
};

export type Linking = Omit<FileNames, 'spellings'>;

/** How the result of a macro or of `toNode` differs from the code of an edit. */
export interface ResultOptions {
  ascii?: boolean;
  /**
   * Says which of its declarations are renamed though they capture nothing. Without it none is renamed at all,
   * since a plain macro may mean to capture.
   */
  avoids?(name: string, isTop: boolean): boolean;
  /** The user's node that a node of the result is a copy of. */
  sourceOf?(node: t.Node): t.Node | undefined;
  /** The path by which this file imports what the result takes from `specifier`. */
  move?(specifier: string): string;
  /** Changes the finished code. */
  adapt?(node: t.Node): t.Node;
}

export class Names implements FileNames {
  readonly spellings = new Map<object, string>();
  readonly link: Linking['link'];
  readonly specifierFor: Linking['specifierFor'];
  readonly imports: FileImports;
  readonly #tree: UserTree;
  readonly #place: PlaceNodes;
  readonly #generator: NameGenerator;
  /** The spellings that `unique` and `helper` have, which no hygiene may change. */
  readonly #fixed = new Set<string>();
  /** The spellings that results have used only inside an expression of their own, and so may use again. */
  readonly #enclosed = new Set<string>();
  #lastHelper: t.Node | undefined;

  constructor(tree: UserTree, place: PlaceNodes, { link, specifierFor }: Linking) {
    this.link = link;
    this.specifierFor = specifierFor;
    this.imports = new FileImports(tree, place);
    this.#tree = tree;
    this.#place = place;
    this.#generator = new NameGenerator((name) => tree.isTaken(name));
  }

  /** Whether a spelling is that of a `unique` or `helper`, in an earlier edit or in this code. */
  isFixed(name: string, { names }: FinishedCode): boolean {
    return this.#fixed.has(name) || [...names.values()].includes(name);
  }

  /** Another name for a declaration of new code, unless it has this one for good. */
  renamed(name: string, finished: FinishedCode): string | undefined {
    if (this.isFixed(name, finished)) return undefined;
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
    const isInReach = ({ node, kind }: Declaration): boolean =>
      all.every((scope) => tree.declarationsOf(tree.lookUp(scope, node.name, 'any'))[0]?.node === node) &&
      (kind === 'import' ||
        kind === 'function' ||
        tree.topIndexOf(tree.spanOf(node)) < tree.topIndexOf(span));
    const hints = new Map<Mark, string>();
    const values: Declaration[] = [];

    const own = (name: t.Identifier | t.JSXIdentifier, path: NodePath): t.Identifier | undefined => {
      const mark = markOf(name);
      if (!mark || mark.kind === 'global') return undefined;
      const fits = (local: string): boolean => !(path.parent && isTagPath(path) && isHtmlTag(local));
      if (mark.kind === 'import' || mark.kind === 'helper') {
        const found = this.#declarationsOf(mark, result).find(
          (each) =>
            fits(each.node.name) &&
            isInReach(each) &&
            (!result || mark.kind === 'helper' || /^\d*$/.test(each.node.name.replace(name.name, ''))),
        );
        if (found) tree.noteUse?.(found.node.name, span.parent);
        if (found && mark.kind === 'import' && !mark.type) values.push(found);
        return found && n.identifier(found.node.name);
      }
      const known = this.spellings.get(mark);
      if (known !== undefined && !fits(known))
        throw new GenerationError(
          'misplaced',
          `JSX would read <${known}> as an HTML tag. Give the name a capital.`,
        );
      if (known !== undefined) return n.identifier(known);
      if (mark.kind !== 'unique' || result || !tree.isTaken(name.name)) return undefined;
      // The numbering goes on from edit to edit, so that many equal hints stay linear.
      if (!hints.has(mark)) hints.set(mark, this.#generator.take(name.name));
      return marked(hints.get(mark)!, mark);
    };

    const finished = finishWithin(source, {
      ascii: result?.ascii,
      specifierFor: this.specifierFor,
      isTaken: (name) =>
        tree.isTaken(name) &&
        !(
          result &&
          source.type !== 'Program' &&
          this.#enclosed.has(name) &&
          !all.some((scope) => tree.lookUp(scope, name, 'any'))
        ),
      isShadowed: (name) => all.some((scope) => tree.lookUp(scope, name, 'any') !== undefined),
      link: (name, path) => {
        const linked = this.link?.(name, path);
        return own(linked ?? name, path) ?? linked;
      },
    });
    return Object.assign(finished, { values });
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

  /** Adds the imports and helpers of finished code that `user` holds or is, and keeps its names for later edits. */
  supply(
    { node, imports, helpers, names, values }: FinishedCode,
    user: t.Node,
    result?: ResultOptions,
  ): void {
    const tree = this.#tree;
    for (const [mark, name] of names) {
      if (result && (mark as Mark).kind === 'unique' && node.type !== 'Program') this.#enclosed.add(name);
      if (result && (mark as Mark).kind !== 'helper') continue;
      this.spellings.set(mark, name);
      this.#fixed.add(name);
    }
    for (const declaration of values) this.imports.importAsValue(declaration);
    if (imports.length + helpers.length === 0) return;
    const limit = (): number => (user === tree.program ? Infinity : tree.topIndexOf(tree.spanOf(user)));
    const needed = imports.map((item): Import => ({ ...item, from: result?.move?.(item.from) ?? item.from }));
    this.imports.add(needed, limit(), { joins: !result, ascii: result?.ascii });
    if (helpers.length > 0) {
      const span = this.imports.topSpan(limit());
      // A helper may use one that an earlier edit put there.
      const last =
        this.#lastHelper && tree.holds(this.#lastHelper) && tree.topIndexOf(tree.spanOf(this.#lastHelper));
      if (typeof last === 'number') span.index = Math.max(span.index, Math.min(last + 1, limit()));
      this.#lastHelper = this.#place(
        span,
        helpers.flatMap(({ statements }) => statements),
      ).at(-1);
    }
    for (const { local } of imports) tree.noteUse?.(local, user);
  }
}
