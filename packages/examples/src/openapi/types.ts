// From JSON Schema to TypeScript's types.
import { builtin, type Code, doc, expr, join, modify, part, stmt, unique, type Writer } from 'jswright';
import { describe, entriesOf, type Item, listOf, lookUp, resolved } from './document.js';
import { pascalCase } from './names.js';

/** A request need not hold read-only properties, nor a response write-only ones. */
type Side = 'request' | 'response';

export const UNKNOWN = expr.ts`unknown`;
export const UNDEFINED = expr.ts`undefined`;
export const NULL = expr.ts`null`;
const [STRING, NUMBER, BOOLEAN] = [expr.ts`string`, expr.ts`number`, expr.ts`boolean`];
const SIMPLE = new Map(
  Object.entries({ string: STRING, number: NUMBER, integer: NUMBER, boolean: BOOLEAN, null: NULL }),
);

export const union = (types: Code[]): Code => (types.includes(UNKNOWN) ? UNKNOWN : join(new Set(types), '|'));

const literal = (value: unknown): Code =>
  Object(value) === value || value === Infinity || value === -Infinity ? UNKNOWN : expr.ts`${value}`;
const isComposed = (schema: Item): boolean =>
  Boolean(schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf);

export class Types {
  readonly #names = { request: new Map<Item, Code>(), response: new Map<Item, Code>() };
  readonly #undeclared = new Map<Code, [Item, Side]>();

  constructor(
    readonly document: Item,
    readonly file: Writer,
    readonly distinct: (name: string) => string,
  ) {
    for (const [name, schema] of entriesOf(document.components?.schemas))
      this.#nameOf(schema, name, 'response');
  }

  /** Declares the types that have been named. Each may name more. */
  finish(): void {
    if (this.#undeclared.size === 0) this.file.add(stmt`export {};`);
    for (const name of this.#undeclared.keys()) this.#declare(name, []);
  }

  /**
   * `open` lists the aliases that this type is directly a part of: TypeScript lets none contain itself.
   * `whole` is the schema that is composed of this one.
   */
  of(schema: Item | boolean | undefined, side: Side, open: Code[] = [], whole = schema as Item): Code {
    if (typeof schema !== 'object' || schema === null) return schema === false ? expr.ts`never` : UNKNOWN;
    const each = (list: unknown): Code[] => listOf(list).map((item) => this.of(item, side, open, whole));
    const choices = [each(schema.oneOf), each(schema.anyOf)].filter(({ length }) => length > 0).map(union);
    const parts = [this.#referred(schema.$ref, side, open), ...each(schema.allOf), ...choices];
    const known = [...parts, this.#own(schema, side, whole)].filter((type) => type !== UNKNOWN);
    const type = known.length > 1 ? join(known, '&') : (known[0] ?? UNKNOWN);
    return schema.nullable && !listOf<unknown>(schema.enum).includes(null) ? union([type, NULL]) : type;
  }

  /** What a schema says, apart from the schemas that it is composed of. */
  #own(schema: Item, side: Side, whole = schema): Code {
    if ('const' in schema) return literal(schema.const);
    if (Array.isArray(schema.enum)) return union([...new Set(schema.enum)].map(literal));
    const hasMembers = schema.properties ?? schema.additionalProperties ?? listOf(schema.required)[0];
    if (schema.type === 'object' && !hasMembers && isComposed(schema)) return UNKNOWN;
    const typeOf = (kind: string): Code => {
      if (kind === 'object') return expr.ts`{ ${this.#members(schema, side, whole)} }`;
      if (kind === 'array') return expr.ts`${schema.prefixItems ? UNKNOWN : this.of(schema.items, side)}[]`;
      return kind === 'string' && schema.format === 'binary'
        ? builtin('Blob')
        : (SIMPLE.get(kind) ?? UNKNOWN);
    };
    return union([schema.type ?? (hasMembers ? 'object' : schema.items && 'array')].flat().map(typeOf));
  }

  /** What a schema, or any that it includes, says of a property. */
  #property(schema: Item, key: string): Item {
    const parts = new Set([schema]);
    for (const { $ref, allOf } of parts)
      for (const part of [lookUp(this.document, $ref), ...listOf(allOf)]) if (part) parts.add(part);
    return Object.assign(
      {},
      ...Array.from(parts, ({ properties }) => resolved(this.document, properties?.[key])),
    );
  }

  #members(schema: Item, side: Side, whole = schema): Code[] {
    const [properties, required] = [
      new Map(entriesOf(schema.properties)),
      new Set(listOf(schema.required).map(String)),
    ];
    // Such a property is described by another schema, which this one is combined with.
    for (const key of [...required].filter((key) => !properties.has(key))) {
      const { readOnly, writeOnly } = this.#property(whole, key);
      properties.set(key, { readOnly, writeOnly });
    }
    const types: Code[] = [];
    const members = Array.from(properties, ([key, property]) => {
      const { readOnly, writeOnly } = resolved(this.document, property);
      const optional = !required.has(key) || (side === 'request' ? readOnly : writeOnly) === true;
      const type = this.of(property, side);
      types.push(type, optional ? UNDEFINED : type);
      return doc(
        describe(property),
        modify(part.ts`${key}: ${type}`, { optional, readonly: readOnly === true }),
      );
    });
    const rest = schema.patternProperties ? true : schema.additionalProperties;
    if (!rest && (members.length > 0 || isComposed(schema))) return members;
    // TypeScript holds the named properties to the index signature too.
    return [...members, part.ts`[key: string]: ${union([this.of(rest, side), ...types])}`];
  }

  #referred(ref: string, side: Side, open: Code[]): Code {
    const target = lookUp(this.document, ref);
    if (typeof target !== 'object' || target === null) return this.of(target, side);
    const name = this.#nameOf(target, ref.split('/').at(-1)!, side);
    if (open.includes(name)) return this.#own(target, side);
    if (open.length > 0) this.#declare(name, open);
    return name;
  }

  #nameOf(schema: Item, hint: string, side: Side): Code {
    const names = this.#names[side];
    if (!names.has(schema) && side === 'request' && !this.#hasSides(schema))
      names.set(schema, this.#nameOf(schema, hint, 'response'));
    if (names.has(schema)) return names.get(schema)!;
    const name = unique(this.distinct(pascalCase(side === 'request' ? `${hint} input` : hint)));
    names.set(schema, name);
    this.#undeclared.set(name, [schema, side]);
    return name;
  }

  /** Whether a schema, or one that it leads to, has a property that only one side needs. */
  #hasSides(schema: Item): boolean {
    const reached = new Set([schema]);
    for (const item of reached) {
      if (item.readOnly === true || item.writeOnly === true) return true;
      for (const next of [...Object.values(item), lookUp(this.document, item.$ref)])
        if (Object(next) === next) reached.add(next);
    }
    return false;
  }

  #declare(name: Code, open: Code[]): void {
    if (!this.#undeclared.has(name)) return;
    const [schema, side] = this.#undeclared.get(name)!;
    this.#undeclared.delete(name);
    const isPlain =
      schema.type === 'object' && !isComposed(schema) && !(schema.nullable || schema.enum || schema.const);
    const declaration = isPlain
      ? stmt.ts`export interface ${name} { ${this.#members(schema, side)} }`
      : stmt.ts`export type ${name} = ${this.of(schema, side, [...open, name])};`;
    this.file.add(doc(describe(schema), declaration));
  }
}
