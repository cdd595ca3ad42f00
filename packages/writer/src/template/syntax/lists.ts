// The lists that parts can fill: where each is found, and how a part is read for it.
import type * as t from '@babel/types';
import { childFields, fieldsOf, misplaced, type NodePath } from '@jswright/core';
import { type HoleContext, contextIn, ROOT } from './hole-context.js';

/** The key of a part's items for the list of a given name. It is registered, so that it holds across installed copies. */
export const ITEMS: unique symbol = Symbol.for('jswright.items');

export type NodeTypes = readonly t.Node['type'][];

export const PATTERNS: NodeTypes = ['ArrayPattern', 'ObjectPattern'];
const ELEMENTS: NodeTypes = [...PATTERNS, 'AssignmentPattern', 'RestElement'];

export interface ListKind {
  /** For messages, and to ask a part for its reading, also one from another installed copy. */
  name: string;
  /** The text around a part that makes it a program. */
  around: [before: string, after: string];
  /** What stands before it in TypeScript, where that differs. */
  beforeInTypeScript?: string;
  /** The nodes and fields that hold such a list, in Babel 7 and 8. */
  fields: readonly `${t.Node['type']}.${string}`[];
  /** The types of its items, but for bare names. `Code` of such a node fits as it is. */
  items: NodeTypes;
  /** Tells apart the lists that share a field. */
  isAt?(path: NodePath): boolean;
  /** A part for it, to show in messages. */
  example: string;
  isTypeScript?: true;
  hasCommas?: true;
  /** Whether an item may be only a name, so that an array may hold names too. */
  takesNames?: true;
  /** Refuses items that are valid one by one, but not in this order or this holder. */
  check?(items: (t.Node | null)[], holder: t.Node): void;
}

function checkRest(items: (t.Node | null)[]): void {
  const at = items.findIndex((item) => item?.type === 'RestElement');
  if (at === -1 || at === items.length - 1) return;
  throw misplaced('An item that starts with ... must be the last of this list');
}

function checkParameters(items: (t.Node | null)[], holder: t.Node): void {
  checkRest(items);
  if ((holder as t.ClassMethod).kind === 'constructor') return;
  if (!items.some((item) => item?.type === 'TSParameterProperty')) return;
  throw misplaced('Only the parameters of a constructor can have modifiers');
}

function checkDeclarators(items: unknown[]): void {
  if (items.length > 0) return;
  throw misplaced('A declaration needs a variable. Where there may be none, make an array of statements');
}

const declares = ({ role }: NodePath): boolean => role === 'binding';
const hasSource = ({ parent }: NodePath): boolean => Boolean((parent as t.ExportNamedDeclaration).source);

export const CASES: ListKind = {
  name: 'the cases of a switch',
  around: ['switch (0) {', '}'],
  fields: ['SwitchStatement.cases'],
  items: ['SwitchCase'],
  example: 'case ${value}: return ${result};',
};

export const PARAMETERS: ListKind = {
  name: 'a list of parameters',
  around: ['class A { constructor(', ') {} }'],
  fields: [
    'ArrowFunctionExpression.params',
    'ClassMethod.params',
    'ClassPrivateMethod.params',
    'FunctionDeclaration.params',
    'FunctionExpression.params',
    'ObjectMethod.params',
    'TSDeclareFunction.params',
    'TSDeclareMethod.params',
    ...(
      [
        'TSCallSignatureDeclaration',
        'TSConstructSignatureDeclaration',
        'TSConstructorType',
        'TSFunctionType',
        'TSMethodSignature',
      ] as const
    ).flatMap((type) => [`${type}.params`, `${type}.parameters`] as const),
  ],
  items: [...ELEMENTS, 'TSParameterProperty'],
  example: '${name} = ${value}',
  hasCommas: true,
  takesNames: true,
  check: checkParameters,
};

export const TYPE_MEMBERS: ListKind = {
  name: 'an interface or object type',
  around: ['interface A {', '}'],
  fields: ['TSInterfaceBody.body', 'TSTypeLiteral.members'],
  items: [
    'TSCallSignatureDeclaration',
    'TSConstructSignatureDeclaration',
    'TSIndexSignature',
    'TSMethodSignature',
    'TSPropertySignature',
  ],
  example: '${key}: ${type}',
  isTypeScript: true,
};

export const CLASS_MEMBERS: ListKind = {
  name: 'a class',
  around: ['class A extends B {', '}'],
  beforeInTypeScript: 'abstract class A extends B {',
  fields: ['ClassBody.body'],
  items: [
    'ClassAccessorProperty',
    'ClassMethod',
    'ClassPrivateMethod',
    'ClassPrivateProperty',
    'ClassProperty',
    'StaticBlock',
    'TSDeclareMethod',
    'TSIndexSignature',
  ],
  example: '${key}() { ${statements} }',
};

export const OBJECT_MEMBERS: ListKind = {
  name: 'an object',
  around: ['({', '})'],
  fields: ['ObjectExpression.properties'],
  items: ['ObjectMethod', 'ObjectProperty', 'SpreadElement'],
  example: '${key}: ${value}',
  hasCommas: true,
  takesNames: true,
};

export const JSX_ATTRIBUTES: ListKind = {
  name: 'the attributes of a JSX element',
  around: ['<a', '/>'],
  fields: ['JSXOpeningElement.attributes'],
  items: ['JSXAttribute', 'JSXSpreadAttribute'],
  example: '${name}=${value}',
};

export const TUPLE_MEMBERS: ListKind = {
  name: 'a tuple type',
  around: ['type T = [', ']'],
  fields: ['TSTupleType.elementTypes'],
  items: ['TSNamedTupleMember', 'TSOptionalType', 'TSRestType'],
  example: '${name}: ${type}',
  isTypeScript: true,
  hasCommas: true,
};

const PATTERN = { hasCommas: true, takesNames: true, check: checkRest } as const;
const OBJECT_PATTERN = {
  ...PATTERN,
  fields: ['ObjectPattern.properties'],
  items: ['ObjectProperty', 'RestElement'],
  example: '${key}: ${name}',
} as const;
const ARRAY_PATTERN = {
  ...PATTERN,
  fields: ['ArrayPattern.elements'],
  items: ELEMENTS,
  example: '${name} = ${value}',
} as const;
const SPECIFIERS = { hasCommas: true, takesNames: true, example: '${name} as ${alias}' } as const;

/** A part that stands alone is read as the first of these that it fits. */
export const LISTS: readonly ListKind[] = [
  TYPE_MEMBERS,
  CLASS_MEMBERS,
  OBJECT_MEMBERS,
  { ...OBJECT_PATTERN, name: 'an object pattern', around: ['var {', '} = 0'], isAt: declares },
  { ...OBJECT_PATTERN, name: 'an object pattern that is assigned to', around: ['({', '} = 0)'] },
  {
    name: 'an enum',
    around: ['enum E {', '}'],
    fields: ['TSEnumDeclaration.members', 'TSEnumBody.members'],
    items: ['TSEnumMember'],
    example: '${key} = ${value}',
    isTypeScript: true,
    hasCommas: true,
  },
  CASES,
  PARAMETERS,
  {
    name: 'a list of type parameters',
    around: ['class A<', '> {}'],
    fields: ['TSTypeParameterDeclaration.params'],
    items: ['TSTypeParameter'],
    example: '${name} extends ${type}',
    isTypeScript: true,
    hasCommas: true,
    takesNames: true,
  },
  JSX_ATTRIBUTES,
  {
    ...SPECIFIERS,
    name: 'a list of imports',
    around: ['import {', '} from ""'],
    fields: ['ImportDeclaration.specifiers'],
    items: ['ImportDefaultSpecifier', 'ImportNamespaceSpecifier', 'ImportSpecifier'],
  },
  {
    ...SPECIFIERS,
    name: 'a list of exports from another module',
    around: ['export {', '} from ""'],
    fields: ['ExportNamedDeclaration.specifiers'],
    items: ['ExportSpecifier'],
    isAt: hasSource,
  },
  {
    ...SPECIFIERS,
    name: 'a list of exports',
    around: ['export {', '}'],
    fields: ['ExportNamedDeclaration.specifiers'],
    items: ['ExportSpecifier'],
  },
  {
    name: 'the attributes of an import',
    around: ['import "" with {', '}'],
    fields: [
      'ImportDeclaration.attributes',
      'ExportNamedDeclaration.attributes',
      'ExportAllDeclaration.attributes',
    ],
    items: ['ImportAttribute'],
    example: '${key}: ${text}',
    hasCommas: true,
  },
  {
    name: 'a declaration of variables',
    around: ['var', ';'],
    fields: ['VariableDeclaration.declarations'],
    items: ['VariableDeclarator'],
    example: '${name} = ${value}',
    hasCommas: true,
    takesNames: true,
    check: checkDeclarators,
  },
  { ...ARRAY_PATTERN, name: 'an array pattern', around: ['var [', '] = 0'], isAt: declares },
  { ...ARRAY_PATTERN, name: 'an array pattern that is assigned to', around: ['[', '] = 0'] },
  TUPLE_MEMBERS,
];

/** The list in which a node at this path is an item. */
export function listAt(path: NodePath): ListKind | undefined {
  const field = `${path.parent?.type}.${path.field}` as ListKind['fields'][number];
  return LISTS.find(({ fields, isAt }) => fields.includes(field) && (isAt?.(path) ?? true));
}

interface FoundList {
  items: (t.Node | null)[];
  context: HoleContext;
}

/** The outermost list of this kind in a tree that has any items. */
export function findList(list: ListKind, node: t.Node, above = ROOT): FoundList | undefined {
  for (const field of childFields(node.type)) {
    const [held, context] = [fieldsOf(node)[field], contextIn(node, field, above)];
    if (Array.isArray(held) && held.length > 0 && listAt(context) === list) return { items: held, context };
    for (const child of [held].flat()) {
      const found = child && findList(list, child, context);
      if (found) return found;
    }
  }
  return undefined;
}
