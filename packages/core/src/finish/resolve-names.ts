// Makes each name mean the declaration that it was made for, once the whole tree is known: marked names
// are spelled (spell-names.ts), what captures is renamed (capture.ts), and globals are reached (globals.ts).
import type * as t from '@babel/types';
import { type AnalyzeOptions, analyzeScopes } from '../scope/analyze.js';
import { lookUp } from '../scope/bindings.js';
import { JSX_FACTORY } from '../scope/jsx.js';
import type { Binding, NameKey, NameNode, Scope, ScopeAnalysis } from '../scope/model.js';
import { isModuleDeclaration } from '../scope/modules.js';
import { NameGenerator, TYPE_KEYWORDS } from '../scope/name-generator.js';
import type { Mark } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import type { NodePath } from '../tree/path.js';
import { type CaptureContext, Captures } from './capture.js';
import { noteDeclaredGlobals, reachGlobals, type Surroundings } from './globals.js';
import { rename } from './rename.js';
import { type Spelled, spellNames } from './spell-names.js';
import type { NameUsage } from './usage.js';

interface ResolveOptions {
  around: Surroundings;
  /** The tree will stand inside other code. */
  isNested: boolean;
  isTypeScript: boolean;
  /** Each name in the tree has a node of its own. */
  ownsNames: boolean;
  /** The caller needs the analysis, even if no name does. */
  needsAnalysis: boolean;
  /** Whether an export may be declared under its own name. */
  exportable(name: string): boolean;
}

export interface Resolved extends Pick<Spelled, 'imports' | 'names'> {
  /** For whoever needs further names. */
  generator: NameGenerator;
  /** Absent where all was plainly well. Each reference has the binding that it was made for. */
  analysis: ScopeAnalysis | undefined;
  /** The old spelling of each top-level name that had to change, by its new one. */
  renamed: Map<string, string>;
}

/** A marked name goes by its mark, and any other by its spelling. An element counts as a use of what JSX calls. */
function analyze(
  program: t.Program,
  usage: NameUsage,
  ownNamed: Set<Mark>,
  { isModule, factories }: CaptureContext,
): ScopeAnalysis {
  function markOrSpelling(node: NameNode, { parent }: NodePath): NameKey {
    if (parent?.type === 'PrivateName') return usage.variableOf(node) ?? node.name;
    const mark = usage.pending.get(node)?.mark;
    return mark && !ownNamed.has(mark) ? mark : node.name;
  }
  const elements = new Map<Scope, NodePath>();
  const enter: AnalyzeOptions['enter'] = ({ type }, path, scope) =>
    void ((type === 'JSXOpeningElement' || type === 'JSXOpeningFragment') && elements.set(scope, path));
  const analysis = analyzeScopes(program, {
    keyOf: markOrSpelling,
    strict: isModule,
    enter: usage.syntax.jsx ? enter : undefined,
  });
  for (const [scope, path] of elements)
    for (const name of factories) {
      const binding = lookUp(scope, name);
      analysis.references.push({ node: n.identifier(name), path, scope, space: 'value', binding });
    }
  return analysis;
}

/** `program` holds the copied tree, and then its helpers. Undefined if a name must change that the copy shares. */
export function resolveNames(
  program: t.Program,
  usage: NameUsage,
  options: ResolveOptions,
): Resolved | undefined {
  const { around, isNested } = options;
  const { used, pending, triage } = usage;
  const isTaken = (name: string): boolean => around.isTaken?.(name) === true;
  const generator = new NameGenerator((name) => used.has(name) || isTaken(name));
  if (options.isTypeScript) for (const keyword of TYPE_KEYWORDS) used.add(keyword);
  const factories = usage.syntax.jsx ? (usage.pragmas.size > 0 ? [...usage.pragmas] : [JSX_FACTORY]) : [];
  const { imports, names, ownNamed } = spellNames(usage, generator, options.exportable, factories);
  const resolved: Resolved = { imports, names, generator, analysis: undefined, renamed: new Map() };

  const mayHideFactory = factories.length > 0 && [...names.values()].some((name) => factories.includes(name));
  if (options.needsAnalysis || mayHideFactory || triage.hasDoubts) {
    const isModule = imports.length > 0 || program.body.some(isModuleDeclaration);
    const context = { isNested, isModule, factories, isTaken };
    noteDeclaredGlobals(usage, isModule);
    const analysis = (resolved.analysis = analyze(program, usage, ownNamed, context));
    const { toRename } = new Captures(analysis, usage, context);
    const isShared = ({ key, scope }: Binding): boolean =>
      typeof key === 'string' || scope.kind === 'private';
    if (!options.ownsNames && [...toRename].some(isShared)) return undefined;
    for (const { binding, old, fresh } of rename(toRename, analysis, generator)) {
      if (binding.scope.parent) continue;
      resolved.renamed.set(fresh, old);
      if (typeof binding.key !== 'string') names.set(binding.key, fresh);
    }
  }
  if (pending.size > 0) reachGlobals(usage, around);
  return resolved;
}
