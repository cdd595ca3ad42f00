// Keeps a codeMacro's own names from capturing its caller's. The caller's nodes carry their source
// position through the macro, in a field that copying keeps, and that also tells them from the rest.
import type * as Babel from '@babel/core';
import type { NodePath, types as t } from '@babel/core';
import { adopt, eachChild, hasOwnThis, isFunction, n, roleOf } from '@jswright/core';
import { fault } from './faults.js';
import { isInUse } from './scopes.js';

type Traced = t.Node & { callerLoc?: t.SourceLocation | null };
type FileClass = new (options: object, input: { code: string; ast: t.File }) => Babel.BabelFile;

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

/** Renames what a finished result declares where that would clash, and gives the caller's nodes their places back. */
export function keepApart(result: t.Node, at: NodePath, babel: typeof Babel): void {
  refuseCapture(result, at);
  const names = new Map<t.Identifier | t.JSXIdentifier, string>();
  const elements: t.JSXElement[] = [];
  (function hide(node: Traced): void {
    if (node.type === 'JSXElement') elements.push(node);
    if (isCallers(node)) {
      node.loc = node.callerLoc;
      delete node.callerLoc;
      // Under a name that no code can have, renaming passes it by.
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
        names.set(node, node.name);
        node.name += ' ';
      }
    }
    eachChild(node, hide);
  })(result);

  const callers = new Set(names.values());
  const program = result.type === 'Program' ? result : n.program([n.statement(result as t.Expression)]);
  const { File } = babel as unknown as { File: FileClass };
  const top = new File({}, { code: '', ast: { type: 'File', program } }).path;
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

  for (const [node, name] of names) node.name = name;
  // Babel renames the opening tag alone.
  for (const { openingElement, closingElement } of elements) {
    if (closingElement) closingElement.name = babel.types.cloneNode(openingElement.name);
  }
  // The paths and scopes that Babel has cached for these nodes belong to the stand-in file.
  Object.assign(result, babel.types.cloneNode(result));
}
