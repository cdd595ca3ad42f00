// The walk that readies a finished tree for Babel's generator. The tree itself is never changed.
import type * as t from '@babel/types';
import type { Style } from '../style/options.js';
import { escapeName } from '../text/escape.js';
import { fieldsOf, shallowCopy } from '../tree/babel.js';
import { type Blank, blankBefore, type Comment, type Compactable, hasComments } from '../tree/comments.js';
import { dataMarkOf } from '../tree/data-mark.js';
import { identifier, member } from '../tree/nodes.js';
import { innerOrigin, type Origin, originOf } from '../tree/origin.js';
import { LINE_LISTS, mapChildren, type NodePath, ROOT, takesALine } from '../tree/path.js';
import { isDoc } from '../tree/tool-comments.js';
import { breaksLines, standsApart, withElseBelow } from './blank-lines.js';
import { blankSentinel, Comments, joinSentinel, withCommentsFirst } from './comments.js';
import { brokenUp, followsParent, isLongArray, isShortObject, onOneLine } from './layout.js';
import type { LayoutRoot } from './layout-roots.js';
import { Origins } from './mappings.js';
import { Placeholders } from './placeholders.js';
import { bareWidth, WIDTH } from './width.js';

/** How code is printed. The default is readable. */
export interface PrintOptions {
  /** Leave out all optional white space. */
  compact?: boolean;
  /** Escape every character outside ASCII. */
  ascii?: boolean;
  /** Keep the blank lines of templates, and set apart imports and declarations of several lines. */
  blankLines?: boolean;
  /** Quotes, indent, semicolons and the width of lines. Dumped data takes only the quotes and the indent. */
  style?: Style;
}

export interface Prepared {
  nodes: t.Node[];
  hasScaffolding: boolean;
  comments: Comments;
  placeholders: Placeholders;
  origins: Origins | undefined;
}

/** Strings were escaped when the tree was finished. Names wait until now, since an escaped one is no valid node. */
export function inAscii(node: t.Node): t.Node {
  const isName =
    node.type === 'Identifier' || (node.type === 'TSTypeParameter' && typeof node.name === 'string');
  const name = isName && escapeName(node.name as string);
  return isName && name !== node.name ? ({ ...node, name } as t.Node) : node;
}

/** The generator prints `f?.<T>()` as `f<T>?.()`, so it gets the `?.` as a member with no name. */
function withMarkFirst(node: t.OptionalCallExpression): t.Node {
  if (!node.optional || !(node.typeParameters ?? node.typeArguments)) return node;
  const callee = { ...member(node.callee, identifier('')), computed: false, optional: true };
  return {
    ...node,
    optional: false,
    callee: { ...callee, type: 'OptionalMemberExpression' } as t.Expression,
  };
}

/** What the layout may do here: all that it likes, nothing since all takes one line, or nothing by rule. */
type Freedom = 'free' | 'one-line' | 'left';

/** Prepares a whole tree, or only its layout roots. */
export function prepare(
  roots: readonly LayoutRoot[],
  options: PrintOptions & { mapped?: boolean },
  dropped?: ReadonlySet<Comment>,
): Prepared {
  const { ascii, compact, blankLines, mapped } = options;
  let freedom: Freedom = compact ? 'one-line' : 'free';
  const keeps = (blank: Blank | undefined): boolean =>
    freedom !== 'one-line' && (blank === 'asked' || (blank === 'typed' && blankLines === true));
  const comments = new Comments({ compact, keeps }, dropped);
  const placeholders = new Placeholders();
  const origins = mapped ? new Origins() : undefined;
  let origin: Origin | undefined;
  /** Counts the nodes that break a line, so that an item knows whether it holds any. */
  let breaks = 0;
  const tall = blankLines ? new Set<t.Node>() : undefined;
  let hasScaffolding = false;
  let entersChildren = true;

  /** Puts the sentinels for blank lines into a node's list of statements or members. */
  function spaced(node: t.Node): t.Node {
    const field = LINE_LISTS.get(node.type);
    const items = field && (fieldsOf(node)[field] as t.Node[] | undefined);
    if (!items || items.length < 2) return node;
    const isApart = (item: t.Node, at: number): boolean =>
      at > 0 &&
      blankBefore(item) !== 'joined' &&
      (keeps(blankBefore(item)) || (tall !== undefined && standsApart(items, at, node, tall)));
    if (!items.some(isApart)) return node;
    const list = items.map((item, at) =>
      isApart(item, at)
        ? { ...item, leadingComments: [blankSentinel(), ...(item.leadingComments ?? [])] }
        : item,
    );
    return { ...node, [field]: list };
  }

  function layOutData(source: t.Node): t.Node {
    const node = placeholders.for(source);
    if (freedom !== 'free') return node;
    if (bareWidth(source, ascii) > WIDTH) breaks++;
    else if (node.type === 'ObjectExpression') onOneLine(node);
    return node;
  }

  function layOutCode(source: t.Node, path: NodePath): t.Node {
    const outer = freedom;
    const isShort = outer === 'free' && isShortObject(source, ascii);
    if (isShort || (source as Compactable)._compact) freedom = 'one-line';
    else if (outer === 'free' && followsParent(path.parent, path.field)) freedom = 'left';
    let node = entersChildren ? mapChildren(source, path, visit) : source;
    if (isShort) node = onOneLine(node === source ? shallowCopy(node) : node);
    else if (freedom === 'free' && source.type === 'ArrayExpression' && isLongArray(source, ascii)) {
      const { elements } = node as t.ArrayExpression;
      node = {
        ...source,
        elements: brokenUp(elements as t.Expression[], source.elements as t.Node[], ascii),
      };
      breaks++;
      hasScaffolding = true;
    } else if (freedom !== 'one-line') {
      if (blankLines && breaksLines(source)) breaks++;
      if (blankLines && node.type === 'IfStatement') node = withElseBelow(node);
      node = spaced(node);
    }
    freedom = outer;
    return node;
  }

  function visit(source: t.Node, path: NodePath): t.Node {
    // Half of all nodes end here.
    const isBareName = source.type === 'Identifier' && !source.typeAnnotation && !source.decorators;
    if (isBareName && !ascii && !source.extra && !hasComments(source)) return source;
    source = withCommentsFirst(source, path);
    const outer = origin;
    const breaksBefore = breaks;
    const homelessBefore = comments.homeless.length;
    if (mapped) origin = innerOrigin(outer, originOf(source));

    let node = dataMarkOf(source) ? layOutData(source) : layOutCode(source, path);
    if (ascii) node = inAscii(node);
    if (node.type === 'OptionalCallExpression') node = withMarkFirst(node);
    if (hasComments(source) || comments.homeless.length > homelessBefore) {
      comments.number((node = shallowCopy(node)), path, homelessBefore);
      if (source.leadingComments?.some(isDoc) && takesALine(path)) breaks++;
    }
    if (blankBefore(source) === 'joined' && freedom !== 'one-line' && !node.leadingComments)
      node = { ...node, leadingComments: [joinSentinel()] };
    // The generator takes no position from a Program, so each statement needs its own.
    if (origins && (origin !== outer || node.loc || path.parent?.type === 'Program'))
      origins.locate((node = shallowCopy(node)), origin, outer);
    if (breaks > breaksBefore) tall?.add(node);
    origin = outer;
    return node;
  }

  const nodes = roots.map(({ node, holdsMore }) => {
    entersChildren = holdsMore;
    return visit(node, ROOT);
  });
  return { nodes, comments, placeholders, origins, hasScaffolding };
}
