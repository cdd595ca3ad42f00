// From an operation to a function that calls it.
import { type Code, doc, expr, interpolate, modify, part, stmt } from 'jswright';
import { request, RequestOptions, segment } from './client.js';
import {
  describe,
  entriesOf,
  type Operation,
  type Parameter,
  type Payload,
  resolved,
  type Schema,
} from './document.js';
import { type Types, UNDEFINED, union } from './types.js';

export interface Endpoint extends Operation {
  method: string;
  path: string;
  parameters: Parameter[];
}

/** The member of a function's input for the parameters in each place. */
const GROUPS = { path: 'path', query: 'query', header: 'headers' };
const STYLES: Record<string, string> = { spaceDelimited: ' ', pipeDelimited: '|' };

const jsonIn = ({ content }: Payload): [type: string, { schema?: Schema }] | undefined =>
  entriesOf(content).find(([type]) => /[/+]json\b/i.test(type));

function styleOf(parameter: Parameter): string | undefined {
  const { style = 'form', explode = style === 'form' } = parameter;
  if (jsonIn(parameter)) return 'json';
  return style === 'deepObject' ? 'deep' : explode ? undefined : (STYLES[style] ?? ',');
}

function resultOf({ responses }: Endpoint, types: Types): Code {
  const successes = entriesOf(responses).filter(([status]) => status.startsWith('2'));
  const answers =
    successes.length > 0 ? successes : entriesOf(responses).filter(([status]) => status === 'default');
  const typeOf = (response: Payload): Code =>
    entriesOf(response.content).length > 0 || response.$ref
      ? types.of(jsonIn(response)?.[1].schema, 'response')
      : UNDEFINED;
  return answers.length > 0
    ? union(answers.map(([, answer]) => typeOf(resolved(types.document, answer))))
    : expr.ts`unknown`;
}

export function functionFor(name: Code, endpoint: Endpoint, types: Types): Code {
  // Every second piece is the name of a parameter, which the document may have forgotten to declare.
  const pieces = endpoint.path.replace(/#.*/, '').split(/\{([^{}]+)\}/);
  const implied = pieces
    .filter((_, at) => at % 2)
    .map((name): Parameter => ({ name, in: 'path', schema: { type: 'string' } }));
  const parameters = [
    ...new Map(
      [...implied, ...endpoint.parameters].map((item) => [`${item.in} ${item.name}`, item]),
    ).values(),
  ];
  const url = pieces.map((piece, at) => (at % 2 ? expr`${segment}(input.path.${piece})` : piece));
  const call: Record<string, unknown> = {
    method: endpoint.method.toUpperCase(),
    url: url.length > 1 ? interpolate(url) : url[0],
  };

  const inputs: { key: string; type: Code; optional: boolean; text?: string }[] = [];
  const member = ({ key, type, optional, text }: (typeof inputs)[number]): Code =>
    doc(text, modify(part.ts`${key}: ${type}`, { optional }));
  for (const [place, key] of Object.entries(GROUPS)) {
    const members = parameters
      .filter((item) => item.in === place)
      .map((item) => ({
        key: item.name,
        type: types.of(item.schema ?? jsonIn(item)?.[1].schema, 'request'),
        optional: place !== 'path' && !item.required,
        text: describe(item),
      }));
    if (members.length > 0)
      inputs.push({
        key,
        type: expr.ts`{ ${members.map(member)} }`,
        optional: members.every(({ optional }) => optional),
      });
  }
  if (endpoint.requestBody) {
    const body = resolved(types.document, endpoint.requestBody);
    const json = jsonIn(body);
    call.type = (json ?? entriesOf(body.content)[0])?.[0] ?? 'application/json';
    inputs.push({
      key: 'body',
      type: types.of(json?.[1].schema, 'request'),
      optional: !body.required,
      text: describe(body),
    });
  }
  for (const { key } of inputs) if (key !== 'path') call[key] = expr`input.${key}`;
  const styles = parameters.flatMap((item) =>
    item.in === 'query' && styleOf(item) ? [[item.name, styleOf(item)]] : [],
  );
  if (styles.length > 0) call.styles = Object.fromEntries(styles);

  const type = expr.ts`{ ${inputs.map(member)} }`;
  const input = inputs.every(({ optional }) => optional)
    ? part.ts`input: ${type} = {}`
    : part.ts`input: ${type}`;
  return doc(
    describe(endpoint),
    stmt.ts`export async function ${name}(${[inputs.length > 0 && input]}, options?: ${RequestOptions}): Promise<${resultOf(endpoint, types)}> {
      return ${request}(${call}, options);
    }`,
  );
}
