// Whether a module could remember anything from one call to the next. If so, a later call may use a
// file without reading it again, and we would not see that. When in doubt, the answer is yes.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type * as t from '@babel/types';
import { eachChild, getBindingIdentifiers } from '@jswright/core';
import { parse } from '@jswright/core/parser';
import { isInstalled } from '../worker/dependencies.js';

/** Modules whose exports, at the top of a macro module, only make paths and mark macros. */
const HARMLESS_MODULE = /^((node:)?(path|url)|jswright)$/;
const HARMLESS_CALLS = new Set([
  'macro',
  'codeMacro',
  'URL',
  'fileURLToPath',
  'pathToFileURL',
  'dirname',
  'join',
  'resolve',
]);
const GLOBAL_OBJECTS = ['globalThis', 'global', 'process'];

function rootOf(node: t.Node): t.Node {
  if ('object' in node) return rootOf(node.object);
  return node.type.startsWith('TS') && 'expression' in node ? rootOf(node.expression as t.Node) : node;
}

function isStateless({ body }: t.Program): boolean {
  const imports = body.filter((node) => node.type === 'ImportDeclaration');
  const harmless = imports
    .filter(({ source }) => HARMLESS_MODULE.test(source.value))
    .flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));

  function isHarmless(callee: t.Node): boolean {
    const [root, last] = [rootOf(callee), callee.type === 'MemberExpression' ? callee.property : callee];
    if (root.type !== 'Identifier' || last.type !== 'Identifier') return false;
    return HARMLESS_CALLS.has(last.name) && (root.name === 'URL' || harmless.includes(root.name));
  }

  /** Whether a top-level node reads nothing and makes no place to store things. */
  function isInert(node: t.Node | null | undefined): boolean {
    switch (node?.type) {
      case undefined:
      case 'ImportDeclaration':
      case 'ExportAllDeclaration':
      case 'EmptyStatement':
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'TSDeclareFunction':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'Identifier':
      case 'BooleanLiteral':
      case 'NullLiteral':
      case 'NumericLiteral':
      case 'RegExpLiteral':
      case 'StringLiteral':
        return true;
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        return isInert(node.declaration);
      case 'VariableDeclaration':
        return (
          node.kind === 'const' &&
          node.declarations.every(({ id, init }) => id.type === 'Identifier' && isInert(init))
        );
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return isInert(node.expression);
      case 'TemplateLiteral':
        return node.expressions.every(isInert);
      case 'MemberExpression':
        return !node.computed && node.object.type === 'MetaProperty';
      case 'CallExpression':
      case 'NewExpression':
        return isHarmless(node.callee) && node.arguments.every(isInert);
      default:
        return false;
    }
  }

  const lasting = new Set([
    ...GLOBAL_OBJECTS,
    ...body.flatMap((node) => Object.keys(getBindingIdentifiers(node, false, true))),
  ]);
  /** A function can carry a cache too, as in `load.cache ??= …`. */
  function stores(node: t.Node): boolean {
    const root = node.type === 'AssignmentExpression' ? rootOf(node.left) : undefined;
    let found = root?.type === 'ThisExpression' || (root?.type === 'Identifier' && lasting.has(root.name));
    eachChild(node, (child) => (found ||= stores(child)));
    return found;
  }

  return body.every(isInert) && !body.some(stores);
}

export function mayKeepState(url: string): boolean {
  const path = fileURLToPath(url);
  if (path.endsWith('.json')) return false;
  // With a query, the module may be a provided text, such as a snippet, and not what the file holds.
  if (isInstalled(path) || url.includes('?')) return true;
  try {
    const plugins = [
      ...(/tsx?$/.test(path) ? ['typescript' as const] : []),
      ...(path.endsWith('x') ? ['jsx' as const] : []),
    ];
    return !isStateless(parse(readFileSync(path, 'utf8'), { sourceType: 'module', plugins }).program);
  } catch {
    return true;
  }
}
