// The literal and the module form as Babel trees. Unlike their text, these need Babel.
import type * as t from '@babel/types';
import { babelMajor, backend, inMajor, layOut } from '@jswright/core';
import { markAsData } from '../build/data-mark.js';
import { FRESH, Shared } from '../build/leaves.js';
import type { DumpOptions, ModuleOptions } from '../options.js';
import { Analysis, type ReadContext } from '../read/analysis.js';
import { treeFor } from './literal.js';
import { plainModule, unfinishedModule } from './module.js';

/** The unfinished tree for a value, to be placed in other code. */
export function dataNode(value: unknown, options: DumpOptions = {}, context?: ReadContext): t.Expression {
  const { node, isPlain = false, codeTools } = treeFor(value, options, { leaves: new Shared(), context });
  return codeTools ? node : markAsData(node, isPlain);
}

/** A Babel expression that evaluates to a value equal to this one. */
export function toAst(value: unknown, options: DumpOptions = {}): t.Expression {
  const tree = treeFor(value, options, { leaves: FRESH });
  let { node } = tree;
  // Without Code or `ascii`, a tree is already fresh, safe and named. Only its bigints may need another shape.
  if (tree.codeTools || options.ascii) ({ node } = backend().finishAlone(node, { ascii: options.ascii }));
  else if (!tree.isPlain && babelMajor() !== 7) node = inMajor(node, babelMajor());
  if (!options.compact) layOut(node);
  return node;
}

/** A Babel program for a module whose default export equals this value. */
export function toModuleAst(value: unknown, options: ModuleOptions = {}): t.Program {
  const { ascii, format } = options;
  const program =
    (ascii ? undefined : plainModule(value, options, FRESH)) ??
    backend().finishProgram(unfinishedModule(new Analysis(value, options), options), { ascii, format })
      .program;
  if (!options.compact) layOut(program);
  return program;
}
