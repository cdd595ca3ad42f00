import type * as t from '@babel/types';
import { markOf } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { analyzeScopes } from './analyze.js';
import { Loading } from './loading.js';

/** Whether `const name = value` would read its own variable, in the value itself or in a function that it surely calls. */
export function readsItself(name: string, value: t.Expression): boolean {
  const program = n.program([n.declare('const', n.identifier(name), value)]);
  const analysis = analyzeScopes(program, { keyOf: (node) => markOf(node) ?? node.name });
  const variable = analysis.top.bindings!.get(name)!;
  if (variable.references.length === 0) return false;
  const loading = new Loading(analysis);
  return loading.steps[0]
    .flatMap((step) => [...loading.usesFrom(step, new Set(), false)])
    .some(
      ({ reference, isCertain, isIndirect }) => reference.binding === variable && (isCertain || !isIndirect),
    );
}
