import type * as t from '@babel/types';
import { eachChild, isFunction } from './babel.js';
import { dataMarkOf } from './data-mark.js';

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

const FIELDS = new Set<t.Node['type']>(['ClassProperty', 'ClassPrivateProperty', 'ClassAccessorProperty']);

/** Whether the child in `field` has its own `this`, `arguments` and `super`. */
export function hasOwnThis(parent: t.Node, field: string): boolean {
  if (field === 'key' || field === 'decorators') return false;
  if (isFunction(parent)) return parent.type !== 'ArrowFunctionExpression';
  return FIELDS.has(parent.type) || parent.type === 'StaticBlock';
}

/** Whether code awaits or yields in the function around it, and so cannot move into another. */
export function suspends(root: t.Node): boolean {
  // A set, since Code shares its parts. Dumped data has neither word.
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (node.type === 'AwaitExpression' || node.type === 'YieldExpression') return true;
    if (!dataMarkOf(node))
      eachChild(node, (child, field) => (!isFunction(node) || field === 'key') && nodes.add(child));
  }
  return false;
}
