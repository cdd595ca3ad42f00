// The text of a part. It is parsed and compiled once for each kind of list, when that is first needed.
import type * as t from '@babel/types';
import { type Code, GenerationError, type Origin, withinLimits } from '@jswright/core';
import { type Attempt, attempt, failed, orThrow } from './syntax/attempt.js';
import { capture } from './parts/capture.js';
import { Compiler } from './fill/compile.js';
import { type Fill, Handover } from './calls/handover.js';
import { findList, type ListKind, LISTS } from './syntax/lists.js';
import { Part, type Template } from './parts/part.js';
import { RULES } from './rules/index.js';
import { noteSite } from './site.js';
import { TemplateParser } from './syntax/template-parser.js';
import { CHAIN_ADVICE, startsAsChain, TemplateText } from './syntax/placeholders.js';

export class PartTemplate implements Template {
  readonly #fills = new Map<ListKind, Attempt<Fill<t.Node[]>>>();
  /** The lists that the text fits, as far as they have been tried, and those still to try. */
  readonly #fitting: ListKind[] = [];
  readonly #untried: ListKind[];

  constructor(
    readonly texts: readonly string[],
    readonly typescript: boolean,
    readonly site?: Origin,
  ) {
    this.#untried = LISTS.filter(({ isTypeScript }) => typescript || !isTypeScript);
    if (!this.fitting(0)) throw this.#fitsNoList();
  }

  /** Makes a part. The array is the part's from now on. */
  fill(values: unknown[]): Code {
    const captured = capture(values);
    let handover!: Handover;
    const part = new Part(
      this,
      (list) => orThrow(this.#fillFor(list))(values, (handover = new Handover(captured))),
      values,
    );
    return handover.complete(part);
  }

  fitting(index: number): ListKind | undefined {
    while (index >= this.#fitting.length && this.#untried.length > 0) {
      const list = this.#untried.shift()!;
      if (!failed(this.#fillFor(list))) this.#fitting.push(list);
    }
    return this.#fitting[index];
  }

  error(message: string, code: 'misplaced' | 'syntax' = 'misplaced'): GenerationError {
    return new TemplateText(this.texts).errorInTemplate(code, message, this.texts[0].search(/\S|$/));
  }

  #fillFor(list: ListKind): Attempt<Fill<t.Node[]>> {
    if (!this.#fills.has(list))
      this.#fills.set(
        list,
        attempt(() => this.#compile(list)),
      );
    return this.#fills.get(list)!;
  }

  #compile(list: ListKind): Fill<t.Node[]> {
    const source = new TemplateParser(this.texts, this.typescript || list.isTypeScript === true);
    const { items, context } = findList(list, source.parse(list))!;
    noteSite(items, this.site);
    return withinLimits(() => new Compiler(source, RULES).compileList(items, context));
  }

  /** The list in which the parser got furthest is most likely the one that was meant. */
  #fitsNoList(): GenerationError {
    const faults = [...this.#fills] as [ListKind, GenerationError][];
    const parsed = faults.find(([, { code }]) => code !== 'syntax');
    if (parsed) return parsed[1];
    if (startsAsChain(this.texts[0])) return this.error(CHAIN_ADVICE, 'syntax');
    if (!this.typescript && !failed(attempt(() => new PartTemplate(this.texts, true))))
      return this.error('This is not JavaScript; TypeScript needs part.ts', 'syntax');
    const [[list, { message, line, column }]] = faults.toSorted(
      ([, a], [, b]) => b.line! - a.line! || b.column! - a.column!,
    );
    return new GenerationError(
      'syntax',
      `This part fits no list; a value needs expr, and statements need stmt. In ${list.name}: ${message}`,
      { line, column },
    );
  }
}
