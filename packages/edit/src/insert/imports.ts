// The imports of a user's file: which it has, where a new one goes, and which an edit has left unused.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Declaration,
  type Import,
  importDeclarations,
  type ImportMark,
  isErased,
  isExported,
  isTypeOnly,
  n,
} from '@jswright/core';
import { walk } from '../match/analyzed-tree.js';
import {
  attributesOf,
  constantOf,
  exportAt,
  exportDeclared,
  isExport,
  isSameModule,
  type ModuleExport,
} from '../match/modules.js';
import { gapAt, type Span } from '../match/span.js';
import type { UserTree } from '../match/user-tree.js';

const areSame = (a: [string, string][], b: typeof a): boolean =>
  String(a.toSorted()) === String(b.toSorted());

function isRequire(node: t.Node | null | undefined): boolean {
  while (node?.type === 'MemberExpression') node = node.object;
  return node?.type === 'CallExpression' && (node.callee as t.Identifier).name === 'require';
}

/** Whether a statement is an import, or does the work of one with `require`. */
export function loadsModule(node: t.Node): boolean {
  if (node.type === 'VariableDeclaration') return node.declarations.every(({ init }) => isRequire(init));
  if (node.type === 'ExpressionStatement') return isRequire(node.expression);
  return node.type === 'ImportDeclaration' || node.type === 'TSImportEqualsDeclaration';
}

function requireCalls(imports: Import[]): t.Statement[] {
  const call = (from: string): t.Expression => n.call(n.identifier('require'), [n.string(from)]);
  const patterns = new Map<string, t.ObjectPattern>();
  return imports.flatMap(({ name, from, local }) => {
    if (name === 'default' || name === '*') return n.declare('const', n.identifier(local), call(from));
    const property = n.property(name, n.identifier(local));
    if (patterns.get(from)?.properties.push(property)) return [];
    patterns.set(from, { type: 'ObjectPattern', properties: [property] });
    return n.declare('const', patterns.get(from)!, call(from));
  });
}

function looksLikeCommonJs(tree: UserTree): boolean {
  const { program, filename = '' } = tree;
  if (/\.m[jt]s$/.test(filename) || program.body.some(({ type }) => /^(Import|Export)/.test(type)))
    return false;
  if (/\.cjs$/.test(filename) || tree.isScript) return true;
  let found = program.body.some(({ type }) => type === 'TSExportAssignment');
  const names = ['require', 'module', 'exports'].filter((name) => tree.isTaken(name));
  walk(names.length > 0 ? [program] : [], (node) => {
    found ||= names.some((name) => tree.isGlobal(node, name));
    return !found;
  });
  return found;
}

/** Babel sorts statements by this, the highest first. */
export const priorityOf = (node: t.Node): number => (node as { _blockHoist?: number })._blockHoist ?? 1;

/** That of Babel's own `require` calls. They call helpers that may hold new code. */
export const REQUIRE_PRIORITY = 3;

export const hoisted = (statement: t.Statement): t.Statement =>
  Object.assign(statement, { _blockHoist: REQUIRE_PRIORITY + 1 });

export const isHoisted = (node: t.Node): boolean => priorityOf(node) === REQUIRE_PRIORITY + 1;

/** A `require` that stands for an import, with the default that Babel's CommonJS transform would give it. */
function compiledImport(item: Import): t.Statement {
  const [statement] = requireCalls([item]) as t.VariableDeclaration[];
  if (item.name === 'default') {
    const loaded = (): t.Expression => n.call(n.identifier('require'), [n.string(item.from)]);
    statement.declarations[0].init = {
      type: 'ConditionalExpression',
      test: n.member(loaded(), '__esModule'),
      consequent: n.member(loaded(), 'default'),
      alternate: loaded(),
    };
  }
  return hoisted(statement);
}

/** Whether an import statement can take one more name. */
function hasRoomFor(node: t.ImportDeclaration, { name, from, type, attributes }: Import): boolean {
  if (!isSameModule(node.source.value, from) || node.phase || node.specifiers.length === 0) return false;
  if (isTypeOnly(node) !== type || !areSame(attributesOf(node), attributes)) return false;
  const has = (kind: string): boolean => node.specifiers.some((specifier) => specifier.type === kind);
  // `import type` has a default or names, but not both.
  if (name === 'default') return !type && !has('ImportDefaultSpecifier');
  return name !== '*' && !has('ImportNamespaceSpecifier') && !(type && has('ImportDefaultSpecifier'));
}

export interface HostTree extends UserTree {
  /** Whether the host has turned the file's imports into `require` calls, and would leave a new one as it is. */
  isCompiledToCommonJs?(): boolean;
  /** Whether the top-level statement at `index` may run before those calls are done. */
  runsBeforeRequires?(index: number): boolean;
}

export class FileImports {
  /** The import statements that edits have added. */
  readonly added: t.ImportDeclaration[] = [];
  #known: [Declaration, ModuleExport][] | undefined;
  #isCommonJs: boolean | undefined;
  /** The top-level names that have lost a use. */
  readonly #doubtful = new Set<string>();

  constructor(private readonly tree: HostTree) {}

  get #declared(): [Declaration, ModuleExport][] {
    const { tree } = this;
    return (this.#known ??= tree.topDeclarations().flatMap((declaration) => {
      const found = constantOf(tree, declaration.node) && exportDeclared(tree, declaration);
      return found ? [[declaration, found] as [Declaration, ModuleExport]] : [];
    }));
  }

  /** Takes note of an edit before it happens, since it may take away the only sign of CommonJS. */
  noteEdit(dropped: Set<t.Node>, roots: t.Node[]): void {
    const { tree } = this;
    this.#isCommonJs ??= looksLikeCommonJs(tree);
    if (roots.some(loadsModule)) this.#known = undefined;
    for (const node of dropped) {
      const use = tree.standingOf(node)?.use;
      if (use && 'space' in use && tree.bindingOf(node)?.scope === tree.topScope)
        this.#doubtful.add(use.node.name);
    }
  }

  /** The file's own declarations of an import. Last come those that serve once `importAsValue` has changed them. */
  declarationsOf(mark: ImportMark): Declaration[] {
    const [ready, typeOnly]: Declaration[][] = [[], []];
    for (const [declaration, found] of this.#declared) {
      if (!isExport(found, mark.name, mark.from)) continue;
      const serves = declaration.kind === 'import' ? areSame(found.attributes, mark.attributes) : !mark.type;
      if (!serves || !this.tree.isCurrent(declaration) || !this.tree.contains(declaration.node)) continue;
      if (!found.type || mark.type) ready.push(declaration);
      else if (this.#mayBecomeValue(declaration)) typeOnly.push(declaration);
    }
    return [...ready, ...typeOnly];
  }

  /** A use that runs, or an export, would mean something else afterwards. */
  #mayBecomeValue({ node, holder }: Declaration): boolean {
    const { tree } = this;
    const { parent } = holder.path;
    if (!tree.setImportKind || parent?.type !== 'ImportDeclaration') return false;
    const { references } = tree.bindingOf(node)!;
    return (
      [parent, holder.node].some(isTypeOnly) &&
      references.every(({ space, path }) => space === 'type' || space === 'namespace' || isErased(path))
    );
  }

  /** Takes the word `type` from an import, if it has that. Its neighbours stay types. */
  importAsValue({ holder }: Declaration): void {
    const { tree } = this;
    const [specifier, parent] = [holder.node as t.ImportSpecifier, holder.path.parent as t.ImportDeclaration];
    if (isTypeOnly(specifier)) tree.setImportKind!(specifier, 'value');
    else if (isTypeOnly(parent)) {
      tree.setImportKind!(parent, 'value');
      for (const other of parent.specifiers)
        if (other !== specifier) tree.setImportKind!(other as t.ImportSpecifier, 'type');
    } else return;
    this.#known = undefined;
  }

  /** Below the imports that open the file. What is not hoisted goes no lower than the statement at `limit`. */
  topSpan(limit?: number): Span {
    const { program } = this.tree;
    const opening = program.body.findIndex((node) =>
      limit === undefined ? node.type !== 'ImportDeclaration' : !loadsModule(node),
    );
    return gapAt(
      program,
      'body',
      Math.min(opening === -1 ? program.body.length : opening, limit ?? Infinity),
    );
  }

  /** `limit` is the index of the top-level statement that needs them. */
  add(imports: Import[], limit: number, { joins, ascii }: { joins: boolean; ascii?: boolean }): void {
    if (imports.length === 0) return;
    if (this.tree.isCompiledToCommonJs?.()) {
      const statements = imports.filter(({ type }) => !type).map(compiledImport);
      if (statements.length > 0) this.tree.place(gapAt(this.tree.program, 'body', 0), statements);
      this.#known = undefined;
      return;
    }
    const isRequired = ({ type }: Import): boolean =>
      !type && (this.#isCommonJs ??= looksLikeCommonJs(this.tree));
    const left = imports.filter(
      (item) => !joins || !(isRequired(item) ? this.#joinRequire(item, limit) : this.#joinImport(item)),
    );
    const [required, declared] = [left.filter(isRequired), left.filter((item) => !isRequired(item))];
    if (required.length > 0) this.tree.place(this.topSpan(limit), requireCalls(required));
    if (declared.length > 0) {
      const placed = this.tree.place(this.topSpan(), importDeclarations(declared, ascii));
      this.added.push(...(placed as t.ImportDeclaration[]));
    }
    this.#known = undefined;
  }

  #joinImport(item: Import): boolean {
    const { tree } = this;
    const imports = tree.children(tree.program, 'body').filter((node) => node.type === 'ImportDeclaration');
    const host = imports.find((node) => hasRoomFor(node, item));
    if (!host) return false;
    const index = item.name === 'default' ? 0 : host.specifiers.length;
    tree.place(gapAt(host, 'specifiers', index), importDeclarations([item])[0].specifiers);
    return true;
  }

  #joinRequire({ name, from, local }: Import, limit: number): boolean {
    const { tree } = this;
    if (name === 'default' || name === '*') return false;
    for (const node of tree.program.body.slice(0, limit)) {
      for (const { id, init } of node.type === 'VariableDeclaration' && loadsModule(node)
        ? node.declarations
        : []) {
        if (id.type !== 'ObjectPattern' || id.properties.at(-1)?.type === 'RestElement') continue;
        if (!isExport(exportAt(tree, init!), '*', from)) continue;
        tree.place(gapAt(id, 'properties', id.properties.length), [n.property(name, n.identifier(local))]);
        return true;
      }
    }
    return false;
  }

  /** The specifiers, properties and declarators whose last use an edit has taken away. */
  unused(): t.Node[] {
    if (this.#doubtful.size === 0) return [];
    const doubtful = this.#declared.filter(([{ node }]) => this.#doubtful.has(node.name));
    this.#doubtful.clear();
    if (doubtful.length === 0) return [];
    let hasJsx = false;
    const { top } = analyzeScopes(this.tree.program, {
      enter: ({ type }) => void (hasJsx ||= type.startsWith('JSX')),
    });
    return doubtful.flatMap(([declaration]) => {
      const { node, holder, path, kind } = declaration;
      // JSX may be compiled to calls of these.
      if (hasJsx && /^(React|h|Fragment|jsx)$/.test(node.name)) return [];
      if (this.tree.isInDocType?.(node.name)) return [];
      const isUsed = top.bindings?.get(node.name)?.references.length !== 0 || isExported(declaration);
      const isPlain = kind === 'import' || isRequire((holder.node as t.VariableDeclarator).init);
      return !isUsed && isPlain && this.tree.isCurrent(declaration) ? path.parent! : [];
    });
  }
}
