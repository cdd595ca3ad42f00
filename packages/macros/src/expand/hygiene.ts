// Keeps a codeMacro's own names from capturing its caller's. The caller's nodes carry their source
// position through the macro, in a field that copying keeps, and that also tells them from the rest.
import type * as Babel from '@babel/core';
import type { NodePath, types as t } from '@babel/core';
import { adopt, eachChild, hasOwnThis, isFunction, n, roleOf } from '@jswright/core';
import { fault } from './faults.js';
import { forHost, fromHost } from './majors.js';
import { isInUse } from './declarations.js';
import { fileFor } from './scopes.js';

type Traced = t.Node & { callerLoc?: t.SourceLocation | null };

/** A copy of the caller's code, to hand to a codeMacro. */
export const traced = (node: t.Node): t.Node =>
  adopt(node, (copy: Traced, source) => (copy.callerLoc = source.loc ?? null));

export const isCallers = (node: t.Node): boolean => 'callerLoc' in node;

/** `this`, `arguments`, `await` and `yield` belong to the function around them, and cannot be renamed. */
function refuseCapture(node: t.Node, at: NodePath, hasNewThis = false, cannotWait = false): void {
  const isOwn = !isCallers(node);
  const word =
    node.type === 'Identifier'
      ? node.name
      : /^(This|Await|Yield)Expression$/.exec(node.type)?.[1].toLowerCase();
  const isBound = node.type === 'ThisExpression' || (node.type === 'Identifier' && word === 'arguments');
  if (!isOwn && (isBound ? hasNewThis : cannotWait && node.type !== 'Identifier' && word !== undefined)) {
    const reason = `The macro puts its argument in a function of its own, where \`${word}\` would mean something else`;
    throw fault(at, 'macro-usage', `${reason}. Put that part in a constant first.`);
  }
  eachChild(node, (child, field) => {
    if (roleOf(node, field, 'reference') === 'key') return;
    const waitsHere = isFunction(node) ? isOwn && !node.async && !node.generator : cannotWait;
    refuseCapture(child, at, hasOwnThis(node, field) ? isOwn : hasNewThis, waitsHere);
  });
}

/** No code can have a name that ends so, and so renaming passes it by. */
const HIDDEN = ' ';

const isName = (node: t.Node): node is t.Identifier | t.JSXIdentifier =>
  node.type === 'Identifier' || node.type === 'JSXIdentifier';

/** Hides the caller's names, which it adds to `names`, and gives the caller's nodes their places back. */
function hide(node: Traced, names: Set<string>): void {
  if (isCallers(node)) {
    node.loc = node.callerLoc;
    delete node.callerLoc;
    if (isName(node)) {
      names.add(node.name);
      node.name += HIDDEN;
    }
  }
  eachChild(node, (child) => hide(child, names));
}

function reveal(node: t.Node, babel: typeof Babel): void {
  if (isName(node) && node.name.endsWith(HIDDEN)) node.name = node.name.slice(0, -HIDDEN.length);
  eachChild(node, (child) => reveal(child, babel));
  // Babel renames the opening tag alone.
  if (node.type === 'JSXElement' && node.closingElement)
    node.closingElement.name = babel.types.cloneNode(node.openingElement.name);
}

/** A finished result, which it uses up, with what that declares renamed wherever it would clash. */
export function keepApart<T extends t.Expression | t.Program>(
  result: T,
  at: NodePath,
  babel: typeof Babel,
): T {
  refuseCapture(result, at);
  const callers = new Set<string>();
  hide(result, callers);

  const tree: t.Expression | t.Program = forHost(result, at);
  const top = fileFor(babel, tree.type === 'Program' ? tree : n.program([n.statement(tree)])).path;
  const separate = ({ scope }: NodePath): void => {
    // Babel lists a declared class's name in its own scope too, but it is one variable.
    if (scope.path.isClassDeclaration()) return;
    for (const name of Object.keys(scope.bindings)) {
      if (!callers.has(name) && !(scope === top.scope && isInUse(at, name))) continue;
      let fresh: string;
      do fresh = at.scope.generateUid(name);
      while (isInUse(top, fresh));
      scope.rename(name, fresh);
    }
  };
  separate(top);
  top.traverse({ Scopable: separate });

  // The paths and scopes that Babel has cached for these nodes belong to the stand-in file.
  const renamed = fromHost(babel.types.cloneNode(tree as T), at);
  reveal(renamed, babel);
  return renamed;
}
