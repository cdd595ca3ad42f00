// The lists that a long line may be broken in, and where. A line break is only ever offered after an opening
// bracket or a separator, or before a closing bracket or an operator, since ASI reads nothing into those.
import type * as t from '@babel/types';
import { fieldsOf } from '../tree/babel.js';
import type { ParsedText } from './source.js';

export interface BreakableList {
  start: number;
  /** Its items are indented from the line that this is on. Default: its start. */
  anchor?: number;
  /** Where its lines would start, in order. */
  items: number[];
  /** Where its last item ends. */
  end: number;
  /** Its closing bracket, which gets a line too. */
  close?: number;
  /** Where a union needs a `|` before its first member. */
  bar?: number;
  /** It has one item, whose own brackets break in its place, as in `f({`. */
  hugs?: boolean;
  /** A comma may follow its last item. */
  takesComma?: boolean;
  /** The list that it is in. */
  outer?: BreakableList;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** Comments on the line go with the item after them. */
function after({ text }: ParsedText, offset: number): number {
  while (text[offset] === ' ') offset++;
  return offset;
}

/** The offsets of the brackets right around a range, if there are any. */
function bracketsAround(source: ParsedText, start: number, end: number): [number, number] | undefined {
  const open = source.previous(start) - 1;
  let close = source.next(end);
  if (source.text[close] === ',') close = source.next(close + 1);
  const closer = CLOSERS[source.text[open]];
  return open >= source.start && closer && closer === source.text[close] ? [open, close] : undefined;
}

const startOf = (node: t.Node): number =>
  Math.min(node.start!, (node as t.Identifier).decorators?.[0]?.start ?? Infinity);

const HUGGED = /^(?:(?:Object|Array)(?:Expression|Pattern)|TS(?:TypeLiteral|MappedType|TupleType))$/;
const CHAINS = /^(?:LogicalExpression|TSUnionType|TSIntersectionType)$/;

function bracketed(source: ParsedText, nodes: (t.Node | null)[]): BreakableList | undefined {
  if (nodes.length === 0 || nodes.includes(null)) return undefined;
  const items = nodes as t.Node[];
  const [first, end] = [items[0], items.at(-1)!.end!];
  // A chain that is alone in its brackets breaks them itself.
  if (items.length === 1 && CHAINS.test(first.type)) return undefined;
  const brackets = bracketsAround(source, startOf(first), end);
  if (!brackets) return undefined;
  const [start, close] = brackets;
  // The separator of a type's member is part of it.
  const separators = items
    .slice(0, -1)
    .map(({ type, end }) => (/Signature/.test(type) ? end! : source.next(end!) + 1));
  const takesComma = source.text[start] !== '<' && !/Rest|Signature/.test(items.at(-1)!.type);
  const hugs = items.length === 1 && HUGGED.test(first.type);
  const starts = [start + 1, ...separators].map((at) => after(source, at));
  return { start, items: starts, end, close, hugs, takesComma };
}

/** Operands, with the operator at the start of each line in a union, and at the end otherwise. */
function chain(source: ParsedText, node: t.Node, operands: t.Node[], operator: string): BreakableList {
  const [start, end] = [node.start!, node.end!];
  const isUnion = operator === '|';
  const operators = operands.slice(0, -1).map((operand) => source.next(operand.end!));
  const items = isUnion ? operators : operators.map((at) => after(source, at + operator.length));
  const bar = isUnion && source.text[start] !== '|' ? start : undefined;
  const before = source.previous(start);
  const [open, close] = bracketsAround(source, start, end) ?? [];
  const isEnclosed = open !== undefined && source.text[open] !== '{';
  const isWhole = !'|&'.includes(source.text[source.next(end)] ?? ';');
  const hangs =
    isWhole && before > source.start && /(?:[=:]|=>)$/.test(source.text.slice(before - 2, before));
  if (!isUnion && !isEnclosed && !hangs) return { start, items, end };
  items.unshift(before > source.start ? after(source, before) : start);
  const anchor = Math.max(before - 1, source.start);
  return { start, anchor, items, end, bar, close: isEnclosed ? close : undefined };
}

function logicalChain(source: ParsedText, node: t.LogicalExpression, inner: Set<t.Node>): BreakableList {
  const operands: t.Node[] = [];
  let left: t.Node = node;
  for (; left.type === 'LogicalExpression' && left.operator === node.operator; left = left.left) {
    inner.add(left);
    operands.push(left.right);
  }
  return chain(source, node, [left, ...operands.reverse()], node.operator);
}

/** The last operand before the `?`, and the two branches. */
function branchesOf(node: t.Node): t.Node[] | undefined {
  if (node.type === 'ConditionalExpression') return [node.test, node.consequent, node.alternate];
  return node.type === 'TSConditionalType' ? [node.extendsType, node.trueType, node.falseType] : undefined;
}

/** One condition breaks before `?` and `:`. A chain gets a line for each case, which may then break at its `?`. */
function conditionals(source: ParsedText, node: t.Node, inner: Set<t.Node>): BreakableList[] {
  const cases: BreakableList[] = [];
  for (let link = node, branches; (branches = branchesOf(link)); link = branches[2]) {
    inner.add(link);
    cases.push({ start: link.start!, items: [source.next(branches[0].end!)], end: branches[1].end! });
  }
  const colons = cases.map(({ end }) => source.next(end));
  const whole = { start: node.start!, items: colons, end: node.end! };
  return cases.length > 1 ? [whole, ...cases] : [{ ...whole, items: [...cases[0].items, ...colons] }];
}

const isCall = (node: t.Node): node is t.CallExpression => /^(?:Optional)?CallExpression$/.test(node.type);
const isMember = (node: t.Node): node is t.MemberExpression =>
  /^(?:Optional)?MemberExpression$/.test(node.type);

/** Two or more calls in a row. A line starts at the first method, and at each dot that follows a call. */
function callChain(source: ParsedText, node: t.Node, inner: Set<t.Node>): BreakableList | undefined {
  const links: t.Node[] = [];
  for (let link: t.Node | undefined = node; link;) {
    inner.add(link);
    links.push(link);
    if (link.type === 'TSNonNullExpression') link = link.expression;
    else link = isCall(link) ? link.callee : isMember(link) ? link.object : undefined;
    if (link && !isCall(link) && !isMember(link) && link.type !== 'TSNonNullExpression') break;
  }
  if (links.filter(isCall).length < 2) return undefined;
  const items: number[] = [];
  let followsCall = false;
  links.reverse().forEach((link, at) => {
    if (isCall(link)) followsCall = true;
    if (!isMember(link) || link.computed) return;
    const isFirstMethod = items.length === 0 && at + 1 < links.length && isCall(links[at + 1]);
    if (followsCall || isFirstMethod) items.push(source.next(link.object.end!));
    followsCall = false;
  });
  return items.length > 0 ? { start: node.start!, items, end: node.end! } : undefined;
}

function attributes(source: ParsedText, node: t.JSXOpeningElement): BreakableList | undefined {
  const end = node.attributes.at(-1)?.end;
  if (!end) return undefined;
  const items = node.attributes.map(({ start }) => after(source, source.previous(start!)));
  return { start: node.start!, items, end, close: source.next(end) };
}

/** A body without braces may move to the next line, which reads better than a break inside it or its head. */
function bareBody(source: ParsedText, body: t.Node): BreakableList | undefined {
  const inner = body.type === 'ParenthesizedExpression' ? body.expression : body;
  if (/^(?:Block|Empty|JSX|Template)/.test(inner.type) || HUGGED.test(inner.type) || CHAINS.test(body.type))
    return undefined;
  const head = source.previous(body.start!);
  return { start: head - 1, items: [after(source, head)], end: body.end! };
}

/** The fields that hold a list in brackets, on either major of Babel. */
const LIST_FIELDS = 'arguments params parameters elements elementTypes properties members'.split(' ');

const isInBraces = ({ type }: t.Node): boolean => type === 'ImportSpecifier' || type === 'ExportSpecifier';

/** The lists that a node makes. `inner` collects the nodes that are links of a longer chain. */
export function listsOf(source: ParsedText, node: t.Node, inner: Set<t.Node>): (BreakableList | undefined)[] {
  const field = LIST_FIELDS.find((name) => name in node);
  const own = field === undefined ? undefined : bracketed(source, fieldsOf(node)[field] as t.Node[]);
  const isExempt =
    (node as t.ClassMethod).kind === 'set' || (node as t.CallExpression).callee?.type === 'Import';
  if (own && isExempt) own.takesComma = false;
  if (inner.has(node)) return [own];
  switch (node.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
      return [callChain(source, node, inner), own];
    case 'LogicalExpression':
      return [logicalChain(source, node, inner)];
    case 'TSUnionType':
    case 'TSIntersectionType':
      return node.types.length > 1
        ? [chain(source, node, node.types, node.type === 'TSUnionType' ? '|' : '&')]
        : [];
    case 'ConditionalExpression':
    case 'TSConditionalType':
      return conditionals(source, node, inner);
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration':
      return [bracketed(source, node.specifiers.filter(isInBraces))];
    case 'ImportExpression':
      return [bracketed(source, node.options ? [node.source, node.options] : [node.source])];
    case 'TSMappedType': {
      const [start, close] = [node.start!, node.end! - 1];
      return [{ start, items: [after(source, start + 1)], end: source.previous(close), close }];
    }
    case 'ArrowFunctionExpression':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
      return [own, bareBody(source, node.body)];
    case 'IfStatement':
      return node.alternate ? [] : [bareBody(source, node.consequent)];
    case 'TSIndexSignature':
      return [];
    case 'JSXOpeningElement':
      return [attributes(source, node)];
    default:
      return [own];
  }
}

/** Tells each list which other one it is in. A call's arguments do not hold its callee, so the tree cannot tell. */
export function nest(lists: BreakableList[]): void {
  let outer: BreakableList | undefined;
  for (const list of lists.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    while (outer && outer.end <= list.start) outer = outer.outer;
    list.outer = outer;
    outer = list;
  }
}
