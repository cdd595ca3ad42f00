// Takes a module apart: what it asks of other modules, what it exports, and the code that is left.
import type * as t from '@babel/types';
import { describe, GenerationError } from '../text/errors.js';
import { isExpression } from '../tree/babel.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { nameIn } from '../scope/modules.js';
import type { NameGenerator } from '../scope/name-generator.js';
import { namesDeclaredBy, namesOfBody } from './scopes.js';

/** A declaration that loads another module. */
export type ModuleRequest = t.ImportDeclaration | t.ExportAllDeclaration | t.ExportNamedDeclaration;

/** An export is a variable of this module, a specifier of a request, or the default's own expression. */
export type ExportEntry =
  string | t.ExportNamedDeclaration['specifiers'][number] | t.ExportDefaultDeclaration;

const TYPE_DECLARATIONS = new Set<t.Node['type']>(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration']);

const isTypeOnly = (node: t.Node): boolean =>
  ('importKind' in node && node.importKind === 'type') ||
  ('exportKind' in node && node.exportKind === 'type');

/** Whether a declaration leaves nothing behind when TypeScript compiles it. */
const isErased = (node: t.Node): boolean =>
  TYPE_DECLARATIONS.has(node.type) || ('declare' in node && node.declare === true);

function refuseTypeScript(name: string): never {
  throw new GenerationError(
    'misplaced',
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
  readonly #names: NameGenerator;
  /** The variable of an anonymous default declaration, which its overloads share. */
  #anonymous: string | undefined;

  constructor(statements: t.Statement[], names: NameGenerator) {
    this.#names = names;
    const types = typeNames(statements);
    for (const node of statements) {
      if (isTypeOnly(node)) this.body.push(node);
      else if (node.type === 'ImportDeclaration' || node.type === 'ExportAllDeclaration') this.#request(node);
      else if (node.type === 'ExportDefaultDeclaration') this.#exportDefault(node, types);
      else if (node.type === 'ExportNamedDeclaration') this.#exportNamed(node, types);
      else if (node.type === 'TSImportEqualsDeclaration' && node.isExport) refuseTypeScript(node.id.name);
      else this.body.push(node);
    }

    const code = this.body.filter((node) => !isTypeOnly(node) && !isErased(node));
    for (const name of namesOfBody(code)) this.variables.set(name, undefined);
    for (const node of code) for (const name of namesDeclaredBy(node)) this.variables.set(name, node);
    for (const entry of this.exports.values()) {
      if (typeof entry === 'string' && this.variables.get(entry)?.type.startsWith('TS'))
        refuseTypeScript(entry);
    }
  }

  isFunction(entry: ExportEntry): boolean {
    return typeof entry === 'string' && this.variables.get(entry)?.type === 'FunctionDeclaration';
  }

  #export(name: string, entry: ExportEntry): void {
    if (this.exports.has(name))
      throw new GenerationError('name-clash', `${describe(name)} is exported twice.`);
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

  #exportNamed(node: t.ExportNamedDeclaration, types: TypeNames): void {
    const { declaration } = node;
    if (node.source) this.#request(node);
    else if (declaration && isErased(declaration)) this.body.push(node);
    else if (declaration) {
      this.body.push(withCommentsOf(node, declaration));
      if (declaration.type === 'TSDeclareFunction') return;
      for (const name of namesDeclaredBy(declaration)) this.#export(name, name);
    } else {
      const specifiers = node.specifiers as t.ExportSpecifier[];
      const ofTypes = specifiers.filter((each) => isTypeOnly(each) || types.has(each.local.name));
      if (ofTypes.length > 0) this.body.push(asTypes(node, ofTypes));
      for (const specifier of specifiers) {
        const { name } = specifier.local;
        if (!isTypeOnly(specifier) && types.get(name) !== 'only')
          this.#export(nameIn(specifier.exported), name);
      }
    }
  }

  #exportDefault(node: t.ExportDefaultDeclaration, types: TypeNames): void {
    const { declaration } = node;
    if (
      isErased(declaration) ||
      (declaration.type === 'Identifier' && types.get(declaration.name) === 'only')
    ) {
      this.body.push(node);
    } else if (
      isExpression(declaration) ||
      (declaration.type === 'ClassDeclaration' && !declaration.id && !declaration.abstract)
    ) {
      if (!isExpression(declaration)) node.declaration = { ...declaration, type: 'ClassExpression' };
      this.body.push(node);
      this.#export('default', node);
    } else {
      const named = withCommentsOf(node, declaration);
      if (!named.id) {
        named.id = n.identifier((this.#anonymous ??= this.#names.take('_default')));
        if (named.type !== 'TSDeclareFunction') this.trueNames.set(named, 'default');
      }
      this.body.push(named);
      if (named.type !== 'TSDeclareFunction') this.#export('default', named.id.name);
    }
  }
}

/** The top-level names of types, and whether each is that `only` or names a variable `too`. */
type TypeNames = Map<string, 'only' | 'too'>;

function typeNames(statements: t.Statement[]): TypeNames {
  const types: TypeNames = new Map();
  const declarations = statements.map((node) => ('declaration' in node && node.declaration) || node);
  for (const node of declarations) {
    if (TYPE_DECLARATIONS.has(node.type)) types.set((node as t.TSInterfaceDeclaration).id.name, 'only');
    if (node.type !== 'ImportDeclaration') continue;
    for (const specifier of node.specifiers) {
      if (isTypeOnly(node) || isTypeOnly(specifier)) types.set(specifier.local.name, 'only');
    }
  }
  if (types.size === 0) return types;
  for (const node of declarations) {
    if (node.type === 'ImportDeclaration') continue;
    for (const name of namesDeclaredBy(node)) if (types.has(name)) types.set(name, 'too');
  }
  return types;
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
