// Opens what Code keeps nested so that joining copies nothing: lists of statements, and unions.
import type * as t from '@babel/types';
import { describe, type GenerationError, misplaced } from '../text/errors.js';
import { fieldsOf, shallowCopy } from '../tree/babel.js';
import { type Blank, blankBefore, type Comment, hasComments } from '../tree/comments.js';
import { withExtra, withFields } from '../tree/fields.js';
import * as n from '../tree/nodes.js';
import { innerOrigin, type Origin, originOf, withOrigin } from '../tree/origin.js';
import { type NodePath, STATEMENT_LISTS } from '../tree/path.js';
import { isImport } from '../tree/top-level.js';
import { joinInNamespace } from './exports.js';
import { withBanner } from './header.js';
import { inValidOrder } from './imports.js';
import { checkSize, WORTH_MEASURING } from './size.js';

const isString = (node: t.Node | undefined): node is t.ExpressionStatement =>
  node?.type === 'ExpressionStatement' && node.expression.type === 'StringLiteral';

/** Whether `flatten` would leave this list as it is. */
const isFlat = (list: readonly t.Node[]): boolean =>
  !isString(list[0]) && list.every(({ type }) => type !== 'Program' && type !== 'ImportDeclaration');

const textOf = ({ value }: t.Directive): string =>
  (value.extra?.expressionValue as string | undefined) ?? value.value;

/** Such as `use client`. Scripts that are joined often each say `use strict`, which must not spread to the others. */
const isForTools = (text: string): boolean => text.startsWith('use ') && text !== 'use strict';

const tooLate = (text: string): GenerationError =>
  misplaced(
    `The directive ${describe(text)} would have no effect here. Put it first in its program or function, or use w.directive().`,
  );

interface Flat {
  interpreter?: t.InterpreterDirective;
  directives: t.Directive[];
  statements: t.Statement[];
  /** Comments that stand alone before all else, and so belong to no statement. */
  banner: Comment[];
}

/** Stands under the parts of a Program that has an origin, to bring back the one around it. */
interface Return {
  type: 'Return';
  origin: Origin | undefined;
}

/**
 * Opens the Programs nested in a list of statements, without recursion: a list that grew one
 * statement at a time is as deep as it is long. The nodes given are never changed.
 */
export function flatten(
  list: readonly t.Node[],
  directives: readonly t.Directive[],
  takesDirectives: boolean,
): Flat {
  const flat: Flat = { directives: [], statements: [], banner: [] };
  const { statements } = flat;
  const stack: (t.Node | Comment | Return)[] = [...directives, ...list].reverse();
  /** What the next statement takes with it: comments, the blank line above those, and an origin. */
  let waiting: Comment[] = flat.banner;
  let blank: Blank | undefined;
  let origin: Origin | undefined;

  function noteBlank(kind: Blank | undefined): void {
    if (!kind) return;
    const last = waiting.pop();
    if (last) waiting.push(last.blankAfter === 'asked' ? last : { ...last, blankAfter: kind });
    else if (blank !== 'asked') blank = kind;
  }

  function add<T extends t.Node>(to: T[], node: T): void {
    const own = blankBefore(node);
    noteBlank(own);
    if (blank !== own) node = withExtra(node, { blankBefore: blank });
    if (waiting !== flat.banner && waiting.length > 0) {
      node = withFields(node, { leadingComments: [...waiting, ...(node.leadingComments ?? [])] });
    }
    if (origin && innerOrigin(origin, originOf(node)) === origin) node = withOrigin(node, origin);
    if (waiting.length > 0 || waiting === flat.banner) waiting = [];
    blank = undefined;
    to.push(node);
  }

  function pushAll(part: readonly (t.Node | Comment)[] | null | undefined): void {
    if (part) for (let index = part.length - 1; index >= 0; index--) stack.push(part[index]);
  }

  function open(node: t.Program): void {
    if (node.interpreter && statements.length === 0) flat.interpreter ??= node.interpreter;
    noteBlank(blankBefore(node));
    if (originOf(node)) {
      stack.push({ type: 'Return', origin });
      origin = innerOrigin(origin, originOf(node));
    }
    pushAll(node.trailingComments);
    pushAll(node.body);
    pushAll(node.directives);
    pushAll(node.innerComments);
    pushAll(node.leadingComments);
  }

  for (let node = stack.pop(), count = 0; node; node = stack.pop()) {
    if (++count === WORTH_MEASURING) checkSize(n.program(list as t.Statement[]));
    if (node.type === 'CommentLine' || node.type === 'CommentBlock') {
      noteBlank(node.blankBefore);
      waiting.push(node);
    } else if (node.type === 'Return') ({ origin } = node);
    else if (node.type === 'Program') open(node);
    else if (node.type === 'Directive') {
      const text = textOf(node);
      const isOnTop = statements.length === 0 || (isForTools(text) && statements.every(isImport));
      if (takesDirectives && isOnTop) add(flat.directives, node);
      else if (isForTools(text) && !flat.directives.some((each) => textOf(each) === text))
        throw tooLate(text);
      else stack.push({ ...node, ...n.statement(n.string(text)) });
    } else if (node.type === 'ImportDeclaration') {
      for (const part of inValidOrder(node)) add(statements, part);
    } else if (statements.length === 0 && isString(node)) {
      // Bare, a string in first place would be read as a directive.
      add(statements, { ...node, expression: n.parenthesized(node.expression) });
    } else add(statements, node as t.Statement);
  }

  if (waiting !== flat.banner && waiting.length > 0) {
    const last: t.Node[] = statements.length > 0 ? statements : flat.directives;
    const node = last.pop()!;
    const below = waiting.map((comment, index): Comment => {
      const above = index === 0 ? blank : waiting[index - 1].blankAfter;
      return { ...comment, ownLine: true, ...(above && { blankBefore: above }) };
    });
    last.push({ ...node, trailingComments: [...(node.trailingComments ?? []), ...below] });
  }
  return flat;
}

function openStatements(source: t.Node, { role }: NodePath): t.Node {
  const field = STATEMENT_LISTS.get(source.type)!;
  const list = fieldsOf(source)[field] as t.Node[];
  const isProgram = source.type === 'Program';
  if (!isProgram && source.type !== 'TSModuleBlock' && isFlat(list)) return source;
  const { directives, interpreter } = source as Partial<t.Program>;
  const flat = flatten(list, directives ?? [], isProgram || role === 'body');
  const node = shallowCopy(source) as t.Program;
  fieldsOf(node)[field] = flat.statements;
  if (directives || flat.directives.length > 0) node.directives = flat.directives;
  if (!isProgram) return withBanner(node, field, flat.banner);
  if (interpreter ?? flat.interpreter) node.interpreter = { ...(interpreter ?? flat.interpreter)! };
  // A program's banner waits here until it is known what else goes to the top.
  if (flat.banner.length > 0) node.innerComments = [...(node.innerComments ?? []), ...flat.banner];
  return node;
}

/** A union that grew one member at a time is as deep as it is long, so this opens it without recursion. */
function openMembers(source: t.Node): t.Node {
  const { type, types } = source as t.TSUnionType;
  if (types.every((member) => member.type !== type)) return source;
  const members: t.TSType[] = [];
  for (let stack = types.toReversed(), count = 0; stack.length > 0;) {
    if (++count === WORTH_MEASURING) checkSize(source);
    const member = stack.pop()!;
    if (member.type !== type || hasComments(member) || member.extra?.parenthesized) members.push(member);
    else for (let index = member.types.length - 1; index >= 0; index--) stack.push(member.types[index]);
  }
  return { ...source, types: members } as t.Node;
}

/** By type of node. Each gives the node with its lists opened, and leaves the source as it is. */
export const OPENERS = new Map<string, (source: t.Node, path: NodePath) => t.Node>([
  ...[...STATEMENT_LISTS.keys()].map((type) => [type, openStatements] as const),
  ['TSModuleBlock', (source, path) => joinInNamespace(openStatements(source, path) as t.TSModuleBlock, path)],
  ['TSUnionType', openMembers],
  ['TSIntersectionType', openMembers],
]);
