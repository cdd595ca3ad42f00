// From JSON Schema to TypeScript's types.
import { builtin, type Code, doc, expr, join, modify, part, stmt, unique, type Writer } from 'jswright';
import {
  describe,
  type Document,
  entriesOf,
  listOf,
  lookUp,
  resolved,
  type Schema,
  stepsOf,
} from './document.js';
import { pascalCase } from './names.js';

/** A request need not hold read-only properties, nor a response write-only ones. */
export type Side = 'request' | 'response';

const UNKNOWN = expr.ts`unknown`;
export const UNDEFINED = expr.ts`undefined`;
const NUMBER = expr.ts`number`;
const SIMPLE = new Map(
  Object.entries({
    string: expr.ts`string`,
    number: NUMBER,
    integer: NUMBER,
    boolean: expr.ts`boolean`,
    null: expr.ts`null`,
  }),
);

export const union = (types: Code[]): Code =>
  types.includes(UNKNOWN) ? UNKNOWN : join([...new Set(types)], '|');

const literal = (value: unknown): Code =>
  Object(value) === value || value === Infinity || value === -Infinity ? UNKNOWN : expr.ts`${value}`;

const isComposed = (schema: Schema): boolean =>
  Boolean(schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf);

export class Types {
  readonly #names = { request: new Map<Schema, Code>(), response: new Map<Schema, Code>() };
  /** The named types that are yet to be declared. */
  readonly #waiting = new Map<Code, [Schema, Side]>();

  constructor(
    readonly document: Document,
    readonly file: Writer,
    readonly distinct: (name: string) => string,
  ) {
    for (const [name, schema] of entriesOf(document.components?.schemas))
      this.#nameOf(schema, name, 'response');
  }

  /** Declares the types that have been named. Each may name more. Returns how many there are. */
  finish(): number {
    for (const name of this.#waiting.keys()) this.#declare(name, []);
    return this.#names.response.size + this.#names.request.size;
  }

  /** `open` lists the aliases that this type is directly a part of: TypeScript lets none of them contain itself. */
  of(schema: Schema | boolean | undefined, side: Side, open: Code[] = []): Code {
    if (typeof schema !== 'object' || schema === null) return schema === false ? expr.ts`never` : UNKNOWN;
    const each = (list?: Schema[]): Code[] => listOf(list).map((item) => this.of(item, side, open));
    const choices = [each(schema.oneOf), each(schema.anyOf)].filter(({ length }) => length > 0).map(union);
    const parts = [this.#referred(schema.$ref, side, open), ...each(schema.allOf), ...choices].filter(
      (type) => type !== UNKNOWN,
    );
    const own = this.#own(schema, side, parts.length > 0);
    const all = own === UNKNOWN ? parts : [...parts, own];
    const type = all.length > 1 ? join(all, '&') : (all[0] ?? UNKNOWN);
    return schema.nullable && !listOf(schema.enum).includes(null) ? union([type, SIMPLE.get('null')!]) : type;
  }

  /** What a schema says apart from the other schemas that it is made of. */
  #own(schema: Schema, side: Side, hasParts: boolean): Code {
    if ('const' in schema) return literal(schema.const);
    if (Array.isArray(schema.enum)) return union([...new Set(schema.enum)].map(literal));
    const isShaped = schema.properties ?? schema.additionalProperties ?? listOf(schema.required)[0];
    const kinds = [schema.type ?? (isShaped ? 'object' : schema.items ? 'array' : 'any')].flat();
    if (hasParts && !isShaped && kinds.join() === 'object') return UNKNOWN;
    const typeOf = (kind: string): Code => {
      if (kind === 'object') return expr.ts`{ ${this.#members(schema, side)} }`;
      if (kind === 'array') return expr.ts`${schema.prefixItems ? UNKNOWN : this.of(schema.items, side)}[]`;
      return kind === 'string' && schema.format === 'binary'
        ? builtin('Blob')
        : (SIMPLE.get(kind) ?? UNKNOWN);
    };
    return union(kinds.map(typeOf));
  }

  #members(schema: Schema, side: Side): Code[] {
    const required = new Set(listOf(schema.required));
    // A name that is only listed as required is described by a schema that this one is combined with.
    const listed = [...required].map((key): [string, Schema] => [String(key), {}]);
    const properties = new Map([
      ...entriesOf(schema.properties),
      ...listed.filter(([key]) => !Object.hasOwn(schema.properties ?? {}, key)),
    ]);
    const types = new Set<Code>();
    const members = Array.from(properties, ([key, property]) => {
      const { readOnly, writeOnly } = resolved(this.document, property);
      const optional = !required.has(key) || Boolean(side === 'request' ? readOnly : writeOnly);
      const type = this.of(property, side);
      types.add(type).add(optional ? UNDEFINED : type);
      return doc(
        describe(property),
        modify(part.ts`${key}: ${type}`, { optional, readonly: Boolean(readOnly) }),
      );
    });
    const rest = schema.patternProperties ? true : schema.additionalProperties;
    if (!rest && (members.length > 0 || isComposed(schema))) return members;
    // TypeScript holds the named properties to the index signature too.
    return [...members, part.ts`[key: string]: ${union([this.of(rest, side), ...types])}`];
  }

  #referred(ref: string | undefined, side: Side, open: Code[]): Code {
    const target = lookUp<Schema>(this.document, ref);
    if (typeof target !== 'object' || target === null) return this.of(target, side);
    const name = this.#nameOf(target, stepsOf(ref).at(-1)!, side);
    if (open.includes(name)) return this.#own(target, side, true);
    if (open.length > 0) this.#declare(name, open);
    return name;
  }

  #nameOf(schema: Schema, hint: string, side: Side): Code {
    const names = this.#names[side];
    if (names.has(schema)) return names.get(schema)!;
    if (side === 'request' && !this.#hasSides(schema))
      return names.set(schema, this.#nameOf(schema, hint, 'response')).get(schema)!;
    const name = unique(this.distinct(pascalCase(side === 'request' ? `${hint} input` : hint)));
    names.set(schema, name);
    this.#waiting.set(name, [schema, side]);
    return name;
  }

  /** Whether a schema, or one that it leads to, has a property that only one side needs. */
  #hasSides(schema: Schema): boolean {
    const seen = new Set([schema]);
    for (const next of seen) {
      if (next.readOnly === true || next.writeOnly === true) return true;
      for (const value of [...Object.values(next), lookUp(this.document, next.$ref)])
        if (Object(value) === value) seen.add(value);
    }
    return false;
  }

  #declare(name: Code, open: Code[]): void {
    const [schema, side] = this.#waiting.get(name) ?? [];
    if (!this.#waiting.delete(name) || !side) return;
    const isPlain =
      schema?.type === 'object' &&
      !isComposed(schema) &&
      !schema.nullable &&
      !schema.enum &&
      !('const' in schema);
    const declaration = isPlain
      ? stmt.ts`export interface ${name} { ${this.#members(schema, side)} }`
      : stmt.ts`export type ${name} = ${this.of(schema, side, [...open, name])};`;
    this.file.add(doc(describe(schema!), declaration));
  }
}
