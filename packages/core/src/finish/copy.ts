// The one walk that turns a shared, unfinished tree into one that prints right. Each node is opened
// (flatten.ts), gets its children, is noted (usage.ts) and is repaired (repair/).
import type * as t from '@babel/types';
import { LAYOUT_ROOT_TYPES } from '../print/layout-roots.js';
import { jsxPragmas } from '../scope/jsx.js';
import type { NameNode } from '../scope/model.js';
import { SCOPE_OPENERS } from '../scope/openers.js';
import { tooDeep } from '../text/errors.js';
import { memoized } from '../text/maps.js';
import { shallowCopy } from '../tree/babel.js';
import { COMMENT_FIELDS, hasComments, safeComments, withCommentsOf } from '../tree/comments.js';
import { dataMarkOf } from '../tree/data-mark.js';
import { identityOf, markOf } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { mapChildren, type NodePath, ROOT } from '../tree/path.js';
import { isProjectPath, type ProjectPathOptions, projectSpecifier } from '../tree/project-path.js';
import { OPENERS } from './flatten.js';
import { REPAIRS, repairName, type TextOptions } from './repair/index.js';
import { SizeWatch } from './size.js';
import type { NameUsage } from './usage.js';

/** About as deep as Babel can print. Stopping here is safer than an overflow, which V8 cannot always survive. */
const MAX_DEPTH = 2000;

export interface CopyOptions extends TextOptions, ProjectPathOptions {
  /** The result is for `print`, which reads the notes that we keep in `extra`. Without this they are dropped. */
  forPrinting?: boolean;
  /** Give every name a node of its own, so that it can be changed. */
  ownsNames?: boolean;
  /** Another identifier for one that has an `extra`, such as an import for a name that another file declares. */
  link?(name: t.Identifier | t.JSXIdentifier, path: NodePath): t.Identifier | undefined;
}

const HAVE_TEXT = new Set<t.Node['type']>(['StringLiteral', 'TemplateElement', 'RegExpLiteral', 'JSXText']);

/** Whether a node holds nothing but its name and identity, as most of ours do. A literal copies those much faster. */
function isOnlyName(node: t.Identifier | t.JSXIdentifier): boolean {
  for (const key in node) if (key !== 'type' && key !== 'name' && key !== 'extra') return false;
  for (const key in node.extra) if (key !== 'jswright' && key !== 'variable') return false;
  return true;
}

/** What a copy has in common with its source: nothing, the nodes that need no change, or also dumped data, unseen. */
export type Sharing = 'nothing' | 'nodes' | 'data';

export function copyTree(root: t.Node, options: CopyOptions, sharing: Sharing, usage: NameUsage): t.Node {
  const shares = sharing !== 'nothing';
  const size = new SizeWatch(root);
  const { layoutRoots, triage } = usage;

  /** What the walk does with a type of node, in one look-up. */
  const stepsFor = memoized((type: t.Node['type']) => ({
    open: OPENERS.get(type),
    repair: REPAIRS.get(type),
    isNoted: usage.noteType(type),
    hasText: HAVE_TEXT.has(type),
    isLayoutRoot: LAYOUT_ROOT_TYPES.has(type),
    scopeKind: SCOPE_OPENERS.get(type)?.kind,
  }));

  /** Gives a node comments and notes of its own. */
  function takeOver<T extends t.Node>(node: T, source?: t.Node): T {
    for (const field of COMMENT_FIELDS) {
      const comments = node[field];
      if (!comments) continue;
      layoutRoots.forget();
      for (const name of jsxPragmas(comments)) usage.pragmas.add(name);
      if (comments.length > 0 && !options.oneLine) node[field] = safeComments(comments, options.ascii);
      else delete node[field];
    }
    if (!node.extra) return node;
    const {
      asType: _type,
      jswright: _mark,
      variable: _variable,
      data,
      blankBefore,
      origin,
      dumped,
      ...extra
    } = node.extra;
    if (options.forPrinting && (blankBefore || origin)) Object.assign(extra, { blankBefore, origin });
    if (data && sharing === 'data') extra.data = data;
    // Declarations need the type of data, also where that had to be entered.
    else if (options.forPrinting && (data ?? dumped)) extra.dumped = dumped ?? source;
    if (Object.keys(extra).length > 0) node.extra = extra;
    else delete node.extra;
    return node;
  }

  /** `node` is the copy of `source`, and its own if that has an `extra`. */
  function noteName(node: NameNode, source: NameNode, path: NodePath): void {
    if (!source.extra) return usage.noteName(node, path, undefined, undefined);
    const linked =
      path.parent?.type === 'PrivateName' ? undefined : options.link?.(source as t.Identifier, path);
    let mark = markOf(linked ?? source);
    if (linked) {
      node.name = linked.name;
      usage.linked.add(node);
      // As a key, a name of another file is spelled as that exports it.
      if (path.role === 'key' && mark?.kind === 'import') [node.name, mark] = [mark.name, undefined];
    }
    if (mark?.kind === 'import' && mark.inProject)
      mark = { ...mark, from: projectSpecifier(mark.from, options), inProject: false };
    usage.noteName(node, path, mark, mark ? undefined : (identityOf(source) ?? linked));
  }

  function copyName(source: t.Identifier | t.JSXIdentifier, path: NodePath): t.Node {
    // Only a name that is marked or linked is changed in place. The printer ignores other notes.
    const isBare = (!source.extra || !(markOf(source) ?? options.link)) && !hasComments(source);
    size.meet(source, !isBare);
    const repaired = repairName(source, path);
    if (repaired !== source) return copy(repaired, path);
    let node = source;
    if (!shares || !isBare || options.ownsNames)
      node = isOnlyName(source) ? { type: source.type, name: source.name } : takeOver(shallowCopy(source));
    const { typeAnnotation, decorators } = node as t.Identifier;
    if (typeAnnotation || decorators) node = mapChildren(node, path, copy, !shares);
    noteName(node, source, path);
    return node;
  }

  function copy(source: t.Node, path: NodePath): t.Node {
    const { type } = source;
    if (type === 'Identifier' || type === 'JSXIdentifier') return copyName(source, path);
    if (type === 'Program' && path.parent) return copy(n.block([source]), path);
    if (path.depth > MAX_DEPTH) throw tooDeep();
    const { open, repair, isNoted, hasText, isLayoutRoot, scopeKind } = stepsFor(type);
    const isCommented = hasComments(source);
    size.meet(source, hasText || isCommented);
    const { extra } = source;
    if (extra && type === 'StringLiteral' && isProjectPath(source))
      return copy(withCommentsOf(source, n.string(projectSpecifier(source.value, options))), path);
    const data = extra && dataMarkOf(source);
    if (extra?.blankBefore && extra.blankBefore !== 'typed') layoutRoots.forget();
    if (data && sharing === 'data') {
      usage.noteData(data);
      size.meetData(source);
      layoutRoots.add(source);
      return isCommented ? takeOver(shallowCopy(source)) : source;
    }

    const opened = open ? open(source, path) : source;
    const isName = type === 'TSTypeParameter' && typeof source.name === 'string';
    const mustOwn = !shares || isName || data !== undefined || isCommented || opened !== source;
    const rootsBefore = layoutRoots.count;
    if (path.depth === 1) triage.startStatement();
    if (scopeKind) triage.open(scopeKind, path);
    const node = mapChildren(opened, path, copy, mustOwn);
    if (scopeKind) triage.close();
    if (mustOwn) takeOver(node, source);
    const repaired = repair ? repair(node, options, path) : node;
    // A literal that became an expression may have brought in a global.
    if (repaired !== node && repaired.type !== type && type.endsWith('Literal')) return copy(repaired, path);
    if (isNoted) usage.note(node);
    if (isLayoutRoot) layoutRoots.add(repaired, rootsBefore);
    if (isName) noteName(repaired as NameNode, source as NameNode, path);
    return repaired;
  }

  return copy(root, ROOT);
}
