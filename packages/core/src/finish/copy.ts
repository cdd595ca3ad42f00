// The one walk that turns a shared, unfinished tree into one that prints right. On its way it notes
// the names and the kinds of syntax that it meets.
import type * as t from '@babel/types';
import { type Fields, fieldsOf, shallowCopy, VISITOR_KEYS } from '../tree/babel.js';
import { type Comment, COMMENT_FIELDS, hasComments, safeComments } from '../tree/comments.js';
import { describe, GenerationError, tooDeep } from '../text/errors.js';
import { flatten, isFlat, placeBanner } from './flatten.js';
import { isLaidOut } from '../print/layout.js';
import { type Mark, markOf } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { endChain, isIdentifierName, type Repair, repairKey, REPAIRS, type TextOptions } from './repair.js';
import { type Role, roleOf } from '../tree/roles.js';

export type Name = t.Identifier | t.JSXIdentifier;

/** The field in which each type of node lists statements. */
const STATEMENT_LISTS = new Map([
  ['Program', 'body'],
  ['BlockStatement', 'body'],
  ['StaticBlock', 'body'],
  ['TSModuleBlock', 'body'],
  ['SwitchCase', 'consequent'],
]);

/** The field in which each type of node holds what it assigns to. */
export const TARGETS = new Map([
  ['AssignmentExpression', 'left'],
  ['AssignmentPattern', 'left'],
  ['ForInStatement', 'left'],
  ['ForOfStatement', 'left'],
  ['UpdateExpression', 'argument'],
  ['RestElement', 'argument'],
]);

/** Types of node that are changed in place, here or by the layout. */
const CHANGED_IN_PLACE = /^(Program|ArrayExpression|Template\w+|TS(Union|Intersection)Type)$/;

/** What the walk needs to know of a type of node, in one look-up. */
interface Traits {
  fields: readonly string[];
  list: string | undefined;
  target: string | undefined;
  repair: Repair | undefined;
  isChanged: boolean;
  isLaidOut: boolean;
  takesModifiers: boolean;
}

const TRAITS = new Map<string, Traits>();

function traitsOf(type: string): Traits {
  if (!TRAITS.has(type)) {
    TRAITS.set(type, {
      fields: VISITOR_KEYS[type],
      list: STATEMENT_LISTS.get(type),
      target: TARGETS.get(type),
      repair: REPAIRS.get(type),
      isChanged: CHANGED_IN_PLACE.test(type),
      isLaidOut: isLaidOut(type),
      takesModifiers: /^(Class|Variable|Import|Export)/.test(type),
    });
  }
  return TRAITS.get(type)!;
}

/** About as deep as Babel can print. Stopping here is safer than an overflow, which V8 cannot always survive. */
const MAX_DEPTH = 2000;

export interface CopyOptions extends TextOptions {
  /** The result will only be printed, so it may share the nodes that need no change. */
  forPrinting?: boolean;
}

export class Copier {
  /** Every variable name and label that the code spells out. */
  readonly used = new Set<string>();
  /** Those that it declares, in any scope. */
  readonly declared = new Set<string>();
  /** The copies that wait for a name. */
  readonly pending = new Map<Name, Mark>();
  /** The types of node that it has. */
  readonly types = new Map<string, Traits>();
  /** Comparisons by `<` and by `>`, which TypeScript may pair up as type arguments. */
  readonly comparisons: t.BinaryExpression[] = [];
  /** Whether a node has TypeScript syntax that no type of node betrays. */
  hasModifiers = false;
  /** The outermost nodes that are laid out. Comments are too, so with any of those this is undefined. */
  parts: t.Node[] | undefined = [];
  /** The root's opening comments, which must stay above any imports that are added. */
  banner: Comment[] = [];
  readonly #options: TextOptions;
  readonly #shares: boolean;
  #depth = 0;

  constructor(options: CopyOptions) {
    this.#options = options;
    // Printing in ASCII renames identifiers in place.
    this.#shares = options.forPrinting === true && !options.ascii;
  }

  copy(source: t.Node, role: Role = 'reference', field = '', parent?: t.Node): t.Node {
    const { type } = source;
    if (type === 'Identifier') return this.#copyName(source, role);
    if (type === 'Program' && parent) return this.copy(n.block([source]), role, field, parent);
    const traits = this.types.get(type) ?? this.#meet(type);
    const { list } = traits;
    const isComparison = type === 'BinaryExpression' && /^[<>]+$/.test(source.operator);
    const isNested = list !== undefined && !isFlat(fieldsOf(source)[list] as t.Node[]);
    const mustOwn = !this.#shares || traits.isChanged || isComparison || isNested || hasComments(source);
    let node: t.Node = mustOwn || type === 'JSXIdentifier' ? this.#own(source, role) : source;

    if (traits.takesModifiers) this.hasModifiers ||= hasModifier(node);
    // A `<` that is a whole condition has no `>` after it.
    if (isComparison && (field !== 'test' || source.operator[0] === '>'))
      this.comparisons.push(node as t.BinaryExpression);
    else if (type === 'JSXIdentifier') this.#noteName(node as Name, role);
    else if (type === 'TSUnionType' || type === 'TSIntersectionType')
      (node as typeof source).types = membersOf(source);
    // Babel 7 keeps this name as a string.
    else if (type === 'TSTypeParameter' && typeof source.name === 'string') this.used.add(source.name);

    const banner =
      isNested || type === 'Program'
        ? this.#flatten(node, list!, type === 'Program' || role === 'body')
        : undefined;
    if (++this.#depth > MAX_DEPTH) throw tooDeep();
    const partsBefore = this.parts?.length;
    node = this.#copyChildren(node, node !== source, traits, role);
    this.#depth--;
    if (traits.isLaidOut && this.parts) {
      while (this.parts.length > partsBefore!) this.parts.pop();
      this.parts.push(node);
    }
    if (banner?.length) this.parts = undefined;
    if (type === 'Program') this.banner = banner!;
    else if (banner) placeBanner(node, list!, banner);

    const repaired = traits.repair?.(node, this.#options, field, parent) ?? node;
    // A literal that became an expression may have brought in a global.
    const remade = repaired !== node && repaired.type !== type && type.endsWith('Literal');
    return remade ? this.copy(repaired, role, field, parent) : repaired;
  }

  #meet(type: string): Traits {
    return this.types.set(type, traitsOf(type)).get(type)!;
  }

  /** A copy of one node, with its own comments. */
  #own<T extends t.Node>(source: T, role: Role): T {
    const node = shallowCopy(source);
    if (hasComments(node)) this.#copyComments(node, role);
    if (node.extra) {
      const { asType: _asType, ...extra } = node.extra;
      node.extra = extra;
    }
    return node;
  }

  /** Half of all nodes are identifiers, and few of them have anything but a name. */
  #copyName(source: t.Identifier, role: Role): t.Node {
    const isBare =
      !source.extra && !source.leadingComments && !source.trailingComments && !source.innerComments;
    const node = this.#shares && isBare ? source : this.#own(source, role);
    this.#noteName(node, role);
    if (node.optional) this.hasModifiers = true;
    return node.typeAnnotation || node.decorators
      ? this.#copyChildren(node, node !== source, traitsOf(node.type), role)
      : node;
  }

  #copyChildren(node: t.Node, isOwn: boolean, { fields, target }: Traits, role: Role): t.Node {
    for (const field of fields) {
      const held = fieldsOf(node)[field];
      if (!held) continue;
      const childRole = roleOf(node, field, role);
      let copy: Fields[string];
      if (Array.isArray(held)) copy = this.#copyList(held, isOwn, childRole, field, node);
      else copy = this.copy(childRole === 'key' ? repairKey(field, held) : held, childRole, field, node);
      if (field === target) copy = endChain(copy as t.Node);
      if (copy === held) continue;
      if (!isOwn) node = shallowCopy(node);
      isOwn = true;
      fieldsOf(node)[field] = copy;
    }
    return node;
  }

  #copyList(
    list: (t.Node | null)[],
    mustOwn: boolean,
    role: Role,
    field: string,
    parent: t.Node,
  ): (t.Node | null)[] {
    let copies = mustOwn ? list.slice() : list;
    for (let at = 0; at < list.length; at++) {
      const child = list[at];
      const copy = child && this.copy(child, role, field, parent);
      if (copy === child) continue;
      if (copies === list) copies = list.slice();
      copies[at] = copy;
    }
    return copies;
  }

  #flatten(node: t.Node, field: string, takesDirectives: boolean): Comment[] {
    const holder = node as t.Program;
    const flat = flatten(fieldsOf(node)[field] as t.Node[], holder.directives ?? [], takesDirectives);
    fieldsOf(node)[field] = flat.statements;
    if (holder.directives || flat.directives.length > 0) holder.directives = flat.directives;
    const interpreter = node.type === 'Program' && (node.interpreter ?? flat.interpreter);
    if (interpreter) holder.interpreter = this.copy(interpreter) as t.InterpreterDirective;
    return this.#options.oneLine ? [] : safeComments(flat.banner, this.#options.ascii);
  }

  #copyComments(node: t.Node, role: Role): void {
    this.parts = undefined;
    // No line may break between `break` and its label.
    const keep = !this.#options.oneLine && role !== 'label';
    for (const field of COMMENT_FIELDS) {
      const comments = node[field];
      if (comments?.length && keep) node[field] = safeComments(comments, this.#options.ascii);
      else if (comments) delete node[field];
    }
  }

  #noteName(node: Name, role: Role): void {
    const mark = markOf(node);
    if (node.extra) delete node.extra;
    if (node.type === 'Identifier' && !isIdentifierName(node.name)) {
      throw new GenerationError(
        'invalid-name',
        `${describe(node.name)} is not a name, so it cannot be an Identifier.`,
      );
    }
    if (mark) this.pending.set(node, mark);
    else if (role !== 'key') this.used.add(node.name);
    if (role === 'binding' && !mark) this.declared.add(node.name);
  }
}

/** A union that grew one member at a time is as deep as it is long, so this opens it without recursion. */
function membersOf({ type, types }: t.TSUnionType | t.TSIntersectionType): t.TSType[] {
  const members: t.TSType[] = [];
  for (const stack = types.toReversed(); stack.length > 0;) {
    const member = stack.pop()!;
    if (member.type === type && !hasComments(member)) stack.push(...member.types.toReversed());
    else members.push(member);
  }
  return members;
}

const MODIFIERS = ['declare', 'abstract', 'accessibility', 'readonly', 'override', 'definite', 'optional'];

function hasModifier(node: t.Node): boolean {
  const fields = node as unknown as Record<string, unknown>;
  return fields.importKind === 'type' || fields.exportKind === 'type' || MODIFIERS.some((key) => fields[key]);
}
