// Reading an OpenAPI document. Real ones stray from the standard, so nothing here trusts a field's type.
import { unescape } from 'node:querystring';

/** Any object of the document: a schema, an operation, a parameter or a response. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Spec = Record<string, any>;

export const isObject = (value: unknown): value is Spec => typeof value === 'object' && value !== null;

export const listOf = <T = Spec>(list: unknown): T[] => (Array.isArray(list) ? list : []);

export const entriesOf = (table: unknown): [string, Spec][] =>
  isObject(table) ? Object.entries(table).map(([key, item]) => [key, item ?? {}]) : [];

/** `start`, and every object that `next` leads to from there. */
export function reachable(start: Spec, next: (item: Spec) => unknown[]): Spec[] {
  const found = new Set([start]);
  for (const item of found) for (const other of next(item)) if (isObject(other)) found.add(other);
  return [...found];
}

/** What a pointer such as `#/components/schemas/Pet` leads to. */
function lookUp(document: Spec, pointer: string): Spec | undefined {
  const [, ...steps] = unescape(pointer).split('/');
  const keys = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  return keys.reduce((item, key) => (Object.hasOwn(item ?? {}, key) ? item[key] : undefined), document);
}

const targets = new WeakMap<Spec, Spec | undefined>();

/** Follows each `$ref` of a document, for `targetOf`. */
export function followRefs(document: Spec, item = document): void {
  if (typeof item.$ref === 'string' && item.$ref.startsWith('#/'))
    targets.set(item, lookUp(document, item.$ref));
  for (const child of Object.values(item)) if (isObject(child)) followRefs(document, child);
}

/** What an item's `$ref` leads to, if that is in the document. */
export const targetOf = (item: Spec): Spec | undefined => targets.get(item);

/** An item, merged over what its `$ref` leads to. */
export function resolved(item: Spec | undefined): Spec {
  if (!item?.$ref) return item ?? {};
  const chain = reachable(item, (each) => [targetOf(each)]);
  const { $ref: _ref, ...merged } = Object.assign({}, ...chain.reverse());
  return merged;
}

/** The URL of the first server that a document, a path or an operation lists. */
export function serverOf({ servers }: Spec): string | undefined {
  const { url, variables } = listOf(servers)[0] ?? {};
  return url
    ?.toString()
    .replace(/\{(.*?)\}/g, (text: string, key: string) => variables?.[key]?.default ?? text);
}

/** The text of an item's doc comment. */
export const commentOf = ({ summary, description, deprecated }: Spec): string =>
  [summary, description, deprecated && '@deprecated'].filter((text) => typeof text === 'string').join('\n\n');
