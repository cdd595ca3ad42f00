// The TypeScript type of each shape.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { inheritedProperty } from '../build/object-steps.js';
import type { Item, Key, Primitive } from '../kinds/item.js';
import { isWellKnown, primitive } from '../kinds/primitives.js';
import { ARRAY, CODE, isRecord } from '../kinds/table.js';
import { isName } from '../read/classes.js';
import { annotation, keyword, literal, readonly, reference, union } from './nodes.js';
import { MAX_TYPE_DEPTH, type Shape, type Union } from './shapes.js';
import { type Term, Terms } from './terms.js';

interface Property {
  key: Key;
  type: Term;
  isOptional: boolean;
}

/** The order of a union's primitives. Its shapes stand before `null`. */
const ORDER = ['string', 'number', 'bigint', 'boolean', 'symbol', 'object', 'undefined'];

/** What to name an item's type after: its key, or that of the list that holds it. */
function hintFor({ parent, slot }: Item): string {
  if (!parent) return 'Data';
  const key = parent.keyAt(slot);
  if (typeof key === 'string') return key;
  const listKey = parent.parent?.keyAt(parent.slot);
  return typeof listKey === 'string' ? `${listKey}Item` : 'Item';
}

function memberNode({ key, isOptional }: Property, type: t.TSType, isReadonly: boolean): t.TSTypeElement {
  const common = { typeAnnotation: annotation(type), readonly: isReadonly };
  if (typeof key === 'symbol' && !isWellKnown(key)) {
    const parameter = { ...n.identifier('key'), typeAnnotation: annotation(keyword('symbol')) };
    return { type: 'TSIndexSignature', parameters: [parameter], ...common };
  }
  const computed = typeof key === 'symbol';
  const name = computed ? primitive(key) : n.keyNode(key);
  return { type: 'TSPropertySignature', key: name, computed, optional: isOptional, ...common };
}

class Describer {
  readonly #terms = new Terms();
  /** A shape that is being described has no term yet, unless it has met itself. */
  readonly #known = new Map<Shape, Term | undefined>();
  /** Shapes that were met too deep for the stack, and got a name to be described under later. */
  readonly #postponed: [Shape, Term][] = [];
  readonly #classes: Item[] = [];
  #depth = 0;

  root(found: Union, isLiteral: boolean): Term {
    const term = this.#union(found, isLiteral);
    for (const [shape, name] of this.#postponed) this.#terms.addPart(name, this.#describe(shape));
    return term;
  }

  #keyword(name: string): Term {
    return this.#terms.of(name, [], () => keyword(name));
  }

  #global(name: string, parts: Term[] = []): Term {
    return this.#terms.of(name, parts, (params) => reference(name, params));
  }

  #primitive(value: Primitive, isLiteral: boolean): Term {
    const type = value === null ? 'null' : typeof value;
    const hasLiteral = type === 'number' ? Number.isFinite(value) : ORDER.indexOf(typeof value) < 4;
    if (!isLiteral || !hasLiteral) return this.#keyword(type);
    // TypeScript has no -0.
    return this.#terms.of(`${type} ${value as string}`, [], () =>
      literal(primitive(value === 0 ? 0 : value)),
    );
  }

  #either(terms: Term[], none = 'never'): Term {
    if (terms.length === 1) return terms[0];
    const parts = [...new Set(terms)];
    const unknown = this.#keyword('unknown');
    if (parts.includes(unknown)) return unknown;
    return parts.length > 1 ? this.#terms.of('|', parts, union) : (parts[0] ?? this.#keyword(none));
  }

  #members({ primitives, open, borrowed }: Union, isLiteral: boolean): Term[] {
    if (primitives.length === 1 && open.length === 0 && !borrowed)
      return [this.#primitive(primitives[0], isLiteral)];
    const sorted = primitives.toSorted((a, b) => ORDER.indexOf(typeof a) - ORDER.indexOf(typeof b));
    const terms = sorted.map((value) => this.#primitive(value, isLiteral));
    const nullish = sorted.filter((value) => value === null || value === undefined).length;
    const shapes = [...open, ...(borrowed ?? [])].map((shape) => this.#shape(shape));
    return terms.slice(0, terms.length - nullish).concat(shapes, terms.slice(terms.length - nullish));
  }

  #union(found: Union, isLiteral: boolean, none?: string): Term {
    return this.#either(this.#members(found, isLiteral), none);
  }

  #shape(shape: Shape): Term {
    const known = this.#known.get(shape);
    if (known) return known;
    const isRecursive = this.#known.has(shape);
    if (isRecursive || this.#depth > MAX_TYPE_DEPTH) {
      const name = this.#terms.forward(hintFor(shape.sample));
      this.#known.set(shape, name);
      if (!isRecursive) this.#postponed.push([shape, name]);
      return name;
    }
    this.#known.set(shape, undefined);
    this.#depth++;
    const term = this.#describe(shape);
    this.#depth--;
    const name = this.#known.get(shape);
    if (name) this.#terms.addPart(name, term);
    else this.#known.set(shape, term);
    return name ?? term;
  }

  #describe(shape: Shape): Term {
    const { kind, details } = shape.sample;
    if (kind === CODE) return this.#keyword('unknown');
    const instance = details.prototype && this.#instance(details.prototype);
    if (instance) return instance;
    const isPlain = isRecord(shape.sample);
    const properties = this.#properties(shape, isPlain);
    if (isPlain) return this.#object(shape, properties);

    const base = this.#base(shape);
    if (properties.length === 0) return base;
    const hidden = properties
      .filter(
        ({ key }) => key === kind.fixedKey || (key !== '__proto__' && inheritedProperty(shape.sample, key)),
      )
      .map(({ key }) => this.#primitive(key, true));
    // `Omit` looks into its argument at once, so TypeScript refuses one that leads back to it.
    const rest = (): Term => (base.mayRecur ? this.#base(shape, this.#keyword('unknown')) : base);
    const parts = [
      hidden.length > 0 ? this.#global('Omit', [rest(), this.#either(hidden)]) : base,
      this.#object(shape, properties),
    ];
    return this.#terms.of('&', parts, (types) => ({ type: 'TSIntersectionType', types }));
  }

  /** A listed class is the type of its instances, if its Code is a name. */
  #instance(prototype: Item): Term | undefined {
    const { object: name } = prototype.details.state as t.MemberExpression;
    if (!isName(name)) return undefined;
    if (!this.#classes.includes(prototype)) this.#classes.push(prototype);
    return this.#terms.of(`class ${this.#classes.indexOf(prototype)}`, [], () => reference(name));
  }

  /** A built-in, without the properties that its instances were given. */
  #base({ sample, entries, isLiteral, isTuple, isFrozen }: Shape, everyEntry?: Term): Term {
    const { kind } = sample;
    if (kind.type) return this.#terms.of(kind.name, [], kind.type);
    // `new Map()` does not pass for a Map of `never`.
    const parts = entries.map(
      (found) => everyEntry ?? this.#union(found, isLiteral, kind === ARRAY ? 'never' : 'unknown'),
    );
    if (kind !== ARRAY) return this.#global(kind.typeName ?? kind.name, parts);
    const list = isTuple
      ? this.#terms.of('tuple', parts, (elementTypes) => ({ type: 'TSTupleType', elementTypes }))
      : this.#terms.of('[]', parts, ([elementType]) => ({ type: 'TSArrayType', elementType }));
    return isLiteral || isFrozen
      ? this.#terms.of('readonly', [list], ([type]) => readonly(type), hintFor(sample))
      : list;
  }

  #properties(shape: Shape, isPlain: boolean): Property[] {
    const properties: Property[] = [];
    for (const [key, found] of shape.properties) {
      const members = this.#members(found, shape.isLiteral);
      const isOptional = found.count < shape.count;
      // Where it is missing, the prototype's shows.
      const inherited = isOptional && key !== '__proto__' && inheritedProperty(shape.sample, key);
      if (inherited)
        members.push(
          typeof inherited.value === 'function' ? this.#global('Function') : this.#keyword('unknown'),
        );
      properties.push({ key, type: this.#either(members), isOptional });
    }
    // TypeScript takes the `__proto__: null` of a literal for a property.
    if (shape.hasNullPrototype) {
      const own = properties.findIndex(({ key }) => key === '__proto__');
      const types = own === -1 ? [] : [properties.splice(own, 1)[0].type];
      properties.push({
        key: '__proto__',
        type: this.#either([...types, this.#keyword('null')]),
        isOptional: true,
      });
    }
    // No type can name a registered symbol, so a plain object gets one signature for all of its symbols.
    const symbols = properties.filter(({ key }) => typeof key === 'symbol');
    const registered = symbols.find(({ key }) => !isWellKnown(key as symbol));
    if (isPlain && !registered) return properties;
    const named = properties.filter(({ key }) => typeof key === 'string');
    return isPlain
      ? [...named, { ...registered!, type: this.#either(symbols.map(({ type }) => type)) }]
      : named;
  }

  #object({ sample, isLiteral, isFrozen }: Shape, properties: Property[]): Term {
    const isReadonly = isLiteral || isFrozen;
    let label = isReadonly ? '{readonly' : '{';
    for (const { key, isOptional } of properties)
      label += `${isOptional ? '?' : ' '}${typeof key === 'string' ? `${key.length}:${key}` : String(key)}`;
    const make = (types: t.TSType[]): t.TSType => ({
      type: 'TSTypeLiteral',
      members: properties.map((property, at) => memberNode(property, types[at], isReadonly)),
    });
    const parts = properties.map(({ type }) => type);
    return this.#terms.of(label, parts, make, hintFor(sample));
  }
}

/** The term for what the root of a value can be. */
export const describeShapes = (root: Union, isLiteral: boolean): Term =>
  new Describer().root(root, isLiteral);
