// The text that the parser gets for a template. Each hole stands in it as a made-up name, with
// whatever the grammar needs around a name there. The values in the holes never reach the parser.
import type { GenerationError } from '@jswright/core';
import { errorInText } from './parse.js';

export type PlaceholderForm = 'name' | 'string' | 'member' | 'case' | 'attribute';

interface Placeholder {
  around: [before: string, after: string];
  /** Whether it is worth a try, given the texts before and after the hole. */
  suits(before: string, after: string): boolean;
  /** What the template lacks, unless the hole is given whole items of a list. */
  lack?: string;
}

export const MISSING_SEMICOLON = 'Missing semicolon after this hole';

/** In the order in which they are tried, where a name is a syntax error. */
export const PLACEHOLDERS: Record<PlaceholderForm, Placeholder> = {
  name: { around: ['', ''], suits: () => false },
  // A module path, or the value of an import attribute or JSX attribute.
  string: { around: ['"', '"'], suits: (before) => /(?:\bfrom|\bimport|\bmodule|[=:(])\s*$/.test(before) },
  member: { around: ['', ';'], suits: (_, after) => /^\s/.test(after), lack: MISSING_SEMICOLON },
  case: { around: ['case ', ':'], suits: (before) => before.includes('{'), lack: 'Expected a case' },
  attribute: {
    around: ['', ':""'],
    suits: (_, after) => /^\s*[,}]/.test(after),
    lack: 'Expected a value after this hole',
  },
};

export const CHAIN_ADVICE =
  'To build a chain, put what you have so far in a hole: steps.reduce((chain, [name, args]) => expr`${chain}.${name}(...${args})`, start)';

/** Whether text starts as a step of a chain does, with `.name` or `?.`. */
export const startsAsChain = (text: string): boolean => /^\s*(\?\.|\.(?![.\d]))/.test(text);

const SHOWN_HOLE = '${…}';

export class TemplateText {
  readonly holeCount: number;
  forms = new Map<number, PlaceholderForm>();
  /** The holes after a `...` among type arguments. The grammar has none there, so it is left out. */
  readonly spread = new Set<number>();
  protected readonly stem: string;
  readonly #pattern: RegExp;

  constructor(readonly texts: readonly string[]) {
    this.holeCount = texts.length - 1;
    let stem = '_hole';
    while (texts.some((text) => text.includes(stem))) stem += 'Q';
    this.stem = stem;
    this.#pattern = new RegExp(`${stem}(\\d+)_`);
  }

  formOf(hole: number): PlaceholderForm {
    return this.forms.get(hole) ?? 'name';
  }

  /** The text around the holes in `text` at even places, and the holes' numbers at odd ones. */
  split(text: string): string[] {
    return text.split(this.#pattern);
  }

  /** The hole that `text` is, exactly. */
  holeOf(text: string): number | undefined {
    if (!text.startsWith(this.stem)) return undefined;
    const [before, hole, after, more] = this.split(text);
    return before === '' && after === '' && more === undefined ? Number(hole) : undefined;
  }

  /** An error that points at a hole. */
  errorAt(hole: number, code: 'syntax' | 'misplaced', message: string): GenerationError {
    return this.errorInTemplate(code, message, this.texts.slice(0, hole + 1).join(SHOWN_HOLE).length);
  }

  /** An error that points into the template as it is shown. */
  errorInTemplate(code: 'syntax' | 'misplaced', message: string, offset: number): GenerationError {
    return errorInText(code, message, this.texts.join(SHOWN_HOLE), offset);
  }

  /** An error that points into the text that was parsed. */
  protected errorInParsed(message: string, at: number): GenerationError {
    let offset = at;
    for (const [start, end] of this.spans()) {
      if (start < at) offset -= at < end ? at - start : end - start - SHOWN_HOLE.length;
    }
    const shown = message.replace(new RegExp(this.#pattern, 'g'), SHOWN_HOLE);
    return this.errorInTemplate(
      'syntax',
      shown,
      Math.min(Math.max(offset, 0), this.texts.join(SHOWN_HOLE).length),
    );
  }

  protected toParse(): string {
    return this.texts
      .map((text, hole) => (this.spread.has(hole) ? text.replace(/\.\.\.(?=\s*$)/, '   ') : text))
      .reduce((joined, next, index) => joined + this.#placeholder(index - 1) + next);
  }

  /** Where each hole starts and ends in the text that is parsed. */
  protected spans(): [number, number][] {
    let end = 0;
    return this.texts
      .slice(0, -1)
      .map(({ length }, hole) => [(end += length), (end += this.#placeholder(hole).length)]);
  }

  #placeholder(hole: number): string {
    return PLACEHOLDERS[this.formOf(hole)].around.join(`${this.stem}${hole}_`);
  }
}
