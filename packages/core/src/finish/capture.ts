// Finds the declarations that would make a name mean something else than it was made for. In the analysis
// that this reads, a marked name has its mark as its key, and a Variable has its spelling, which plain names
// may share. The inner declaration gives way: an outer one may be a global that other scripts read.
import type * as t from '@babel/types';
import { answers, bindingIn, serves, sharesParameters } from '../scope/bindings.js';
import { isHtmlTag, isTagPath } from '../scope/occurrences.js';
import {
  type Binding,
  type Declaration,
  isExported,
  type Occurrence,
  type Reference,
  type Scope,
  type ScopeAnalysis,
  type Space,
  spellingOf,
} from '../scope/model.js';
import { TYPE_KEYWORDS, TYPE_OPERATORS } from '../scope/name-generator.js';
import { describe, nameClash } from '../text/errors.js';
import type { NamedMark } from '../tree/marks.js';
import { unwrapped } from '../tree/wrappers.js';
import { declaredIdentities, outOfReach } from './reach.js';
import type { NameUsage } from './usage.js';

function namedMarkOf({ key }: Binding): NamedMark | undefined {
  return (key as NamedMark).kind === 'named' ? (key as NamedMark) : undefined;
}

const isParameterProperty = ({ path }: Declaration): boolean =>
  path.field === 'parameter' || (path.field === 'left' && path.above!.field === 'parameter');

/** Whether its name is also that of a property, and so cannot change. */
const isFixed = (binding: Binding): boolean =>
  binding.key === '__proto__' ||
  binding.scope.members?.get(binding.key) === binding ||
  binding.declarations.some(isParameterProperty);

const overlap = (a: Binding, b: Binding): boolean =>
  (a.isValue && b.isValue) || (a.isType && b.isType) || (a.isNamespace && b.isNamespace);

function loadsModule(node: t.Node): boolean {
  const inner = unwrapped(node);
  if (inner.type === 'AwaitExpression') return loadsModule(inner.argument);
  if (inner.type === 'MemberExpression') return loadsModule(inner.object);
  if (inner.type !== 'CallExpression') return inner.type === 'ImportExpression';
  return inner.callee.type === 'Import' || (inner.callee as t.Identifier).name === 'require';
}

/** Whether a binding is what JSX is meant to call, though it was only given that spelling as a hint. */
const providesFactory = ({ declarations: [{ kind, holder }] }: Binding): boolean =>
  kind === 'import' ||
  (holder.node.type === 'VariableDeclarator' && Boolean(holder.node.init) && loadsModule(holder.node.init!));

export interface CaptureContext {
  /** The tree will stand inside other code, whose names even its top level could hide. */
  isNested: boolean;
  /** Its top-level names are its own, and no globals. */
  isModule: boolean;
  /** The variables that JSX calls. */
  factories: readonly string[];
  isTaken(name: string): boolean;
}

export class Captures {
  /** The bindings that need another spelling. */
  readonly toRename = new Set<Binding>();
  /** By spelling and scope, the marked bindings that may share a spelling with others. */
  readonly #marked = new Map<string, Map<Scope, Binding[]>>();
  readonly #analysis: ScopeAnalysis;
  #declared: Set<object> | undefined;
  readonly #usage: NameUsage;
  readonly #context: CaptureContext;

  /** Also points each reference at the binding that it was made for. */
  constructor(analysis: ScopeAnalysis, usage: NameUsage, context: CaptureContext) {
    const { bindings, references } = (this.#analysis = analysis);
    this.#usage = usage;
    this.#context = context;
    for (const binding of bindings) if (typeof binding.key !== 'string') this.#addMarked(binding);
    if (this.#marked.size > 0) for (const binding of bindings) this.#checkDeclarations(binding);
    for (const reference of references) this.#checkReference(reference);
  }

  #addMarked(binding: Binding): void {
    const { scope } = binding;
    const name = spellingOf(binding);
    const isNamed = namedMarkOf(binding) !== undefined;
    const hidesFactory = this.#context.factories.includes(name) && !providesFactory(binding);
    if (!isNamed && !hidesFactory && scope.kind !== 'private') return;
    const byScope = this.#marked.get(name) ?? new Map<Scope, Binding[]>();
    this.#marked.set(name, byScope.set(scope, [...(byScope.get(scope) ?? []), binding]));

    const isKeyword = binding.isType && (TYPE_KEYWORDS.has(name) || TYPE_OPERATORS.has(name));
    const isTag = isHtmlTag(name) && binding.references.some(({ path }) => isTagPath(path));
    if (isNamed && (isKeyword || isTag || (!scope.parent && this.#context.isTaken(name))))
      this.#giveWay(binding);
  }

  /** The bindings of one scope that are spelled `name`. */
  #spelled(scope: Scope, name: string, space: Space): Binding[] {
    const plain = bindingIn(scope, name, space);
    const marked = serves(scope, space) ? this.#marked.get(name)?.get(scope) : undefined;
    return [...(plain ? [plain] : []), ...(marked?.filter((binding) => answers(binding, space)) ?? [])];
  }

  #checkDeclarations(binding: Binding): void {
    const { scope, declarations } = binding;
    const name = spellingOf(binding);
    if (!this.#marked.has(name)) return;
    const space = scope.kind === 'private' || scope.kind === 'label' ? scope.kind : 'any';
    for (const at of sharesParameters(scope) ? [scope, scope.parent!] : [scope])
      for (const rival of this.#spelled(at, name, space))
        if (rival !== binding && overlap(rival, binding)) this.#separate(binding, rival);
    // A `var` passes through the blocks between its declaration and its function.
    for (const each of declarations) if (each.kind === 'var') this.#clearWay(each, 'value', binding);
  }

  /** Of two bindings with one spelling in one scope, the marked one gives way, or else the later one. */
  #separate(first: Binding, second: Binding): void {
    if (this.toRename.has(first) || this.toRename.has(second)) return;
    const marks = [first, second].map(namedMarkOf);
    const arePublic = [first, second].every(
      (binding) => isFixed(binding) || binding.declarations.some(isExported),
    );
    if (arePublic || (marks.every(Boolean) && !first.scope.parent)) {
      const [one, other] = marks.map((mark) => (mark ? `named(${describe(mark.text)})` : 'a plain name'));
      throw nameClash(
        `Both ${one} and ${other} are spelled ${spellingOf(first)}. Change one of them${marks.every(Boolean) ? ', or pass { numbered: true }' : ''}.`,
      );
    }
    if (typeof second.key === 'string') this.#giveWay(first, second);
    else this.#giveWay(second, first);
  }

  #checkReference(reference: Reference): void {
    const { node, space } = reference;
    const variable = space === 'private' ? undefined : this.#usage.variableOf(node);
    if (variable) reference.binding = this.#declarationOf(reference, variable);
    else if (space === 'private') reference.binding ??= this.#nearest(reference);
    else if (this.#usage.pending.get(node)?.mark.kind !== 'named' && !this.#marked.has(node.name)) return;
    this.#clearWay(reference, space, reference.binding);
  }

  /** A private name that is not declared as itself goes by its spelling. */
  #nearest({ scope, node, space }: Reference): Binding | undefined {
    let found: Binding | undefined;
    for (let at: Scope | undefined = scope; at && !found; at = at.parent)
      [found] = this.#spelled(at, node.name, space);
    return found;
  }

  #declarationOf({ scope, node, space, binding: nearest }: Reference, variable: object): Binding | undefined {
    const declares = ({ node: name }: Declaration): boolean => this.#usage.variableOf(name) === variable;
    for (let at: Scope | undefined = scope; at && nearest; at = at.parent) {
      const binding = bindingIn(at, node.name, space);
      if (binding?.declarations.some(declares)) return binding;
    }
    if ((this.#declared ??= declaredIdentities(this.#analysis.bindings, this.#usage)).has(variable)) {
      // Outside the reach of its declaration, it would read another variable. A label or a type is no such thing.
      if (nearest && (space === 'value' || space === 'any')) throw outOfReach(node.name);
      return nearest;
    }
    // One that is declared elsewhere is a global.
    return this.#context.isNested ? undefined : bindingIn(this.#analysis.top, node.name, space);
  }

  /** Renames what stands between a name and its binding. */
  #clearWay({ node, scope }: Occurrence, space: Space, target: Binding | undefined): void {
    if (target && this.toRename.has(target)) return;
    // A `named` that is not declared here may mean a plain declaration at the top.
    const keepsTop = !target && !this.#context.isNested && this.#usage.pending.has(node);
    for (let at: Scope | undefined = scope; at && (at.parent || !keepsTop); at = at.parent) {
      const spelled = this.#spelled(at, node.name, space);
      if (at === target?.scope || spelled.includes(target!)) return;
      if (target && at.members?.get(target.key) === target) return;
      for (const binding of spelled) if (binding.declarations.length > 0) this.#giveWay(binding, target);
    }
  }

  /** Renames `binding`, or `other` where that cannot be done. */
  #giveWay(binding: Binding, other?: Binding): void {
    const mayChange =
      other &&
      !isFixed(other) &&
      (other.scope.parent || this.#context.isModule || typeof other.key !== 'string');
    const chosen = !isFixed(binding) ? binding : mayChange ? other : undefined;
    if (chosen) return void this.toRename.add(chosen);
    const name = spellingOf(binding);
    throw nameClash(
      `The member ${name} hides another ${name} that the code needs, and neither can be renamed. Give one of them another name.`,
    );
  }
}
