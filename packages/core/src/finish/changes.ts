// Only declarations move, so one that moves above `list.push(1)` or `register(list)` would read another `list`.
// That is refused, and so is the reverse. Code that we cannot see is taken to change all that it can reach. The one
// exception lets schemas be sorted: a declaration that builds on what libraries made is taken to leave that as it is.
import type * as t from '@babel/types';
import { type Loading, touches, valueOf } from '../scope/loading.js';
import { type Binding, outermostClosure, type Reference, type ScopeAnalysis } from '../scope/model.js';
import { isForEffect, isStored, memberKey, type ValueUse, valueUseAt } from '../scope/value-use.js';
import { misplaced } from '../text/errors.js';
import { isDeclaration, isFunction } from '../tree/babel.js';
import { isTarget } from '../tree/wrappers.js';
import type { NameUsage } from './usage.js';
import { memoized } from '../text/maps.js';

/** What can change: a top-level variable, a global, or all that one module exports. */
interface State {
  binding: Binding | undefined;
  /** What it is from start to end. `built` is what a call or a library made, and `data` is all else. */
  kind: 'primitive' | 'function' | 'built' | 'data';
  isReassigned: boolean;
  mentions: Mention[];
  /** The statements that give it its value, or put something in it. */
  sources: Set<Statement>;
}

interface Mention {
  reference: Reference;
  state: State;
  statement: Statement;
  use: ValueUse;
  isInFunction: boolean;
  /** Whether running its statement may run it, or look into its value. */
  isActive: boolean;
}

interface Statement {
  index: number;
  isDeclaration: boolean;
  mentions: Mention[];
  /** The states that it is a source of. */
  fills: Set<State>;
}

/** Globals whose functions keep no state that a program could read. */
const STATELESS = /^(console|Math|JSON|Object|Array|Reflect|Promise|Symbol|Number|String|Boolean|undefined)$/;
const PRIMITIVE = /^((String|Numeric|BigInt|Boolean|Null|Template)Literal|(Binary|Unary)Expression)$/;

function kindOf(binding: Binding): State['kind'] {
  const value = valueOf(binding);
  if (!value) return 'data';
  if (PRIMITIVE.test(value.type)) return 'primitive';
  if (isFunction(value)) return 'function';
  if (value.type !== 'CallExpression' && value.type !== 'NewExpression') return 'data';
  const { name = '' } = value.callee as t.Identifier;
  const maker = binding.scope.bindings!.get(name);
  const isOwn = maker !== undefined && maker.declarations[0].kind !== 'import';
  // No schema is filled or counted, and an instance or function that the program itself made may hold variables.
  const showsState = ({ path }: Reference): boolean =>
    ['changed', 'operand'].includes(valueUseAt(path, false)) || (isOwn && path.field === 'callee');
  const isInstance = value.type === 'NewExpression' && (isOwn || /^(Weak)?(Map|Set)$|Array$/.test(name));
  return isInstance || binding.references.some(showsState) ? 'data' : 'built';
}

function newState(binding: Binding | undefined): State {
  const isReassigned = !binding || binding.references.some(({ path }) => isTarget(path));
  const kind = !binding ? 'built' : isReassigned ? 'data' : kindOf(binding);
  return { binding, kind, isReassigned, mentions: [], sources: new Set() };
}

const isMutable = ({ kind }: State): boolean => kind === 'built' || kind === 'data';

/** The key of the state that a reference leads to, if it leads out of its function. */
function stateKeyOf({ node, path, binding }: Reference, usage: NameUsage): Binding | string | undefined {
  const mark = usage.pending.get(node)?.mark;
  if (mark?.kind === 'import') return `from ${mark.from}`;
  if (!binding) {
    const name = (/^(globalThis|window|self|global)$/.test(node.name) && memberKey(path.parent)) || node.name;
    return STATELESS.test(name) ? undefined : name;
  }
  if (binding.scope.parent) return undefined;
  const statement = binding.declarations[0].holder.path.parent;
  return statement?.type === 'ImportDeclaration' ? `from ${statement.source.value}` : binding;
}

function fill(state: State, statement: Statement): void {
  state.sources.add(statement);
  statement.fills.add(state);
}

function readStatements(analysis: ScopeAnalysis, loading: Loading, usage: NameUsage): Statement[] {
  const statements = (analysis.top.node as t.Program).body.map((node, index): Statement => ({
    index,
    isDeclaration: isDeclaration(node),
    mentions: [],
    fills: new Set(),
  }));
  const stateOf = memoized((key: Binding | string) => {
    const state = newState(typeof key === 'string' ? undefined : key);
    for (const declaration of state.binding?.declarations ?? [])
      fill(state, statements[loading.indexOf(declaration)]);
    return state;
  });
  for (const reference of analysis.references) {
    const key = touches(reference) ? stateKeyOf(reference, usage) : undefined;
    if (!key) continue;
    const state = stateOf(key);
    const outermost = outermostClosure(reference.scope);
    const statement = statements[loading.indexOf(reference)];
    const use = valueUseAt(reference.path, state.kind === 'function');
    const isActive = !isStored((outermost ?? reference).path) || (!outermost && state.isReassigned);
    const mention = { reference, state, statement, use, isActive, isInFunction: outermost !== undefined };
    statement.mentions.push(mention);
    state.mentions.push(mention);
    if (!statement.isDeclaration && (use === 'changed' || (use === 'handed' && isMutable(state))))
      fill(state, statement);
  }
  return statements;
}

/** The states that running a statement may change. */
function changedBy(first: Statement): Set<State> {
  const changed = new Set<State>();
  /** By mention: whether other code gets hold of its value, and whether that code is run for its effect. */
  const queue = first.mentions
    .filter(({ isActive }) => isActive)
    .map((mention): [Mention, boolean, boolean] => [mention, false, !first.isDeclaration]);
  const followed = new Map<State, number>();
  for (const [{ state, statement, use, reference, isInFunction }, isHeld, isInEffect] of queue) {
    const runs = isInFunction || statement === first;
    // What a library returned earlier is no part of that library.
    if (!runs && (use === 'operand' || (use === 'handed' && !state.binding))) continue;
    const isPlain = runs && use === 'changed';
    const isEffect = isInEffect || isPlain || (runs && isForEffect(reference.path));
    if (!isEffect && state.kind === 'built') continue;
    const isExposed = isPlain || (runs && use === 'handed') || (isHeld && use !== 'operand');
    if (isPlain || (isExposed && isMutable(state))) changed.add(state);

    const level = isExposed ? 1 + +isEffect : 0;
    if ((followed.get(state) ?? -1) >= level) continue;
    followed.set(state, level);
    // A library is taken to run the callbacks that it was given earlier, but to leave its earlier arguments alone.
    for (const source of state.sources)
      if (source.isDeclaration || source.index < first.index)
        for (const mention of source.mentions) queue.push([mention, isExposed && !!state.binding, isEffect]);
  }
  return changed;
}

/** The mentions by which a statement may read one of these states, each with that state. */
function* readersOf(changed: State[], lastIndex: number): Generator<[Mention, State]> {
  const holders = new Map(changed.map((state) => [state, state]));
  for (const [holder, state] of holders) {
    for (const mention of holder.mentions) {
      const { statement, use, reference, isInFunction } = mention;
      // A function that only adds to a collection reads nothing.
      if (isInFunction && use === 'changed' && !isTarget(reference.path) && isForEffect(reference.path))
        continue;
      if (mention.isActive) yield [mention, state];
      if ((!isInFunction && use === 'operand') || (!statement.isDeclaration && statement.index > lastIndex))
        continue;
      for (const filled of statement.fills)
        if (filled.binding && !holders.has(filled)) holders.set(filled, state);
    }
  }
}

const nameOf = ({ binding, mentions }: State): string =>
  (binding?.declarations[0] ?? mentions[0].reference).node.name;

/** `order` has the indexes of the statements as they will be printed. Those from `own` on are helpers. */
export function checkChanges(
  analysis: ScopeAnalysis,
  loading: Loading,
  usage: NameUsage,
  order: number[],
  own: number,
): void {
  const written = order.filter((index) => index < own);
  const lastMoved = written.findLastIndex((index, at) => index !== at);
  if (lastMoved === -1) return;
  const positions = new Map(written.map((index, at) => [index, at]));
  const statements = readStatements(analysis, loading, usage);
  const needsOf = memoized(({ index }: Statement) => loading.statementsNeededBy(index));
  /** A statement that needs another cannot run before it, however they were written. */
  const overtakes = (late: Statement, early: Statement): boolean =>
    late.index > early.index &&
    positions.get(late.index)! < positions.get(early.index)! &&
    !needsOf(early).has(late.index);

  for (const changer of statements.slice(0, lastMoved + 1)) {
    for (const [{ statement: reader }, state] of readersOf([...changedBy(changer)], lastMoved)) {
      const moved = overtakes(reader, changer) ? reader : overtakes(changer, reader) ? changer : undefined;
      if (!moved) continue;
      const [name, changed] = [nameOf([...moved.fills][0]), nameOf(state)];
      const [does, other] = moved === reader ? ['reads', 'may change'] : ['may change', 'reads'];
      throw misplaced(
        `${name} ${does} ${changed}, and would have to move above a statement that ${other} it. Give ${changed} its whole value where it is declared, or write the uses of ${name} after its declaration.`,
      );
    }
  }
}
