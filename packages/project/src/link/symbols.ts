// What one file declares, exports and takes from elsewhere. Only a name with an identity can be linked:
// one from `unique` or `named`, whose identity is its mark, or a Variable.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Binding,
  type Declaration,
  helperDeclaration,
  type HelperMark,
  identityOf,
  isDeclaration,
  isInAmbientModule,
  isName,
  isProjectPath,
  isTypeOnly,
  markOf,
  n,
  nameIn,
  nameKeyOf,
  type NameNode,
  type NodePath,
  type Reference,
  type ScopeAnalysis,
  topStatementOf,
} from '@jswright/core';

/** A name that the top level declares. Overloads, or a type and a value, may declare one name together. */
export interface TopName {
  node: NameNode;
  binding: Binding;
  statements: t.Statement[];
  isValue: boolean;
  /** Whether its declaration has `export` before it. */
  isPublic: boolean;
}

/** An export that is not made by a declaration. */
interface ListedExport {
  name: string;
  /** Absent where it passes on another module's export, or is an expression. */
  local?: t.Identifier;
  isTypeOnly: boolean;
}

export const isExported = ({ type }: t.Statement): boolean => type === 'ExportNamedDeclaration';

const importsOnlyType = ({ kind, holder }: Declaration): boolean =>
  kind === 'import' && (isTypeOnly(holder.node) || isTypeOnly(holder.path.parent!));

/** A module's path from the file, or with a slash before it from the project's folder. */
export const sourceOf = (node: t.StringLiteral): string => (isProjectPath(node) ? '/' : '') + node.value;

function exportsListedBy(statement: t.Statement, before: t.Statement | undefined): ListedExport[] {
  if (statement.type === 'ExportDefaultDeclaration') {
    const { declaration } = statement;
    const local = /Declaration$/.test(declaration.type)
      ? (declaration as t.ClassDeclaration).id
      : declaration;
    return [{ name: 'default', local: local?.type === 'Identifier' ? local : undefined, isTypeOnly: false }];
  }
  if (statement.type !== 'ExportNamedDeclaration') return [];
  // A Writer's `export` of a variable goes through a constant.
  const alias = before?.extra?.alias ? (before as t.VariableDeclaration).declarations[0].init : undefined;
  return statement.specifiers.map((specifier) => {
    const name = nameIn(specifier.exported);
    const own = specifier.type === 'ExportSpecifier' && !statement.source ? specifier.local : undefined;
    const local = alias?.type === 'Identifier' && alias.name === name ? alias : own;
    return { name, local, isTypeOnly: isTypeOnly(statement) || isTypeOnly(specifier) };
  });
}

export class FileSymbols {
  readonly scopes: ScopeAnalysis;
  /** By identity. */
  readonly declared = new Map<object, TopName>();
  /** The other names of its top level, which go by their spelling. */
  readonly plain = new Map<string, TopName>();
  /** The uses that none of its own declarations reaches, by identity. */
  readonly wanted = new Map<object, Reference[]>();
  /** The helpers that finishing will declare at its top. */
  readonly helpers = new Map<HelperMark, NameNode>();
  /** The identities that it uses as a JSX tag. */
  readonly tags = new Set<object>();
  /** The names that are fixed already, and which a unique one must avoid. */
  readonly spelled = new Set<string>();
  /** The statements that `export` can go before, since they declare exactly one name. */
  readonly exportable = new Set<t.Statement>();
  readonly listed: ListedExport[];
  /** The modules whose exports it asks for, as `sourceOf` gives them. */
  readonly sources = new Set<string>();
  /** Whether `imported` will add an import to its top. */
  hasImported = false;

  /** `statements` are the top level of a file, flattened. */
  constructor(statements: t.Statement[]) {
    this.listed = statements.flatMap((statement, at) => exportsListedBy(statement, statements[at - 1]));
    this.scopes = this.#analyze(statements);
    const counts = new Map<t.Statement, number>();
    for (const binding of this.scopes.top.bindings?.values() ?? []) {
      for (const statement of this.#noteTop(binding)) counts.set(statement, (counts.get(statement) ?? 0) + 1);
    }
    for (const [statement, count] of counts) {
      if (count === 1 && isDeclaration(statement) && !/^(TS)?Import|^Export/.test(statement.type))
        this.exportable.add(statement);
    }

    const analyses = [this.scopes];
    // A Map visits what is added while it is iterated, so this reaches the helpers of helpers too.
    for (const helper of this.helpers.keys()) analyses.push(this.#analyze([helperDeclaration(helper)]));
    for (const [key, references] of analyses.flatMap(({ free }) => [...free])) {
      if (typeof key === 'string' || analyses.some(({ top }) => top.bindings?.has(key))) continue;
      const uses = references.filter(({ space }) => space !== 'label' && space !== 'private');
      if (uses.length > 0) this.wanted.set(key, (this.wanted.get(key) ?? []).concat(uses));
    }
  }

  #analyze(statements: n.Statements): ScopeAnalysis {
    return analyzeScopes(n.program(statements), {
      strict: true,
      keyOf: nameKeyOf,
      enter: (node, path) => this.#note(node, path),
    });
  }

  #note(node: t.Node, path: NodePath): void {
    if (node.type === 'StringLiteral') return this.#noteSource(node, path);
    if (!isName(node) || path.role === 'key') return;
    const [identity, mark] = [identityOf(node), markOf(node)];
    const binds = path.role === 'binding' || node.type === 'TSTypeParameter';
    // A Variable keeps its name where it is declared, and may get another where it is imported.
    if (mark ? mark.kind === 'global' || mark.kind === 'export' : !identity || binds)
      this.spelled.add(node.name);
    if (identity && node.type === 'JSXIdentifier') this.tags.add(identity);
    if (mark?.kind === 'helper') this.helpers.set(mark, node);
    if (mark?.kind !== 'import') return;
    // Finishing puts an import inside a `declare module` block, which leaves the file a script.
    this.hasImported ||= !isInAmbientModule(path);
    this.sources.add((mark.inProject ? '/' : '') + mark.from);
  }

  #noteSource(node: t.StringLiteral, { parent, field }: NodePath): void {
    const isForEffects = parent!.type === 'ImportDeclaration' && parent.specifiers.length === 0;
    if (field === 'source' ? !isForEffects : (parent as t.CallExpression).callee?.type === 'Import')
      this.sources.add(sourceOf(node));
  }

  /** Returns the statements that declare it. */
  #noteTop(binding: Binding): t.Statement[] {
    const { key, declarations } = binding;
    const statements = declarations.map(topStatementOf);
    const name: TopName = {
      node: declarations[0].node,
      binding,
      statements,
      isValue: binding.isValue && !declarations.every(importsOnlyType),
      isPublic: statements.some(isExported),
    };
    if (statements[0].extra?.alias) return [];
    if (typeof key === 'string') this.plain.set(key, name);
    else this.declared.set(key, name);
    return statements;
  }
}
