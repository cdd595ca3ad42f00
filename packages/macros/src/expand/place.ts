// Puts a result where its macro stood. The editor finishes it for that place, and keeps its names apart
// from the caller's. What only build-time code used is then removed, so that a browser does not ask for `node:fs`.
import type { NodePath, types as t } from '@babel/core';
import {
  adopt,
  asDeclaration,
  asExpression,
  dataMarkOf,
  finishWithin,
  GenerationError,
  isStatement,
  n,
} from '@jswright/core';
import { editorAt, walk } from '@jswright/edit';
import { declarationOf, fault, statementOf, variableAt, walkPaths } from './paths.js';
import { type Move, moveSpecifiers } from './specifiers.js';

/** The caller's nodes carry a number through a codeMacro, in a field that copying keeps. */
type Traced = t.Node & { caller?: number };

/** A copy of the caller's code, to hand to a codeMacro. `callers` gets the node behind each number. */
export const traced = (node: t.Node, callers: t.Node[]): t.Node =>
  adopt(node, (copy: Traced, source) => (copy.caller = callers.push(source) - 1));

/** A result as an expression or a Program, whichever suits `path`. */
function shapeFor(node: t.Node, path: NodePath): t.Expression | t.Program {
  if (statementOf(path)) {
    if (node.type === 'Program') return node;
    if (isStatement(node)) return n.program([node]);
    // As in a Writer, a named function or class that stands alone is declared.
    const declaration = asDeclaration(node);
    if (declaration) return n.program([declaration]);
  }
  const expression = asExpression(node);
  if (expression) return expression;
  const advice = 'Make the call a statement of its own, or return an expression.';
  throw fault(path, `The result is made of statements, but a value is needed here. ${advice}`);
}

function spellsNoName(data: t.Node): boolean {
  const mark = dataMarkOf(data);
  return mark
    ? mark.globals.length + mark.names.length === 0
    : /^(String|Numeric|Boolean)Literal$/.test(data.type);
}

/** Most results are such data. No name can clash then, which spares the file an analysis of its scopes. */
function placeNameless(data: t.Node, call: NodePath): t.Node[] {
  const { tree } = editorAt(call.scope.getProgramParent().path);
  const node = tree.forHost(finishWithin(data, {}).node);
  tree.noteReplaced(call.node, [node]);
  for (const above of call.parentPath!.getAncestry()) tree.changed.add(above.node);
  call.replaceWith(node);
  return [node];
}

interface Placing {
  isData?: boolean;
  /** For the result of a codeMacro, the nodes that `traced` numbered. */
  callers?: t.Node[];
  move?: Move;
}

/** Replaces `path`, or its statement, and gives the nodes that stand there then. */
export function place(node: t.Node, path: NodePath, { isData, callers, move }: Placing): t.Node[] {
  if (isData && path.isCallExpression() && spellsNoName(node)) return placeNameless(node, path);
  const editor = editorAt(path);
  const shaped = shapeFor(node, path);
  const span = editor.tree.spanOf(shaped.type === 'Program' ? statementOf(path)!.node : path.node);
  const sourceOf = (node: Traced): t.Node | undefined => {
    const source = callers?.[node.caller!];
    // The macro may have made another name of the caller's.
    return (source as t.Identifier)?.name === (node as t.Identifier).name ? source : undefined;
  };
  let isFinished = false;
  const adapt = (node: t.Node): t.Node => {
    isFinished = true;
    if (isData) return node;
    // The macro's own code may have positions in another file.
    walk([node], (each) => void (each.loc = sourceOf(each)?.loc));
    return move ? moveSpecifiers(node, move) : node;
  };
  const spelled = new Set(callers?.map((node) => (node as t.Identifier).name));
  const avoids = (name: string, isTop: boolean): boolean =>
    spelled.has(name) || (isTop && editor.tree.isTaken(name));
  const result = { avoids: callers && avoids, sourceOf, move, adapt };
  try {
    const roots = editor.put(span, [shaped], {
      anchor: path.node,
      time: Infinity,
      liftsImports: true,
      result,
    });
    if (callers) walk(roots, (node: Traced) => void delete node.caller);
    return roots;
  } catch (error) {
    throw isFinished && error instanceof GenerationError
      ? Object.assign(error, { code: 'macro-usage' })
      : error;
  }
}

/** Declares a constant below the file's imports, and gives the path of its value. */
export function hoist(at: NodePath, name: string, value: t.Expression): NodePath {
  const { tree, names } = editorAt(at);
  const [placed] = tree.place(names.imports.topSpan(), [n.declare('const', n.identifier(name), value)]);
  return tree.babelPath(placed).get('declarations.0.init') as NodePath;
}

const isExported = (path: NodePath): boolean =>
  (path.isVariableDeclarator() ? path.parentPath : path).parent.type.startsWith('Export');

/** Removes those of `candidates` that the rest of the program does not lead to. */
export function prune(program: NodePath<t.Program>, candidates: Set<NodePath>): void {
  const unused = new Map(
    [...candidates].filter((path) => path.node && !isExported(path)).map((path) => [path.node, path]),
  );
  if (unused.size === 0) return;
  const present = new Set<t.Node>();
  const visit = (root: NodePath): void =>
    walkPaths(root, (path) => {
      if (unused.has(path.node)) return !present.add(path.node);
      const name = variableAt(path);
      const declaration = name === undefined ? undefined : declarationOf(path, name);
      if (declaration && unused.delete(declaration.node)) visit(declaration);
    });
  visit(program);

  for (const [node, path] of unused) {
    if (!present.has(node)) continue;
    const { parent, parentPath } = path;
    // An import without specifiers would still load the module.
    if (parent.type === 'ImportDeclaration' && parent.specifiers.length === 1) parentPath!.remove();
    else path.remove();
  }
}
