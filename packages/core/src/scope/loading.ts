// Which variables a program reads while it loads: in its top-level code, and in the functions that this plainly calls.
import type * as t from '@babel/types';
import { isErased } from '../tree/meaning.js';
import type { Located, NodePath } from '../tree/path.js';
import { topStatementOf } from '../tree/top-level.js';
import { isTarget, outerPath, unwrapped } from '../tree/wrappers.js';
import type { Binding, Declaration, Reference, Scope, ScopeAnalysis } from './model.js';
import { memberKey } from './value-use.js';
import { append, memoized } from '../text/maps.js';

/** A use of a variable, or a function that is called where it stands. */
type Step = Reference | Scope;

export interface LoadingUse {
  reference: Reference;
  /** Whether it is sure to run, if the top-level statement does. */
  isCertain: boolean;
  /** Whether it is in a function that is called, and not in the statement itself. */
  isIndirect: boolean;
}

/** By type of node, the fields that may not run when the node does, or whose errors may be caught. */
const UNSURE = new Map<string, readonly string[]>([
  ['IfStatement', ['consequent', 'alternate']],
  ['ConditionalExpression', ['consequent', 'alternate']],
  ['LogicalExpression', ['right']],
  ['AssignmentPattern', ['right']],
  ['OptionalCallExpression', ['arguments']],
  ['OptionalMemberExpression', ['property']],
  ['ForStatement', ['update', 'body']],
  ['ForInStatement', ['left', 'body']],
  ['ForOfStatement', ['left', 'body']],
  ['WhileStatement', ['body']],
  ['DoWhileStatement', ['body', 'test']],
  ['SwitchStatement', ['cases']],
  ['TryStatement', ['block', 'handler']],
  ['LabeledStatement', ['body']],
  ['WithStatement', ['body']],
]);

const goesOn = ({ type }: t.Node): boolean =>
  type === 'ExpressionStatement' || type === 'EmptyStatement' || type.endsWith('Declaration');

/** Whether a step is sure to run when its function, or else its top-level statement, does. */
function isSure({ node, path }: Located, closure: Scope | undefined): boolean {
  for (; path.parent && node !== closure?.node; [node, path] = [path.parent, path.above!]) {
    const { parent, field } = path;
    if (UNSURE.get(parent.type)?.includes(field)) return false;
    const isLogical = parent.type === 'AssignmentExpression' && /^(&&|\|\||\?\?)=/.test(parent.operator);
    if (isLogical && field === 'right') return false;
    if (parent.type !== 'BlockStatement') continue;
    // A statement before it may return.
    if (parent.body.find((each) => each === node || !goesOn(each)) !== node) return false;
  }
  return !(closure?.node as t.Function | undefined)?.async;
}

function isCallee(path: NodePath): boolean {
  const { parent, field } = outerPath(path);
  return field === 'callee' || field === 'tag' || parent?.type === 'Decorator';
}

/** The key of `a.key(…)`, for an `a` that stands here. */
function calledKey(path: NodePath): string | undefined {
  const { parent, field, above } = outerPath(path);
  return field === 'object' && isCallee(above!) ? memberKey(parent) : undefined;
}

/** Whether what stands here is called, also by `new`, `.call` or `.apply`. */
export function callsItself(path: NodePath): boolean {
  const key = calledKey(path);
  return key === 'call' || key === 'apply' || isCallee(path);
}

const ITERATES =
  /^(map|flatMap|filter|forEach|reduce(Right)?|some|every|find(Last)?(Index)?|sort|toSorted|from|groupBy)$/;

/** Whether what stands here is handed to a method that, on an array, calls it at once. */
function isIterated(path: NodePath): boolean {
  const { parent, field } = outerPath(path);
  return field === 'arguments' && ITERATES.test(memberKey((parent as t.CallExpression).callee) ?? '');
}

/** Whether a reference reads or writes the variable. An export list only names it. */
export const touches = ({ space, path }: Reference): boolean =>
  (space === 'value' || space === 'any' || path.above?.field === 'moduleReference') &&
  path.parent?.type !== 'ExportSpecifier' &&
  !isErased(path);

/** The function, class or object that a variable starts as. */
export function valueOf(binding: Binding): t.Node | undefined {
  const isValue = ({ kind, path }: Declaration): boolean =>
    kind !== 'namespace' && kind !== 'interface' && kind !== 'alias' && !isErased(path);
  const last = binding.declarations.findLast(isValue);
  if (last?.path.field !== 'id') return undefined;
  const { node } = last.holder;
  return node.type === 'VariableDeclarator' ? unwrapped(node.init ?? node) : node;
}

/** Of an object or a class. */
type Member = Partial<Omit<t.ClassMethod, 'type'> & Pick<t.ClassProperty, 'value'>>;

export class Loading {
  /** The steps of each top-level statement. */
  readonly steps: Step[][];
  readonly #indexes = new Map<t.Node, number>();
  /** The variable that each name refers to. */
  readonly #bindings = new Map<t.Node, Binding>();
  /** The steps of each function and instance field, by its node. */
  readonly #inside = new Map<t.Node, Step[]>();
  readonly #isAssigned = memoized(
    ({ declarations, references }: Binding) =>
      declarations.some(({ kind }) => kind === 'var') || references.some(({ path }) => isTarget(path)),
  );

  constructor({ top, references, scopes }: ScopeAnalysis) {
    const { body } = top.node as t.Program;
    for (let index = body.length - 1; index >= 0; index--) this.#indexes.set(body[index], index);
    this.steps = body.map(() => []);
    for (const reference of references) {
      if (!reference.binding) continue;
      this.#add(reference, reference.scope.closure);
      this.#bindings.set(reference.node, reference.binding);
    }
    for (const scope of scopes)
      if (scope.kind === 'function' && (callsItself(scope.path) || isIterated(scope.path)))
        this.#add(scope, scope.parent!.closure);
  }

  /** The index of the top-level statement that holds a node. */
  indexOf(located: Located): number {
    return this.#indexes.get(topStatementOf(located))!;
  }

  /** A statement, with those that declare what it uses while loading, and so on. */
  statementsNeededBy(first: number): Set<number> {
    const [needed, entered] = [new Set([first]), new Set<t.Node>()];
    for (const index of needed)
      for (const step of this.steps[index])
        for (const { reference } of this.usesFrom(step, entered, false))
          for (const declaration of reference.binding!.declarations)
            if (declaration.kind !== 'function') needed.add(this.indexOf(declaration));
    return needed;
  }

  #add(step: Step, closure: Scope | undefined): void {
    if (!closure) this.steps[this.indexOf(step)]?.push(step);
    else append(this.#inside, closure.node, step);
  }

  /**
   * The uses that one top-level step leads to. Functions in `entered` are passed over, and those that are entered
   * join it. With `onlyCertain`, so is all that might not run.
   */
  *usesFrom(
    first: Step,
    entered: { has(node: t.Node): boolean; add(node: t.Node): void },
    onlyCertain: boolean,
  ): Generator<LoadingUse> {
    const queue: [Step, boolean][] = [[first, true]];
    for (const [step, isReached] of queue) {
      const isReference = 'binding' in step;
      const isCertain = isReached && isSure(step, isReference ? step.scope.closure : step.parent!.closure);
      if ((onlyCertain && !isCertain) || (isReference && !touches(step))) continue;
      if (isReference) yield { reference: step, isCertain, isIndirect: step !== first };
      const [called, isKnown] = isReference ? this.#calledBy(step) : [[step.node], !isIterated(step.path)];
      if (onlyCertain && !isKnown) continue;
      for (const node of called) {
        // A generator's body waits for its first `next`.
        if (entered.has(node) || (node as t.Function).generator) continue;
        entered.add(node);
        for (const inner of this.#inside.get(node) ?? []) queue.push([inner, isCertain && isKnown]);
      }
    }
  }

  /** The functions and fields that a use of a variable runs, and whether the code cannot have replaced them. */
  #calledBy({ binding, path }: Reference): [t.Node[], boolean] {
    const key = calledKey(path);
    if (key === undefined && !isCallee(path) && !isIterated(path)) return [[], true];
    const written = valueOf(binding!);
    const value = written && this.#resolved(written);
    if (!value) return [[], true];
    if (isIterated(path)) return [[value], false];
    if (!callsItself(path)) {
      const members =
        (value as t.ObjectExpression).properties ?? classMembers(value).filter((member) => member.static);
      const named = (members as Member[]).filter(
        (member) => !member.computed && (member.key as t.Identifier | undefined)?.name === key,
      );
      return [named.map((member) => this.#resolved(member.value ?? (member as t.Node))), false];
    }
    const isKnown = !this.#isAssigned(binding!) && value === written && !this.#baseOf(value);
    return [isClass(value) ? this.#constructing(value) : [value], isKnown];
  }

  /** What an expression stands for, through any variables that are other names for it. */
  #resolved(first: t.Node): t.Node {
    const aliases = new Set([unwrapped(first)]);
    for (const node of aliases) {
      const binding = this.#bindings.get(node);
      aliases.add((binding && valueOf(binding)) ?? node);
    }
    return [...aliases].at(-1)!;
  }

  #baseOf(node: t.Node): t.Node | undefined {
    const base = isClass(node) ? node.superClass : undefined;
    return base && this.#bindings.has(base) ? this.#resolved(base) : undefined;
  }

  /** What `new` runs of a class and of those that it extends. */
  #constructing(first: t.Node): t.Node[] {
    const classes = new Set([first]);
    for (const each of classes) classes.add(this.#baseOf(each) ?? each);
    const runs = (member: Member): boolean =>
      member.kind === 'constructor' || (!member.static && Boolean(member.value));
    return [...classes].flatMap((each) =>
      isClass(each) ? (classMembers(each).filter(runs) as t.Node[]) : each,
    );
  }
}

const isClass = (node: t.Node): node is t.Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

const classMembers = (node: t.Node): Member[] => (isClass(node) ? (node.body.body as Member[]) : []);
