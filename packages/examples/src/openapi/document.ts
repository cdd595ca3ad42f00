// Reading an OpenAPI document. Real ones stray from the standard, so nothing here trusts a field's type.
import { unescape } from 'node:querystring';

/** Any object of the document: a schema, an operation, a parameter or a response. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Spec = Record<string, any>;

export const listOf = <T = Spec>(list: unknown): T[] => (Array.isArray(list) ? list : []);

export const entriesOf = (table: unknown): [string, Spec][] =>
  Object.entries(typeof table === 'object' ? (table ?? {}) : {}).map(([key, item]) => [key, item ?? {}]);

const warned = new Set<string>();

/** Says once what the client will not do as the document says. `title` names the operation or type. */
export function warn(title: string, text: string): void {
  const line = `${title}: ${text}`;
  if (!warned.has(line)) console.warn(line);
  warned.add(line);
}

/** What a `$ref` leads to, if that is in this document. */
export function lookUp(document: Spec, ref: unknown): Spec | undefined {
  if (typeof ref !== 'string' || !ref.startsWith('#/')) return undefined;
  const keys = unescape(ref).split('/').slice(1);
  const child = (item: Spec, key: string): Spec =>
    Object.getOwnPropertyDescriptor(item ?? {}, key.replaceAll('~1', '/').replaceAll('~0', '~'))?.value;
  return keys.reduce(child, document);
}

/** An item, merged over what its `$ref` leads to. */
export function resolved(document: Spec, item: Spec | undefined, seen: string[] = []): Spec {
  const { $ref, ...own } = item ?? {};
  if (!$ref || seen.includes($ref)) return own;
  return { ...resolved(document, lookUp(document, $ref), [...seen, $ref]), ...own };
}

/** The URL of the first server that a document or an operation lists. */
export const serverOf = ({ servers }: Spec): string | undefined =>
  listOf(servers)[0]
    ?.url?.toString()
    .replace(/\{(.*?)\}/g, (text: string, key: string) => servers[0].variables?.[key]?.default ?? text);

/** The text of an item's doc comment. */
export const describe = ({ summary, description, deprecated }: Spec): string =>
  [summary, description, deprecated && '@deprecated'].filter((text) => typeof text === 'string').join('\n\n');
