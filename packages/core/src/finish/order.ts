// The order of a program's top-level statements. Each is placed after the declarations that it needs while the
// program loads (scope/loading.ts), as far as those may move. Where they may not, a certain TDZ error is refused.
import type * as t from '@babel/types';
import { Loading, type LoadingUse } from '../scope/loading.js';
import {
  type Binding,
  type Declaration,
  isLexical,
  type Reference,
  type ScopeAnalysis,
} from '../scope/model.js';
import { GenerationError, misplaced } from '../text/errors.js';
import { isErased } from '../tree/meaning.js';
import type { Located } from '../tree/path.js';
import { topStatementOf, withoutExport } from '../tree/top-level.js';
import { checkChanges } from './changes.js';
import { isJoinable } from './exports.js';
import type { NameUsage } from './usage.js';
import { isAtTop } from '../scope/value-use.js';

/** Whether top-level statements stay as they were written, or declarations move above what needs them. */
export type StatementOrder = 'written' | 'dependencies';

export interface OrderOptions {
  order?: StatementOrder;
  /** The code will be read as a declaration file. */
  declaration?: boolean;
}

/** A declaration that a statement needs. One that is not `firm` may be given up to break a cycle. */
interface Need {
  index: number;
  name: string;
  isFirm: boolean;
}

/** A statement that waits for its needs. */
interface Waiting {
  index: number;
  needs: Need[];
  /** The need that it was taken up for. */
  reason: Need | undefined;
  /** The functions that it calls. */
  called: Set<t.Node>;
}

/** Whether a variable lacks its value until this declaration has run. */
function mustRun(declaration: Declaration): boolean {
  const { kind, holder, path } = declaration;
  const isVar =
    kind === 'var' &&
    Boolean((holder.node as t.VariableDeclarator).init) &&
    withoutExport(topStatementOf(declaration)) === holder.path.parent;
  const isCompiled =
    kind === 'enum' || kind === 'namespace' || holder.node.type === 'TSImportEqualsDeclaration';
  return (isLexical(declaration) || isVar || isCompiled) && !isErased(path);
}

/** The part of a top-level statement that holds a node: a declarator, or a field of a class. */
function partOf({ node, path }: Located): { node: t.Node; field: string } {
  let part = { node, field: path.field };
  for (; !isAtTop(path); path = path.above!)
    if (path.parent!.type !== 'VariableDeclaration') part = { node: path.parent!, field: path.field };
  return part;
}

/** Whether a step of a declaration's own statement comes before the variable is there. */
function comesBefore(step: Located, { holder }: Declaration): boolean {
  const { node, field } = partOf(step);
  if (holder.node.type !== 'VariableDeclarator') return field === 'superClass';
  const list = (holder.path.parent as t.VariableDeclaration).declarations;
  return node === holder.node
    ? field === 'init'
    : list.indexOf(node as t.VariableDeclarator) < list.indexOf(holder.node);
}

class Ordering {
  readonly result = new Set<number>();
  readonly loading: Loading;
  readonly #statements: t.Statement[];
  readonly #required = new Map<Binding, Declaration[]>();
  /** The functions that a placed statement calls. What they need has been placed too. */
  readonly #satisfied = new Set<t.Node>();

  constructor(
    analysis: ScopeAnalysis,
    readonly mayMove: (index: number) => boolean,
    readonly isOurs?: (reference: Reference) => boolean,
  ) {
    this.loading = new Loading(analysis);
    this.#statements = (analysis.top.node as t.Program).body;
    for (const binding of analysis.top.bindings?.values() ?? []) {
      const required = binding.declarations.filter(mustRun);
      // Further `var`s of one name are assignments, which stay where they are.
      if (required.length > 0)
        this.#required.set(binding, required[0].kind === 'var' ? [required[0]] : required);
    }
  }

  /** Places a statement, after what it needs. Chains may be long, so this does not recurse. */
  place(first: number): void {
    if (this.result.has(first)) return;
    const stack = [this.#takeUp(first, undefined)];
    const waiting = new Set([first]);
    while (stack.length > 0) {
      const { index, needs, called } = stack.at(-1)!;
      const need = needs.pop();
      if (!need) {
        stack.pop();
        this.result.add(index);
        if (this.#statements[index + 1] && isJoinable(this.#statements[index + 1]))
          this.result.add(index + 1);
        for (const node of called) this.#satisfied.add(node);
      } else if (this.result.has(need.index)) continue;
      else if (!waiting.has(need.index)) {
        waiting.add(need.index);
        stack.push(this.#takeUp(need.index, need));
      } else if (need.isFirm) {
        const cycle = stack.slice(stack.findLastIndex((each) => each.index === need.index) + 1);
        const weakest = cycle.findLastIndex(({ reason }) => !reason!.isFirm);
        if (weakest === -1) throw cycleOf([need, ...cycle.map(({ reason }) => reason!), need]);
        for (const given of stack.splice(weakest - cycle.length)) waiting.delete(given.index);
      }
    }
  }

  #takeUp(index: number, reason: Need | undefined): Waiting {
    const needs: Need[] = [];
    const called = new Set<t.Node>();
    const entered = {
      has: (node: t.Node) => called.has(node) || this.#satisfied.has(node),
      add: (node: t.Node) => called.add(node),
    };
    for (const step of this.loading.steps[index]) {
      for (const use of this.loading.usesFrom(step, entered, !this.mayMove(index))) {
        for (const declaration of this.#required.get(use.reference.binding!) ?? []) {
          const at = this.loading.indexOf(declaration);
          if (this.result.has(at) || (at === index && !comesBefore(step, declaration))) continue;
          const need = this.#need(at, at === index, declaration, use);
          if (need) needs.push(need);
        }
      }
    }
    needs.sort((a, b) => b.index - a.index || +a.isFirm - +b.isFirm);
    return { index, needs, reason, called };
  }

  #need(index: number, isOwn: boolean, declaration: Declaration, use: LoadingUse): Need | undefined {
    const { reference, isCertain, isIndirect } = use;
    const { name } = declaration.node;
    const mayMove = this.mayMove(index);
    if (mayMove && !isOwn)
      return { index, name, isFirm: declaration.kind !== 'var' && (isCertain || !isIndirect) };
    if (!isCertain || !isLexical(declaration) || !(mayMove || this.isOurs?.(reference))) return undefined;
    const remedy = isOwn
      ? "Its own statement needs it, which order: 'dependencies' cannot mend. Move that use into a function, or into a later statement"
      : "Declare it first, or pass the option order: 'dependencies'";
    throw misplaced(
      `${name} is used before its declaration has run, so the program would throw on loading. ${remedy}.`,
    );
  }
}

function cycleOf(needs: Need[]): GenerationError {
  return misplaced(
    `These declarations need each other while the program loads, so no order works: ${needs.map(({ name }) => name).join(' → ')}. Move one use into a function that runs later, as in lazy(() => ${needs[0].name}).`,
  );
}

/** The indexes of the analysed program's statements, in the order to print them. Those from `own` on are its helpers'. */
export function orderStatements(
  analysis: ScopeAnalysis,
  usage: NameUsage,
  own: number,
  { order, declaration }: OrderOptions,
): number[] {
  const { body: statements } = analysis.top.node as t.Program;
  // Nothing is certain to run in a declaration file, or after a script's own `return`.
  const runsThrough =
    !declaration && !analysis.contextUses.some(({ word, owner }) => word === 'return' && !owner);
  const isOurs = ({ node, binding }: Reference): boolean =>
    runsThrough && (typeof binding!.key !== 'string' || usage.variableOf(node) !== undefined);
  const mayMove = (index: number): boolean => order === 'dependencies' || index >= own;
  const ordering = new Ordering(analysis, mayMove, isOurs);
  const isImport = ({ type }: t.Node): boolean =>
    type === 'ImportDeclaration' || type === 'TSImportEqualsDeclaration';
  let next = 0;
  for (; next < own && isImport(statements[next]); next++) ordering.place(next);
  for (let index = own; index < statements.length; index++) ordering.place(index);
  for (; next < own; next++) ordering.place(next);
  const indexes = [...ordering.result];
  if (order === 'dependencies') checkChanges(analysis, ordering.loading, usage, indexes, own);
  return indexes;
}

/** Refuses top-level declarations that need each other while loading. `analysis` may be of several files' statements. */
export function checkCycles(analysis: ScopeAnalysis): void {
  const ordering = new Ordering(analysis, () => true);
  for (const index of ordering.loading.steps.keys()) ordering.place(index);
}
