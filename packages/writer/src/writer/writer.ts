import type * as t from '@babel/types';
import {
  asDeclaration,
  babelMajor,
  blankLine,
  checkExportName,
  checkSize,
  checkText,
  type Code,
  describe,
  escapeInternal,
  exportAs,
  exportDefault,
  finishProgram,
  invalidArgument,
  IS_OURS,
  isBindable,
  isCode,
  layOut,
  MAJOR,
  type Major,
  marked,
  misplaced,
  n,
  nameFromHint,
  pathOf,
  readsItself,
  STATEMENTS,
  withExtra,
  wrap,
} from '@jswright/core';
import { Block } from '../template/calls/block.js';
import { type FunctionArguments, functionFor, type VariableName, runBody } from './body.js';
import {
  type AnyName,
  type ChainOf,
  type FunctionNames,
  startChain,
  writeCall,
  writeTimeout,
} from './chain.js';
import { type IfBranches, type Test, testFor, type TryClauses, writeIf, writeTry } from './control.js';
import { fromSeconds } from './duration.js';
import { documented } from '../template/doc.js';
import { Handover } from '../template/calls/handover.js';
import { htmlFor, type ScriptOptions } from './html.js';
import { type Method, shorthandFor, WRITING_METHODS } from './shorthand.js';
import { printProgram, refuseOutputOptions, type WriterOptions } from './output.js';
import { type SourceMap, sourceMapOf } from './source-map.js';
import { tracesWriter } from './tracing.js';
import { statementsFor } from '../template/values/statements.js';
import { modulePath } from '../template/values/convert.js';
import { variableFor } from './declared.js';
import { canChange, declare, type Variable } from './variable.js';

/** Writes the inside of a function or block, once and at once. It gets that block's writer, then its parameters. */
export type Body = (w: Writer, ...params: Code[]) => void;

/** `Code` that any property extends and any call calls. A call is a statement until it is used as a value. */
export type Chain = ChainOf<Body>;

/** An `if` statement, which can take more branches. */
export type IfStatement = IfBranches<Body>;

/** A `try` statement, which needs `catch`, `finally` or both. */
export type TryStatement = TryClauses<Body>;

/** A writer on which any name that is not one of its methods is a call: `js.alert('Nihao')`. */
export interface Js extends Pick<Writer, Method | typeof STATEMENTS>, FunctionNames {
  /** A chain that starts at a path or Code. Before `.do` it may be source text, and before `.latter` a duration. */
  (target: string | number | Code): Chain;
  /** Forgets all that was written. */
  new: () => Js;
  [name: string]: AnyName;
}

/** Options for making a `Writer`. */
export interface NewWriterOptions {
  /** Note where each statement is written, for `toSource` and for errors. */
  sourceMap?: boolean;
}

/** Options for `comment`. */
export interface CommentOptions {
  /** Write one block comment, and not a comment for each line. */
  block?: boolean;
}

/** A program's text, and its map if the Writer has `sourceMap` on. */
export interface Source {
  code: string;
  map: SourceMap | null;
}

/** The long form of `closure`. */
export interface ClosureOptions {
  /** The closure's `this`: a value or `Code`. */
  this?: unknown;
  /** Its parameters by name, each with its argument: a value or `Code`. */
  parameters?: Record<string, unknown>;
  body: Body;
}

type Statements = Code | Writer | Js | false | null | readonly Statements[];

/** The block for the `Writer` that `writerFor` is making. Users never pass one to the constructor. */
let adopted: Block | undefined;

export function writerFor(block: Block): Writer {
  adopted = block;
  return new Writer();
}

/**
 * Writes a program, statement by statement. Values are data, and are captured when they are passed.
 *
 * @example
 * ```js
 * import { Writer } from 'jswright';
 *
 * const w = new Writer();
 * w.export('limits', { daily: 100 });
 * console.log(w.toString()); // export const limits = { daily: 100 };
 * ```
 */
export class Writer {
  readonly #block: Block;
  #js: Js | undefined;

  constructor(options: NewWriterOptions = {}) {
    refuseOutputOptions(options, new.target !== Writer);
    this.#block = adopted ?? new Block('program', writerFor, tracesWriter(options?.sourceMap));
    adopted = undefined;
    if (this.#block.traces) for (const name of WRITING_METHODS) this.#trace(name);
  }

  /** The `js` shorthand, bound to this writer. */
  get js(): Js {
    return (this.#js ??= shorthandFor(() => this.#block) as Js);
  }

  /** Writes `Code`, or what another writer holds now. A named function becomes a declaration. */
  add(...code: Statements[]): this {
    return this.#write((handover) => statementsFor(code.length === 1 ? code[0] : code, handover));
  }

  /** Writes a call of a path, such as `'console.log'`, or of `Code`. */
  call(callee: string | Code, ...args: unknown[]): Chain {
    const handover = new Handover();
    return writeCall(
      this.#block,
      isCode(callee) ? handover.expression(callee) : pathOf(callee),
      args,
      handover,
    );
  }

  /** Starts a chain at a path or at `Code`. Nothing is written until it is called. */
  object(target: string | Code): Chain {
    return startChain(isCode(target) ? target : wrap(pathOf(target)), () => this.#block);
  }

  /** Declares a `var`, or several. */
  var(name: VariableName, value?: unknown): Variable;
  var<T extends object>(variables: T): Record<keyof T, Variable>;
  var(...args: unknown[]): unknown {
    return declare(this.#block, 'var', args);
  }

  /** Declares a `let`, or several. */
  let(name: VariableName, value?: unknown): Variable;
  let<T extends object>(variables: T): Record<keyof T, Variable>;
  let(...args: unknown[]): unknown {
    return declare(this.#block, 'let', args);
  }

  /** Declares a `const`, or several. */
  const(name: VariableName, value: unknown): Variable;
  const<T extends object>(variables: T): Record<keyof T, Variable>;
  const(...args: unknown[]): unknown {
    return declare(this.#block, 'const', args);
  }

  /** Makes a function, as `fn` does. It writes nothing. */
  function(...args: FunctionArguments<Body>): Code {
    return wrap(functionFor(this.#block, args));
  }

  /** Writes a function that is called at once. */
  closure(closure: Body | ClosureOptions): Chain {
    this.#block.checkOpen();
    const options =
      typeof closure === 'object' && closure !== null && !isCode(closure)
        ? closure
        : { body: closure as Body };
    const { parameters = {} } = options;
    if (Object.prototype.toString.call(parameters) !== '[object Object]') {
      throw invalidArgument(
        `\`parameters\` must be an object of names and values, not ${describe(parameters)}.`,
      );
    }
    const handover = new Handover();
    const values = [...('this' in options ? [options.this] : []), ...Object.values(parameters)];
    const args = values.map((value) => wrap(handover.expression(value)));
    const made = functionFor(this.#block, [Object.keys(parameters), options.body]);
    return writeCall(this.#block, 'this' in options ? n.member(made, 'call') : made, args, handover);
  }

  /** Writes a `setTimeout` that runs `body` after this many seconds. */
  delay(seconds: number | Code, body: Body): Chain {
    const handover = new Handover();
    const delay: t.Expression = isCode(seconds)
      ? { type: 'BinaryExpression', operator: '*', left: handover.expression(seconds), right: n.number(1000) }
      : n.number(fromSeconds(seconds));
    return writeTimeout(this.#block, delay, body, handover);
  }

  /** Writes an `if`. A string is parsed as source, so it must be trusted. */
  if(test: Test, body: Body): IfStatement {
    return writeIf(this.#block, test, body);
  }

  /** Writes a `while` loop. A string is parsed as source, so it must be trusted. */
  while(test: Test, body: Body): this {
    return this.#write((handover) => ({
      type: 'WhileStatement',
      test: testFor(test, handover),
      body: runBody(this.#block, body),
    }));
  }

  /** Writes a `for…of` loop over a value or `Code`. The body gets the item. */
  for(name: VariableName, iterable: Iterable<unknown> | Code, body: Body): this {
    return this.#write((handover) => {
      const item = variableFor(name);
      const right = handover.expression(iterable);
      if (
        !isCode(iterable) &&
        /^(Object|Numeric|Boolean|Null|Identifier)/.test(right.type) &&
        !(Symbol.iterator in Object(iterable))
      ) {
        throw invalidArgument(
          `Cannot loop over ${describe(iterable)}. Give an array, another iterable, or Code.`,
        );
      }
      return {
        type: 'ForOfStatement',
        await: false,
        left: n.declare('const', item, null),
        right,
        body: runBody(this.#block, body, [item]),
      };
    });
  }

  /** Writes a `try`. Follow it with `catch`, `finally` or both. */
  try(body: Body): TryStatement {
    return writeTry(this.#block, body);
  }

  /** Writes a `return`. */
  return(...value: [value?: unknown]): this {
    return this.#write((handover) =>
      n.returnStatement(value.length === 0 ? null : handover.expression(value[0])),
    );
  }

  /** Writes a `throw`. */
  throw(value: unknown): this {
    return this.#write((handover) => ({ type: 'ThrowStatement', argument: handover.expression(value) }));
  }

  /** Writes a comment. Any text is safe in it. */
  comment(text: string, options: CommentOptions = {}): this {
    checkText('A comment', text);
    const comment = (options?.block ? n.blockComment : n.lineComment)(escapeInternal(text));
    const block = this.#block;
    if (block.entries.length > 0) return this.#write(() => ({ ...n.program([]), innerComments: [comment] }));
    block.checkOpen();
    block.banner.push(comment);
    return this;
  }

  /** Writes a blank line between two statements. Compact output leaves it out. */
  blank(): this {
    return this.#write(blankLine);
  }

  /** Exports a value or `Code` under any name, `'default'` too. Where it can, it writes `export const name`. */
  export(name: string, value: unknown): this {
    checkExportName(name);
    this.#checkTopLevel('export');
    return this.#write((handover) => {
      const node = handover.expression(value);
      if (name === 'default' && !canChange(value))
        return documented(node, (bare) => exportDefault(asDeclaration(bare) ?? bare));
      checkSize(node);
      // `export const URL = new URL(…)` would read itself.
      const takesName = isBindable(name) && !readsItself(name, node);
      const local = takesName
        ? marked(name, { kind: 'export' })
        : marked(nameFromHint(name), { kind: 'unique' });
      return n.program([
        documented(node, (bare) => withExtra(n.declare('const', local, bare), { alias: true })),
        exportAs(local, name),
      ]);
    });
  }

  /** Imports a module for its effects, before any import that `imported` adds. */
  import(from: string | Code): this {
    const source = modulePath(from);
    this.#checkTopLevel('import');
    return this.#write(() => ({ type: 'ImportDeclaration', specifiers: [], source }));
  }

  /** Puts a directive, such as `'use client'`, at the top of the program or function. */
  directive(text: string): this {
    checkText('A directive', text);
    this.#block.checkOpen();
    if (this.#block.kind === 'block')
      throw misplaced('A directive belongs to a program or a function, not to a block.');
    this.#block.directives.push(n.directive(text));
    return this;
  }

  /** A new Babel program, with its names resolved and its imports added. */
  toAst(): t.Program {
    const { program } = finishProgram(this[STATEMENTS], {});
    layOut(program);
    return program;
  }

  /** The program's source. */
  toString(options: WriterOptions = {}): string {
    try {
      return printProgram(this[STATEMENTS], Object.assign({}, options, { mapped: false })).code;
    } catch (error) {
      // Only an error needs the origins.
      if (this.#block.traces) printProgram(this[STATEMENTS], { ...options, mapped: true });
      throw error;
    }
  }

  /** What `toString` gives, with a source map whose `sources` are relative to `file`. */
  toSource({ file, ...options }: WriterOptions & { file?: string } = {}): Source {
    if (file !== undefined) checkText('The option `file`', file);
    const { code, mappings } = printProgram(this[STATEMENTS], { ...options, mapped: this.#block.traces });
    return { code, map: mappings ? sourceMapOf(mappings, file) : null };
  }

  /** The program in a script tag, which is of type `module` if the program needs that. */
  toHtml(options: ScriptOptions = {}): string {
    return htmlFor(this.#block, options ?? {});
  }

  get [STATEMENTS](): t.Program {
    return this.#block.toProgram();
  }

  get [IS_OURS](): true {
    return true;
  }

  get [MAJOR](): Major {
    return babelMajor();
  }

  #write(make: (handover: Handover) => t.Statement | t.Program): this {
    this.#block.checkOpen();
    const handover = new Handover();
    handover.write(this.#block, make(handover));
    return this;
  }

  /** Only a writer that traces gets these methods of its own, so no other pays for them. */
  #trace(name: Method): void {
    const plain = this[name] as (...args: unknown[]) => unknown;
    const value = (...args: unknown[]): unknown => this.#block.traced(value, () => plain.apply(this, args));
    Object.defineProperty(this, name, { value, writable: true, configurable: true });
  }

  #checkTopLevel(what: string): void {
    if (this.#block.kind === 'program') return;
    throw misplaced(`An ${what} belongs at the top level of a program, not in a body.`);
  }
}
