// From JSON Schema to TypeScript's types.
import { builtin, type Code, doc, expr, helper, join, modify, part, stmt } from 'jswright';
import { describe, entriesOf, listOf, lookUp, type Spec, resolved, warn } from './document.js';
import { pascalCase } from './names.js';
import { hasSides, includes, isComposed, onlyCloses, propertyOf } from './schemas.js';

/** A request need not hold read-only properties, nor a response write-only ones. */
type Side = 'request' | 'response';

/** Where a schema is being turned into a type. */
interface Site {
  side: Side;
  /** The operation or type, for warnings. */
  title: string;
  /** The outermost schema that is composed of this one. */
  whole: Spec;
  /** The alias that is being declared, and those that are written out inside it. None may contain itself. */
  open: Spec[];
  /** Whether the alias extends this schema, and does not only have it as a choice. */
  isBase?: boolean;
}

export const [UNKNOWN, UNDEFINED] = [expr.ts`unknown`, expr.ts`undefined`];
const [STRING, NUMBER, NULL, NEVER] = [expr.ts`string`, expr.ts`number`, expr.ts`null`, expr.ts`never`];
const SIMPLE = new Map(
  Object.entries({ string: STRING, number: NUMBER, integer: NUMBER, boolean: expr.ts`boolean`, null: NULL }),
);

/** Keywords that a type could partly say, but that this example passes over. */
const IGNORED = ['prefixItems', 'patternProperties', 'if', 'dependentSchemas', '$dynamicRef'];

const Present = helper('Present', (name) =>
  doc('Any value but `undefined`.', stmt.ts`type ${name} = {} | null;`),
);

export const union = (types: Code[]): Code => (types.includes(UNKNOWN) ? UNKNOWN : join(new Set(types), '|'));

function intersection(types: Code[]): Code {
  const known = types.filter((type) => type !== UNKNOWN);
  return known.length > 1 ? join(known, '&') : (known[0] ?? UNKNOWN);
}

function literal(value: unknown, { title }: Site): Code {
  if (Object(value) === value) return UNKNOWN;
  if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return expr.ts`${value}`;
  warn(title, `A value near ${value} is too large to be exact, so any number will do.`);
  return NUMBER;
}

export class Types {
  readonly #names = { request: new Map<Spec, Code>(), response: new Map<Spec, Code>() };
  readonly #named: [name: Code, schema: Spec, side: Side][] = [];

  constructor(
    readonly document: Spec,
    readonly nameFor: (text: string) => Code,
  ) {
    for (const [name, schema] of entriesOf(document.components?.schemas))
      this.#nameOf(schema, name, 'response');
  }

  of(schema: Spec | undefined, side: Side, title: string): Code {
    return this.#type(schema, { side, title, whole: schema!, open: [] });
  }

  /** The declarations of the types that have been named. Each may name more. */
  declarations(): Code[] {
    const declarations = [];
    for (const [name, schema, side] of this.#named) {
      const site = { side, title: String(name), whole: schema, open: [schema] };
      const isPlain =
        schema.type === 'object' && !isComposed(schema) && !(schema.nullable || schema.enum || schema.const);
      const declaration = isPlain
        ? stmt.ts`export interface ${name} { ${this.#members(schema, site)} }`
        : stmt.ts`export type ${name} = ${this.#type(schema, site)};`;
      declarations.push(doc(describe(schema), declaration));
    }
    return declarations;
  }

  #type(schema: Spec | boolean | undefined, site: Site): Code {
    if (typeof schema !== 'object' || schema === null) return schema === false ? NEVER : UNKNOWN;
    for (const key of IGNORED)
      if (key in schema) warn(site.title, `Ignored ${key}, so the type allows more than the schema.`);
    const base = { ...site, isBase: true };
    const type = intersection([
      this.#referred(schema.$ref, schema.properties ? base : site),
      ...listOf(schema.allOf).map((item) =>
        onlyCloses(this.document, item) ? UNKNOWN : this.#type(item, base),
      ),
      this.#choice(listOf(schema.oneOf), site),
      this.#choice(listOf(schema.anyOf), site),
      this.#own(schema, site),
    ]);
    return schema.nullable && !listOf<unknown>(schema.enum).includes(null) ? union([type, NULL]) : type;
  }

  #choice(choices: Spec[], site: Site): Code {
    const { open, isBase } = site;
    // Where a Box extends a Shape that is a Circle or a Box, that choice is made already.
    const isMade =
      isBase && open.length > 1 && choices.some((item) => includes(this.document, item, open[0], 'any'));
    const others = choices.filter((item) => !open.includes(lookUp(this.document, item?.$ref)!));
    return isMade || others.length === 0 ? UNKNOWN : union(others.map((item) => this.#type(item, site)));
  }

  /** What a schema says, apart from the schemas that it is composed of. */
  #own(schema: Spec, site: Site): Code {
    if ('const' in schema) return literal(schema.const, site);
    if (Array.isArray(schema.enum))
      return union([...new Set(schema.enum)].map((value) => literal(value, site)));
    const hasMembers = schema.properties ?? schema.additionalProperties ?? listOf(schema.required)[0];
    if (schema.type === 'object' && !hasMembers && isComposed(schema)) return UNKNOWN;
    const typeOf = (kind: string): Code => {
      if (kind === 'object') return expr.ts`{ ${this.#members(schema, site)} }`;
      if (kind === 'array')
        return expr.ts`${schema.prefixItems ? UNKNOWN : this.of(schema.items, site.side, site.title)}[]`;
      return kind === 'string' && schema.format === 'binary'
        ? builtin('Blob')
        : (SIMPLE.get(kind) ?? UNKNOWN);
    };
    return union([schema.type ?? (hasMembers ? 'object' : schema.items && 'array')].flat().map(typeOf));
  }

  #members(schema: Spec, { side, title, whole }: Site): Code[] {
    const properties = new Map(entriesOf(schema.properties));
    const required = new Set(listOf(schema.required).map(String));
    const types: Code[] = [];
    const members = Array.from(new Set([...properties.keys(), ...required]), (key) => {
      // A property that is only required here gets its type from the schema that this one is combined with.
      const own = properties.get(key);
      const { readOnly, writeOnly } = own
        ? resolved(this.document, own)
        : propertyOf(this.document, whole, key);
      const optional = !required.has(key) || (side === 'request' ? readOnly : writeOnly) === true;
      const given = this.of(own, side, title);
      const type = given === UNKNOWN && !optional && isComposed(whole) ? Present : given;
      types.push(type, optional ? UNDEFINED : type);
      return doc(
        describe(own ?? {}),
        modify(part.ts`${key}: ${type}`, { optional, readonly: readOnly === true }),
      );
    });
    const rest = schema.patternProperties ? true : schema.additionalProperties;
    if (!rest && (members.length > 0 || isComposed(schema))) return members;
    // TypeScript holds the named properties to the index signature too, also those of the schemas beside this one.
    const others = whole.allOf && rest ? UNKNOWN : this.of(rest, side, title);
    return [...members, part.ts`[key: string]: ${union([others, ...types])}`];
  }

  #referred(ref: string, site: Site): Code {
    const { side, open, isBase } = site;
    const target = lookUp(this.document, ref);
    if (ref && target === undefined)
      warn(site.title, `${ref} is not in this document, so its type is unknown.`);
    if (typeof target !== 'object' || target === null) return this.#type(target, site);
    const name = this.#nameOf(target, ref.split('/').at(-1)!, side);
    if (open.includes(target)) return UNKNOWN;
    const leadsBack = open.length > 0 && includes(this.document, target, open[0], isBase ? 'any' : 'choice');
    return leadsBack ? this.#type(target, { ...site, open: [...open, target] }) : name;
  }

  #nameOf(schema: Spec, text: string, side: Side): Code {
    const names = this.#names[side];
    if (!names.has(schema) && side === 'request' && !hasSides(this.document, schema))
      names.set(schema, this.#nameOf(schema, text, 'response'));
    if (!names.has(schema)) {
      names.set(schema, this.nameFor(pascalCase(side === 'request' ? `${text} input` : text)));
      this.#named.push([names.get(schema)!, schema, side]);
    }
    return names.get(schema)!;
  }
}
