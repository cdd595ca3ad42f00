// Gives each marked identifier its name, once the whole tree is known.
import type * as t from '@babel/types';
import { GenerationError } from '../text/errors.js';
import type { Mark } from '../tree/marks.js';
import { meaningAt } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import type { NodePath } from '../tree/path.js';
import type { Import } from './imports.js';
import { nameFromHint, NameGenerator } from '../scope/name-generator.js';
import type { Name, Survey } from './survey.js';

/** What is known of the code that a tree will stand in. */
export interface Surroundings {
  /** Whether a new name must avoid this one. */
  isTaken?(name: string): boolean;
  /** Whether this name means something other than the global there. */
  isShadowed?(name: string): boolean;
  /** Another way to reach a shadowed global, in place of `globalThis`. */
  reach?(name: string): t.Expression | undefined;
}

const divide = (top: number): t.Expression => ({
  type: 'BinaryExpression',
  operator: '/',
  left: n.number(top),
  right: n.number(0),
});

const WITHOUT_A_NAME = new Map<string, () => t.Expression>([
  ['undefined', () => n.unary('void', n.number(0))],
  ['NaN', () => divide(0)],
  ['Infinity', () => divide(1)],
]);

/** The fields in which a path is a TSQualifiedName. */
const isInEntityName = ({ parent, field }: NodePath): boolean =>
  field === 'typeName' ||
  field === 'exprName' ||
  field === 'moduleReference' ||
  parent?.type === 'TSQualifiedName' ||
  parent?.type === 'TSExpressionWithTypeArguments';

function throughGlobalThis({ type, name }: Name, place: NodePath): t.Node {
  if (type === 'JSXIdentifier')
    return { type: 'JSXMemberExpression', object: { type, name: 'globalThis' }, property: { type, name } };
  const [left, right] = [n.identifier('globalThis'), n.identifier(name)];
  return isInEntityName(place)
    ? { type: 'TSQualifiedName', left, right }
    : { ...n.member(left, 'key'), property: right };
}

/** A way to a global that does not depend on what its name means here. */
function reachGlobal(
  node: Name,
  place: NodePath,
  around: Surroundings,
  isShadowed: (name: string) => boolean,
): t.Node {
  const { name } = node;
  const isExpression = node.type === 'Identifier' && !isInEntityName(place) && meaningAt(place) !== 'type';
  const other = isExpression && (around.reach?.(name) ?? WITHOUT_A_NAME.get(name)?.());
  if (other) return other;
  if (place.parent?.type === 'ExportSpecifier') {
    throw new GenerationError(
      'name-clash',
      `An export list cannot name the global ${name}, since the program declares its own. Use w.export().`,
    );
  }
  if (!isShadowed('globalThis')) return throughGlobalThis(node, place);
  throw new GenerationError(
    'name-clash',
    `The code needs the global ${name}, but the program declares its own, and its own globalThis. Rename one of them.`,
  );
}

const isTagName = ({ type, name }: Name, { field }: NodePath): boolean =>
  type === 'JSXIdentifier' && field === 'name' && /^[a-z]/.test(name);

const isInEnum = ({ parent, above }: NodePath): boolean =>
  parent !== undefined && (parent.type === 'TSEnumMember' || isInEnum(above!));

/** A value may have these names, but at the start of a type they are no names. */
const TYPE_OPERATORS = new Set(['abstract', 'asserts', 'infer', 'intrinsic', 'keyof', 'readonly', 'unique']);

/** Returns the imports that the tree needs. `exportable` says whether an export may take its own name. */
export function settle(
  { pending, used, declared, typeParameters, enumMembers }: Survey,
  around: Surroundings,
  exportable: (name: string) => boolean,
): { imports: Import[]; supply: NameGenerator } {
  const supply = new NameGenerator((name) => used.has(name) || around.isTaken?.(name) === true);
  const names = new Map<Mark | string, string>();
  const imports = new Map<string, Import>();
  const keys = new Map<Mark, string>();
  const components = new Set<Mark | string>();

  /** Equal imports are one import, whichever call made them. */
  const keyOf = (mark: Mark): Mark | string => {
    if (mark.kind !== 'import') return mark;
    if (!keys.has(mark)) keys.set(mark, JSON.stringify([mark.name, mark.from, mark.attributes]));
    return keys.get(mark)!;
  };

  function nameOf(node: Name, mark: Mark): string {
    const key = keyOf(mark);
    let name = names.get(key);
    if (name === undefined) {
      // In JSX, a name that starts in lower case is an HTML tag.
      const base = components.has(key)
        ? node.name.replace(/^[a-z]/, (first) => first.toUpperCase())
        : node.name;
      names.set(key, (name = supply.take(mark.kind === 'export' ? nameFromHint(base) : base)));
    }
    return name;
  }

  for (const [node, { mark, place }] of pending) {
    if (TYPE_OPERATORS.has(node.name) && meaningAt(place) === 'type') used.add(node.name);
    if (node.type === 'JSXIdentifier') components.add(keyOf(mark));
    if (mark.kind === 'global') used.add(node.name);
    if (mark.kind === 'export' && !names.has(mark) && exportable(node.name) && supply.reserve(node.name)) {
      names.set(mark, node.name);
      declared.add(node.name);
    }
  }
  for (const [node, { mark }] of pending) if (mark.kind === 'unique' && mark.first) nameOf(node, mark);

  const isShadowed = (name: string): boolean => declared.has(name) || around.isShadowed?.(name) === true;
  for (const [node, { mark, place }] of pending) {
    if (mark.kind !== 'global') node.name = nameOf(node, mark);
    else if (
      isShadowed(node.name) ||
      (typeParameters.has(node.name) && meaningAt(place) === 'type') ||
      (enumMembers.has(node.name) && isInEnum(place)) ||
      isTagName(node, place)
    ) {
      const replacement = reachGlobal(node, place, around, isShadowed);
      delete (node as Partial<Name>).name;
      Object.assign(node, replacement);
    }
    if (mark.kind === 'import') {
      const key = keyOf(mark) as string;
      // A value import serves as the type too.
      if (imports.get(key)?.type !== false) imports.set(key, { ...mark, local: node.name });
    }
  }
  return { imports: [...imports.values()], supply };
}
