// A user's file as Babel has it during a transform. Changes go through Babel's paths, so that its traversal,
// its scopes and the plugins after ours all see them.
import type { NodePath as BabelPath } from '@babel/core';
import type * as t from '@babel/types';
import {
  babelMajor,
  type Fields,
  fieldsOf,
  GenerationError,
  type GenerationErrorCode,
  getBindingIdentifiers,
  isDeclaration,
  layOut,
  majorOf,
  walkBothMajors,
} from '@jswright/core';
import { priorityOf, REQUIRE_PRIORITY } from './insert/imports.js';
import { placeKindOf } from './insert/places.js';
import { isList, listAt, nodesIn, type Span, spliceNodes } from './match/span.js';
import { UserTree } from './match/user-tree.js';

/** Whether a path and all above it still say where their nodes stand. */
function isInPlace({ node, parent, parentPath, listKey, key }: BabelPath): boolean {
  if (!parentPath) return true;
  const container = (listKey ? fieldsOf(parent)[listKey] : parent) as Fields | undefined;
  return container?.[key!] === node && parentPath.node === parent && isInPlace(parentPath);
}

export class BabelTree extends UserTree {
  override readonly revisits = true;
  override readonly isScript: boolean;
  override readonly layOut = layOut;
  readonly #root: BabelPath<t.Program>;
  readonly #users = new WeakSet<BabelPath>();
  /** The path that a plugin gave last. Most edits are right there, so its way from the root is not made again. */
  #given: BabelPath | undefined;

  constructor(root: BabelPath<t.Program>) {
    const { file } = (root.hub ?? {}) as { file?: { opts: { filename?: string; sourceType?: string } } };
    super(root.node, majorOf(root), file?.opts.filename ?? undefined);
    if (this.major !== babelMajor()) walkBothMajors();
    this.#root = root;
    this.isScript = root.node.sourceType === 'script' && file?.opts.sourceType !== 'unambiguous';
  }

  /** Makes sure that a path's node and all above it are known. */
  noticePath(path: BabelPath): void {
    if (path.node === this.program) return;
    this.noticePath(path.parentPath!);
    this.notice(path.node, path.parent, path.listKey ?? (path.key as string));
    this.#given = path;
  }

  /** Babel's path for a node. Its own `get` would make one for each sibling too. */
  babelPath(node: t.Node): BabelPath {
    if (node === this.program) return this.#root;
    const near = this.#given?.node === node ? this.#given : this.#given?.parentPath;
    if (near?.node === node && near.scope && isInPlace(near)) return near;
    const span = this.spanOf(node);
    if (span.index === -1)
      throw this.unclear(node, 'Another plugin has taken this code out', 'Select it again with at().');
    const { parent, field, index } = span;
    const [container, listKey, key] = isList(span)
      ? [listAt(span), field, index]
      : [parent, undefined, field];
    const paths = this.#root.constructor as unknown as { get(options: object): BabelPath };
    const parentPath = this.babelPath(parent);
    const path = paths.get({ parentPath, parent, container, listKey, key });
    return path.scope ? path : path.setContext(parentPath.context);
  }

  protected frame(node: t.Node, code: GenerationErrorCode, summary: string): GenerationError {
    const start = node.loc?.start;
    // Without a transform around it, a path has no source text.
    const message = this.#root.hub?.buildError(node, summary, Error).message ?? summary;
    return new GenerationError(code, message, start && { line: start.line, column: start.column + 1 });
  }

  commentsIn(block: t.Node): t.Comment[] {
    return block.innerComments ?? [];
  }

  textOf(nodes: t.Node[]): string {
    const code = this.#root.hub?.getCode();
    const isAsParsed = nodes.every((node) => typeof node.end === 'number' && !this.changed.has(node));
    if (code && nodes.length > 0 && isAsParsed) return code.slice(nodes[0].start!, nodes.at(-1)!.end!);
    return nodes.map((node) => String(this.babelPath(node))).join('\n');
  }

  override isTaken(name: string): boolean {
    const { scope } = this.#root;
    return super.isTaken(name) || scope.hasReference(name) || scope.hasGlobal(name) || scope.hasUid(name);
  }

  override freshName(name: string): string {
    for (;;) {
      const fresh = this.#root.scope.generateUid(name);
      if (!super.isTaken(fresh)) return fresh;
    }
  }

  /** The transform runs once, as Babel leaves the file, but what it adds or changes is visited after that. */
  isCompiledToCommonJs(): boolean {
    const { file } = (this.#root.hub ?? {}) as { file?: { get?(key: string): unknown } };
    if (file?.get?.('@babel/plugin-transform-modules-*') !== 'commonjs') return false;
    const { body } = this.program;
    const isHeader = (node: t.Node): boolean => priorityOf(node) === REQUIRE_PRIORITY;
    return !body.some(({ type }) => /^(Import|Export)/.test(type)) && body.some(isHeader);
  }

  /** Babel marks its own helpers, which those calls use, as compact. */
  runsBeforeRequires(index: number): boolean {
    const node: (t.Node & { _compact?: boolean }) | undefined = this.program.body[index];
    return (
      node !== undefined &&
      (node._compact === true || priorityOf(node) >= REQUIRE_PRIORITY) &&
      this.isCompiledToCommonJs()
    );
  }

  /** preset-typescript deletes an import that has no recorded reference. */
  override noteUse(name: string, parent: t.Node): void {
    const binding = this.#root.scope.getBinding(name);
    if (binding && !binding.referencePaths.some((path) => this.#users.has(path))) {
      const user = this.babelPath(parent);
      this.#users.add(user);
      binding.reference(user);
    }
  }

  /**
   * Babel crawls all the code in a new block, so wrapping every function would crawl each once for every function
   * around it, and count its references again. So Babel meets the block while that is empty, and the block gets
   * the bindings that its statements had. The function keeps them too, for paths that Babel has not visited since.
   */
  override noteWrapped(block: t.BlockStatement): void {
    const statements = block.body;
    const { scope } = this.babelPath(this.scopeOpenedBy(block)!.closure!.node);
    const lexical = statements.filter(
      (node) => isDeclaration(node) && (node as t.VariableDeclaration).kind !== 'var',
    );
    const names = lexical.flatMap((node) => Object.values(getBindingIdentifiers(node, false, true)));
    const bindings = names.map(({ name }) => scope.getOwnBinding(name));
    // Only a crawl finds a declaration that Babel was never told of, or that it took for a parameter's.
    if (bindings.some((binding, index) => binding?.identifier !== names[index])) return;

    block.body = [];
    const path = this.babelPath(block);
    block.body = statements;
    for (const binding of bindings)
      path.scope.bindings[binding!.identifier.name] = Object.assign(binding!, { scope: path.scope });
    // This gives the statements' paths their new parent.
    path.get('body');
  }

  splice(span: Span, nodes: t.Node[]): void {
    const { parent, field, index } = span;
    const old = nodesIn(span);
    const holder = this.babelPath(parent);
    this.noteChanged(parent);
    const paths = old.map((node) => this.babelPath(node));
    for (const path of paths) {
      if (path.isDeclaration())
        for (const name of Object.keys(path.getOuterBindingIdentifiers())) holder.scope.removeBinding(name);
    }

    let added: BabelPath[] = [];
    if (paths.length === 1 && nodes.length === 1) added = paths[0].replaceWith(nodes[0]) as BabelPath[];
    else if (nodes.length === 0) for (const path of paths) path.remove();
    else if (placeKindOf(parent, field) === 'statements') {
      for (const path of paths.slice(1)) path.remove();
      if (paths.length > 0) added = paths[0].replaceWithMultiple(nodes) as BabelPath[];
      else if (index > 0) added = this.#previous(span).insertAfter(nodes) as BabelPath[];
      else added = (holder as BabelPath<t.Program>).unshiftContainer(field as 'body', nodes as t.Statement[]);
    } else {
      // Beside an expression, Babel's own methods would make a sequence or a function of it.
      spliceNodes(span, nodes);
      for (const path of paths) Object.assign(path, { node: null, removed: true });
      added = (holder.get(field) as BabelPath[]).slice(index, index + nodes.length);
      for (const path of added) holder.requeue(path);
    }
    for (const path of added) this.#register(path);
  }

  #previous(span: Span): BabelPath {
    const node = listAt(span)[span.index - 1];
    this.notice(node, span.parent, span.field);
    return this.babelPath(node);
  }

  /** Tells Babel what new code declares in a scope that it has analysed already. */
  #register(path: BabelPath): void {
    if (path.isModuleSpecifier() && path.parent.type === 'ImportDeclaration')
      path.scope.registerBinding('module', path);
    else if (path.isObjectProperty() && path.parent.type === 'ObjectPattern')
      path.scope.registerBinding('const', path.get('value') as BabelPath);
    else if (path.isDeclaration()) {
      const { scope } = path.parentPath;
      const names = Object.keys(path.getOuterBindingIdentifiers());
      if (!names.some((name) => scope.hasOwnBinding(name))) scope.registerDeclaration(path);
    }
  }
}
