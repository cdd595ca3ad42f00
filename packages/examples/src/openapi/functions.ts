// From an operation to a function that calls it.
import { type Code, doc, expr, imported, interpolate, modify, part, stmt } from 'jswright';
import { entriesOf, type Spec } from './document.js';
import { type Input, mediaOf, type Operation } from './operations.js';
import { isJson } from './runtime/client.js';
import { type Types, UNDEFINED, union, UNKNOWN } from './types.js';

/** `client` is the module with the runtime. */
export function functionFor(name: Code, operation: Operation, types: Types, client: Code): Code {
  const request = imported('request', client);
  const RequestOptions = imported('RequestOptions', client, { type: true });
  const input = inputParameter(operation, types);
  const result = resultType(operation, types);
  const declaration = stmt.ts`
    export async function ${name}(${input}, options?: ${RequestOptions}): Promise<${result}> {
      return ${request}(${callOf(operation, client)}, options);
    }`;
  return doc(operation.comment, declaration);
}

/** Such as `input: { path: { id: string }; body?: Pet }`. The list is empty if the operation takes nothing. */
function inputParameter({ parameters, body, warn }: Operation, types: Types): Code[] {
  const member = (key: string, type: Code, optional: boolean): Code =>
    modify(part.ts`${key}: ${type}`, { optional });
  const memberFor = ({ name, schema, optional, comment }: Input): Code =>
    doc(comment, member(name, types.of(schema, 'request', warn), optional));
  const areOptional = (inputs: Input[]): boolean => inputs.every(({ optional }) => optional);

  const { path, query, header } = parameters;
  const members = Object.entries({ path, query, headers: header })
    .filter(([, inputs]) => inputs.length > 0)
    .map(([key, inputs]) => member(key, expr.ts`{ ${inputs.map(memberFor)} }`, areOptional(inputs)));
  if (body) members.push(memberFor(body));

  if (members.length === 0) return [];
  const isOptional = areOptional([...path, ...query, ...header]) && (body?.optional ?? true);
  return [isOptional ? part.ts`input: { ${members} } = {}` : part.ts`input: { ${members} }`];
}

function resultType({ successes, warn }: Operation, types: Types): Code {
  function typeOf(response: Spec): Code {
    const { type, schema } = mediaOf(response);
    if (type) return types.of(schema, 'response', warn);
    // A response without even a description is behind a `$ref` that leads nowhere.
    return Object.keys(response).length > 0 ? UNDEFINED : UNKNOWN;
  }
  return successes.length > 0 ? union(successes.map(typeOf)) : UNKNOWN;
}

function urlOf({ url }: Operation, client: Code): Code {
  const segment = imported('segment', client);
  const pieces = url.map((piece) =>
    typeof piece === 'string' ? piece : expr`${segment}(input.path.${piece.name}, ...${piece.styles})`,
  );
  return pieces.length > 1 ? interpolate(pieces) : expr`${pieces[0]}`;
}

/** The result is typed as JSON, so a server that has a choice must be asked for that. */
function acceptOf({ successes }: Operation): string | undefined {
  const withChoice = successes.filter(({ content }) => entriesOf(content).length > 1);
  return withChoice.map((response) => mediaOf(response).type!).find(isJson);
}

/** An object without the members that have nothing to say, or nothing if none is left. */
function compact(object: object): object | undefined {
  const entries = Object.entries(object).filter(([, value]) => value && value.length !== 0);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** What the runtime's `request` takes. It is plain data, with Code where the function's input goes. */
function callOf(operation: Operation, client: Code): object | undefined {
  const { method, server, parameters, body } = operation;
  return compact({
    method,
    server,
    url: urlOf(operation, client),
    query: parameters.query.length > 0 && expr`input.query`,
    headers: parameters.header.length > 0 && expr`input.headers`,
    body: body && expr`input.body`,
    type: body?.type,
    accept: acceptOf(operation),
    styles: compact({
      query: parameters.query.flatMap(({ styles }) => styles),
      headers: parameters.header.flatMap(({ styles }) => styles),
      body: body?.styles,
    }),
  });
}
