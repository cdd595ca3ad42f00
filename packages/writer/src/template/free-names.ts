// Finds the names that a function takes from outside itself.
import type * as t from '@babel/types';
import { eachChild, hasOwnThis, isFunction, type Role, roleOf } from '@jswright/core';

interface Scope {
  names: Set<string>;
  parent: Scope | undefined;
  /** Whether `var` declarations stop here. */
  holdsVars: boolean;
}

const OPENS_SCOPE =
  /^(BlockStatement|StaticBlock|SwitchStatement|For\w*Statement|CatchClause|(Class|Function)Expression)$/;

const scopeIn = (parent: Scope | undefined, holdsVars: boolean, names: string[] = []): Scope => ({
  names: new Set(names),
  parent,
  holdsVars,
});

/** `this`, `super`, `new.target` and `import.meta` count as names: they too come from around the code. */
function nameOf(node: t.Node): string | undefined {
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'Super') return 'super';
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  return node.type === 'Identifier' ? node.name : undefined;
}

export function freeNames(root: t.Node): [name: string, node: t.Node][] {
  const references: [string, t.Node, Scope][] = [];

  /** `home` is the scope that gets the names that are declared here. */
  function visit(node: t.Node, role: Role, outer: Scope, home: Scope): void {
    const name = nameOf(node);
    if (name !== undefined) {
      if (role === 'binding') home.names.add(name);
      else if (role === 'reference') references.push([name, node, outer]);
      return;
    }
    const scope = OPENS_SCOPE.test(node.type)
      ? scopeIn(outer, role === 'body' || node.type === 'StaticBlock')
      : outer;
    if (role !== 'binding' && node.type !== 'VariableDeclarator') home = scope;
    if (node.type === 'VariableDeclaration' && node.kind === 'var')
      while (!home.holdsVars) home = home.parent!;

    const own = ['this', 'new.target', 'arguments', ...(/^Function/.test(node.type) ? [] : ['super'])];
    const inner =
      isFunction(node) || hasOwnThis(node, 'value')
        ? scopeIn(scope, true, hasOwnThis(node, 'body') ? own : [])
        : undefined;
    eachChild(node, (child, field) => {
      const isInside = inner && field !== 'id' && field !== 'key';
      const around = field === 'discriminant' ? outer : scope;
      visit(child, roleOf(node, field, role), isInside ? inner : around, isInside ? inner : home);
    });
  }

  const top = scopeIn(undefined, true);
  visit(root, 'reference', top, top);
  // Only now are all declarations known: they count from the start of their scope.
  return references.flatMap(([name, node, scope]): [string, t.Node][] => {
    for (let at: Scope | undefined = scope; at; at = at.parent) if (at.names.has(name)) return [];
    return [[name, node]];
  });
}
