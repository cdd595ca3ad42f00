import type * as t from '@babel/types';
import { eachChild, isFunction } from './babel.js';
import { withinLimits } from './errors.js';

/** What an identifier means in a place. `body` marks a function's block, which may hold directives. */
export type Role = 'reference' | 'binding' | 'key' | 'label' | 'body';

/** The role of whatever `parent` holds in `field`, given the parent's own role. */
export function roleOf(parent: t.Node, field: string, role: Role): Role {
  switch (field) {
    case 'key':
    case 'property':
      return (parent as t.ObjectProperty).computed ? 'reference' : 'key';
    case 'meta':
    case 'imported':
    case 'exported':
    case 'qualifier':
      return 'key';
    case 'label':
      return 'label';
    case 'id':
      return parent.type === 'PrivateName' || parent.type === 'TSEnumMember' ? 'key' : 'binding';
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
      return isFunction(parent) && parent.body.type === 'BlockStatement' ? 'body' : 'reference';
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

/** Whether the child in `field` has its own `this`, `arguments` and `super`. */
export function hasOwnThis(parent: t.Node, field: string): boolean {
  if (field === 'key' || field === 'decorators') return false;
  if (isFunction(parent)) return parent.type !== 'ArrowFunctionExpression';
  return /^(Class(Private|Accessor)?Property|StaticBlock)$/.test(parent.type);
}

/** Whether `root` holds one of these types of node, not counting the children that `skip` picks. */
function holds(root: t.Node, types: string[], skip: (parent: t.Node, field: string) => boolean): boolean {
  let found = false;
  const visit = (node: t.Node): void => {
    found ||= types.includes(node.type);
    eachChild(node, (child, field) => found || skip(node, field) || visit(child));
  };
  withinLimits(() => visit(root));
  return found;
}

/** Whether code awaits or yields in the function around it, and so cannot move into another. */
export const suspends = (node: t.Node): boolean =>
  holds(
    node,
    ['AwaitExpression', 'YieldExpression'],
    (parent, field) => isFunction(parent) && field !== 'key',
  );

/** Whether code reads the `this` around it. */
export const usesThis = (node: t.Node): boolean => holds(node, ['ThisExpression'], hasOwnThis);
