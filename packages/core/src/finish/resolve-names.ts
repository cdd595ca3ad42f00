// Makes each name mean the declaration that it was made for, once the whole tree is known: marked names
// are spelled (spell-names.ts), what captures is renamed (capture.ts), and globals are reached (globals.ts).
import type * as t from '@babel/types';
import { analyzeNames } from '../scope/analyze.js';
import { lookUp } from '../scope/bindings.js';
import { asComponentName, JSX_FACTORY } from '../scope/jsx.js';
import type { Binding, NameKey, NameNode, ScopeAnalysis } from '../scope/model.js';
import { isModuleDeclaration } from '../scope/modules.js';
import { NameGenerator, TYPE_KEYWORDS } from '../scope/name-generator.js';
import { isName, isTagPath } from '../scope/occurrences.js';
import { GenerationError } from '../text/errors.js';
import type { Mark } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { type Located, type NodePath, pathIn } from '../tree/path.js';
import { Captures } from './capture.js';
import { noteDeclaredGlobals, reachGlobals, type Surroundings } from './globals.js';
import { type Spelled, spellNames } from './spell-names.js';
import type { NameUsage } from './usage.js';

export interface ResolveOptions {
  around: Surroundings;
  /** The tree will stand inside other code. */
  isNested: boolean;
  isTypeScript: boolean;
  /** Whether an export may be declared under its own name. */
  exportable(name: string): boolean;
}

export interface Resolved extends Pick<Spelled, 'imports' | 'names'> {
  /** For whoever needs further names. */
  generator: NameGenerator;
  /** Of the names that `usage` kept, if any of them needed it. Each reference has the binding that it was made for. */
  analysis: ScopeAnalysis | undefined;
  /** The old spelling of each top-level name that had to change, by its new one. */
  renamed: Map<string, string>;
}

/** An element counts as a use of each variable that JSX calls. */
function* namesWithFactories({ names }: NameUsage, factories: string[]): Generator<Located<NameNode>> {
  for (const { node, path } of names) {
    if (isName(node)) yield { node, path };
    else
      for (const name of factories) yield { node: n.identifier(name), path: pathIn(node, 'children', path) };
  }
}

function analyze(
  root: t.Node,
  usage: NameUsage,
  ownNamed: Set<Mark>,
  factories: string[],
  strict: boolean,
): ScopeAnalysis {
  function keyOf(node: NameNode, { parent }: NodePath): NameKey {
    if (parent?.type === 'PrivateName') return usage.variableOf(node) ?? node.name;
    const mark = usage.pending.get(node)?.mark;
    return mark && !ownNamed.has(mark) ? mark : node.name;
  }
  const names = usage.syntax.jsx
    ? namesWithFactories(usage, factories)
    : (usage.names as Located<NameNode>[]);
  return analyzeNames(root, names, { keyOf, strict });
}

/** Gives each binding a fresh spelling, with its own uses. */
function rename(bindings: Set<Binding>, { references }: ScopeAnalysis, resolved: Resolved): void {
  const spellings = new Map<Binding | undefined, string>();
  for (const binding of bindings) {
    const { name } = binding.declarations[0].node;
    const isTag = binding.references.some(({ path }) => isTagPath(path));
    const fresh = resolved.generator.take(isTag ? asComponentName(name) : name);
    spellings.set(binding, fresh);
    for (const { node } of binding.declarations) node.name = fresh;
    if (binding.scope.parent) continue;
    resolved.renamed.set(fresh, name);
    if (typeof binding.key !== 'string') resolved.names.set(binding.key, fresh);
  }
  for (const { node, binding } of references) node.name = spellings.get(binding) ?? node.name;
}

/** Undefined if `usage` is not thorough, and would have to be. */
export function resolveNames(root: t.Node, usage: NameUsage, options: ResolveOptions): Resolved | undefined {
  const { around, isNested } = options;
  const { used, pending, isThorough } = usage;
  const isTaken = (name: string): boolean => around.isTaken?.(name) === true;
  const generator = new NameGenerator((name) => used.has(name) || isTaken(name));
  const resolved: Resolved = {
    imports: [],
    names: new Map(),
    generator,
    analysis: undefined,
    renamed: new Map(),
  };
  if (options.isTypeScript) for (const keyword of TYPE_KEYWORDS) used.add(keyword);
  if (pending.size === 0 && !usage.hasIdentities && !isThorough) return resolved;

  const isModule =
    (root.type === 'Program' && root.body.some(isModuleDeclaration)) ||
    [...pending.values()].some(({ mark }) => mark.kind === 'import');
  const factories = usage.syntax.jsx ? (usage.pragmas.size > 0 ? [...usage.pragmas] : [JSX_FACTORY]) : [];
  noteDeclaredGlobals(usage, isModule);
  const { imports, names, ownNamed, isContested } = spellNames(
    usage,
    generator,
    options.exportable,
    factories,
  );
  if (isContested && !isThorough) return undefined;
  Object.assign(resolved, { imports, names });

  if (usage.hasIdentities || isThorough) {
    const analysis = (resolved.analysis = analyze(root, usage, ownNamed, factories, isModule));
    const { toRename } = new Captures(analysis, usage, { isNested, isModule, factories, isTaken });
    if (toRename.size > 0) {
      if (!isThorough) return undefined;
      // So far, private names were no obstacle to new ones.
      for (const { scope, declarations } of analysis.bindings)
        if (scope.kind === 'private') generator.reserve(declarations[0].node.name);
      rename(toRename, analysis, resolved);
    }
  }
  reachGlobals(usage, around);
  return resolved;
}

/** Refuses a name of ours that the program declares, but uses where that declaration does not reach. */
export function checkReach({ free, bindings }: ScopeAnalysis, usage: NameUsage): void {
  let marks: Set<NameKey> | undefined;
  for (const [key, references] of free) {
    for (const { node, scope, space, binding } of references) {
      const variable = usage.variableOf(node);
      if (space === 'label' || space === 'private' || binding || (!variable && typeof key === 'string'))
        continue;
      marks ??= new Set(
        bindings
          .filter(({ scope: { kind } }) => kind !== 'label' && kind !== 'private')
          .map((each) => each.key),
      );
      if (!(variable ? usage.declaresVariable(variable) : marks.has(key)) || lookUp(scope, key, 'any'))
        continue;
      throw new GenerationError(
        'unlinked-name',
        `The name ${node.name} is used outside the function or block that declares it. Declare it further out, where every use can reach it.`,
      );
    }
  }
}
