// From an operation to a function that calls it.
import { type Code, doc, expr, imported, interpolate, modify, part, stmt } from 'jswright';
import { describe, entriesOf, type Spec } from './document.js';
import type { Operation } from './operations.js';
import { isJson, type ParameterStyle } from './runtime/client.js';
import { type Types, UNDEFINED, union, UNKNOWN } from './types.js';

/** A member of a function's input. `item` is what documents it. */
type Field = { key: string; type: Code; optional: boolean; item?: Spec };

/** The member of the input that holds the parameters of each place. */
const GROUPS = { path: 'path', query: 'query', header: 'headers' };

const isOptional = (fields: Field[]): boolean => fields.every(({ optional }) => optional);

const objectOf = (fields: Field[]): Code =>
  expr.ts`{ ${fields.map(({ key, type, optional, item = {} }) =>
    doc(describe(item), modify(part.ts`${key}: ${type}`, { optional })),
  )} }`;

function inputsOf({ title, parameters, body }: Operation, types: Types): Field[] {
  const fieldFor = (key: string, item: Spec): Field => ({
    key,
    type: types.of(item.schema, 'request', title),
    optional: item.in !== 'path' && !item.required,
    item,
  });
  const groups = Object.entries(GROUPS).flatMap(([place, key]) => {
    const fields = parameters.flatMap((item) => (item.in === place ? fieldFor(String(item.name), item) : []));
    return fields.length > 0 ? { key, type: objectOf(fields), optional: isOptional(fields) } : [];
  });
  return body ? [...groups, fieldFor('body', body)] : groups;
}

function resultOf({ title, successes }: Operation, types: Types): Code {
  // A response without even a description is behind a `$ref` that leads nowhere.
  const typeOf = (item: Spec): Code =>
    item.type || Object.keys(item).length === 0 ? types.of(item.schema, 'response', title) : UNDEFINED;
  return successes.length > 0 ? union(successes.map(typeOf)) : UNKNOWN;
}

function styleOf(item: Spec, usual: string): ParameterStyle {
  const { style = item.content && isJson(item.type) ? 'json' : usual, explode = style === 'form' } = item;
  return { name: String(item.name), style: String(style), explode: Boolean(explode) };
}

/** The styles of the parameters in one place, where they are not the default. */
function stylesIn(place: string, { parameters }: Operation): ParameterStyle[] {
  const usual = place === 'query' ? 'form' : 'simple';
  return parameters
    .flatMap((item) => (item.in === place ? styleOf(item, usual) : []))
    .filter(({ style, explode }) => style !== usual || explode !== (usual === 'form'));
}

/** What the runtime's `request` takes. It is plain data, with Code where the function's input goes. */
function callOf(operation: Operation, inputs: Field[], client: Code): object {
  const { method, pieces, server, body, successes } = operation;
  const segmentFor = (key: string): Code => {
    const style = stylesIn('path', operation).filter(({ name }) => name === key);
    return expr`${imported('segment', client)}(input.path.${key}, ...${style})`;
  };
  const styles = Object.entries({
    query: stylesIn('query', operation),
    headers: stylesIn('header', operation),
    body: entriesOf(body?.encoding).flatMap(([name, rule]) =>
      (rule.style ?? rule.explode) === undefined ? [] : styleOf({ ...rule, name }, 'form'),
    ),
  }).filter(([, list]) => list.length > 0);
  const call = {
    method,
    server,
    url:
      pieces.length > 1
        ? interpolate(pieces.map((piece, at) => (at % 2 ? segmentFor(piece) : piece)))
        : pieces[0],
    ...Object.fromEntries(inputs.map(({ key }) => [key, key !== 'path' && expr`input.${key}`])),
    type: body?.type,
    // The result is typed as JSON, so a server that has a choice must be asked for that.
    accept: successes.find(({ content, type = '' }) => entriesOf(content).length > 1 && isJson(type))?.type,
    styles: styles.length > 0 && Object.fromEntries(styles),
  };
  return Object.fromEntries(Object.entries(call).filter(([key, value]) => value || key === 'url'));
}

/** `client` is the module with the runtime. */
export function functionFor(name: Code, operation: Operation, types: Types, client: Code): Code {
  const inputs = inputsOf(operation, types);
  const type = objectOf(inputs);
  const input = isOptional(inputs) ? part.ts`input: ${type} = {}` : part.ts`input: ${type}`;
  return doc(
    describe(operation),
    stmt.ts`
      export async function ${name}(
        ${[inputs.length > 0 && input]},
        options?: ${imported('RequestOptions', client, { type: true })},
      ): Promise<${resultOf(operation, types)}> {
        return ${imported('request', client)}(${callOf(operation, inputs, client)}, options);
      }`,
  );
}
