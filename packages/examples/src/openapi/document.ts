// The parts of an OpenAPI 3.0 or 3.1 document that the generator reads. Real documents stray from
// the standard, so lists and tables are read through `listOf` and `entriesOf`.
import { unescape } from 'node:querystring';

export interface Described {
  $ref?: string;
  summary?: string;
  description?: string;
  deprecated?: boolean;
}

export interface Schema
  extends Described, Partial<Record<'allOf' | 'oneOf' | 'anyOf' | 'prefixItems', Schema[]>> {
  type?: string | string[];
  format?: string;
  enum?: unknown[];
  const?: unknown;
  items?: Schema;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  nullable?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
}

/** A request's body, or a response. */
export interface Payload extends Described {
  required?: boolean;
  content?: Record<string, { schema?: Schema }>;
}

export interface Parameter extends Payload {
  name: string;
  in: string;
  schema?: Schema;
  style?: string;
  explode?: boolean;
}

export interface Operation extends Described {
  operationId?: string;
  tags?: string[];
  parameters?: Parameter[];
  requestBody?: Payload;
  responses?: Record<string, Payload>;
}

export interface Document {
  openapi?: string;
  servers?: { url?: string; variables?: Record<string, { default?: string }> }[];
  paths?: Record<string, Pick<Operation, '$ref' | 'parameters'>>;
  components?: { schemas?: Record<string, Schema> };
}

export const listOf = <T>(list: T[] | undefined): T[] => (Array.isArray(list) ? list : []);

export const entriesOf = <T>(table: Record<string, T> | undefined): [string, T][] =>
  typeof table === 'object'
    ? Object.entries(table ?? {}).map(([key, value]) => [key, value ?? ({} as T)])
    : [];

/** The keys that a `$ref` follows from the top of this document. One into another document has none. */
export const stepsOf = (ref: unknown): string[] =>
  typeof ref === 'string' && ref.startsWith('#/')
    ? unescape(ref)
        .split('/')
        .slice(1)
        .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    : [];

export function lookUp<T>(document: Document, ref: unknown): T | undefined {
  const steps = stepsOf(ref);
  const child = (at: unknown, key: string): unknown => Object.getOwnPropertyDescriptor(at ?? {}, key)?.value;
  return steps.length > 0 ? (steps.reduce(child, document) as T) : undefined;
}

/** An object with what its `$ref` leads to merged in. */
export function resolved<T extends Described>(
  document: Document,
  value: T | undefined,
  seen: string[] = [],
): Partial<T> {
  const { $ref, ...own } = value ?? {};
  const target =
    $ref && !seen.includes($ref) && resolved(document, lookUp<T>(document, $ref), [...seen, $ref]);
  return { ...target, ...own } as Partial<T>;
}

/** The text of a doc comment. */
export const describe = ({ summary, description, deprecated }: Described): string =>
  [summary, description, deprecated && '@deprecated']
    .flatMap((text) => (typeof text === 'string' && text.trim()) || [])
    .join('\n\n');
