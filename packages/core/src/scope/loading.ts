// Which variables a program reads while it loads: in its top-level code, and in the functions that this plainly calls.
import type * as t from '@babel/types';
import { isErased } from '../tree/meaning.js';
import type { Located, NodePath } from '../tree/path.js';
import { isTarget, outerPath, unwrapped } from '../tree/wrappers.js';
import type { Binding, Reference, Scope, ScopeAnalysis } from './model.js';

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
    if (
      parent.type === 'AssignmentExpression' &&
      /^(&&|\|\||\?\?)=/.test(parent.operator) &&
      field === 'right'
    )
      return false;
    // A statement before it may return.
    if (
      parent.type === 'BlockStatement' &&
      parent.body.find((each) => each === node || !goesOn(each)) !== node
    )
      return false;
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
  if (field !== 'object' || parent!.type !== 'MemberExpression' || parent.computed || !isCallee(above!))
    return undefined;
  return (parent.property as t.Identifier).name;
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
  const callee =
    field === 'arguments' ? ((parent as t.CallExpression).callee as t.MemberExpression) : undefined;
  return callee?.computed === false && ITERATES.test((callee.property as t.Identifier).name);
}

/** The methods by which built-in collections and dates change. */
export const MUTATING_METHOD =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set([A-Z]\w*)?|add|append|delete|clear)$/;

/** Whether the variable that stands here is plainly changed: assigned to, or its member, or filled as a collection. */
export function isChanged(path: NodePath): boolean {
  for (; !isTarget(path) && !MUTATING_METHOD.test(calledKey(path) ?? ''); path = outerPath(path).above!)
    if (outerPath(path).field !== 'object') return false;
  return true;
}

/** Whether a reference reads or writes the variable. An export list only names it. */
const touches = ({ space, path }: Reference): boolean =>
  (space === 'value' || space === 'any' || path.above?.field === 'moduleReference') &&
  path.parent?.type !== 'ExportSpecifier' &&
  !isErased(path);

/** The function, class or object that a variable starts as. */
function valueOf(binding: Binding): t.Node | undefined {
  const { path, holder } =
    binding.declarations.findLast(
      ({ kind, path: at }) =>
        kind !== 'namespace' && kind !== 'interface' && kind !== 'alias' && !isErased(at),
    ) ?? {};
  if (path?.field !== 'id') return undefined;
  return holder!.node.type === 'VariableDeclarator'
    ? unwrapped(holder!.node.init ?? holder!.node)
    : holder!.node;
}

/** Of an object or a class. */
type Member = Partial<Omit<t.ClassMethod, 'type'> & Pick<t.ClassProperty, 'value'>>;

export class Loading {
  /** The steps of top-level code. */
  readonly steps: Step[] = [];
  /** The steps of each function and instance field, by its node. */
  readonly #inside = new Map<t.Node, Step[]>();
  /** The classes that extend a variable, with that use of it. */
  readonly #bases = new Map<t.Node, Reference>();
  readonly #isAssigned = new Map<Binding, boolean>();

  constructor({ references, scopes }: ScopeAnalysis) {
    for (const reference of references) {
      if (!reference.binding) continue;
      this.#add(reference, reference.scope.closure);
      if (reference.path.field === 'superClass') this.#bases.set(reference.path.parent!, reference);
    }
    for (const scope of scopes)
      if (scope.kind === 'function' && (callsItself(scope.path) || isIterated(scope.path)))
        this.#add(scope, scope.parent!.closure);
  }

  #add(step: Step, closure: Scope | undefined): void {
    if (!closure) this.steps.push(step);
    else if (!this.#inside.get(closure.node)?.push(step)) this.#inside.set(closure.node, [step]);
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
    const value = key !== undefined || isCallee(path) || isIterated(path) ? valueOf(binding!) : undefined;
    if (!value) return [[], true];
    if (isIterated(path)) return [[value], false];
    if (!callsItself(path)) {
      const members =
        (value as t.ObjectExpression).properties ?? classMembers(value).filter((member) => member.static);
      const named = (members as Member[]).filter(
        (member) => !member.computed && (member.key as t.Identifier | undefined)?.name === key,
      );
      return [named.map((member) => (member.value ? unwrapped(member.value) : (member as t.Node))), false];
    }
    if (!this.#isAssigned.has(binding!)) {
      const { declarations, references } = binding!;
      this.#isAssigned.set(
        binding!,
        declarations.some(({ kind }) => kind === 'var') || references.some((each) => isTarget(each.path)),
      );
    }
    const base = this.#bases.get(value);
    return [isClass(value) ? this.#constructing(value) : [value], !this.#isAssigned.get(binding!) && !base];
  }

  /** What `new` runs of a class and of those that it extends. */
  #constructing(first: t.Node): t.Node[] {
    const classes = new Set([first]);
    for (const each of classes) {
      const base = this.#bases.get(each);
      const value = base && valueOf(base.binding!);
      if (value) classes.add(value);
    }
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
