import type * as t from '@babel/types';
import { misplaced } from '../text/errors.js';
import { markOf } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { analyzeScopes } from './analyze.js';
import { Loading } from './loading.js';

/**
 * Whether `const name = value` would read its own variable, in the value itself or in a function that it surely
 * calls. In one that it only may call, the name of a global could mean either, and is refused.
 */
export function readsItself(name: string, value: t.Expression): boolean {
  const program = n.program([n.declare('const', n.identifier(name), value)]);
  const analysis = analyzeScopes(program, { keyOf: (node) => markOf(node) ?? node.name });
  const variable = analysis.top.bindings!.get(name)!;
  if (variable.references.length === 0) return false;
  const loading = new Loading(analysis);
  const reads = loading.steps[0]
    .flatMap((step) => [...loading.usesFrom(step, new Set(), false)])
    .filter(({ reference }) => reference.binding === variable);
  if (reads.some(({ isCertain, isIndirect }) => isCertain || !isIndirect)) return true;
  if (reads.length === 0 || !(name in globalThis)) return false;
  throw misplaced(
    `The value of the export ${name} uses ${name} in a function that may run at once, before the export exists. ` +
      `Write builtin('${name}') for the global, or declare the export with w.const and export that.`,
  );
}
