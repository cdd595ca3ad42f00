// Turns a parsed template into a function that fills it. Filling copies only the nodes above a hole;
// all others are shared with the template, and with every other filling.
import type * as t from '@babel/types';
import {
  bindingOf,
  copierFor,
  fieldsOf,
  GenerationError,
  isCode,
  isFunction,
  n,
  nodeOf,
  type Role,
  roleOf,
  TARGETS,
  VISITOR_KEYS,
  withCommentsOf,
} from '@jswright/core';
import type { Handover } from './handover.js';
import { asSingleStatement, statementsFor } from './statements.js';
import * as places from './places.js';
import type { Source } from './source.js';
import { entityName, typeFor } from './types.js';

export type Fill<T = t.Node | t.Node[]> = (values: readonly unknown[], handover: Handover) => T;

/** Where a node stands. */
interface Site {
  parent: t.Node | undefined;
  field: string;
  role: Role;
  /** Whether it is assigned to. */
  isTarget: boolean;
  /** Whether it lies in a function, loop or branch, and so may run later, often or never. */
  isDeferred: boolean;
}

function siteOf(parent: t.Node, field: string, above: Site): Site {
  const inPattern = above.isTarget && /^(elements|properties|value)$/.test(field);
  const isBody =
    /^(body|consequent|alternate|handler|finalizer)$/.test(field) &&
    /Statement$|^SwitchCase$/.test(parent.type) &&
    parent.type !== 'BlockStatement';
  return {
    parent,
    field,
    role: roleOf(parent, field, above.role),
    isTarget: inPattern || TARGETS.get(parent.type) === field,
    isDeferred: above.isDeferred || isBody || isFunction(parent) || parent.type === 'ClassBody',
  };
}

const ENTITY_FIELDS = /^(typeName|exprName|parameterName)$/;
const HERITAGE = /^(TSExpressionWithTypeArguments|TSInterfaceHeritage|TSClassImplements|TSQualifiedName)$/;

const entity: places.Place = (value, handover) =>
  (isCode(value) && entityName(nodeOf(value))) || places.name(value, handover);

/** The place of a hole that stands as an identifier. */
function placeOf(node: t.Identifier, { parent, field, role, isTarget }: Site): places.Place {
  if (/^(imported|exported)$/.test(field) || /^(ImportAttribute|TSEnumMember)$/.test(parent?.type ?? '')) {
    if (role !== 'reference') return places.exported;
  }
  if (role === 'key') return places.word;
  if (parent?.type === 'TSModuleDeclaration' && parent.declare && parent.kind === 'module')
    return places.modulePath;
  if (role === 'label') return places.binding;
  if (role === 'binding')
    return /^param(s|eters)$/.test(field) && !node.typeAnnotation ? places.parameters : places.binding;
  if (parent?.type === 'ExportSpecifier') return places.name;
  if (ENTITY_FIELDS.test(field) || HERITAGE.test(parent?.type ?? '')) return entity;
  if (isTarget) return places.target;
  return parent?.type === 'ObjectProperty' && parent.shorthand ? places.variable : places.expression;
}

export class Compiler {
  readonly #source: Source;
  readonly #placed = new Set<number>();

  constructor(source: Source) {
    this.#source = source;
  }

  compile(root: t.Node): Fill<t.Node> {
    const fill = this.#node(root, {
      parent: undefined,
      field: '',
      role: 'reference',
      isTarget: false,
      isDeferred: false,
    });
    for (let hole = 0; hole < this.#source.holeCount; hole++) {
      if (!this.#placed.has(hole)) throw this.#source.errorAt(hole, 'misplaced', 'A hole cannot stand here');
    }
    return (fill as Fill<t.Node> | undefined) ?? (() => root);
  }

  #holeIn(node: t.Node | null | undefined): number | undefined {
    return node?.type === 'Identifier' || node?.type === 'JSXIdentifier'
      ? this.#source.holeOf(node.name)
      : undefined;
  }

  /** Fills one hole. An error about its value also shows which hole it is. */
  #hole<T>(
    hole: number,
    { isDeferred }: Site,
    place: (value: unknown, handover: Handover) => T,
    isStatement = false,
  ): Fill<T> {
    if (this.#source.unterminated.has(hole) && !isStatement)
      throw this.#source.errorAt(hole, 'syntax', 'Missing semicolon after this hole');
    this.#placed.add(hole);
    return (values, handover) => {
      try {
        handover.deferring = isDeferred;
        return place(values[hole], handover);
      } catch (error) {
        if (!(error instanceof GenerationError) || error.line !== undefined) throw error;
        const { message, line, column } = this.#source.errorAt(hole, 'misplaced', error.message);
        throw new GenerationError(error.code, message, {
          line,
          column,
          cause: error.cause,
          ...(error.path && { path: error.path }),
        });
      }
    };
  }

  /** Fills a hole that stands for the whole of `node`. */
  #replace(node: t.Node, hole: number, site: Site, place: places.Place, isStatement = false): Fill {
    const fill = this.#hole(hole, site, place, isStatement);
    if (!node.leadingComments && !node.trailingComments && !node.extra?.parenthesized) return fill;
    return (values, handover) => {
      const made = fill(values, handover);
      if (Array.isArray(made))
        return made.map((each, index) => (index === 0 ? withCommentsOf(node, each) : each));
      return withCommentsOf(
        node,
        node.extra?.parenthesized ? { ...made, extra: { ...made.extra, parenthesized: true } } : made,
      );
    };
  }

  #refuseInside(text: string, what: string, remedy: string): void {
    const [, hole] = this.#source.split(text);
    if (hole !== undefined)
      throw this.#source.errorAt(Number(hole), 'misplaced', `A hole cannot be inside ${what}. ${remedy}`);
  }

  #node(node: t.Node, site: Site): Fill | undefined {
    for (const comments of [node.leadingComments, node.innerComments, node.trailingComments]) {
      for (const { value } of comments ?? []) this.#refuseInside(value, 'a comment', 'Use w.comment(text)');
    }
    return this.#special(node, site) ?? this.#children(node, site);
  }

  /** Fills a node that is a hole, or has one in its text. */
  #special(node: t.Node, site: Site): Fill | undefined {
    const { parent, field } = site;
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        return this.#name(node, site);
      case 'ExpressionStatement': {
        const hole = node.expression.extra?.parenthesized ? undefined : this.#holeIn(node.expression);
        if (hole === undefined) return undefined;
        const inList = Array.isArray(fieldsOf(parent!)[field]);
        const place: places.Place = (value, handover) =>
          inList ? statementsFor(value, handover) : asSingleStatement(statementsFor(value, handover));
        return this.#replace(withCommentsOf(node.expression, node), hole, site, place, true);
      }
      case 'SpreadElement':
      case 'RestElement': {
        const hole = this.#holeIn(node.argument);
        if (hole === undefined) return undefined;
        if (node.type === 'SpreadElement')
          return this.#replace(node, hole, site, places.spread(parent!.type === 'ObjectExpression'));
        if (field !== 'params' || node.typeAnnotation) return undefined;
        return this.#replace(node, hole, site, (value, handover) =>
          Array.isArray(value)
            ? places.parameters(value, handover)
            : { type: 'RestElement', argument: places.binding(value, handover) as t.Identifier },
        );
      }
      case 'TSTypeReference': {
        const hole = this.#holeIn(node.typeName);
        const hasArguments = ['typeParameters', 'typeArguments'].some((key) => fieldsOf(node)[key]);
        return hole === undefined || hasArguments ? undefined : this.#replace(node, hole, site, typeFor);
      }
      case 'TSTypeParameter': {
        // Babel 7 keeps this name as a string.
        const hole = typeof node.name === 'string' ? this.#source.holeOf(node.name) : undefined;
        if (hole === undefined) return undefined;
        const name = this.#hole(hole, site, (value) => bindingOf(value).name);
        const rest = this.#rest(node, site);
        return (values, handover) => ({ ...rest(values, handover), name: name(values, handover) });
      }
      case 'StringLiteral':
      case 'DirectiveLiteral': {
        const hole = this.#source.holeOf(node.value);
        if (hole !== undefined && this.#source.quoted.has(hole)) {
          return this.#replace(
            node,
            hole,
            site,
            parent?.type === 'JSXAttribute' ? places.jsxValue : places.modulePath,
          );
        }
        this.#refuseInside(
          node.value,
          'a string',
          "Leave out the quotes, since a string value brings its own: ${'Hello, ' + name}",
        );
        return undefined;
      }
      case 'RegExpLiteral':
        this.#refuseInside(node.pattern, 'a regular expression', 'Pass a whole one: ${new RegExp(pattern)}');
        return undefined;
      case 'JSXText':
        return this.#jsxText(node, site);
      case 'JSXElement':
        return this.#jsxElement(node, site);
      default:
        return 'quasis' in node ? this.#template(node as t.TemplateLiteral, site) : this.#keyed(node, site);
    }
  }

  #name(node: t.Identifier | t.JSXIdentifier, site: Site): Fill | undefined {
    const hole = this.#holeIn(node);
    if (hole === undefined) {
      this.#refuseInside(node.name, 'a name', "Make the whole name one hole: ${ident('get' + name)}");
      return undefined;
    }
    if (node.type === 'JSXIdentifier') {
      const isTag = site.field === 'object' || /^JSX(Opening|Closing)Element$/.test(site.parent!.type);
      return this.#replace(node, hole, site, isTag ? places.jsxTag : places.jsxWord);
    }
    const fill = this.#replace(node, hole, site, placeOf(node, site));
    if (!node.typeAnnotation && !node.optional && !node.decorators) return fill;
    const rest = this.#rest(node, site);
    return (values, handover) => {
      const name = fill(values, handover) as t.Identifier;
      return { ...rest(values, handover), name: name.name, extra: name.extra };
    };
  }

  /** A member, property or method whose key is a hole. */
  #keyed(node: t.Node, site: Site): Fill | undefined {
    const field = node.type.endsWith('MemberExpression') ? 'property' : 'key';
    const key = fieldsOf(node)[field] as t.Node | undefined;
    const hole =
      (node as t.ObjectProperty).computed || /^(ImportAttribute|JSX)/.test(node.type)
        ? undefined
        : this.#holeIn(key);
    if (hole === undefined) return undefined;
    const fillKey = this.#hole(hole, site, (value, handover) => places.keyFor(node, value, handover));
    const bare = { ...node, [field]: n.identifier('key') } as t.Node;
    const rest = this.#rest(bare, site);
    return (values, handover) => {
      const filled = rest(values, handover);
      const [made, computed] = fillKey(values, handover);
      const shorthand = 'shorthand' in node && {
        shorthand: node.shorthand && !computed && made.type === 'Identifier',
      };
      return { ...filled, [field]: withCommentsOf(key!, made), computed, ...shorthand } as t.Node;
    };
  }

  /** Each hole in a template literal's text becomes one of that literal's own holes. */
  #template(node: t.TemplateLiteral, site: Site): Fill | undefined {
    if (node.quasis.every(({ value }) => this.#source.split(value.raw).length === 1)) return undefined;
    const field = 'expressions' in node ? 'expressions' : 'types';
    const place = field === 'types' || site.parent?.type === 'TSLiteralType' ? typeFor : places.expression;
    const quasis: t.TemplateElement[] = [];
    const fills: Fill[] = [];
    node.quasis.forEach(({ value }, at) => {
      const cooked = typeof value.cooked === 'string' ? this.#source.split(value.cooked) : [];
      this.#source.split(value.raw).forEach((raw, index) => {
        if (index % 2 === 1) fills.push(this.#hole(Number(raw), site, place));
        else quasis.push({ type: 'TemplateElement', value: { raw, cooked: cooked[index] }, tail: false });
      });
      const own = (fieldsOf(node)[field] as t.Node[])[at];
      if (own) fills.push(this.#node(own, siteOf(node, field, site)) ?? (() => own));
    });
    quasis.at(-1)!.tail = true;
    return (values, handover) => ({ ...node, quasis, [field]: fills.map((fill) => fill(values, handover)) });
  }

  #jsxText(node: t.JSXText, site: Site): Fill | undefined {
    const [texts, raws] = [node.value, node.extra!.raw as string].map((text) => this.#source.split(text));
    if (texts.length === 1) return undefined;
    const fills = texts.flatMap((value, index): Fill[] => {
      if (index % 2 === 1) return [this.#hole(Number(value), site, places.jsxChild)];
      const text: t.JSXText = { type: 'JSXText', value, extra: { raw: raws[index], rawValue: value } };
      return value === '' ? [] : [() => text];
    });
    return (values, handover) => fills.map((fill) => fill(values, handover) as t.Node);
  }

  #jsxElement(node: t.JSXElement, site: Site): Fill | undefined {
    const holesIn = (name: t.Node | undefined): number[] =>
      name?.type === 'JSXMemberExpression'
        ? [...holesIn(name.object), ...holesIn(name.property)]
        : [this.#holeIn(name)].filter((hole) => hole !== undefined);
    const [closing] = holesIn(node.closingElement?.name);
    if (closing === undefined) return undefined;
    const fill = this.#children(node, site) as Fill<t.JSXElement>;
    return (values, handover) => {
      const made = fill(values, handover);
      const { openingElement, closingElement } = made;
      if (JSON.stringify(openingElement.name) !== JSON.stringify(closingElement!.name)) {
        throw this.#source.errorAt(closing, 'syntax', 'This closing tag differs from its opening tag');
      }
      return { ...made, closingElement: { ...closingElement!, name: openingElement.name } };
    };
  }

  /** Fills a node's children, if any has a hole. */
  #rest<T extends t.Node>(node: T, site: Site): Fill<T> {
    return (this.#children(node, site) as Fill<T> | undefined) ?? (() => node);
  }

  #children(node: t.Node, site: Site): Fill<t.Node> | undefined {
    const fills: { field: string; fill: Fill }[] = [];
    for (const field of VISITOR_KEYS[node.type]) {
      const held = fieldsOf(node)[field];
      if (!held) continue;
      const inner = siteOf(node, field, site);
      const fill = Array.isArray(held) ? this.#list(held, inner) : this.#node(held, inner);
      if (fill) fills.push({ field, fill });
    }
    if (fills.length === 0) return undefined;
    const copier = copierFor(node);
    return (values, handover) => {
      const copy = copier(node);
      for (const { field, fill } of fills) fieldsOf(copy)[field] = fill(values, handover);
      return copy;
    };
  }

  #list(nodes: (t.Node | null)[], site: Site): Fill | undefined {
    const fills = nodes.map((node) => node && this.#node(node, site));
    if (!fills.some(Boolean)) return undefined;
    return (values, handover) => {
      const list: (t.Node | t.Node[] | null)[] = nodes.slice();
      let isNested = false;
      for (let at = 0; at < list.length; at++) {
        const fill = fills[at];
        if (fill && Array.isArray((list[at] = fill(values, handover)))) isNested = true;
      }
      return (isNested ? list.flat() : list) as t.Node[];
    };
  }
}
