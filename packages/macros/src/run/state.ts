// Whether a module could remember anything from one call to the next. If so, a later call may use a file
// without reading it again, and we would not see that. A module keeps state unless it is proved not to:
//
// 1. Loading it reads nothing, and makes only primitives, functions and URLs, which it holds in constants.
// 2. No object that outlives a call is changed or handed on. Those are its own functions and URLs, its
//    imports and the globals. Each use of one must call it, or take a primitive from it.
// 3. Any value leads to lasting objects too, such as `''.trim`. So only a call's own literals are stored on.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as t from '@babel/types';
import type { Binding, Located, NodePath, Reference } from '@jswright/core';
import { analyzeScopes, isTarget, outermost, ownerOf, unwrapped } from '@jswright/core';
import { parseFile } from '@jswright/edit/parse';
import { isInstalled } from '@jswright/project/file';

// What lies outside the module goes by a dotted name: `JSON.parse`, `import.meta.url`, and for an import
// `node:fs.readFileSync` or `jswright.macro`. An import of the user's own is `user.name`.

/** Functions that keep nothing where a later call could get at it. Another module answers for its own. */
const FORGETFUL = new RegExp(
  String.raw`^(user\.[^.]+|jswright\.(?!js\b).+|process\.cwd` +
    String.raw`|node:(fs|fs/promises|path|url|os|crypto|zlib|child_process)(\.promises|\.posix)?\.\w+` +
    String.raw`|(Array|BigInt|Boolean|Buffer|Date|\w*Error|JSON|Map|Math|Number|Promise|RegExp|Set` +
    String.raw`|String|Text(De|En)coder|Uint8Array|URL|URLSearchParams|console|Intl)(\.\w+)?` +
    String.raw`|Object\.(keys|values|entries|fromEntries|groupBy|hasOwn|freeze|is)` +
    String.raw`|(de|en)codeURI(Component)?|parse(Int|Float)|isNaN|isFinite|atob|btoa|structuredClone)$`,
);
/** Those of them that only read their arguments. */
const READS_ARGUMENTS = /^(URL$|node:(fs|fs\/promises|path|url)\.)/;
/** Those that a module may call as it loads. */
const INERT = /^(URL|jswright\.(macro|codeMacro)|node:path\.(dirname|join|resolve)|node:url\.\w+)$/;
const GIVES_TEXT = /^node:(path\.|url\.fileURLToPath$)/;
const PRIMITIVE = /^(undefined|NaN|Infinity|import\.meta\.(url|dirname|filename)|node:path\.sep)(\.|$)/;
const VARIABLE = /^(node:)?process\.env\./;
/** From any value, these lead to an object that all calls share, or let a method store on one. */
const TO_SHARED = new Set(['constructor', 'prototype', '__proto__', 'call', 'apply', 'bind']);

/** Where only a primitive is made of a value, or where it is named without being used. */
const CONSUMERS = new Set<string>([
  'BinaryExpression.left',
  'BinaryExpression.right',
  'UnaryExpression.argument',
  'IfStatement.test',
  'ConditionalExpression.test',
  'ExportSpecifier.local',
  'ExportDefaultDeclaration.declaration',
  'TSTypeQuery.exprName',
]);

const DECLARES_ONLY =
  /^(Import|ExportAll|TSInterface|TSTypeAlias)Declaration$|^(TSDeclareFunction|EmptyStatement)$/;

const isConsumed = ({ parent, field, above }: NodePath): boolean =>
  CONSUMERS.has(`${parent!.type}.${field}`) ||
  (parent!.type === 'TemplateLiteral' && above!.field !== 'quasi');

/** An import or global by its dotted name. Undefined for what the module declares itself. */
function outsideName({ node, binding }: Reference): string | undefined {
  if (!binding) return node.name;
  const { node: specifier, path } = binding.declarations[0]?.holder ?? {};
  if (path?.parent?.type !== 'ImportDeclaration') return undefined;
  const from = path.parent.source.value;
  const module = isBuiltin(from) ? from.replace(/^(node:)?/, 'node:') : from === 'jswright' ? from : 'user';
  if (specifier!.type === 'ImportDefaultSpecifier' && module === 'user') return 'user.default';
  if (specifier!.type !== 'ImportSpecifier') return module;
  const { imported } = specifier as t.ImportSpecifier;
  return `${module}.${imported.type === 'Identifier' ? imported.name : '?'}`;
}

/** A use of something that outlives a call. It is located at the whole of `a.b.c`. */
interface LastingUse extends Located {
  /** The dotted name of the whole, if its `a` is from outside the module. */
  name: string | undefined;
  /** Otherwise, what the module declares as `a`. */
  binding: Binding | undefined;
  hasKeys: boolean;
}

function lastingUse(start: Located, root: string | undefined, binding?: Binding): LastingUse {
  const keys: string[] = [];
  let { node, path } = outermost(start);
  while (path.field === 'object' && 'property' in path.parent!) {
    const { property, computed } = path.parent as t.MemberExpression;
    keys.push(!computed && property.type === 'Identifier' ? property.name : '?');
    ({ node, path } = outermost({ node: path.parent, path: path.above! }));
  }
  return { node, path, name: root && [root, ...keys].join('.'), binding, hasKeys: keys.length > 0 };
}

function holdsLiteral({ declarations: [declaration] }: Binding): boolean {
  const { id, init } = (declaration?.holder.node ?? {}) as Partial<t.VariableDeclarator>;
  const isOwn = declaration?.kind === 'const' && id === declaration.node && init;
  return Boolean(isOwn) && /^(Object|Array)Expression$/.test(unwrapped(init!).type);
}

/** By the node of each. Undefined if the module has some other way to a lasting object. */
function lastingUsesIn(program: t.Program): Map<t.Node, LastingUse> | undefined {
  const uses: LastingUse[] = [];
  /** What properties are assigned to. */
  const stores = new Set<t.Node>();
  let reachesShared = false;
  const { references, contextUses } = analyzeScopes(program, {
    enter(node, path) {
      if (node.type === 'MetaProperty')
        uses.push(lastingUse({ node, path }, `${node.meta.name}.${node.property.name}`));
      if (node.type === 'MemberExpression' && isTarget(path)) stores.add(unwrapped(node.object));
      const word = node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : '';
      reachesShared ||= TO_SHARED.has(word) || node.type === 'Import' || node.type === 'ImportExpression';
    },
  });
  if (reachesShared || contextUses.some(({ word }) => word === 'this')) return undefined;
  for (const reference of references) {
    const { node, space, binding } = reference;
    if (binding && holdsLiteral(binding)) stores.delete(node);
    if ((space === 'value' || space === 'any') && !binding?.scope.closure)
      uses.push(lastingUse(reference, outsideName(reference), binding));
  }
  return stores.size > 0 ? undefined : new Map(uses.map((use) => [use.node, use]));
}

function isStateless(program: t.Program): boolean {
  const uses = lastingUsesIn(program);
  if (!uses) return false;
  const nameOf = (node: t.Node): string => uses.get(node)?.name ?? '';
  /** The declarators so far whose values are primitives. */
  const primitives = new Set<t.Node>();
  const isPrimitive = ({ name, binding }: LastingUse): boolean =>
    name === undefined ? primitives.has(binding!.declarations[0].holder.node) : PRIMITIVE.test(name);

  /** What a top-level expression gives. Undefined if evaluating it may read or store anything. */
  function valueOf(written: t.Node): 'primitive' | 'object' | undefined {
    const use = uses!.get(written);
    if (use && isPrimitive(use)) return 'primitive';
    if (use) return use.hasKeys ? undefined : 'object';
    const node = unwrapped(written);
    if (/^(Arrow)?Function/.test(node.type)) return 'object';
    if (/^(Boolean|Null|Numeric|BigInt|String)Literal$/.test(node.type)) return 'primitive';
    if (node.type === 'TemplateLiteral') return node.expressions.every(valueOf) ? 'primitive' : undefined;
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
    const callee = nameOf(node.callee);
    if (!INERT.test(callee) || !node.arguments.every(valueOf)) return undefined;
    return GIVES_TEXT.test(callee) ? 'primitive' : 'object';
  }

  /** Whether a top-level node reads nothing and makes no room to store things. */
  function isInert(node: t.Node | null | undefined): boolean {
    if (!node || DECLARES_ONLY.test(node.type)) return true;
    if ('declaration' in node || node.type === 'ExportNamedDeclaration') return isInert(node.declaration);
    if (node.type !== 'VariableDeclaration') return valueOf(node) !== undefined;
    return node.declarations.every((declarator) => {
      const value =
        node.kind === 'const' &&
        declarator.id.type === 'Identifier' &&
        declarator.init &&
        valueOf(declarator.init);
      if (value === 'primitive') primitives.add(declarator);
      return value;
    });
  }

  function isHarmless(use: LastingUse): boolean {
    const { name, hasKeys, path } = use;
    if (isTarget(path)) return false;
    if (isPrimitive(use) || VARIABLE.test(name ?? '') || isConsumed(path)) return true;
    if (path.field === 'callee' || path.field === 'tag')
      return name === undefined ? !hasKeys : FORGETFUL.test(name);
    const callee = path.field === 'arguments' ? nameOf((path.parent as t.CallExpression).callee) : '';
    return READS_ARGUMENTS.test(callee) || (INERT.test(callee) && !ownerOf('return', path));
  }

  return program.body.every(isInert) && [...uses.values()].every(isHarmless);
}

export function mayKeepState(url: string): boolean {
  const path = fileURLToPath(url);
  if (path.endsWith('.json')) return false;
  // With a query, the module may be a provided text, such as a snippet, and not what the file holds.
  if (isInstalled(path) || url.includes('?')) return true;
  try {
    return !isStateless(parseFile(readFileSync(path, 'utf8'), { path }).program);
  } catch {
    return true;
  }
}
