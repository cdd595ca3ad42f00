// Parses a template. Each hole stands in the text as a made-up name, or as a string where the
// grammar takes nothing else. The values in the holes never reach the parser.
import { parse, parseExpression, type ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import { adopt, type GenerationError, withinLimits } from '@jswright/core';
import { errorInText, isParseError, type ParseError, pluginsFor, reasonOf } from './parse.js';

export type Goal = 'expression' | 'statements' | 'type';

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

/** What may come before a module path, an import attribute's value or a JSX attribute's value. */
const BEFORE_A_STRING = /(?:\bfrom|\bimport|[=:(])\s*$/;
const TYPE_PREFIX = 'type T = ';
const SHOWN_HOLE = '${…}';

export class Source {
  /** The holes that stand as strings. */
  readonly quoted = new Set<number>();
  /** The holes that have no semicolon after them, which only a statement may lack. */
  readonly unterminated = new Set<number>();
  readonly holeCount: number;
  readonly #texts: readonly string[];
  readonly #typescript: boolean;
  readonly #stem: string;
  readonly #pattern: RegExp;

  constructor(texts: readonly string[], typescript: boolean) {
    this.#texts = texts;
    this.#typescript = typescript;
    this.holeCount = texts.length - 1;
    let stem = '_hole';
    while (texts.some((text) => text.includes(stem))) stem += 'Q';
    this.#stem = stem;
    this.#pattern = new RegExp(`${stem}(\\d+)_`);
  }

  /** The text around the holes in `text` at even places, and the holes' numbers at odd ones. */
  split(text: string): string[] {
    return text.split(this.#pattern);
  }

  /** The hole that `text` is, exactly. */
  holeOf(text: string): number | undefined {
    if (!text.startsWith(this.#stem)) return undefined;
    const [before, hole, after, more] = this.split(text);
    return before === '' && after === '' && more === undefined ? Number(hole) : undefined;
  }

  /** An error that points at a hole. */
  errorAt(hole: number, code: 'syntax' | 'misplaced', message: string): GenerationError {
    const offset = this.#texts.slice(0, hole + 1).join(SHOWN_HOLE).length;
    return errorInText(code, message, this.#texts.join(SHOWN_HOLE), offset);
  }

  parse(goal: Goal): t.Node {
    // Most code is fine as a module; `with` and old octals need a script.
    const first = this.#parseAs(goal, 'module');
    if (!isParseError(first)) return adopt(first);
    const error = this.#syntaxError(first, goal);
    this.quoted.clear();
    const second = this.#parseAs(goal, 'script');
    if (isParseError(second)) throw error;
    return adopt(second);
  }

  #parseAs(goal: Goal, sourceType: 'module' | 'script'): t.Node | ParseError {
    let result = this.#attempt(goal, sourceType);
    while (isParseError(result)) {
      const { pos } = result;
      const hole = this.#spans().findLastIndex(([start]) => start <= pos);
      if (hole === -1 || this.quoted.has(hole) || !BEFORE_A_STRING.test(this.#texts[hole])) break;
      this.quoted.add(hole);
      const retried = this.#attempt(goal, sourceType);
      // The quotes alone move an error two places on.
      if (isParseError(retried) && retried.pos <= pos + 2) {
        this.quoted.delete(hole);
        break;
      }
      result = retried;
    }
    return result;
  }

  #standIn(hole: number): string {
    return this.quoted.has(hole) ? `"${this.#stem}${hole}_"` : `${this.#stem}${hole}_`;
  }

  /** Where each hole starts and ends in the text that is parsed. */
  #spans(): [number, number][] {
    let end = 0;
    return this.#texts
      .slice(0, -1)
      .map(({ length }, hole) => [(end += length), (end += this.#standIn(hole).length)]);
  }

  #attempt(goal: Goal, sourceType: 'module' | 'script'): t.Node | ParseError {
    const text = this.#texts.reduce((joined, next, index) => joined + this.#standIn(index - 1) + next);
    const options = {
      ...ANYWHERE,
      sourceType,
      plugins: pluginsFor({ typescript: this.#typescript, jsx: true }),
    };
    const prefix = goal === 'type' ? TYPE_PREFIX : '';
    const placed = (error: ParseError): ParseError => ({
      ...error,
      message: error.message,
      pos: error.pos - prefix.length,
    });
    try {
      const tree = withinLimits(() =>
        goal === 'expression' ? parseExpression(text, options) : parse(prefix + text, options),
      );
      this.unterminated.clear();
      const fault = (tree.errors as unknown as ParseError[])
        .map(placed)
        .find((error) => !this.#forgives(error, text));
      if (fault) return fault;
      if (tree.type !== 'File') return tree;
      if (goal !== 'type') return tree.program;
      const [alias, extra] = tree.program.body;
      if (!extra) return (alias as t.TSTypeAliasDeclaration).typeAnnotation;
      return placed({ name: 'SyntaxError', message: 'Unexpected token', pos: extra.start! });
    } catch (error) {
      if (isParseError(error)) return placed(error);
      throw error;
    }
  }

  #forgives({ reasonCode, pos, message }: ParseError, text: string): boolean {
    if (reasonCode === 'MissingSemicolon') {
      const hole = this.#spans().findIndex(([, end]) => end === pos);
      return hole !== -1 && Boolean(this.unterminated.add(hole));
    }
    // `<${Tag}>…</${Tag}>` has two holes, and so two names. Their values are compared later.
    if (reasonCode === 'MissingClosingTagElement')
      return message.includes(this.#stem) && text.startsWith(`</${this.#stem}`, pos);
    return DEPENDS_ON_CONTEXT.has(reasonCode);
  }

  #needsTypeScript(goal: Goal): boolean {
    return !this.#typescript && !isParseError(new Source(this.#texts, true).#parseAs(goal, 'module'));
  }

  #reasonFor(error: ParseError, goal: Goal): string {
    if (this.#needsTypeScript(goal))
      return `This is not JavaScript; TypeScript needs ${goal === 'expression' ? 'expr' : 'stmt'}.ts`;
    if (error.reasonCode === 'ParseExpressionEmptyInput') return 'Expected an expression, but found none';
    if (error.reasonCode !== 'ParseExpressionExpectsEOF')
      return reasonOf(error).replace(new RegExp(this.#pattern, 'g'), SHOWN_HOLE);
    const isAtHole = this.#spans().some(([start]) => start === error.pos);
    return `Expected one expression, but more follows; ${isAtHole ? 'a hole cannot be an operator, and ' : ''}statements need stmt`;
  }

  #syntaxError(error: ParseError, goal: Goal): GenerationError {
    let offset = error.pos;
    for (const [start, end] of this.#spans()) {
      if (start < error.pos) offset -= error.pos < end ? error.pos - start : end - start - SHOWN_HOLE.length;
    }
    const reason = this.#reasonFor(error, goal);
    return errorInText('syntax', reason, this.#texts.join(SHOWN_HOLE), Math.max(offset, 0));
  }
}
