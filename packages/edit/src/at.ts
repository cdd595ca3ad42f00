// The editor's end for Babel plugins.
import type { NodePath as BabelPath } from '@babel/core';
import type * as t from '@babel/types';
import { asExpression, describe, invalidArgument, isCode, misplaced, nodeOf } from '@jswright/core';
import { dataNode, type DumpOptions } from '@jswright/dumper';
import { isWriter, statementsOf } from '@jswright/writer';
import { BabelTree } from './babel-tree.js';
import { Editor } from './insert/editor.js';
import { SelectionTarget } from './insert/target.js';
import { Selected } from './selected.js';
import type { Selection } from './selection.js';

/** A NodePath. Babel 7 has no types of its own, so the signatures name none of @babel/core. */
export interface PluginPath {
  node: unknown;
  scope: object;
}

const editors = new WeakMap<t.Node, Editor<BabelTree>>();

/** The editor of the file that a path is in, which then knows the path. All plugins share it. */
export function editorAt(given: PluginPath): Editor<BabelTree> {
  const path = given as BabelPath;
  const isPath = typeof path?.find === 'function';
  const root = isPath && path.node && (path.find((each) => each.isProgram()) as BabelPath<t.Program> | null);
  if (!root) {
    const found = isPath ? 'a path that has no node in a file' : describe(given);
    throw invalidArgument(`Expected one of Babel's NodePaths, as a visitor gets it, not ${found}.`);
  }
  if (!editors.has(root.node)) editors.set(root.node, new Editor(new BabelTree(root)));
  const editor = editors.get(root.node)!;
  editor.tree.noticePath(path);
  return editor;
}

/**
 * Selects the code at a path, in a Babel plugin. Its edits change Babel's tree at once.
 *
 * @example
 * ```js
 * import { transformSync } from '@babel/core';
 * import { expr, slot } from 'jswright';
 * import { at } from 'jswright/babel';
 *
 * const [base, power] = [slot(), slot()];
 * const pow = expr`Math.pow(${base}, ${power})`;
 * const visitor = { CallExpression: (path) => at(path).match(pow)?.replace(expr`${base} ** ${power}`) };
 * console.log(transformSync('Math.pow(a + 1, 2);', { plugins: [() => ({ visitor })] }).code); // (a + 1) ** 2;
 * ```
 */
export function at(path: PluginPath): Selection {
  const editor = editorAt(path);
  const state = { nodes: [path.node as t.Node], time: editor.history.clock };
  return new Selected(new SelectionTarget(editor, state));
}

/**
 * An expression for a value or `Code` that is right at `path`, for your own Babel plugin. It avoids
 * the names in scope there, and adds the imports that it needs to the file.
 */
export function toNode(path: PluginPath, value: unknown, options: DumpOptions = {}): t.Expression {
  const expression = asExpression(
    isWriter(value) ? statementsOf(value) : isCode(value) ? nodeOf(value) : dataNode(value, options),
  );
  if (!expression) throw misplaced('toNode() makes an expression, but this Code is not one.');
  return editorAt(path).expressionFor(path.node as t.Node, expression, options);
}
