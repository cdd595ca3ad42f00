// What one file declares, exports and takes from elsewhere. Only a name with an identity can be linked:
// a unique name, whose identity is its mark, or a Variable.
import type * as t from '@babel/types';
import {
  dataMarkOf,
  declaresOnlyTypes,
  eachChild,
  isDeclaration,
  isExpression,
  isFunction,
  isMetadata,
  isTarget,
  markOf,
  type Meaning,
  meaningAt,
  nameIn,
  type NodePath,
  pathIn,
  ROOT,
} from '@jswright/core';
import { variableOf } from '@jswright/writer';

export type Name = t.Identifier | t.JSXIdentifier;

/** `metadata` is a type whose value, if it has one, decorators may be given. */
export type Use = Meaning | 'assignment' | 'metadata';

export function identityOf(name: Name): object | undefined {
  const mark = markOf(name);
  return mark ? (mark.kind === 'unique' ? mark : undefined) : variableOf(name);
}

/** A name that the top level declares. Overloads, or a type and a value, may declare one name together. */
export interface Declared {
  name: t.Identifier;
  statements: t.Statement[];
  isValue: boolean;
}

export interface Survey {
  declared: Map<object, Declared>;
  /** The names that it uses where none of its own declarations reaches. */
  wanted: Map<object, { name: Name; uses: Set<Use> }>;
  /** Those that it uses as a JSX tag. */
  tags: Set<object>;
  /** The names that are fixed already, and which a unique one must avoid. */
  spelled: Set<string>;
  /** The statements that `export` can go before, since they declare exactly one name. */
  exportable: Set<t.Statement>;
  /** What its export lists export, by exported name, with the identity of each that has one. */
  listed: Map<string, object | undefined>;
}

interface Scope {
  names: Set<object>;
  parent: Scope | undefined;
  /** The type of the node that opens it. */
  type: t.Node['type'];
  holdsVars: boolean;
}

/** These declare a name for the node above them. */
const DECLARATORS = new Set<t.Node['type']>(['VariableDeclarator', 'TSTypeParameter']);
const HOLDS_VARS = new Set<t.Node['type']>(['StaticBlock', 'TSModuleBlock']);
const OPENS_SCOPE = new Set<t.Node['type']>([
  'BlockStatement',
  'CatchClause',
  'ClassExpression',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'SwitchStatement',
  'TSConditionalType',
  'TSMappedType',
]);

const isTypeOnly = (node: t.Node | undefined): boolean =>
  (node as t.ExportSpecifier)?.exportKind === 'type' || (node as t.ImportSpecifier)?.importKind === 'type';

function scopeFor(node: t.Node, outer: Scope): Scope {
  const holdsVars = isFunction(node) || HOLDS_VARS.has(node.type);
  const { params, parameters, typeParameters } = node as t.TSDeclareFunction & { parameters?: unknown };
  // Type parameters are listed by a node of their own, but belong to the node around that.
  const hasParameters =
    (params ?? parameters ?? typeParameters) && node.type !== 'TSTypeParameterDeclaration';
  return holdsVars || hasParameters || OPENS_SCOPE.has(node.type)
    ? { names: new Set(), parent: outer, type: node.type, holdsVars }
    : outer;
}

function* stepsUp(place: NodePath | undefined): Generator<NodePath> {
  for (; place; place = place.above) yield place;
}

function useAt(place: NodePath): Use {
  if (isTarget(place)) return 'assignment';
  // `export type { A }` takes a value too, but only for the compiler.
  const isErased =
    place.parent?.type === 'ExportSpecifier' && [place.parent, place.above!.parent].some(isTypeOnly);
  const meaning = isErased ? 'erased' : meaningAt(place);
  return meaning === 'type' && isMetadata(stepsUp(place)) ? 'metadata' : meaning;
}

/** Babel 7 keeps the name of a type parameter in that node itself. */
const isName = (node: t.Node): node is Name =>
  node.type === 'Identifier' ||
  node.type === 'JSXIdentifier' ||
  (node.type === 'TSTypeParameter' && typeof node.name === 'string');

/** The scope that gets the names which `node` declares, where that is further out than `home`. */
function homeFor(node: t.Node, home: Scope): Scope {
  if (node.type === 'VariableDeclaration' && node.kind === 'var') while (!home.holdsVars) home = home.parent!;
  if (node.type === 'TSInferType')
    while (home.parent && home.type !== 'TSConditionalType') home = home.parent;
  return home;
}

/** Notes what an export list exports. A Writer's `export` of a variable goes through a constant. */
function noteExports({ listed }: Survey, statement: t.ExportNamedDeclaration, before?: t.Statement): void {
  const alias = before?.extra?.alias ? (before as t.VariableDeclaration).declarations[0].init : undefined;
  for (const specifier of statement.specifiers) {
    const name = nameIn(specifier.exported);
    const isOwn = specifier.type === 'ExportSpecifier' && !statement.source;
    const local = alias?.type === 'Identifier' && alias.name === name ? alias : isOwn && specifier.local;
    const isWhole = !isTypeOnly(statement) && !isTypeOnly(specifier) && name !== 'default';
    listed.set(name, local && isWhole ? identityOf(local) : undefined);
  }
}

/** `statements` are the top level of a file, flattened. */
export function surveyOf(statements: t.Statement[]): Survey {
  const survey: Survey = {
    declared: new Map(),
    wanted: new Map(),
    tags: new Set(),
    spelled: new Set(),
    exportable: new Set(),
    listed: new Map(),
  };
  const top: Scope = { names: new Set(), parent: undefined, type: 'Program', holdsVars: true };
  const references: [object, Name, Use, Scope][] = [];
  let topNames: [t.Identifier, NodePath][] = [];

  function noteName(name: Name, place: NodePath, scope: Scope, home: Scope): void {
    const [identity, kind] = [identityOf(name), markOf(name)?.kind];
    const binds = place.role === 'binding' || (name as t.Node).type === 'TSTypeParameter';
    // A Variable keeps its name where it is declared, and may get another where it is imported.
    const isFixed = kind ? kind !== 'unique' && kind !== 'import' : !identity || binds;
    if (isFixed) survey.spelled.add(name.name);
    if (binds && home === top) topNames.push([name as t.Identifier, place]);
    if (!identity || place.role === 'label') return;
    if (name.type === 'JSXIdentifier') survey.tags.add(identity);
    if (binds) home.names.add(identity);
    else references.push([identity, name, useAt(place), scope]);
  }

  /** `home` is the scope that gets the names that are declared here. */
  function visit(node: t.Node, place: NodePath, outer: Scope, home: Scope): void {
    if (dataMarkOf(node)) return;
    if (isName(node) && place.role !== 'key') noteName(node, place, outer, home);
    const scope = scopeFor(node, outer);
    if (scope !== outer || (place.role !== 'binding' && !DECLARATORS.has(node.type))) home = scope;
    home = homeFor(node, home);
    eachChild(node, (child, field) => {
      const isOwnName = field === 'id' && scope !== outer && !isExpression(node);
      visit(
        child,
        pathIn(node, field, place),
        field === 'discriminant' ? outer : scope,
        isOwnName ? outer : home,
      );
    });
  }

  statements.forEach((statement, at) => {
    topNames = [];
    visit(statement, ROOT, top, top);
    if (statement.type === 'ExportNamedDeclaration') noteExports(survey, statement, statements[at - 1]);
    if (topNames.length === 1 && isDeclaration(statement) && !/^(TS)?Import|^Export/.test(statement.type))
      survey.exportable.add(statement);
    for (const [name, place] of topNames) {
      const identity = identityOf(name);
      if (!identity || statement.extra?.alias) continue;
      const declared = survey.declared.get(identity) ?? { name, statements: [], isValue: false };
      declared.statements.push(statement);
      declared.isValue ||=
        !declaresOnlyTypes(statement) &&
        !isTypeOnly(place.parent) &&
        !(statement.type === 'ImportDeclaration' && isTypeOnly(statement));
      survey.declared.set(identity, declared);
    }
  });

  // Only now are all declarations known: they count from the start of their scope.
  for (const [identity, name, use, scope] of references) {
    let home: Scope | undefined = scope;
    while (home && !home.names.has(identity)) home = home.parent;
    if (!home && !survey.wanted.get(identity)?.uses.add(use))
      survey.wanted.set(identity, { name, uses: new Set([use]) });
  }
  return survey;
}
