// Decides whether a tree needs the scope analysis, which takes a walk of its own. In most trees each of our
// names is used where it is the innermost of its spelling, and after its declaration; the copying walk can
// see that in passing. Anything else is a doubt, which only costs time: the analysis then has the last word.
import { callsItself } from '../scope/loading.js';
import type { NameKey, NameNode, ScopeKind } from '../scope/model.js';
import { declarationKind } from '../scope/occurrences.js';
import { SCOPE_OPENERS } from '../scope/openers.js';
import type { NodePath } from '../tree/path.js';

/** A node that opens a scope, while the walk is in it. */
interface OpenScope {
  kind: ScopeKind;
  /** How many uses had been met when it opened. */
  start: number;
  /** The latest of its declarations. */
  last: Seen | undefined;
  outer: OpenScope | undefined;
  isInFunction: boolean;
}

/** A declaration of one of our names, or of a plain name that hides one. */
interface Seen {
  cell: Cell;
  identity: object | undefined;
  /** The declaration of its scope before it, and the one that it hides. */
  before: Seen | undefined;
  hidden: Seen | undefined;
  lastUse: number;
  /** For a top-level `let`, `const` or `class`, the number of its statement. Otherwise -1. */
  statement: number;
}

/** What is known of one mark, or of the Variables of one spelling. */
interface Cell {
  innermost: Seen | undefined;
  /** It was used where no declaration had been met: in a type or function, or while the program loads. */
  awaited: 'later' | 'now' | undefined;
  wasDeclared: boolean;
}

export class Triage {
  #hasDoubts = false;
  #scope: OpenScope = { kind: 'program', start: 0, last: undefined, outer: undefined, isInFunction: false };
  #uses = 0;
  readonly #cells = new Map<NameKey, Cell>();
  /** The spellings whose declarations reach beyond the block that they stand in. */
  readonly #hoisted = new Set<string>();
  #statement = 0;
  #isFunctionStatement = false;
  /** The first statement that calls each name on loading. A function that is called where it stands has none. */
  readonly #calls = new Map<NameKey | undefined, number>();
  /** The last statement to declare a variable that a function, if it were called, could read too early. */
  #lastAtRisk = -1;

  /** `declared` fills with the spellings that the tree declares. */
  constructor(readonly declared: ReadonlySet<string>) {}

  get hasDoubts(): boolean {
    if (this.#hasDoubts) return true;
    for (const name of this.#hoisted) if (this.#cells.has(name)) return true;
    for (const [key, { awaited }] of this.#cells)
      if (awaited && typeof key === 'string' && this.declared.has(key)) return true;
    for (const [key, statement] of this.#calls)
      if (statement <= this.#lastAtRisk && (typeof key !== 'string' || this.declared.has(key))) return true;
    return false;
  }

  doubt(): void {
    this.#hasDoubts = true;
  }

  startStatement(): void {
    this.#statement++;
    this.#isFunctionStatement = false;
  }

  open(kind: ScopeKind, path: NodePath): void {
    const outer = this.#scope;
    if (kind === 'function' && !outer.isInFunction && callsItself(path)) this.#noteCall(undefined);
    const isInFunction = outer.isInFunction || kind === 'function';
    this.#scope = {
      kind: path.role === 'body' ? 'body' : kind,
      start: this.#uses,
      last: undefined,
      outer,
      isInFunction,
    };
  }

  close(): void {
    for (let seen = this.#scope.last; seen; seen = seen.before) seen.cell.innermost = seen.hidden;
    this.#scope = this.#scope.outer!;
  }

  /** `key` is the mark of a unique name, and else the spelling. */
  noteName(node: NameNode, path: NodePath, key: NameKey, identity: object | undefined): void {
    if (path.role !== 'reference' || node.type === 'TSTypeParameter')
      return this.#declare(node, path, key, identity);
    if (!this.#scope.isInFunction && callsItself(path)) this.#noteCall(key);
    if (identity) this.#use(path, this.#cellOf(key), identity);
  }

  #noteCall(key: NameKey | undefined): void {
    if (!this.#calls.has(key)) this.#calls.set(key, this.#statement);
  }

  #cellOf(key: NameKey): Cell {
    let cell = this.#cells.get(key);
    if (!cell)
      this.#cells.set(key, (cell = { innermost: undefined, awaited: undefined, wasDeclared: false }));
    return cell;
  }

  #use({ field }: NodePath, cell: Cell, identity: object): void {
    const { innermost } = cell;
    const runsNow = !this.#scope.isInFunction && field !== 'typeName' && field !== 'local';
    if (innermost?.identity === identity) {
      innermost.lastUse = this.#uses++;
      const isOwnStatement = innermost.statement === this.#statement;
      if (isOwnStatement && runsNow) this.doubt();
      if (isOwnStatement || this.#isFunctionStatement)
        this.#lastAtRisk = Math.max(this.#lastAtRisk, innermost.statement);
    } else if (cell.wasDeclared) this.doubt();
    else if (cell.awaited !== 'now') cell.awaited = runsNow ? 'now' : 'later';
  }

  #declare(node: NameNode, path: NodePath, key: NameKey, identity: object | undefined): void {
    let scope = this.#scope;
    const type = path.field === 'id' ? path.parent!.type : undefined;
    if (type && type !== 'VariableDeclarator' && SCOPE_OPENERS.has(type) && !type.endsWith('Expression'))
      scope = scope.outer!;
    const isTop = scope.kind === 'program';
    if (isTop && type === 'FunctionDeclaration') this.#isFunctionStatement = true;
    const kind = scope.kind === 'function' || scope.kind === 'body' ? undefined : declarationKind(node, path);
    const isShared = scope.kind === 'namespace' || scope.kind === 'enum';
    if (typeof key === 'string' && (isShared || (!isTop && (kind === 'var' || kind === 'function'))))
      this.#hoisted.add(key);

    const cell = identity ? this.#cellOf(key) : this.#cells.get(key);
    if (!cell || (!identity && !cell.innermost)) return;
    const hidden = cell.innermost;
    const hasDeadZone = isTop && (kind === 'let' || kind === 'const' || kind === 'class' || kind === 'using');
    if (hidden && hidden.lastUse >= scope.start) this.doubt();
    // A use that came first is this declaration's only if that is the first of its spelling, and at the top.
    if (cell.awaited) {
      const isRivalled = typeof key === 'string' && this.declared.has(key);
      if (!isTop || isRivalled || (hasDeadZone && cell.awaited === 'now')) this.doubt();
      if (hasDeadZone) this.#lastAtRisk = this.#statement;
      cell.awaited = undefined;
    }
    cell.wasDeclared = true;
    const statement = hasDeadZone ? this.#statement : -1;
    cell.innermost = scope.last = { cell, identity, before: scope.last, hidden, lastUse: -1, statement };
  }
}
