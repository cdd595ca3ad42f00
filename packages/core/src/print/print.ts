import type * as t from '@babel/types';
import { eachChild, generate } from '../tree/babel.js';
import { withinLimits } from '../text/errors.js';
import { escapeName } from '../text/escape.js';
import { onOneLine, printLaidOut, removeScaffolding } from './layout.js';

/** How code is printed. The default is readable. */
export interface PrintOptions {
  /** Leave out all optional white space. */
  compact?: boolean;
  /** Escape every character outside ASCII. */
  ascii?: boolean;
}

// Not `minified`, which would drop the escapes that we put in `extra.raw`.
const COMPACT = { compact: true };
const READABLE = {};

/** Strings were escaped when the tree was finished. Names wait until now, since an escaped one is no valid node. */
function escapeNames(node: t.Node): void {
  if (node.type === 'Identifier') node.name = escapeName(node.name);
  eachChild(node, escapeNames);
}

function text(node: t.Node, { compact, ascii }: PrintOptions): string {
  if (ascii) escapeNames(node);
  // The generator prints a #! line only for a File.
  if (node.type === 'Program' && node.interpreter) node = { type: 'File', program: node };
  return generate(node, compact ? COMPACT : READABLE).code;
}

/**
 * Prints a finished tree, and uses it up. Only nodes that the copier never shares are changed.
 * `parts`, which finishing may know, spares the layout a walk over the rest.
 */
export function print(node: t.Node, options: PrintOptions, parts: readonly t.Node[] = [node]): string {
  return withinLimits(() =>
    options.compact ? text(node, options) : printLaidOut(parts, () => text(node, options)),
  );
}

/** Prints a finished statement on one line, but for the breaks that `breakBefore` asked for. */
export function printLine(statement: t.Statement | t.Program, options: PrintOptions): string {
  return withinLimits(() => removeScaffolding(text(onOneLine(statement), options)).trimEnd());
}
