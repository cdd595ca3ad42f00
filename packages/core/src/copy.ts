// The one walk that turns a shared, unfinished tree into a fresh one that prints right. On its way
// it notes the names and the kinds of syntax that it meets.
import type * as t from '@babel/types';
import { fieldsOf, VISITOR_KEYS } from './babel.js';
import { type Comment, COMMENT_FIELDS, hasComments, safeComments } from './comments.js';
import { describe, GenerationError } from './errors.js';
import { flatten, placeBanner } from './flatten.js';
import { type Mark, markOf } from './marks.js';
import * as n from './nodes.js';
import { endChain, isIdentifierName, repairKey, REPAIRS, type TextOptions } from './repair.js';
import { type Role, roleOf } from './roles.js';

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

export class Copier {
  /** Every variable name and label that the code spells out. */
  readonly used = new Set<string>();
  /** Those that it declares, in any scope. */
  readonly declared = new Set<string>();
  /** The copies that wait for a name. */
  readonly pending = new Map<Name, Mark>();
  readonly types = new Set<string>();
  /** Whether a node has TypeScript syntax that no type of node betrays. */
  hasModifiers = false;
  /** The root's opening comments, which must stay above any imports that are added. */
  banner: Comment[] = [];
  readonly #options: TextOptions;

  constructor(options: TextOptions) {
    this.#options = options;
  }

  copy(source: t.Node, role: Role = 'reference', field = '', parent?: t.Node): t.Node {
    if (source.type === 'Program' && parent) source = n.block([source]);
    const node = { ...source };
    const { type } = node;
    this.types.add(type);
    if (hasComments(node)) this.#copyComments(node);
    if (type === 'Identifier' || type === 'JSXIdentifier') this.#noteName(node, role);
    else if (node.extra) {
      const { asType: _asType, ...extra } = node.extra;
      node.extra = extra;
    }
    if (type !== 'Identifier' || node.optional) this.hasModifiers ||= hasModifier(node);

    const fields = fieldsOf(node);
    const list = STATEMENT_LISTS.get(type);
    const banner = list && this.#flatten(node, list, type === 'Program' || role === 'body');
    for (const key of VISITOR_KEYS[type]) {
      const held = fields[key];
      if (!held) continue;
      const childRole = roleOf(node, key, role);
      if (Array.isArray(held)) {
        const copies = new Array<t.Node | null>(held.length);
        for (let index = 0; index < held.length; index++) {
          const child = held[index];
          copies[index] = child && this.copy(child, childRole, key, node);
        }
        fields[key] = copies;
      } else if (childRole === 'key') {
        fields[key] = this.copy(repairKey(node, key, held), childRole, key, node);
      } else {
        const child = this.copy(held, childRole, key, node);
        fields[key] = child.extra?.joined && TARGETS.get(type) === key ? endChain(child) : child;
      }
    }
    if (banner && type === 'Program') this.banner = banner;
    else if (banner) placeBanner(node, fields[list] as t.Node[], banner);

    const repaired = REPAIRS.get(type)?.(node, this.#options, field, parent) ?? node;
    // A literal that became an expression may have brought in a global.
    const remade = repaired.type !== type && type.endsWith('Literal');
    return remade ? this.copy(repaired, role, field, parent) : repaired;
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

  #copyComments(node: t.Node): void {
    for (const field of COMMENT_FIELDS) {
      const comments = node[field];
      if (comments?.length && !this.#options.oneLine)
        node[field] = safeComments(comments, this.#options.ascii);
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

function hasModifier(node: t.Node): boolean {
  const fields = node as unknown as Record<string, unknown>;
  if (node.type.startsWith('Class') || node.type === 'Identifier' || node.type.startsWith('Variable')) {
    return ['declare', 'abstract', 'accessibility', 'readonly', 'override', 'definite', 'optional'].some(
      (key) => fields[key],
    );
  }
  return /^(Import|Export)/.test(node.type) && (fields.importKind === 'type' || fields.exportKind === 'type');
}
