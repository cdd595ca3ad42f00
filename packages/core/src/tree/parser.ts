// @babel/parser, giving trees of our major whichever its own is. This is an entry point of its own,
// so that those who only dump values do not load the parser.
import * as parser from '@babel/parser';
import type * as t from '@babel/types';
import { BABEL_MAJOR } from './babel.js';
import { inMajor } from './compatibility.js';

export type { ParserOptions, ParserPlugin } from '@babel/parser';

let isMatched: boolean | undefined;

function inOurShape<T extends t.Node>(tree: T): T {
  isMatched ??=
    (typeof (parser.parseExpression('0n') as t.BigIntLiteral).value === 'string' ? 7 : 8) === BABEL_MAJOR;
  return isMatched ? tree : inMajor(tree, BABEL_MAJOR);
}

export const parse: typeof parser.parse = (text, options) => inOurShape(parser.parse(text, options));

export const parseExpression: typeof parser.parseExpression = (text, options) =>
  inOurShape(parser.parseExpression(text, options));
