// Parses a template, and finds out on the way how each of its holes has to stand in the text.
import type * as t from '@babel/types';
import { adopt, descendants, withinLimits } from '@jswright/core';
import { parse, parseExpression, type ParserOptions } from '@jswright/core/parser';
import { findList, type ListKind } from './lists.js';
import { misreadingIn } from './misreadings.js';
import { faultsIn, isParseError, type ParseError, pluginsFor, reasonOf } from './parse.js';
import {
  CHAIN_ADVICE,
  startsAsChain,
  type PlaceholderForm,
  MISSING_SEMICOLON,
  PLACEHOLDERS,
  TemplateText,
} from './placeholders.js';

/** For a list, the result is the whole program around its items. */
export type Goal = 'expression' | 'statements' | 'type' | ListKind;

/** A template is a fragment: whether these are allowed shows only in the finished program. */
const ANYWHERE: ParserOptions = {
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowSuperOutsideMethod: true,
  allowUndeclaredExports: true,
  allowYieldOutsideFunction: true,
  errorRecovery: true,
};
const DEPENDS_ON_CONTEXT = new Set<unknown>(['IllegalBreakContinue', 'InvalidPrivateFieldResolution']);

type ParserDialect = ParserOptions & { jsx?: false };

const MODULE: ParserDialect = { sourceType: 'module' };
const SCRIPT: ParserDialect = { sourceType: 'script' };

/** Most code is fine as a module. `with` and old octals need a script, where `yield` and `await` may be names too. */
const SCRIPTS: readonly ParserDialect[] = [
  SCRIPT,
  { ...SCRIPT, allowYieldOutsideFunction: false },
  { ...SCRIPT, allowAwaitOutsideFunction: false },
  { ...SCRIPT, allowYieldOutsideFunction: false, allowAwaitOutsideFunction: false },
];

/** As in a `.ts` file, where `<T>(x: T) => x` is no element. */
const WITHOUT_JSX: ParserDialect = { ...MODULE, jsx: false };

const isInAngleBrackets = (
  node: t.Node,
): node is t.TSTypeParameterInstantiation | t.TSTypeParameterDeclaration =>
  node.type === 'TSTypeParameterInstantiation' || node.type === 'TSTypeParameterDeclaration';

const faultAt = (pos: number, message: string, reasonCode?: string): ParseError => ({
  name: 'SyntaxError',
  message,
  pos,
  reasonCode,
});

export class TemplateParser extends TemplateText {
  /** The holes that lack something, such as a semicolon, unless they stand for whole statements or items. */
  readonly lacks = new Map<number, string>();
  /** The nodes whose text is one hole and no more. */
  readonly wholeHoles = new Map<t.Node, number>();
  /** The text that was parsed last, with all that stood around the template. */
  #parsed = '';
  #comments: unknown;

  constructor(
    texts: readonly string[],
    readonly typescript: boolean,
  ) {
    super(texts);
  }

  parse(goal: Goal): t.Node {
    this.#findSpreadArguments(goal);
    const tree = { ...this.#parseInAnyDialect(goal), comments: this.#comments } as t.Node;
    const misreading = misreadingIn(tree, this.#parsed, this.typescript);
    if (misreading)
      throw this.errorInParsed(misreading.message, misreading.at - this.#around(goal)[0].length);
    if (this.holeCount === 0) return adopt(tree);
    return adopt(tree, (copy, { start, end }) => {
      if (!this.#parsed.startsWith(this.stem, start!)) return;
      const hole = this.holeOf(this.#parsed.slice(start!, end!).replace(/(?::""|\s*[;,])$/, ''));
      if (hole !== undefined) this.wholeHoles.set(copy, hole);
    });
  }

  #parseInAnyDialect(goal: Goal): t.Node {
    const first = this.#parseAs(goal, MODULE);
    if (!isParseError(first)) return first;
    const { forms } = this;
    for (const dialect of this.typescript ? [...SCRIPTS, WITHOUT_JSX] : SCRIPTS) {
      const result = this.#parseAs(goal, dialect);
      if (!isParseError(result)) return result;
    }
    this.forms = forms;
    throw this.errorInParsed(this.#reasonFor(first, goal), first.pos);
  }

  /** `f(g<A, ...B>(x))` is valid as two comparisons, so no error would show the way: the dots are left out on trial. */
  #findSpreadArguments(goal: Goal): void {
    const { texts, spread } = this;
    if (!this.typescript || !texts.some((text) => text.includes('<'))) return;
    for (let hole = 0; hole < this.holeCount; hole++) {
      if (/[<,]\s*\.\.\.\s*$/.test(texts[hole]) && /^\s*[,>]/.test(texts[hole + 1])) spread.add(hole);
    }
    if (spread.size === 0) return;
    const inArguments = new Set(
      descendants(this.#parseInAnyDialect(goal))
        .flatMap((node): t.Node[] => (isInAngleBrackets(node) ? node.params : []))
        .map(({ start, end }) => this.holeOf(this.#parsed.slice(start!, end!))),
    );
    for (const hole of spread) if (!inArguments.has(hole)) spread.delete(hole);
  }

  /** At each error, tries other placeholders for the hole before it, and keeps one that gets the parser further. */
  #parseAs(goal: Goal, dialect: ParserDialect): t.Node | ParseError {
    this.forms = new Map();
    let result = this.#attempt(goal, dialect);
    while (isParseError(result)) {
      const { pos } = result;
      const spans = this.spans();
      const hole = spans.findLastIndex(([start]) => start <= pos);
      // A hole may be unexpected only because the one before it lacks something.
      const further =
        this.#retry(hole, pos, goal, dialect) ??
        (spans[hole]?.[0] === pos ? this.#retry(hole - 1, pos, goal, dialect) : undefined);
      if (!further) break;
      result = further;
    }
    return result;
  }

  #retry(hole: number, pos: number, goal: Goal, dialect: ParserDialect): t.Node | ParseError | undefined {
    if (hole === -1 || this.forms.has(hole)) return undefined;
    const before = (hole === 0 ? this.#around(goal)[0] : '') + this.texts[hole];
    const after = this.texts[hole + 1] + (hole + 1 === this.holeCount ? this.#around(goal)[1] : '');
    for (const [form, { around, suits }] of Object.entries(PLACEHOLDERS)) {
      if (!suits(before, after)) continue;
      this.forms.set(hole, form as PlaceholderForm);
      const result = this.#attempt(goal, dialect);
      // The longer placeholder alone moves an error on.
      if (!isParseError(result) || result.pos > pos + around.join('').length) return result;
    }
    this.forms.delete(hole);
    return undefined;
  }

  #around(goal: Goal): [before: string, after: string] {
    if (typeof goal === 'string') return [goal === 'type' ? 'type T = ' : '', ''];
    const [before, after] = goal.around;
    return [`${(this.typescript && goal.beforeInTypeScript) || before}\n`, `\n${after}`];
  }

  #attempt(goal: Goal, { jsx, ...dialect }: ParserDialect): t.Node | ParseError {
    const [before, after] = this.#around(goal);
    const text = (this.#parsed = before + this.toParse() + after);
    const plugins = pluginsFor({ typescript: this.typescript, jsx: jsx ?? true });
    const options = { ...ANYWHERE, ...dialect, plugins };
    // Not a spread, which would have the engine format the error's stack.
    const placed = ({ pos, message, reasonCode }: ParseError): ParseError =>
      faultAt(pos - before.length, message, reasonCode);
    this.lacks.clear();
    for (const [hole, form] of this.forms)
      if (PLACEHOLDERS[form].lack) this.lacks.set(hole, PLACEHOLDERS[form].lack);
    try {
      const tree = withinLimits(() => (goal === 'expression' ? parseExpression : parse)(text, options));
      this.#comments = (tree as t.File).comments;
      const fault = faultsIn(tree as t.Node, this.typescript)
        .map(placed)
        .find((error) => !this.#forgives(error, text.slice(before.length), goal));
      if (fault) return fault;
      const result =
        tree.type === 'File' ? this.#within(tree.program, goal, text.length - after.length) : tree;
      if (isParseError(result)) return placed(result);
      return jsx === false && this.#looksLikeJsx(result, goal) ? faultAt(0, 'Unterminated JSX') : result;
    } catch (error) {
      if (isParseError(error)) return placed(error);
      throw error;
    }
  }

  /** What the template is in a program, provided that it has stayed inside the text that was put around it. */
  #within(program: t.Program, goal: Goal, end: number): t.Node | ParseError {
    if (goal === 'statements') return program;
    const [first, extra] = program.body;
    if (extra) return faultAt(extra.start!, 'Unexpected token');
    if (typeof goal === 'string') return (first as t.TSTypeAliasDeclaration).typeAnnotation;
    const last = findList(goal, program)?.items.at(-1);
    if (!last) return faultAt(end, 'Expected an item, but found none');
    const rest = this.#parsed.slice(last.end!, end).replace(/\/\/.*|\/\*[^]*?\*\//g, '');
    return /^[\s,;]*$/.test(rest) ? program : faultAt(last.end!, 'Unexpected token');
  }

  /** `<b>${text}` is far more often an element without its end than a cast. Only whole sources have casts. */
  #looksLikeJsx(node: t.Node, goal: Goal): boolean {
    if (goal === 'statements' && this.holeCount === 0) return false;
    return descendants(node).some(({ type }) => type === 'TSTypeAssertion');
  }

  #forgives(error: ParseError, text: string, goal: Goal): boolean {
    const { reasonCode, pos, message } = error;
    if (DEPENDS_ON_CONTEXT.has(reasonCode)) return true;
    // A part may land in a signature.
    if (reasonCode === 'PatternIsOptional') return typeof goal !== 'string';
    if (reasonCode === 'MissingSemicolon' || reasonCode === 'DeclarationMissingInitializer') {
      // A `const` needs no value where it is ambient, as all are in a `.d.ts` file.
      if (this.typescript && message.includes(' const ')) return true;
      const hole = this.spans().findIndex(([, end]) => end === pos);
      if (hole !== -1)
        this.lacks.set(hole, reasonCode === 'MissingSemicolon' ? MISSING_SEMICOLON : reasonOf(error));
      return hole !== -1;
    }
    // `<${Tag}>…</${Tag}>` has two holes, and so two names. Their values are compared later.
    return (
      reasonCode === 'MissingClosingTagElement' &&
      message.includes(this.stem) &&
      text.startsWith(`</${this.stem}`, pos)
    );
  }

  #reasonFor(error: ParseError, goal: Goal): string {
    if (startsAsChain(this.texts[0])) return CHAIN_ADVICE;
    // TypeScript refuses this too, though Babel's parser of it does not.
    if (/^Duplicate(Default)?Export$/.test(error.reasonCode ?? '')) return reasonOf(error);
    if (!this.typescript && !isParseError(new TemplateParser(this.texts, true).#parseAs(goal, MODULE))) {
      const tag = typeof goal !== 'string' ? 'part' : goal === 'expression' ? 'expr' : 'stmt';
      return `This is not JavaScript; TypeScript needs ${tag}.ts`;
    }
    if (error.reasonCode === 'ParseExpressionEmptyInput') return 'Expected an expression, but found none';
    if (error.reasonCode !== 'ParseExpressionExpectsEOF') return reasonOf(error);
    const hole = this.spans().findIndex(([start]) => start === error.pos);
    const isAtHole = hole !== -1;
    if (isAtHole && this.texts[hole].endsWith(')'))
      return `A hole cannot continue an expression. ${CHAIN_ADVICE}`;
    return `Expected one expression, but more follows; ${isAtHole ? 'a hole cannot be an operator, so use join() for a list, and ' : ''}statements need stmt`;
  }
}
