// The declarations that `helper` names bring with them.
import type * as t from '@babel/types';
import { invalidArgument, withinLimits } from '../text/errors.js';
import { babelMajor } from '../tree/babel.js';
import { inMajor } from '../tree/compatibility.js';
import { dataMarkOf } from '../tree/data-mark.js';
import { type HelperMark, type Mark, markOf } from '../tree/marks.js';
import { type Change, mapChildren, ROOT } from '../tree/path.js';
import type { analyzeScopes } from './analyze.js';
import { nameKeyOf } from './keys.js';
import { isExported, type Scope } from './model.js';

/** Makes unique names of the plain ones that a helper declares beside its own, since it may land in any program. */
function withOwnNames(root: t.Node, top: Scope): t.Node {
  const marks = new Map<t.Node, Mark>();
  for (const { key, declarations, references } of top.bindings!.values()) {
    if (typeof key !== 'string' || declarations.some(isExported)) continue;
    const mark: Mark = { kind: 'unique' };
    for (const { node } of [...declarations, ...references]) marks.set(node, mark);
  }
  const change: Change = (node, path) => {
    const jswright = path.role === 'key' ? undefined : marks.get(node);
    if (dataMarkOf(node)) return node;
    return mapChildren(jswright ? { ...node, extra: { ...node.extra, jswright } } : node, path, change);
  };
  return marks.size > 0 ? withinLimits(() => change(root, ROOT)) : root;
}

/** What the function of the helper `name` gave, if that declares it. The analysis is handed in, since it is loaded late. */
export function checkedDeclaration(
  node: t.Node | undefined,
  name: t.Identifier,
  analyze: typeof analyzeScopes,
): t.Statement | t.Program {
  const top = node && analyze(node, { keyOf: nameKeyOf, strict: true }).top;
  if (top?.bindings?.has(markOf(name)!)) return withOwnNames(node!, top) as t.Statement;
  throw invalidArgument(
    `The helper ${name.name} must return Code that declares the name which it is given, as in (name) => stmt\`const \${name} = …\`.`,
  );
}

/** Unfinished, and in the shape of our Babel. */
export const helperDeclaration = ({ declaration, major }: HelperMark): t.Statement | t.Program =>
  major === babelMajor() ? declaration : inMajor(declaration, babelMajor());
