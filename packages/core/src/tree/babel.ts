// What we take from Babel's packages at run time. Each is loaded on first use, so nothing
// here may be called at the top level of a module that `jswright/dumper` imports.
//
// A package manager picks the major of each on its own. Our trees have the shape of @babel/types, and are
// converted where they meet another.
import type { generate as babelGenerate } from '@babel/generator';
import type * as t from '@babel/types';
import * as onFirstUse from '#babel';
import { withinLimits } from '../text/errors.js';
import { differingFields, inMajor, type Major } from './compatibility.js';

let packages: typeof onFirstUse = onFirstUse;

/** Gives Babel's packages as they were imported, so that they need not be loaded later. */
export function provideBabel(imported: typeof onFirstUse): void {
  packages = imported;
}

let loadedTypes: typeof t | undefined;
const types = (): typeof t => (loadedTypes ??= packages.loadTypes());

let loadedParser: ReturnType<typeof packages.loadParser> | undefined;

/** For `parser.ts`, which gives its trees our shape. */
export const babelParser = (): ReturnType<typeof packages.loadParser> =>
  (loadedParser ??= packages.loadParser());

let visitorKeys: typeof t.VISITOR_KEYS | undefined;

/** The fields that hold the children of a type of node. */
export const childFields = (type: string): string[] => (visitorKeys ??= types().VISITOR_KEYS)[type];

/**
 * Lets our walks enter a host's tree of the other major, which the editor must change in place. The added
 * fields are empty in our own trees. A type parameter's `name` may then be text, so walks pass over text.
 */
export function walkBothMajors(): void {
  if (visitorKeys && visitorKeys !== types().VISITOR_KEYS) return;
  visitorKeys = { ...types().VISITOR_KEYS };
  for (const [type, fields] of differingFields())
    visitorKeys[type] = [...new Set([...(visitorKeys[type] ?? []), ...fields])];
}

export const isNodeType = (type: string): boolean => Object.hasOwn(types().VISITOR_KEYS, type);

export const getBindingIdentifiers = ((...args: Parameters<typeof t.getBindingIdentifiers>) =>
  types().getBindingIdentifiers(...args)) as typeof t.getBindingIdentifiers;

export const isValidES3Identifier = (name: string): boolean => types().isValidES3Identifier(name);

function isOneOf<T extends t.Node>(alias: string): (node: t.Node) => node is T {
  let members: ReadonlySet<string> | undefined;
  return (node): node is T => (members ??= new Set(types().FLIPPED_ALIAS_KEYS[alias])).has(node.type);
}

export const isExpression = isOneOf<t.Expression>('Expression');
export const isStatement = isOneOf<t.Statement>('Statement');
export const isDeclaration = isOneOf<t.Declaration>('Declaration');
export const isFunction = isOneOf<t.Function>('Function');
export const isType = isOneOf<t.TSType>('TSType');
export const isJsx = ({ type }: t.Node): boolean => type === 'JSXElement' || type === 'JSXFragment';

let typesMajor: Major | undefined;

/** The major whose shape our trees have. */
export const babelMajor = (): Major => (typesMajor ??= isNodeType('TSExpressionWithTypeArguments') ? 7 : 8);

/** Babel's generator does not tell its version, but only that of Babel 7 prints a class's `superTypeParameters`. */
function generatorForOurTrees(): typeof babelGenerate {
  const { generate } = packages.loadGenerator();
  const probe = {
    type: 'ClassExpression',
    superClass: { type: 'ThisExpression' },
    superTypeParameters: { type: 'TSTypeParameterInstantiation', params: [{ type: 'TSAnyKeyword' }] },
    body: { type: 'ClassBody', body: [] },
  };
  const major = generate(probe as t.Node).code.includes('any') ? 7 : 8;
  return major === babelMajor() ? generate : (node, ...rest) => generate(inMajor(node, major), ...rest);
}

let generator: typeof babelGenerate | undefined;

export const generate: typeof babelGenerate = (...args) => (generator ??= generatorForOurTrees())(...args);

/** A node seen as its fields, for code that treats every type of node alike. */
export type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;
export const fieldsOf = (node: t.Node): Fields => node as unknown as Fields;

/** A shallow copy. Where nodes of many shapes pass, this is several times quicker than a spread. */
export const shallowCopy = <T extends t.Node>(node: T): T => Object.assign({}, node);

/** Calls `visit` for each direct child, with the field that holds it. */
export function eachChild(node: t.Node, visit: (child: t.Node, field: string) => void): void {
  for (const field of childFields(node.type) ?? []) {
    const held = fieldsOf(node)[field];
    if (Array.isArray(held)) {
      for (const child of held) if (child) visit(child, field);
    } else if (held && typeof held === 'object') visit(held, field);
  }
}

/** A node and all below it, in source order. A node that the tree shares comes once for each place. */
export function descendants(root: t.Node): t.Node[] {
  const nodes: t.Node[] = [];
  const visit = (node: t.Node): void => {
    nodes.push(node);
    eachChild(node, visit);
  };
  withinLimits(() => visit(root));
  return nodes;
}
