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
  isTarget,
  markOf,
  type Meaning,
  meaningAt,
  nameIn,
  type Place,
  placeIn,
  ROOT,
} from '@jswright/core';
import { variableOf } from '@jswright/writer';

export type Name = t.Identifier | t.JSXIdentifier;

export type Use = Meaning | 'assignment';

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
  holdsVars: boolean;
}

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
    ? { names: new Set(), parent: outer, holdsVars }
    : outer;
}

function useAt(place: Place): Use {
  if (isTarget(place)) return 'assignment';
  const meaning = meaningAt(place);
  // `export type { A }` and `import type { A }` take a value too, but only for the compiler.
  return meaning === 'both' &&
    (isTypeOnly(place.parent) || isTypeOnly(place.above?.parent)) &&
    !isDeclaration(place.parent!)
    ? 'erased'
    : meaning;
}

const isBinding = ({ parent, field, role }: Place): boolean =>
  role === 'binding' ||
  (parent?.type === 'TSTypeParameter' && field === 'name') ||
  (parent?.type === 'TSMappedType' && field === 'key');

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
  const top: Scope = { names: new Set(), parent: undefined, holdsVars: true };
  const references: [object, Name, Use, Scope][] = [];
  let topNames: [t.Identifier, Use][] = [];

  function noteName(name: Name, place: Place, scope: Scope, home: Scope): void {
    const [identity, kind, binds] = [identityOf(name), markOf(name)?.kind, isBinding(place)];
    // A Variable keeps its name where it is declared, and may get another where it is imported.
    const isFixed = kind ? kind !== 'unique' && kind !== 'import' : !identity || binds;
    if (isFixed) survey.spelled.add(name.name);
    if (binds && home === top) topNames.push([name as t.Identifier, useAt(place)]);
    if (!identity || place.role === 'label') return;
    if (name.type === 'JSXIdentifier') survey.tags.add(identity);
    if (binds) home.names.add(identity);
    else references.push([identity, name, useAt(place), scope]);
  }

  /** `home` is the scope that gets the names that are declared here. */
  function visit(node: t.Node, place: Place, outer: Scope, home: Scope): void {
    if (dataMarkOf(node)) return;
    if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && place.role !== 'key')
      noteName(node, place, outer, home);
    const scope = scopeFor(node, outer);
    if (scope !== outer || (place.role !== 'binding' && node.type !== 'VariableDeclarator')) home = scope;
    if (node.type === 'VariableDeclaration' && node.kind === 'var')
      while (!home.holdsVars) home = home.parent!;
    eachChild(node, (child, field) => {
      const isOwnName = field === 'id' && scope !== outer && !isExpression(node);
      visit(
        child,
        placeIn(node, field, place),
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
    for (const [name, use] of topNames) {
      const identity = identityOf(name);
      if (!identity || statement.extra?.alias) continue;
      const declared = survey.declared.get(identity) ?? { name, statements: [], isValue: false };
      declared.statements.push(statement);
      declared.isValue ||= use !== 'erased' && !declaresOnlyTypes(statement);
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
