// A tree as it was parsed, to tell later what has changed, and the conventions that its text shows.
import type * as t from '@babel/types';
import { childFields, fieldsOf, isTypeOnly, type Style } from '@jswright/core';

export type Children = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

export interface Conventions extends Required<Style> {
  /** The text of one level of indentation. */
  level: string;
  lineEnd: string;
  trailingCommas: boolean;
  /** Whether an arrow function's only parameter has them. */
  arrowParentheses: boolean;
}

const TERMINATED =
  /^((Expression|Return|Throw)Statement|ImportDeclaration|VariableDeclaration|ExportAllDeclaration|Directive)$/;

/** The most common step by which a line is indented further than the one above. */
function levelOf(lines: string[]): string {
  const counts = new Map<string, number>();
  let above = '';
  for (const line of lines) {
    const [, margin, first] = /^([ \t]*)(.?)/.exec(line)!;
    // The stars of a comment are aligned, not indented.
    if (first === '' || first === '*') continue;
    const step = margin.startsWith(above) ? margin.slice(above.length).replace(/^\t.*/, '\t') : '';
    if (/^(\t| {2,8})$/.test(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
    above = margin;
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '  ';
}

export class Snapshot {
  readonly #text: string;
  readonly #children = new Map<t.Node, Children>();
  /** The offsets of the line breaks that are part of a string or a template literal. */
  readonly literalBreaks = new Set<number>();
  /** The imports, and the names in them, that say `type`. */
  readonly typeImports = new Set<t.Node>();
  /** Each is the number of uses, less the number of places that do otherwise. */
  readonly #votes = { singleQuotes: 0, semicolons: 0, trailingCommas: 0, arrowParentheses: 0 };
  #conventions: Conventions | undefined;

  /** `keysOf` gives the fields that hold a node's children. */
  constructor(
    text: string,
    root: t.Program,
    readonly keysOf: (type: string) => readonly string[] | undefined = childFields,
  ) {
    this.#text = text;
    const stack: t.Node[] = [root];
    for (let node = stack.pop(); node; node = stack.pop()) {
      const children: Children = {};
      this.#children.set(node, children);
      for (const field of keysOf(node.type) ?? []) {
        const held = fieldsOf(node)[field];
        if (!held) continue;
        children[field] = Array.isArray(held) ? [...held] : held;
        if (!Array.isArray(held)) stack.push(held);
        else for (const child of held) if (child) stack.push(child);
      }
      this.#note(node);
    }
  }

  /** Undefined for a node that was not parsed. */
  childrenOf(node: t.Node): Children | undefined {
    return this.#children.get(node);
  }

  #note(node: t.Node): void {
    const [text, votes] = [this.#text, this.#votes];
    const { type, loc } = node;
    if (type.startsWith('Import') && isTypeOnly(node)) this.typeImports.add(node);
    const isString = type === 'StringLiteral' || type === 'DirectiveLiteral';
    const quoteOf = ({ start }: t.Node): number => (text[start!] === "'" ? 1 : -1);
    if (isString && !/["']/.test(node.value)) votes.singleQuotes += quoteOf(node);
    // Attributes have quotes of their own.
    else if (
      type === 'JSXAttribute' &&
      node.value?.type === 'StringLiteral' &&
      !/["']/.test(node.value.value)
    )
      votes.singleQuotes -= quoteOf(node.value);
    else if (
      type === 'ArrowFunctionExpression' &&
      node.params.length === 1 &&
      node.params[0].type === 'Identifier'
    )
      votes.arrowParentheses += node.params[0].start === node.start ? -1 : 1;
    else if (type === 'ForStatement' || type === 'ForInStatement' || type === 'ForOfStatement') {
      if ((type === 'ForStatement' ? node.init : node.left)?.type === 'VariableDeclaration')
        votes.semicolons++;
    } else if (
      TERMINATED.test(type) ||
      (type === 'ExportDefaultDeclaration' && !node.declaration.type.endsWith('Declaration'))
    )
      votes.semicolons += text[node.end! - 1] === ';' ? 1 : -1;
    if (!loc || loc.start.line === loc.end.line) return;
    if (isString || type === 'TemplateElement') {
      for (const { index } of text.slice(node.start!, node.end!).matchAll(/\n/g))
        this.literalBreaks.add(node.start! + index);
    } else if (type === 'ObjectExpression' || type === 'ArrayExpression') {
      const last = (type === 'ObjectExpression' ? node.properties : node.elements).at(-1);
      if (last && last.loc!.end.line < loc.end.line)
        votes.trailingCommas += node.extra?.trailingComma === undefined ? -1 : 1;
    }
  }

  get conventions(): Conventions {
    if (this.#conventions) return this.#conventions;
    const lines = this.#text.split('\n');
    const level = levelOf(lines);
    const share = (test: (line: string) => boolean): number =>
      lines.filter(test).length / Math.max(lines.length - 1, 1);
    return (this.#conventions = {
      quotes: this.#votes.singleQuotes > 0 ? 'single' : 'double',
      semicolons: this.#votes.semicolons >= 0,
      trailingCommas: this.#votes.trailingCommas >= 0,
      arrowParentheses: this.#votes.arrowParentheses >= 0,
      indent: level === '\t' ? 'tab' : level.length,
      level,
      width: share(({ length }) => length > 101) > 0.02 ? 120 : 100,
      lineEnd: share((line) => line.endsWith('\r')) > 0.5 ? '\r\n' : '\n',
    });
  }
}
