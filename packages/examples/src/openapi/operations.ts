// From an operation to a function that calls it.
import { type Code, doc, expr, interpolate, modify, part, stmt } from 'jswright';
import { request, RequestOptions, segment } from './client.js';
import { describe, entriesOf, type Item, listOf, resolved, serverOf } from './document.js';
import { type Types, UNDEFINED, union, UNKNOWN } from './types.js';

/** A member of a function's input. `item` is what documents it. */
type Field = { key: string; type: Code; optional: boolean; item?: Item };

/** The member of the input that holds the parameters of each place. */
const GROUPS = { path: 'path', query: 'query', header: 'headers' };

const jsonIn = (item: Item): [type: string, media: Item] | undefined =>
  entriesOf(item.content).find(([type]) => /[/+]json\s*(;|$)/i.test(type));

const isOptional = (fields: Field[]): boolean => fields.every(({ optional }) => optional);
const memberFor = ({ key, type, optional, item = {} }: Field): Code =>
  doc(describe(item), modify(part.ts`${key}: ${type}`, { optional }));

/** How a parameter is written, in a list that is empty if that is the default for its place. */
function styleOf(item: Item): Item[] {
  const usual = item.in === 'query' ? 'form' : 'simple';
  const { style = jsonIn(item) ? 'json' : usual, explode = style === 'form' } = item;
  if (style === usual && explode === (usual === 'form')) return [];
  return [{ name: String(item.name), style: String(style), explode: Boolean(explode) }];
}

function successesOf(operation: Item, document: Item): Item[] {
  const withStatus = (status: RegExp): Item[] =>
    entriesOf(operation.responses).flatMap(([key, item]) =>
      status.test(key) ? resolved(document, item) : [],
    );
  const successes = withStatus(/^2/);
  return successes.length > 0 ? successes : withStatus(/^default$/);
}

function resultOf(responses: Item[], types: Types): Code {
  // A response without even a description is behind a `$ref` that leads nowhere.
  const typeOf = (item: Item): Code =>
    entriesOf(item.content).length > 0 || Object.keys(item).length === 0
      ? types.of(jsonIn(item)?.[1].schema, 'response')
      : UNDEFINED;
  return responses.length > 0 ? union(responses.map(typeOf)) : UNKNOWN;
}

export function functionFor(name: Code, method: string, path: string, operation: Item, types: Types): Code {
  const typeOf = (item: Item): Code => types.of(item.schema ?? jsonIn(item)?.[1].schema, 'request');
  // Every second piece names a parameter, which the document may have forgotten to declare.
  const pieces = path.replace(/#.*/, '').split(/\{([^{}]+)\}/);
  const implied = pieces.flatMap((name, at) =>
    at % 2 ? { name, in: 'path', schema: { type: 'string' } } : [],
  );
  const given = [...implied, ...listOf(operation.parameters)].map((item) => resolved(types.document, item));
  const parameters = [...new Map(given.map((item) => [`${item.in} ${item.name}`, item])).values()];
  for (const item of parameters.filter((item) => !Object.hasOwn(GROUPS, item.in)))
    console.warn(`${method} ${path}: Left out the parameter ${item.name ?? 'that is not in this document'}.`);
  const stylesIn = (place: string): Item[] => parameters.filter((item) => item.in === place).flatMap(styleOf);
  const segmentFor = (key: string): Code =>
    expr`${segment}(input.path.${key}, ...${stylesIn('path').filter(({ name }) => name === key)})`;
  const url = pieces.map((piece, at) => (at % 2 ? segmentFor(piece) : piece));
  const styles = { query: stylesIn('query'), headers: stylesIn('header'), body: [] as Item[] };
  const call: Item = { method: method.toUpperCase(), url: url.length > 1 ? interpolate(url) : url[0] };

  const inputs = Object.entries(GROUPS).flatMap(([place, key]): Field | [] => {
    const fieldFor = (item: Item): Field => ({
      key: String(item.name),
      type: typeOf(item),
      optional: place !== 'path' && !item.required,
      item,
    });
    const fields = parameters.filter((item) => item.in === place).map(fieldFor);
    return fields.length > 0
      ? { key, type: expr.ts`{ ${fields.map(memberFor)} }`, optional: isOptional(fields) }
      : [];
  });
  if (operation.requestBody) {
    const item = resolved(types.document, operation.requestBody);
    inputs.push({ key: 'body', type: typeOf(item), optional: !item.required, item });
    const [type, media] = jsonIn(item) ?? entriesOf(item.content)[0] ?? ['application/json', {}];
    call.type = type;
    styles.body = entriesOf(media.encoding).flatMap(([name, rule]) =>
      styleOf({ ...rule, name, in: 'query' }),
    );
  }
  for (const { key } of inputs) if (key !== 'path') call[key] = expr`input.${key}`;
  const styled = Object.entries(styles).filter(([, list]) => list.length > 0);
  if (styled.length > 0) call.styles = Object.fromEntries(styled);
  const server = serverOf(operation);
  if (server) call.server = server;
  const responses = successesOf(operation, types.document);
  // The result is typed as JSON, so a server that has a choice must be asked for that.
  const [accept] = responses
    .filter((item) => entriesOf(item.content).length > 1)
    .flatMap((item) => jsonIn(item) ?? []);
  if (accept) call.accept = accept;

  const type = expr.ts`{ ${inputs.map(memberFor)} }`;
  const input =
    inputs.length > 0 && (isOptional(inputs) ? part.ts`input: ${type} = {}` : part.ts`input: ${type}`);
  const declaration = stmt.ts`
    export async function ${name}(${[input]}, options?: ${RequestOptions}): Promise<${resultOf(responses, types)}> {
      return ${request}(${call}, options);
    }`;
  return doc(describe(operation), declaration);
}
