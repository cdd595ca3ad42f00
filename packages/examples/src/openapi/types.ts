// From JSON Schema to TypeScript's types.
import { builtin, type Code, doc, expr, helper, join, modify, part, stmt } from 'jswright';
import { commentOf, entriesOf, isObject, listOf, resolved, type Spec, targetOf } from './document.js';
import { pascalCase } from './names.js';
import { hasChoice, hasSides, isComposed, isComposedOf, onlyCloses, propertyOf } from './schemas.js';
import { checkTypable, type Warn, warnerFor } from './warnings.js';

/** A request need not hold read-only properties, nor a response write-only ones. */
type Side = 'request' | 'response';

/** Where a schema is being turned into a type. */
interface Context {
  side: Side;
  warn: Warn;
  /** The outermost schema that is composed of this one. */
  whole: Spec;
  /** The alias that is being declared, and then those that are written out inside it. */
  aliases: Spec[];
  /** Whether that alias extends this schema, and does not only have it as a choice. */
  isBase?: boolean;
}

export const UNKNOWN = expr.ts`unknown`;
export const UNDEFINED = expr.ts`undefined`;
const NEVER = expr.ts`never`;
const NULL = expr.ts`null`;
const NUMBER = expr.ts`number`;
const PRIMITIVES = new Map([
  ['string', expr.ts`string`],
  ['boolean', expr.ts`boolean`],
  ['number', NUMBER],
  ['integer', NUMBER],
  ['null', NULL],
]);
const PRESENT = helper('Present', (name) =>
  doc('Any value but `undefined`.', stmt.ts`type ${name} = {} | null;`),
);

export const union = (types: Code[]): Code => (types.includes(UNKNOWN) ? UNKNOWN : join(new Set(types), '|'));

function intersection(types: Code[]): Code {
  const known = types.filter((type) => type !== UNKNOWN);
  return known.length > 1 ? join(known, '&') : (known[0] ?? UNKNOWN);
}

function literal(value: unknown, warn: Warn): Code {
  if (isObject(value)) return UNKNOWN;
  if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return expr.ts`${value}`;
  warn(`A value near ${value} is too large to be exact, so any number will do.`);
  return NUMBER;
}

export class Types {
  readonly #names = { request: new Map<Spec, Code>(), response: new Map<Spec, Code>() };
  readonly #toDeclare: { name: Code; schema: Spec; side: Side }[] = [];
  readonly #nameFor: (text: string) => Code;

  constructor(schemas: unknown, nameFor: (text: string) => Code) {
    this.#nameFor = nameFor;
    for (const [text, schema] of entriesOf(schemas)) this.#nameOf(schema, text, 'response');
  }

  of(schema: Spec | undefined, side: Side, warn: Warn): Code {
    return this.#type(schema, { side, warn, whole: schema!, aliases: [] });
  }

  /** The declarations of the types that have been named. Each may name more. */
  *declarations(): Generator<Code> {
    for (const { name, schema, side } of this.#toDeclare) {
      const context = { side, warn: warnerFor(String(name)), whole: schema, aliases: [schema] };
      const isInterface =
        schema.type === 'object' && !(isComposed(schema) || schema.nullable || schema.enum || schema.const);
      checkTypable(schema, context.warn);
      const declaration = isInterface
        ? stmt.ts`export interface ${name} { ${this.#members(schema, context)} }`
        : stmt.ts`export type ${name} = ${this.#type(schema, context)};`;
      yield doc(commentOf(schema), declaration);
    }
  }

  /** Requests share the type of responses, unless the schema tells them apart. */
  #nameOf(schema: Spec, text: string, side: Side): Code {
    let name = this.#names[side].get(schema);
    if (name) return name;
    if (side === 'request' && !hasSides(schema)) {
      name = this.#nameOf(schema, text, 'response');
    } else {
      name = this.#nameFor(pascalCase(side === 'request' ? `${text} input` : text));
      this.#toDeclare.push({ name, schema, side });
    }
    this.#names[side].set(schema, name);
    return name;
  }

  /** A value must fit all that its schema says. */
  #type(schema: Spec | boolean | undefined, context: Context): Code {
    if (!isObject(schema)) return schema === false ? NEVER : UNKNOWN;
    checkTypable(schema, context.warn);
    const asBase = { ...context, isBase: true };
    const bases = listOf(schema.allOf).filter((base) => !onlyCloses(base));
    const type = intersection([
      this.#referred(schema, schema.properties ? asBase : context),
      ...bases.map((base) => this.#type(base, asBase)),
      this.#anyOf(listOf(schema.oneOf), context),
      this.#anyOf(listOf(schema.anyOf), context),
      this.#own(schema, context),
    ]);
    return schema.nullable && !listOf<unknown>(schema.enum).includes(null) ? union([type, NULL]) : type;
  }

  /** The name for a `$ref`. No alias may be composed of itself, so a target that leads back to it is written out. */
  #referred(schema: Spec, context: Context): Code {
    const { side, aliases, isBase } = context;
    const target = targetOf(schema);
    if (!isObject(target)) return this.#type(target, context);
    const name = this.#nameOf(target, schema.$ref.split('/').at(-1), side);
    if (aliases.includes(target)) return UNKNOWN;
    const leadsTo = isBase ? isComposedOf : hasChoice;
    if (aliases.length === 0 || !leadsTo(target, aliases[0])) return name;
    return this.#type(target, { ...context, aliases: [...aliases, target] });
  }

  #anyOf(choices: Spec[], context: Context): Code {
    const { aliases, isBase } = context;
    // Where a Box extends a Shape that is a Circle or a Box, that choice is made already.
    if (isBase && aliases.length > 1 && choices.some((choice) => isComposedOf(choice, aliases[0])))
      return UNKNOWN;
    const others = choices.filter((choice) => !aliases.includes(targetOf(choice)!));
    return others.length > 0 ? union(others.map((choice) => this.#type(choice, context))) : UNKNOWN;
  }

  /** What a schema says, apart from the schemas that it is composed of. */
  #own(schema: Spec, context: Context): Code {
    const { side, warn } = context;
    if ('const' in schema) return literal(schema.const, warn);
    if (Array.isArray(schema.enum))
      return union([...new Set(schema.enum)].map((value) => literal(value, warn)));

    const hasMembers = schema.properties ?? schema.additionalProperties ?? listOf(schema.required)[0];
    if (schema.type === 'object' && !hasMembers && isComposed(schema)) return UNKNOWN;
    const kinds = schema.type ?? (hasMembers ? 'object' : schema.items && 'array');
    const types = [kinds].flat().map((kind) => {
      if (kind === 'object') return expr.ts`{ ${this.#members(schema, context)} }`;
      if (kind === 'array')
        return expr.ts`${schema.prefixItems ? UNKNOWN : this.of(schema.items, side, warn)}[]`;
      if (kind === 'string' && schema.format === 'binary') return builtin('Blob');
      return PRIMITIVES.get(kind) ?? UNKNOWN;
    });
    return union(types);
  }

  #members(schema: Spec, { side, warn, whole }: Context): Code[] {
    const properties = new Map(entriesOf(schema.properties));
    const required = new Set(listOf(schema.required).map(String));
    const members: Code[] = [];
    const types: Code[] = [];
    for (const key of new Set([...properties.keys(), ...required])) {
      // A property that is only required here gets its type from the schema that this one is combined with.
      const property = properties.get(key);
      const { readOnly, writeOnly } = property ? resolved(property) : propertyOf(whole, key);
      const optional = !required.has(key) || (side === 'request' ? readOnly : writeOnly) === true;
      let type = this.of(property, side, warn);
      if (type === UNKNOWN && !optional && isComposed(whole)) type = PRESENT;

      const member = modify(part.ts`${key}: ${type}`, { optional, readonly: readOnly === true });
      members.push(doc(commentOf(property ?? {}), member));
      types.push(type, optional ? UNDEFINED : type);
    }

    const others = schema.patternProperties ? true : schema.additionalProperties;
    if (!others && (members.length > 0 || isComposed(schema))) return members;
    // TypeScript holds the named properties to the index signature too, also those of the schemas beside this one.
    const otherType = others && whole.allOf ? UNKNOWN : this.of(others, side, warn);
    return [...members, part.ts`[key: string]: ${union([otherType, ...types])}`];
  }
}
