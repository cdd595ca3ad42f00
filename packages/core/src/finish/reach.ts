// Refuses a name of ours that the program declares, but uses where that declaration does not reach.
import { lookUp, serves } from '../scope/bindings.js';
import type { Binding, ScopeAnalysis } from '../scope/model.js';
import { GenerationError } from '../text/errors.js';
import type { NameUsage } from './usage.js';

/** The marks and Variables that are declared as a variable or a type, in any scope. */
export function declaredIdentities(bindings: Binding[], usage: NameUsage): Set<object> {
  const identities = new Set<object>();
  for (const { key, scope, declarations } of bindings) {
    if (!serves(scope, 'any')) continue;
    for (const { node } of declarations)
      identities.add(typeof key === 'string' ? (usage.variableOf(node) ?? node) : key);
  }
  return identities;
}

export const outOfReach = (name: string): GenerationError =>
  new GenerationError(
    'unlinked-name',
    `The name ${name} is used outside the function or block that declares it. Declare it further out, where every use can reach it.`,
  );

/** For the names that find no declaration. capture.ts refuses a Variable that finds another's. */
export function checkReach({ references, bindings }: ScopeAnalysis, usage: NameUsage): void {
  let declared: Set<object> | undefined;
  for (const { node, scope, space, binding } of references) {
    if (binding || space === 'label' || space === 'private') continue;
    const mark = usage.pending.get(node)?.mark;
    const identity = mark ?? usage.variableOf(node);
    // An import reaches everywhere, though a linked name may be declared again as a parameter.
    if (!identity || mark?.kind === 'import' || lookUp(scope, mark ?? node.name, 'any')) continue;
    if ((declared ??= declaredIdentities(bindings, usage)).has(identity)) throw outOfReach(node.name);
  }
}
