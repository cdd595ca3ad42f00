import type * as t from '@babel/types';
import { eachChild, isFunction, isType } from './babel.js';
import { withinLimits } from '../text/errors.js';
import { dataMarkOf } from './data-mark.js';
import { markOf } from './marks.js';

/** What an identifier means in a place. `body` marks a function's block, which may hold directives. */
export type Role = 'reference' | 'binding' | 'key' | 'label' | 'body';

/** The role of whatever `parent` holds in `field`, given the parent's own role. */
export function roleOf(parent: t.Node, field: string, role: Role): Role {
  switch (field) {
    case 'name':
      return parent.type === 'TSTypeParameter' ? 'binding' : 'reference';
    case 'key':
    case 'property':
      if (parent.type === 'TSMappedType') return 'binding';
      return (parent as t.ObjectProperty).computed ? 'reference' : 'key';
    case 'meta':
    case 'imported':
    case 'exported':
    case 'qualifier':
      return 'key';
    case 'label':
      return 'label';
    case 'id':
      // An enum's member is no variable, but hides one from the members after it.
      if (parent.type === 'TSEnumMember') return 'label';
      return parent.type === 'PrivateName' ? 'key' : 'binding';
    case 'param':
    case 'parameter':
    case 'parameters':
    case 'params':
      return 'binding';
    case 'local':
      return parent.type === 'ExportSpecifier' ? 'reference' : 'binding';
    case 'right':
      return parent.type === 'TSQualifiedName' ? 'key' : 'reference';
    case 'body':
      return (parent as t.Function).body?.type === 'BlockStatement' && isFunction(parent)
        ? 'body'
        : 'reference';
    case 'properties':
    case 'elements':
    case 'value':
    case 'left':
    case 'argument':
      return role === 'binding' ? role : 'reference';
    default:
      return 'reference';
  }
}

const isField = (node: t.Node): node is t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty =>
  node.type === 'ClassProperty' ||
  node.type === 'ClassPrivateProperty' ||
  node.type === 'ClassAccessorProperty';

/** Whether the child in `field` has its own `this`, `arguments` and `super`. */
export function hasOwnThis(parent: t.Node, field: string): boolean {
  if (field === 'key' || field === 'decorators') return false;
  if (isFunction(parent)) return parent.type !== 'ArrowFunctionExpression';
  return isField(parent) || parent.type === 'StaticBlock';
}

/** Whether `root` holds a node that `matches`, not counting the children that `skip` picks. */
function contains(
  root: t.Node,
  matches: (node: t.Node) => boolean,
  skip: (parent: t.Node, field: string) => boolean,
): boolean {
  let found = false;
  const met = new Set<t.Node>();
  const visit = (node: t.Node): void => {
    // Code shares its parts, and dumped data names only globals and its own variables.
    if (met.has(node) || dataMarkOf(node)) return;
    met.add(node);
    found ||= matches(node);
    eachChild(node, (child, field) => found || skip(node, field) || visit(child));
  };
  withinLimits(() => visit(root));
  return found;
}

const runsLater = (parent: t.Node, field: string): boolean => isFunction(parent) && field !== 'key';

/** Whether code awaits or yields in the function around it, and so cannot move into another. */
export const suspends = (root: t.Node): boolean =>
  contains(root, ({ type }) => type === 'AwaitExpression' || type === 'YieldExpression', runsLater);

/** Whether code reads the `this` around it. */
export const usesThis = (root: t.Node): boolean =>
  contains(root, ({ type }) => type === 'ThisExpression', hasOwnThis);

/** Whether evaluating an expression reads the variable `name` at once, outside its functions. */
export const readsAtOnce = (root: t.Node, name: string): boolean =>
  contains(
    root,
    (node) => node.type === 'Identifier' && node.name === name && !markOf(node),
    (parent, field) =>
      runsLater(parent, field) ||
      roleOf(parent, field, 'reference') !== 'reference' ||
      isType(parent) ||
      field === 'implements' ||
      (field === 'value' && isField(parent) && !parent.static) ||
      (parent.type === 'ClassExpression' && parent.id?.name === name),
  );
