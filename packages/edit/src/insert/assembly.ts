// Puts the user's code into the holes of finished code, and gives each piece the form that its new place needs.
import type * as t from '@babel/types';
import {
  asExpression,
  childFields,
  fieldsOf,
  isDeclaration,
  isExpression,
  isFunction,
  isStatement,
  misplaced,
  n,
} from '@jswright/core';
import { slotOf } from '@jswright/writer';
import { markerIn, spreadMarkerIn } from '../match/markers.js';
import { isLayout, jsxTextOf } from '../match/shape.js';
import { isList, nodesIn, type Span } from '../match/span.js';
import type { UserTree } from '../match/user-tree.js';
import type { Pieces } from './pieces.js';
import { placeKindOf, precedesElse, takesElse } from './places.js';
import type { Piece } from './request.js';

/** The lists that take one kind of item. */
const ITEMS: Record<string, RegExp | undefined> = {
  'ObjectExpression.properties': /^(Object(Property|Method)|SpreadElement)$/,
  'ObjectPattern.properties': /^(ObjectProperty|RestElement)$/,
  'ClassBody.body': /^(Class\w*(Property|Method)|StaticBlock|TSDeclareMethod|TSIndexSignature)$/,
  'TSInterfaceBody.body': /Signature/,
  'TSTypeLiteral.members': /Signature/,
  'JSXOpeningElement.attributes': /Attribute$/,
  'SwitchStatement.cases': /^SwitchCase$/,
  'VariableDeclaration.declarations': /^VariableDeclarator$/,
};

const ONLY_IN_LISTS = /Property$|Method$|Signature|Attribute$|^(SwitchCase|VariableDeclarator|Spread\w+)$/;
const JSX_CHILD = /^JSX(Element|Fragment|Text|ExpressionContainer|SpreadChild)$/;

/** A parameter that is used as a value leaves its type behind. */
const withoutType = (node: t.Node): t.Node =>
  node.type === 'Identifier' && (node.typeAnnotation || node.optional) ? n.identifier(node.name) : node;

/** Bare, a string that is a whole statement might be read as a directive. */
const standingAlone = (value: t.Expression): t.Expression =>
  value.type === 'StringLiteral' ? n.parenthesized(value) : value;

/** Comments that stand alone among statements. */
export const notesOf = (comments: t.Comment[] | null | undefined): t.Statement[] =>
  comments?.length ? [{ type: 'EmptyStatement', leadingComments: comments }] : [];

export const isNote = (node: t.Node): boolean =>
  node.type === 'EmptyStatement' && Boolean(node.leadingComments);

export class Assembly {
  /** Whether the edit gives a function another body, which then gets the directives of the old one. */
  readonly #isBody: boolean;
  /** The directives of a body that has lost its braces, until a new body takes them. */
  #directives = new Set<t.Directive>();

  constructor(
    private readonly tree: UserTree,
    private readonly span: Span,
    private readonly pieces: Pieces,
    private readonly resolve: (slot: object) => Piece,
    /** Whether even one statement gets braces after `if` and its like, as a macro's does. */
    private readonly alwaysBraces: boolean,
  ) {
    this.#isBody = isFunction(span.parent) && span.field === 'body';
  }

  /** The nodes for the span. It uses `items` up, and takes from `directives` those that it finds a place for. */
  assemble(items: t.Node[], directives: t.Directive[]): t.Node[] {
    const { parent, field } = this.span;
    const roots = this.#conform(this.#open(items, parent, field), parent, field, isList(this.span));
    const [root] = roots;
    if (this.#isBody && root.type === 'BlockStatement' && !this.pieces.moved.has(root)) {
      root.directives.push(...directives.splice(0));
      this.#keepDirectives(nodesIn(this.span)[0]);
      this.#placeDirectives(root);
    }
    const { isStrict } = this.tree.scopeAt(this.tree.pathIn(parent, field));
    const lost = [...this.#directives].find(({ value }) => !isStrict || value.value !== 'use strict');
    if (!lost) return roots;
    const message = 'This directive would lose its function. Keep a function around the code.';
    throw this.tree.errorAt(lost, 'misplaced', message);
  }

  /** The items of a field with each marker opened. The user's nodes among them are not taken yet. */
  #open(items: t.Node[], parent: t.Node, field: string): t.Node[] {
    const { pieces } = this;
    const areStatements = placeKindOf(parent, field) === 'statements';
    return items.flatMap((item): t.Node | t.Node[] => {
      if (!item) return item;
      const spread = spreadMarkerIn(item);
      const marker = markerIn(item) ?? spread;
      const capture = marker && this.resolve(slotOf(marker) as object);
      if (capture) this.pieces.checkCopyable(capture);
      if (!capture || (spread && !capture.list)) {
        const filled = this.#fill(item);
        // In a list, braces that were typed must stay.
        return filled !== item && areStatements ? pieces.changed(filled, {}) : filled;
      }
      if (capture.list) this.#keepDirectives(capture.list.parent);
      const { typeAnnotation } = marker;
      if (typeAnnotation)
        return capture.nodes.map((node) =>
          pieces.changed(node, { typeAnnotation: this.#fill(typeAnnotation) }),
        );
      if (!areStatements) return capture.nodes;
      // A block among the statements of a run is one of them, and keeps its scope.
      const keepsBraces = (node: t.Node): t.Node =>
        capture.list && node.type === 'BlockStatement' ? pieces.changed(node, {}) : node;
      const holder = capture.nodes.length === 0 && capture.list?.parent;
      const own =
        holder && pieces.isReplaced(holder) ? this.#notesIn(holder) : capture.nodes.map(keepsBraces);
      return [...notesOf(item.leadingComments), ...own, ...notesOf(item.trailingComments)];
    });
  }

  #fill(node: t.Node): t.Node {
    const outer = this.#directives;
    if (isFunction(node)) this.#directives = new Set();
    for (const field of childFields(node.type) ?? []) {
      const held = fieldsOf(node)[field];
      if (!held || typeof held !== 'object') continue;
      const items = (Array.isArray(held) ? held : [held]) as t.Node[];
      const opened = this.#open(items, node, field);
      const isSame = opened.length === items.length && opened.every((item, index) => item === items[index]);
      if (isSame && !(precedesElse(this.tree, node, field) && takesElse(opened[0]))) continue;
      const [only] = opened;
      const isBlockAlone =
        node.type === 'BlockStatement' && opened.length === 1 && only.type === 'BlockStatement';
      // With its own braces, it keeps every byte between them.
      if (isBlockAlone && this.pieces.isUsers(only) && only.directives.length + node.directives.length === 0)
        return only;
      const nodes = this.#conform(opened, node, field, Array.isArray(held));
      fieldsOf(node)[field] = Array.isArray(held) ? nodes : nodes[0];
    }
    if (node.type === 'ObjectProperty')
      node.shorthand &&= (node.key as t.Identifier).name === (node.value as t.Identifier).name;
    if (isFunction(node)) {
      if (node.body.type === 'BlockStatement' && !this.#isBody) this.#placeDirectives(node.body);
      this.#directives = new Set([...outer, ...this.#directives]);
    }
    return node;
  }

  /** The comments of an empty block that loses its braces. */
  #notesIn(block: t.Node): t.Statement[] {
    return block.type === 'BlockStatement' && block.body.length === 0
      ? notesOf(this.tree.commentsIn(block))
      : [];
  }

  #keepDirectives(block: t.Node): void {
    if (block.type !== 'BlockStatement' || block.directives.length === 0 || !this.pieces.isReplaced(block))
      return;
    for (const directive of block.directives)
      if (!this.pieces.moved.has(directive)) this.#directives.add(directive);
  }

  #placeDirectives(body: t.BlockStatement): void {
    if (this.#directives.size === 0) return;
    const own = [...this.#directives].map((directive) => this.pieces.take(directive));
    const others = body.directives.filter(
      ({ value }) => !own.some((each) => each.value.value === value.value),
    );
    body.directives = [...own, ...others];
    this.#directives.clear();
  }

  #conform(nodes: t.Node[], parent: t.Node, field: string, inList: boolean): t.Node[] {
    const { pieces } = this;
    const kind = placeKindOf(parent, field);
    if (kind === 'statements') return this.#statements(nodes);
    if (kind === 'children')
      return nodes.map((node) => (JSX_CHILD.test(node.type) ? pieces.take(node) : this.#braced(node)));
    const significant = nodes.filter((node) => !isLayout(node));
    const [only] = significant.length === 1 ? significant : [];
    if (kind === 'statement' || kind === 'block' || kind === 'arrow body') {
      if (only?.type === 'BlockStatement') return [pieces.take(only)];
      if (kind === 'arrow body' && only && !isStatement(only)) return [this.#value(only)];
      const statements = this.#statements(nodes);
      return kind === 'statement' ? this.#asOneStatement(statements, parent, field) : [n.block(statements)];
    }
    if (inList) return significant.map((node) => node && this.#item(node, parent, field));
    const advice =
      field === 'declaration'
        ? 'Add the others with before() or after().'
        : 'A run needs a list, as after `...`.';
    if (!only)
      throw misplaced(`One value is needed here, but the code has ${significant.length} items. ${advice}`);
    if (parent.type === 'ExpressionStatement') return [standingAlone(this.#value(only))];
    if (kind === 'tag') return [this.#tag(only)];
    if (kind === 'attribute value') {
      const isOwnString =
        only.type === 'StringLiteral' && (!pieces.isUsers(only) || this.#isAttributeValue(only));
      return [isOwnString || only.type === 'JSXExpressionContainer' ? pieces.take(only) : this.#braced(only)];
    }
    return [ONLY_IN_LISTS.test(only.type) ? this.#value(only) : this.#item(only, parent, field)];
  }

  #asOneStatement(statements: t.Statement[], parent: t.Node, field: string): t.Node[] {
    const [first] = statements;
    const needsBraces = statements.length !== 1 || isDeclaration(first) || this.alwaysBraces;
    if (!needsBraces && !(takesElse(first) && precedesElse(this.tree, parent, field))) return statements;
    // Imports stay outside the braces, from where they are lifted to the top of the file.
    const isLifted = ({ type }: t.Node): boolean =>
      type === 'ImportDeclaration' && parent === this.span.parent;
    return [n.block(statements.filter((node) => !isLifted(node))), ...statements.filter(isLifted)];
  }

  #statements(nodes: t.Node[]): t.Statement[] {
    const { pieces } = this;
    return nodes.flatMap((node): t.Statement | t.Statement[] => {
      if (node.type === 'BlockStatement' && pieces.isUsers(node)) {
        this.#keepDirectives(node);
        const statements = this.tree.children(node, 'body').map((each) => pieces.take(each as t.Statement));
        return statements.length > 0 ? statements : this.#notesIn(node);
      }
      if (isStatement(node)) return pieces.take(node);
      const { parent, field } = this.tree.standingOf(node)?.path ?? {};
      // The body of an arrow function gives its value.
      if (parent && placeKindOf(parent, field!) === 'arrow body' && pieces.isReplaced(node))
        return n.returnStatement(this.#value(node));
      return n.statement(standingAlone(this.#value(node)));
    });
  }

  #item(node: t.Node, parent: t.Node, field: string): t.Node {
    const { pieces } = this;
    const types = ITEMS[`${parent.type}.${field}`];
    if (types?.test(node.type)) return pieces.take(node);
    if (field === 'properties' && node.type === 'Identifier') return n.property(node.name, this.#value(node));
    if (types) throw misplaced(`A ${node.type} does not fit among the ${field} of this ${parent.type}.`);
    if (field === 'arguments' || parent.type === 'ArrayExpression') {
      if (node.type === 'RestElement') return { type: 'SpreadElement', argument: this.#value(node.argument) };
      return node.type === 'SpreadElement' ? pieces.take(node) : this.#value(node);
    }
    const mayDeclare = /^(declaration|init|left)$/.test(field) && /^(Export|For)/.test(parent.type);
    if (mayDeclare && isDeclaration(node)) return pieces.take(node);
    const isBinding = /^(id|params?|parameters?)$/.test(field) || parent.type.endsWith('Pattern');
    const isOther = !isStatement(node) && !isExpression(node) && !/^JSX(?!Opening|Closing)/.test(node.type);
    return isOther || (isBinding && node.type === 'Identifier') ? pieces.take(node) : this.#value(node);
  }

  #isAttributeValue(node: t.Node): boolean {
    return this.tree.standingOf(node)?.path.parent?.type === 'JSXAttribute';
  }

  #value(node: t.Node): t.Expression {
    const { pieces } = this;
    if (node.type === 'JSXExpressionContainer' || node.type === 'ExpressionStatement')
      return this.#value(node.expression);
    if (node.type === 'JSXText') return n.string(jsxTextOf(node));
    if (node.type === 'JSXIdentifier') return pieces.changed(node, { type: 'Identifier' }) as t.Expression;
    if (node.type === 'JSXMemberExpression') return n.member(this.#value(node.object), node.property.name);
    // An attribute's string has no escapes, and may have entities.
    if (node.type === 'StringLiteral' && this.#isAttributeValue(node)) return n.string(node.value);
    const expression = asExpression(node);
    if (!expression) throw misplaced(`A value is needed here, but the code is a ${node.type}.`);
    if (expression === node) return pieces.take(withoutType(node)) as t.Expression;
    return pieces.changed(node, { type: expression.type }) as t.Expression;
  }

  #braced(node: t.Node): t.Node {
    return { type: 'JSXExpressionContainer', expression: this.#value(node) };
  }

  #tag(node: t.Node): t.Node {
    if (node.type === 'Identifier') return this.pieces.changed(node, { type: 'JSXIdentifier' });
    if (node.type.startsWith('JSX')) return this.pieces.take(node);
    if (node.type !== 'MemberExpression' || node.computed)
      throw misplaced(`A JSX tag must be a name or a path, not a ${node.type}.`);
    const [object, property] = [this.#tag(node.object), this.#tag(node.property)];
    return { type: 'JSXMemberExpression', object, property } as t.Node;
  }
}
