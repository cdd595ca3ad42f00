// @babel/parser, giving trees of our major whichever its own is. It is loaded on first use.
import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import { babelMajor, babelParser } from './babel.js';
import { inMajor } from './compatibility.js';

export type { ParserOptions, ParserPlugin } from '@babel/parser';

let isMatched: boolean | undefined;

function inOurShape<T extends t.Node>(tree: T): T {
  isMatched ??=
    (typeof (babelParser().parseExpression('0n') as t.BigIntLiteral).value === 'string' ? 7 : 8) ===
    babelMajor();
  return isMatched ? tree : inMajor(tree, babelMajor());
}

export const parse: typeof Parser.parse = (text, options) => inOurShape(babelParser().parse(text, options));

export const parseExpression: typeof Parser.parseExpression = (text, options) =>
  inOurShape(babelParser().parseExpression(text, options));
