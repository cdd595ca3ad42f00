// Takes a module apart: what it asks of other modules, what it exports, and the code that is left.
import type * as t from '@babel/types';
import { describe, misplaced, nameClash } from '../text/errors.js';
import { isExpression } from '../tree/babel.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { isTypeOnly, topStatementOf, withoutExport } from '../tree/top-level.js';
import type { Declaration, Scope } from '../scope/model.js';
import { nameIn } from '../scope/modules.js';
import type { NameGenerator } from '../scope/name-generator.js';
import { append } from '../text/maps.js';

/** A declaration that loads another module. */
export type ModuleRequest = t.ImportDeclaration | t.ExportAllDeclaration | t.ExportNamedDeclaration;

/** An export is a variable of this module, a specifier of a request, or the default's own expression. */
export type ExportEntry =
  string | t.ExportNamedDeclaration['specifiers'][number] | t.ExportDefaultDeclaration;

const TYPE_DECLARATIONS = new Set<t.Node['type']>(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration']);

/** Whether a declaration leaves nothing behind when TypeScript compiles it. */
const isErased = (node: t.Node): boolean =>
  TYPE_DECLARATIONS.has(node.type) || ('declare' in node && node.declare === true);

const isOfType = (declaration: Declaration): boolean =>
  TYPE_DECLARATIONS.has(declaration.holder.node.type) ||
  isTypeOnly(declaration.holder.node) ||
  (isTypeOnly(declaration.holder.path.parent!) && declaration.kind === 'import');

/** Whether a declaration imports a value. */
export const isImport = (declaration: Declaration): boolean =>
  declaration.holder.path.parent!.type === 'ImportDeclaration' && !isOfType(declaration);

/** Whether a declaration makes a variable of the module's own. */
export const isVariable = (declaration: Declaration): boolean =>
  !isOfType(declaration) && !isImport(declaration) && !isErased(withoutExport(topStatementOf(declaration)));

function refuseTypeScript(name: string): never {
  throw misplaced(
    `The export ${name} is a TypeScript enum, namespace or alias, which cannot be written as CommonJS. Write ESM, and let TypeScript convert it.`,
  );
}

export class ModuleRecord {
  readonly requests: ModuleRequest[] = [];
  readonly exports = new Map<string, ExportEntry>();
  readonly body: t.Statement[] = [];
  /** The top-level variables but for imports, each with its declaration unless that is in a block. */
  readonly variables = new Map<string, t.Node | undefined>();
  /** Function and class declarations whose variable no longer has their name. */
  readonly trueNames = new Map<t.Node, string>();
  readonly #top: Scope;
  /** The variables that each statement declares. */
  readonly #declared = new Map<t.Statement, Declaration[]>();
  /** The variable of an anonymous default declaration, which its overloads share. */
  #anonymous: string | undefined;

  /** `top` is the scope of the program. */
  constructor(
    top: Scope,
    readonly names: NameGenerator,
  ) {
    this.#top = top;
    for (const { declarations } of top.bindings?.values() ?? []) {
      const own = declarations.filter(isVariable);
      if (own.length > 0 && declarations.some(isImport))
        throw nameClash(`${own[0].node.name} is both imported and declared. Rename one of them.`);
      for (const declaration of own) append(this.#declared, topStatementOf(declaration), declaration);
    }

    for (const node of (top.node as t.Program).body) {
      if (isTypeOnly(node)) this.body.push(node);
      else if (node.type === 'ImportDeclaration' || node.type === 'ExportAllDeclaration') this.#request(node);
      else if (node.type === 'ExportDefaultDeclaration') this.#exportDefault(node);
      else if (node.type === 'ExportNamedDeclaration') this.#exportNamed(node);
      else if (node.type === 'TSImportEqualsDeclaration' && node.isExport) refuseTypeScript(node.id.name);
      else this.#keep(node, node);
    }
    for (const entry of this.exports.values()) {
      if (typeof entry === 'string' && this.variables.get(entry)?.type.startsWith('TS'))
        refuseTypeScript(entry);
    }
  }

  isFunction(entry: ExportEntry): boolean {
    return typeof entry === 'string' && this.variables.get(entry)?.type === 'FunctionDeclaration';
  }

  /** Puts `code` in the body for a statement, and gives the names of the variables that it declares. */
  #keep(statement: t.Statement, code: t.Statement): string[] {
    this.body.push(code);
    return (this.#declared.get(statement) ?? []).map(({ node: { name }, kind }) => {
      const isInBlock = kind === 'var' && code.type !== 'VariableDeclaration';
      this.variables.set(name, isInBlock ? this.variables.get(name) : code);
      return name;
    });
  }

  /** Whether a top-level name is a type `only`, or a variable `too`. */
  #asType(name: string): 'only' | 'too' | undefined {
    const declarations = this.#top.bindings?.get(name)?.declarations ?? [];
    if (!declarations.some(isOfType)) return undefined;
    return declarations.every((each) => isOfType(each) || isImport(each)) ? 'only' : 'too';
  }

  #export(name: string, entry: ExportEntry): void {
    if (this.exports.has(name)) throw nameClash(`${describe(name)} is exported twice.`);
    this.exports.set(name, entry);
  }

  #request(node: ModuleRequest): void {
    if (node.type === 'ExportAllDeclaration') return void this.requests.push(node);
    const all: t.Node[] = node.specifiers;
    const values = all.filter((specifier) => !isTypeOnly(specifier));
    if (values.length < all.length) this.body.push(asTypes(node, all.filter(isTypeOnly)));
    if (values.length === 0 && all.length > 0) return;
    const request = { ...node, specifiers: values } as typeof node;
    this.requests.push(request);
    if (request.type === 'ImportDeclaration') return;
    for (const specifier of request.specifiers) this.#export(nameIn(specifier.exported), specifier);
  }

  #exportNamed(node: t.ExportNamedDeclaration): void {
    const { declaration } = node;
    if (node.source) this.#request(node);
    else if (declaration && isErased(declaration)) this.body.push(node);
    else if (declaration) {
      const names = this.#keep(node, withCommentsOf(node, declaration));
      if (declaration.type !== 'TSDeclareFunction') for (const name of names) this.#export(name, name);
    } else {
      const specifiers = node.specifiers as t.ExportSpecifier[];
      const ofTypes = specifiers.filter((each) => isTypeOnly(each) || this.#asType(each.local.name));
      if (ofTypes.length > 0) this.body.push(asTypes(node, ofTypes));
      for (const specifier of specifiers) {
        const { name } = specifier.local;
        if (!isTypeOnly(specifier) && this.#asType(name) !== 'only')
          this.#export(nameIn(specifier.exported), name);
      }
    }
  }

  #exportDefault(node: t.ExportDefaultDeclaration): void {
    const { declaration } = node;
    const isType = declaration.type === 'Identifier' && this.#asType(declaration.name) === 'only';
    const isAnonymousClass =
      declaration.type === 'ClassDeclaration' && !declaration.id && !declaration.abstract;
    if (isErased(declaration) || isType) this.body.push(node);
    else if (isExpression(declaration) || isAnonymousClass) {
      if (isAnonymousClass) node.declaration = { ...declaration, type: 'ClassExpression' };
      this.body.push(node);
      this.#export('default', node);
    } else {
      const named = withCommentsOf(node, declaration);
      this.#keep(node, named);
      if (!named.id) {
        named.id = n.identifier((this.#anonymous ??= this.names.take('_default')));
        this.variables.set(named.id.name, named);
        if (named.type !== 'TSDeclareFunction') this.trueNames.set(named, 'default');
      }
      if (named.type !== 'TSDeclareFunction') this.#export('default', named.id.name);
    }
  }
}

/** `import type` or `export type` for some of a declaration's specifiers. */
export function asTypes(
  node: t.ImportDeclaration | t.ExportNamedDeclaration,
  specifiers: t.Node[],
): t.Statement {
  const kind = node.type === 'ImportDeclaration' ? 'importKind' : 'exportKind';
  return structuredClone({
    type: node.type,
    [kind]: 'type',
    specifiers: specifiers.map((specifier) => ({ ...specifier, [kind]: null })),
    source: node.source,
  }) as t.Statement;
}
