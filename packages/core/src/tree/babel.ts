// What we take from @babel/types and @babel/generator at run time. A package manager picks the major of
// each on its own. Our trees have the shape of @babel/types, and are converted where they meet another.
import { generate as babelGenerate } from '@babel/generator';
import * as babel from '@babel/types';
import type * as t from '@babel/types';
import { inMajor, type Major } from './compatibility.js';

export const VISITOR_KEYS: typeof babel.VISITOR_KEYS = babel.VISITOR_KEYS;
export const getBindingIdentifiers: typeof babel.getBindingIdentifiers = babel.getBindingIdentifiers;
export const isValidIdentifier: typeof babel.isValidIdentifier = babel.isValidIdentifier;
export const isValidES3Identifier: typeof babel.isValidES3Identifier = babel.isValidES3Identifier;

const group = (alias: string): ReadonlySet<string> => new Set(babel.FLIPPED_ALIAS_KEYS[alias]);
const [EXPRESSIONS, STATEMENTS, DECLARATIONS, FUNCTIONS, TYPES] = [
  'Expression',
  'Statement',
  'Declaration',
  'Function',
  'TSType',
].map(group);

export const isExpression = (node: t.Node): node is t.Expression => EXPRESSIONS.has(node.type);
export const isStatement = (node: t.Node): node is t.Statement => STATEMENTS.has(node.type);
export const isDeclaration = (node: t.Node): node is t.Declaration => DECLARATIONS.has(node.type);
export const isFunction = (node: t.Node): node is t.Function => FUNCTIONS.has(node.type);
export const isType = (node: t.Node): node is t.TSType => TYPES.has(node.type);

/** The major whose shape our trees have. */
export const BABEL_MAJOR: Major = 'TSExpressionWithTypeArguments' in VISITOR_KEYS ? 7 : 8;

/** Babel 7 keeps a BigIntLiteral's value as text, Babel 8 as a bigint. */
export const BIGINT_IS_TEXT = BABEL_MAJOR === 7;

let knownGeneratorMajor: Major | undefined;

/** The generator does not tell its version, but only that of Babel 7 prints a class's `superTypeParameters`. */
function generatorMajor(): Major {
  if (knownGeneratorMajor) return knownGeneratorMajor;
  const probe = {
    type: 'ClassExpression',
    superClass: { type: 'ThisExpression' },
    superTypeParameters: { type: 'TSTypeParameterInstantiation', params: [{ type: 'TSAnyKeyword' }] },
    body: { type: 'ClassBody', body: [] },
  };
  return (knownGeneratorMajor = babelGenerate(probe as t.Node).code.includes('any') ? 7 : 8);
}

export const generate: typeof babelGenerate = (node, ...rest) => {
  const major = generatorMajor();
  return babelGenerate(major === BABEL_MAJOR ? node : inMajor(node, major), ...rest);
};

/** A node seen as its fields, for code that treats every type of node alike. */
export type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;
export const fieldsOf = (node: t.Node): Fields => node as unknown as Fields;

/** A shallow copy. Where nodes of many shapes pass, this is several times quicker than a spread. */
export const shallowCopy = <T extends t.Node>(node: T): T => Object.assign({}, node);

/** Calls `visit` for each direct child, with the field that holds it. */
export function eachChild(node: t.Node, visit: (child: t.Node, field: string) => void): void {
  for (const field of VISITOR_KEYS[node.type]) {
    const held = fieldsOf(node)[field];
    if (Array.isArray(held)) {
      for (const child of held) if (child) visit(child, field);
    } else if (held) visit(held, field);
  }
}
