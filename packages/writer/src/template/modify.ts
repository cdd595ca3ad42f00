import type * as t from '@babel/types';
import {
  asDeclaration,
  checkChoice,
  checkSize,
  type Code,
  describe,
  invalidArgument,
  isCode,
  misplaced,
  n,
  withExtra,
  withFields,
  withinLimits,
} from '@jswright/core';
import { CLASS_MEMBERS, type ListKind, type NodeTypes, PARAMETERS, TUPLE_MEMBERS } from './syntax/lists.js';
import { withAwaitsGrouped } from './await-groups.js';
import { mapItems } from './parts/folds.js';
import { changed } from './parts/part.js';

/** What `modify` changes. `true` sets a modifier, `false` clears it, and `undefined` leaves it as it is. */
export interface Modifiers {
  /** The `?` of a member or parameter. */
  optional?: boolean | undefined;
  /** For a property, an index signature, or a constructor's parameter. */
  readonly?: boolean | undefined;
  /** For a member of a class. */
  static?: boolean | undefined;
  /** For a function or method. */
  async?: boolean | undefined;
  /** For a declaration, or a named function or class. */
  export?: boolean | undefined;
  /** For a declaration, or a property of a class. */
  declare?: boolean | undefined;
}

interface Modifier {
  /** What it applies to, for messages. */
  needs: string;
  /** The changed node, or undefined where the modifier cannot apply. */
  apply(node: t.Node, on: boolean, list: ListKind | undefined): t.Node | undefined;
}

const FIELDS: NodeTypes = ['ClassProperty', 'ClassPrivateProperty'];
const METHODS: NodeTypes = ['ClassMethod', 'ClassPrivateMethod', 'TSDeclareMethod'];
const FUNCTIONS: NodeTypes = [
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'TSDeclareFunction',
];
const AMBIENT: NodeTypes = [
  'ClassDeclaration',
  'TSDeclareFunction',
  'TSEnumDeclaration',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
  'TSTypeAliasDeclaration',
  'VariableDeclaration',
];

const isExport = (node: t.Node): node is t.ExportNamedDeclaration | t.ExportDefaultDeclaration =>
  node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';

const isOneOf = (node: t.Node, ...groups: NodeTypes[]): boolean =>
  groups.some((types) => types.includes(node.type));

/** Not an accessor or a constructor. */
const isMethod = (node: t.Node, others: NodeTypes): boolean =>
  isOneOf(node, METHODS, others) && (node as t.ClassMethod).kind === 'method';

const hasBodies = (node: t.Node): boolean =>
  node.type === 'ClassDeclaration' && node.body.body.some((member) => 'body' in member);

/** Makes a node around `node`, which takes over its comments. A name's mark stays with the name. */
function enclosed(node: t.Node, field: string, outer: Partial<t.Node>): t.Node {
  const { leadingComments, trailingComments, ...inner } = node;
  const extra = node.type === 'Identifier' ? undefined : node.extra;
  return withFields(outer as t.Node, { leadingComments, trailingComments, extra, [field]: inner });
}

const takenOut = ({ leadingComments, trailingComments }: t.Node, inner: t.Node): t.Node => ({
  ...inner,
  leadingComments: [...(leadingComments ?? []), ...(inner.leadingComments ?? [])],
  trailingComments: [...(inner.trailingComments ?? []), ...(trailingComments ?? [])],
});

function optional(node: t.Node, on: boolean, list: ListKind | undefined): t.Node | undefined {
  if (node.type === 'TSParameterProperty') {
    const parameter = optional(node.parameter, on, list);
    return parameter && withFields(node, { parameter });
  }
  if (list === TUPLE_MEMBERS && node.type === 'TSOptionalType')
    return on ? node : takenOut(node, node.typeAnnotation);
  const applies =
    isOneOf(node, FIELDS, ['TSPropertySignature', 'TSNamedTupleMember']) ||
    isMethod(node, ['TSMethodSignature']) ||
    (list === PARAMETERS && isOneOf(node, ['Identifier', 'ObjectPattern', 'ArrayPattern']));
  if (!applies) return undefined;
  return withFields(node, { optional: on, ...(on && 'definite' in node && { definite: false }) });
}

function readonly(node: t.Node, on: boolean, list: ListKind | undefined): t.Node | undefined {
  if (node.type === 'TSParameterProperty' && !on && !node.accessibility && !node.override)
    return takenOut(node, withFields(node.parameter, { decorators: node.decorators }));
  if (isOneOf(node, FIELDS, ['TSPropertySignature', 'TSIndexSignature', 'TSParameterProperty']))
    return withFields(node, { readonly: on });
  if (
    !on ||
    list !== PARAMETERS ||
    (node.type === 'AssignmentPattern' ? node.left : node).type !== 'Identifier'
  )
    return undefined;
  const { decorators, ...parameter } = node as t.Identifier;
  return enclosed(parameter, 'parameter', { type: 'TSParameterProperty', readonly: true, decorators });
}

function exported(node: t.Node, on: boolean): t.Node | undefined {
  if (isExport(node)) {
    if (on) return node;
    const { declaration } = node;
    const isAnonymous =
      node.type === 'ExportDefaultDeclaration' && !(declaration as t.FunctionDeclaration).id;
    if (declaration && !isAnonymous) return takenOut(node, declaration);
    throw misplaced('modify() cannot clear `export` here: nothing would be left to declare.');
  }
  const declaration = asDeclaration(node) ?? node;
  if (!on || !isOneOf(declaration, AMBIENT, ['FunctionDeclaration'])) return undefined;
  return enclosed(declaration, 'declaration', { ...n.exportList([]), source: null });
}

/** In the order in which they are applied: `export` is last, since it goes around the rest. */
const MODIFIERS: Record<keyof Modifiers, Modifier> = {
  optional: { needs: 'a property, a method or a parameter without a default', apply: optional },
  readonly: { needs: 'a property, an index signature or a parameter of a constructor', apply: readonly },
  static: {
    needs: 'a member of a class other than its constructor',
    apply: (node, on, list) =>
      list === CLASS_MEMBERS && node.type !== 'StaticBlock' && (node as t.ClassMethod).kind !== 'constructor'
        ? withFields(node, { static: on })
        : undefined,
  },
  async: {
    needs: 'a function or a method',
    apply: (node, on) =>
      isOneOf(node, FUNCTIONS) || isMethod(node, ['ObjectMethod'])
        ? withFields(on && !(node as t.Function).async ? withAwaitsGrouped(node) : node, { async: on })
        : undefined,
  },
  declare: {
    needs: 'a property of a class, or a declaration that has no function or method with a body',
    apply: (node, on) =>
      isOneOf(node, AMBIENT, ['ClassProperty']) && !hasBodies(node)
        ? withFields(node, { declare: on })
        : undefined,
  },
  export: { needs: 'a declaration, or a named function or class', apply: exported },
};

const NAMES = Object.keys(MODIFIERS) as (keyof Modifiers)[];

function applied(name: keyof Modifiers, on: boolean, node: t.Node, list: ListKind | undefined): t.Node {
  if (isExport(node) && name !== 'export' && node.declaration)
    return withFields(node, { declaration: applied(name, on, node.declaration, list) });
  const made = MODIFIERS[name].apply(node, on, list);
  // A type cannot have these modifiers, so the text is no longer one.
  if (made?.extra?.asType) return withExtra(made, { asType: undefined });
  // What cannot have a modifier is without it already.
  if (made || !on) return made ?? node;
  throw misplaced(`modify() cannot set \`${name}\` on this ${node.type}: it needs ${MODIFIERS[name].needs}.`);
}

/** Changes a node, or each statement of a list. What is shared stays shared, and depth costs no stack. */
function mapStatements(root: t.Node, change: (node: t.Node) => t.Node): t.Node {
  if (root.type !== 'Program') return change(root);
  const copies = new Map([[root, { ...root }]]);
  let isShared = false;
  for (const copy of copies.values()) {
    copy.body = (copy.body as n.Statements).map((node) => {
      if (node.type !== 'Program') return change(node);
      if (copies.has(node)) isShared = true;
      else copies.set(node, { ...node });
      return copies.get(node);
    }) as t.Statement[];
  }
  if (isShared) checkSize(root);
  return copies.get(root)!;
}

/** `code` with modifiers set or cleared, on each of its statements or items. */
export function modify(code: Code, modifiers: Modifiers): Code {
  if (typeof modifiers !== 'object' || modifiers === null || isCode(modifiers)) {
    throw invalidArgument(
      `modify() takes Code and then an object such as { optional: true }, not ${describe(modifiers)}.`,
    );
  }
  for (const [name, on] of Object.entries(modifiers)) {
    if (!Object.hasOwn(MODIFIERS, name))
      throw invalidArgument(`modify() knows ${NAMES.join(', ')}, but not ${describe(name)}.`);
    checkChoice(name, on, [true, false]);
  }
  const changes = NAMES.filter((name) => modifiers[name] !== undefined).map(
    (name) => [name, modifiers[name]!] as const,
  );
  if (changes.length === 0) return changed('modify()', code, undefined);
  return changed('modify()', code, (nodes, list) => {
    const change = (node: t.Node): t.Node =>
      changes.reduce((made, [name, on]) => applied(name, on, made, list), node);
    return withinLimits(() => mapItems(nodes, (node) => mapStatements(node, change)));
  });
}
