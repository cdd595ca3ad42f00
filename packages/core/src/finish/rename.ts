// Gives other spellings to the bindings that capture.ts found in the way.
import type * as t from '@babel/types';
import { isHoistedFromBlock, tiedBinding } from '../scope/bindings.js';
import { asComponentName } from '../scope/jsx.js';
import { type Binding, type Reference, type Scope, type ScopeAnalysis, spellingOf } from '../scope/model.js';
import type { NameGenerator } from '../scope/name-generator.js';
import { isTagPath } from '../scope/occurrences.js';
import { nameClash } from '../text/errors.js';
import { isCalled, outerPath } from '../tree/wrappers.js';

/** The scopes from one out to another. None, if the first does not lie in the second. */
function scopesUpTo(inner: Scope, outer: Scope): Scope[] {
  const scopes = [inner];
  for (let at = inner; at !== outer; scopes.push(at)) {
    if (!at.parent) return [];
    at = at.parent;
  }
  return scopes;
}

/** Whether a direct `eval` may spell out this name. */
function mayName({ path }: Reference, name: string): boolean {
  const [source] = (outerPath(path).parent as t.CallExpression).arguments;
  return source?.type !== 'StringLiteral' || source.value.includes(name) || /eval|\\/.test(source.value);
}

/** Refuses to rename a plain name that the running program looks up by its spelling. */
function checkDynamicScopes(bindings: Set<Binding>, { references }: ScopeAnalysis): void {
  const evals = references.filter(
    ({ node, path }) =>
      node.name === 'eval' && isCalled(path) && outerPath(path).parent!.type === 'CallExpression',
  );
  for (const binding of bindings) {
    if (typeof binding.key !== 'string' || binding.scope.kind === 'label') continue;
    const name = binding.key;
    // A function that is hoisted out of its block is seen from all of the function around it.
    const home = isHoistedFromBlock(binding) ? binding.scope.varScope : binding.scope;
    const isInWith = ({ scope }: { scope: Scope }): boolean =>
      scopesUpTo(scope, home).some(({ kind }) => kind === 'with');
    const seer = evals.some((call) => scopesUpTo(call.scope, home).length > 0 && mayName(call, name))
      ? 'a direct eval()'
      : binding.scope.kind !== 'private' &&
        [...binding.declarations, ...binding.references].some(isInWith) &&
        'a `with` statement';
    if (!seer) continue;
    throw nameClash(
      `One ${name} hides another that the code needs, and cannot be renamed, since ${seer} looks it up by its spelling. Give one of them another name.`,
    );
  }
}

/** Gives each binding a fresh spelling, with its own uses. */
export function rename(
  bindings: Set<Binding>,
  analysis: ScopeAnalysis,
  generator: NameGenerator,
): { binding: Binding; old: string; fresh: string }[] {
  if (bindings.size === 0) return [];
  checkDynamicScopes(bindings, analysis);
  // So far, private names were no obstacle to new ones.
  for (const { scope, declarations } of analysis.bindings)
    if (scope.kind === 'private') generator.reserve(declarations[0].node.name);
  const spellings = new Map<Binding, string>();
  const isTied = (binding: Binding): boolean => bindings.has(tiedBinding(binding)!);
  for (const binding of bindings) {
    if (isTied(binding)) continue;
    const name = spellingOf(binding);
    const isTag = binding.references.some(({ path }) => isTagPath(path));
    spellings.set(binding, generator.take(isTag ? asComponentName(name) : name));
  }
  for (const binding of analysis.bindings.filter(isTied))
    spellings.set(binding, spellings.get(tiedBinding(binding)!)!);
  const renamed = Array.from(spellings, ([binding, fresh]) => ({ binding, old: spellingOf(binding), fresh }));
  for (const { binding, fresh } of renamed) for (const { node } of binding.declarations) node.name = fresh;
  for (const { node, binding } of analysis.references)
    if (spellings.has(binding!)) node.name = spellings.get(binding!)!;
  return renamed;
}
