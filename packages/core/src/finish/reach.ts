// Refuses a name of ours that the program declares, but uses where that declaration does not reach.
import { lookUp } from '../scope/bindings.js';
import type { Binding, Reference, ScopeAnalysis } from '../scope/model.js';
import { GenerationError } from '../text/errors.js';
import { declaredIdentities } from './capture.js';
import type { NameUsage } from './usage.js';

export function checkReach({ references, bindings }: ScopeAnalysis, usage: NameUsage): void {
  const declares = ({ declarations }: Binding, variable: object | undefined): boolean =>
    variable !== undefined && declarations.some(({ node }) => usage.variableOf(node) === variable);
  const isUsedAsItself = (binding: Binding): boolean =>
    binding.references.some(({ node }) => declares(binding, usage.variableOf(node)));

  /** The identity of a name that has not found its own declaration. */
  function strayOf({ node, scope, space, binding }: Reference): object | undefined {
    if (space === 'label' || space === 'private') return undefined;
    const [mark, variable] = [usage.pending.get(node)?.mark, usage.variableOf(node)];
    // A Variable may stand for a later declaration of its name, unless the code shows that it tells the two apart.
    if (binding)
      return variable && !declares(binding, variable) && isUsedAsItself(binding) ? variable : undefined;
    // An import reaches everywhere, though a linked name may be declared again as a parameter.
    return mark?.kind === 'import' || lookUp(scope, mark ?? node.name, 'any')
      ? undefined
      : (mark ?? variable);
  }

  let declared: Set<object> | undefined;
  for (const reference of references) {
    const stray = strayOf(reference);
    if (!stray || !(declared ??= declaredIdentities(bindings, usage)).has(stray)) continue;
    throw new GenerationError(
      'unlinked-name',
      `The name ${reference.node.name} is used outside the function or block that declares it. Declare it further out, where every use can reach it.`,
    );
  }
}
