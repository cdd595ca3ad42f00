// The conventions that a file's text shows, which new text follows.
import type * as t from '@babel/types';
import type { Style } from '@jswright/core';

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

const isTerminated = (node: t.Node): boolean =>
  node.type === 'ExportDefaultDeclaration'
    ? !node.declaration.type.endsWith('Declaration')
    : TERMINATED.test(node.type);

export const hasOneName = (node: t.Node): node is t.ArrowFunctionExpression & { params: [t.Identifier] } =>
  node.type === 'ArrowFunctionExpression' && node.params.length === 1 && node.params[0].type === 'Identifier';

/** The most common step by which a line is indented further than the one above. */
function indentStepOf(lines: string[]): string {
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

/** For each choice, the number of places that make it, less the number that do otherwise. */
export class Votes {
  #singleQuotes = 0;
  #semicolons = 0;
  #trailingCommas = 0;
  #arrowParentheses = 0;

  constructor(private readonly text: string) {}

  #quoteOf({ value, start }: t.StringLiteral | t.DirectiveLiteral): number {
    return /["']/.test(value) ? 0 : this.text[start!] === "'" ? 1 : -1;
  }

  count(node: t.Node): void {
    const { type } = node;
    if (type === 'StringLiteral' || type === 'DirectiveLiteral') this.#singleQuotes += this.#quoteOf(node);
    // Attributes have quotes of their own, so this takes back the vote of one.
    else if (type === 'JSXAttribute' && node.value?.type === 'StringLiteral')
      this.#singleQuotes -= this.#quoteOf(node.value);
    else if (hasOneName(node)) this.#arrowParentheses += node.params[0].start === node.start ? -1 : 1;
    else if (isTerminated(node)) this.#semicolons += this.text[node.end! - 1] === ';' ? 1 : -1;
    // The same for a declaration in a loop's head.
    else if (type === 'ForStatement' || type === 'ForInStatement' || type === 'ForOfStatement') {
      if ((type === 'ForStatement' ? node.init : node.left)?.type === 'VariableDeclaration')
        this.#semicolons++;
    } else if (type === 'ObjectExpression' || type === 'ArrayExpression') {
      const last = (type === 'ObjectExpression' ? node.properties : node.elements).at(-1);
      if (last?.loc && node.loc && last.loc.end.line < node.loc.end.line)
        this.#trailingCommas += node.extra?.trailingComma === undefined ? -1 : 1;
    }
  }

  result(): Conventions {
    const lines = this.text.split('\n');
    const level = indentStepOf(lines);
    const share = (test: (line: string) => boolean): number =>
      lines.filter(test).length / Math.max(lines.length - 1, 1);
    return {
      quotes: this.#singleQuotes > 0 ? 'single' : 'double',
      semicolons: this.#semicolons >= 0,
      trailingCommas: this.#trailingCommas >= 0,
      arrowParentheses: this.#arrowParentheses >= 0,
      indent: level === '\t' ? 'tab' : level.length,
      level,
      width: share(({ length }) => length > 101) > 0.02 ? 120 : 100,
      lineEnd: share((line) => line.endsWith('\r')) > 0.5 ? '\r\n' : '\n',
    };
  }
}
