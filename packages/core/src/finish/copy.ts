// The one walk that turns a shared, unfinished tree into one that prints right. Each node is opened
// (flatten.ts), gets its children, is noted (survey.ts) and is repaired (repair/).
import type * as t from '@babel/types';
import { SPOT_TYPES } from '../print/spots.js';
import { tooDeep } from '../text/errors.js';
import { shallowCopy } from '../tree/babel.js';
import { COMMENT_FIELDS, hasComments, safeComments, withCommentsOf } from '../tree/comments.js';
import { dataMarkOf } from '../tree/data-mark.js';
import { markOf } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { type Change, mapChildren, type NodePath, ROOT } from '../tree/path.js';
import { isProjectPath, type ProjectPathOptions, projectSpecifier } from '../tree/project-path.js';
import { OPENERS } from './flatten.js';
import { type Repair, REPAIRS, repairName, type TextOptions } from './repair/index.js';
import { SizeWatch } from './size.js';
import type { Name, Survey } from './survey.js';

/** About as deep as Babel can print. Stopping here is safer than an overflow, which V8 cannot always survive. */
const MAX_DEPTH = 2000;

export interface CopyOptions extends TextOptions, ProjectPathOptions {
  /** The result is for `print`, which reads the notes that we keep in `extra`. Without this they are dropped. */
  forPrinting?: boolean;
  /** Another identifier for one that has an `extra`, such as an import for a name that another file declares. */
  link?(name: t.Identifier | t.JSXIdentifier, path: NodePath): t.Identifier | undefined;
}

/** What the walk does with a type of node, in one look-up. */
interface Steps {
  open: Change | undefined;
  repair: Repair | undefined;
  isNoted: boolean;
  hasText: boolean;
  isSpot: boolean;
}

const HAVE_TEXT = new Set<t.Node['type']>(['StringLiteral', 'TemplateElement', 'RegExpLiteral', 'JSXText']);

/** What a copy has in common with its source: nothing, the nodes that need no change, or also dumped data, unseen. */
export type Sharing = 'nothing' | 'nodes' | 'data';

export function copyTree(root: t.Node, options: CopyOptions, sharing: Sharing, survey: Survey): t.Node {
  const shares = sharing !== 'nothing';
  const size = new SizeWatch(root);
  const { spots } = survey;
  const steps = new Map<string, Steps>();

  function stepsFor(type: t.Node['type']): Steps {
    const found = {
      open: OPENERS.get(type),
      repair: REPAIRS.get(type),
      isNoted: survey.noteType(type),
      hasText: HAVE_TEXT.has(type),
      isSpot: SPOT_TYPES.has(type),
    };
    steps.set(type, found);
    return found;
  }

  /** Gives a node comments and notes of its own. */
  function takeOver<T extends t.Node>(node: T): T {
    for (const field of COMMENT_FIELDS) {
      const comments = node[field];
      if (!comments) continue;
      spots.forget();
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
      ...extra
    } = node.extra;
    if (options.forPrinting && (blankBefore || origin)) Object.assign(extra, { blankBefore, origin });
    if (data && sharing === 'data') extra.data = data;
    if (Object.keys(extra).length > 0) node.extra = extra;
    else delete node.extra;
    return node;
  }

  /** `node` is the copy of `source`, and its own if that has an `extra`. */
  function noteName(node: Name, source: Name, place: NodePath): void {
    const linked = source.extra && options.link?.(source as t.Identifier, place);
    if (linked) node.name = linked.name;
    let mark = markOf(linked ?? source);
    if (mark?.kind === 'import' && mark.inProject)
      mark = { ...mark, from: projectSpecifier(mark.from, options), inProject: false };
    survey.noteName(node, mark, place);
  }

  function copyName(source: t.Identifier | t.JSXIdentifier, place: NodePath): t.Node {
    // Only a name that is marked or linked is changed in place. The printer ignores other notes.
    const isBare = (!source.extra || !(markOf(source) ?? options.link)) && !hasComments(source);
    size.meet(source, !isBare);
    const repaired = repairName(source, place);
    if (repaired !== source) return copy(repaired, place);
    let node = shares && isBare ? source : takeOver(shallowCopy(source));
    const { typeAnnotation, decorators } = node as t.Identifier;
    if (typeAnnotation || decorators) node = mapChildren(node, place, copy, !shares);
    noteName(node, source, place);
    return node;
  }

  function copy(source: t.Node, place: NodePath): t.Node {
    const { type } = source;
    if (type === 'Identifier' || type === 'JSXIdentifier') return copyName(source, place);
    if (type === 'Program' && place.parent) return copy(n.block([source]), place);
    if (place.depth > MAX_DEPTH) throw tooDeep();
    const { open, repair, isNoted, hasText, isSpot } = steps.get(type) ?? stepsFor(type);
    const isCommented = hasComments(source);
    size.meet(source, hasText || isCommented);
    const { extra } = source;
    if (extra && type === 'StringLiteral' && isProjectPath(source))
      return copy(withCommentsOf(source, n.string(projectSpecifier(source.value, options))), place);
    const data = extra && dataMarkOf(source);
    if (extra?.blankBefore && extra.blankBefore !== 'typed') spots.forget();
    if (data && sharing === 'data') {
      survey.noteData(data);
      size.meetData(source);
      spots.add(source);
      return isCommented ? takeOver(shallowCopy(source)) : source;
    }

    const opened = open ? open(source, place) : source;
    const isName = type === 'TSTypeParameter' && typeof source.name === 'string';
    const mustOwn = !shares || isName || data !== undefined || isCommented || opened !== source;
    const spotsBefore = spots.count;
    const node = mapChildren(opened, place, copy, mustOwn);
    if (mustOwn) takeOver(node);
    const repaired = repair ? repair(node, options, place) : node;
    // A literal that became an expression may have brought in a global.
    if (repaired !== node && repaired.type !== type && type.endsWith('Literal')) return copy(repaired, place);
    if (isNoted) survey.note(node);
    if (isSpot) spots.add(repaired, spotsBefore);
    if (isName) noteName(repaired as Name, source as Name, place);
    return repaired;
  }

  return copy(root, ROOT);
}
