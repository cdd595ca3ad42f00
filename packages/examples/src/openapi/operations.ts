// Reads the operations of a document, and warns of what a client will not do as they say.
import { commentOf, entriesOf, listOf, resolved, serverOf, type Spec, targetOf } from './document.js';
import { isJson, type ParameterStyle } from './runtime/client.js';
import { checkTypable, type Warn, warnerFor } from './warnings.js';

/** A parameter or a request's body. */
export interface Input {
  name: string;
  comment: string;
  optional: boolean;
  schema?: Spec;
  /** How it or its fields are written, where that is not as usual. */
  styles: ParameterStyle[];
}

export interface Operation {
  id: string;
  tag: string;
  comment: string;
  method: string;
  server?: string;
  /** The pieces of text, and the parameters between them. */
  url: (string | Input)[];
  parameters: Record<'path' | 'query' | 'header', Input[]>;
  body?: Input & { type: string };
  /** The responses that are no error. */
  successes: Spec[];
  warn: Warn;
}

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

/** The styles that each place has. The first is the usual one. */
const STYLES: Record<string, string[]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
};

/** The standard leaves these headers to the media types and the security schemes. */
const IGNORED_HEADERS = /^(accept|content-type|authorization)$/i;

/** The one media type that the client uses: JSON if it can, and one type sooner than a range. Only JSON has a schema. */
export function mediaOf(item: Spec): { type?: string; schema?: Spec; encoding?: Spec } {
  const rank = (type: string): number => (isJson(type) ? 0 : 2) + (type.includes('*') ? 1 : 0);
  const [best] = entriesOf(item.content).sort(([a], [b]) => rank(a) - rank(b));
  if (!best) return { schema: item.schema };
  const [type, { schema, encoding }] = best;
  return { type, schema: isJson(type) ? schema : undefined, encoding };
}

function styleOf(name: string, item: Spec, usual: string): ParameterStyle {
  const { style = usual, explode = style === 'form' } = item;
  return { name, style: String(style), explode: Boolean(explode) };
}

function parameterOf(item: Spec, warn: Warn): Input {
  const name = String(item.name);
  const { type = '', schema } = mediaOf(item);
  const known = STYLES[item.in];
  if (item.allowReserved) warn(`Ignored allowReserved of ${name}, so all of it is escaped.`);
  if (item.style && !known.includes(item.style)) warn(`Does not know the style ${item.style} of ${name}.`);
  if (type && !isJson(type)) warn(`Does not write ${name} as ${type}. Give it as text.`);

  const style = styleOf(name, item, isJson(type) ? 'json' : known[0]);
  const isUsual = style.style === known[0] && style.explode === (item.in === 'query');
  const optional = item.in !== 'path' && !item.required;
  return { name, comment: commentOf(item), optional, schema, styles: isUsual ? [] : [style] };
}

/** Of several with one name and place, the last counts. */
function parametersOf(items: Spec[], warn: Warn): Operation['parameters'] {
  const parameters: Record<string, Input[]> = { path: [], query: [], header: [] };
  const latest = new Map(items.map((item) => [`${item.in} ${item.name}`, item]));
  for (const item of latest.values()) {
    if (item.in === 'header' && IGNORED_HEADERS.test(item.name)) continue;
    if (Object.hasOwn(parameters, item.in)) parameters[item.in].push(parameterOf(item, warn));
    else if (item.name)
      warn(`Left out the parameter ${item.name}, since the client sends none in a ${item.in}.`);
    else warn('Left out the parameter that is not in this document.');
  }
  return parameters;
}

function bodyOf(item: Spec, warn: Warn): Operation['body'] {
  const { type: wanted = 'application/json', schema, encoding } = mediaOf(item);
  const isMultipart = /^multipart/i.test(wanted);
  let type = wanted;
  if (isMultipart) type = 'multipart/form-data';
  else if (isJson(wanted) && wanted.includes('*')) type = 'application/json';
  if (!wanted.toLowerCase().startsWith(type.toLowerCase()))
    warn(`Sends the body as ${type}, and not as ${wanted}.`);

  const ignored = ['contentType', 'headers', 'allowReserved', ...(isMultipart ? ['style', 'explode'] : [])];
  const styles = [];
  for (const [name, rule] of entriesOf(encoding)) {
    for (const key of ignored) if (rule[key]) warn(`Ignored ${key} of the field ${name}.`);
    if ((rule.style ?? rule.explode) !== undefined) styles.push(styleOf(name, rule, 'form'));
  }
  return { name: 'body', comment: commentOf(item), optional: !item.required, schema, styles, type };
}

function successesOf(responses: [status: string, response: Spec][]): Spec[] {
  const pattern = responses.some(([status]) => status.startsWith('2')) ? /^2/ : /^default$/;
  return responses.filter(([status]) => pattern.test(status)).map(([, response]) => resolved(response));
}

/** The caller gives credentials as options for `fetch`, but those cannot add to the query. */
function checkSecurity(own: Spec, document: Spec, warn: Warn): void {
  for (const [name] of listOf(own.security ?? document.security).flatMap(entriesOf)) {
    const scheme = resolved(document.components?.securitySchemes?.[name]);
    if (scheme.in === 'query')
      warn(`Does not send the key ${scheme.name} in the query. Add it in your own fetch.`);
  }
}

/** `shared` is what its path says for all its methods. */
function operationOf(method: string, path: string, own: Spec, shared: Spec, document: Spec): Operation {
  const title = `${method} ${path}`;
  const warn = warnerFor(title);
  const responses = entriesOf(own.responses);
  checkSecurity(own, document, warn);
  checkTypable(own.requestBody ?? {}, warn);
  for (const [, response] of responses) checkTypable(response, warn);

  // Every second piece is the name of a parameter, which a document may forget to declare.
  const pieces = path.replace(/#.*/, '').split(/\{([^{}]+)\}/);
  const implied = pieces
    .filter((_, at) => at % 2)
    .map((name) => ({ name, in: 'path', schema: { type: 'string' } }));
  const declared = [...listOf(shared.parameters), ...listOf(own.parameters)].map(resolved);
  const parameters = parametersOf([...implied, ...declared], warn);
  return {
    id: String(own.operationId ?? title),
    tag: String(listOf(own.tags)[0] ?? 'default'),
    comment: commentOf(own),
    method: method.toUpperCase(),
    server: serverOf(own) ?? serverOf(shared),
    url: pieces.map((piece, at) => (at % 2 ? parameters.path.find(({ name }) => name === piece)! : piece)),
    parameters,
    body: own.requestBody ? bodyOf(resolved(own.requestBody), warn) : undefined,
    successes: successesOf(responses),
    warn,
  };
}

export function* operationsOf(document: Spec): Generator<Operation> {
  for (const [path, item] of entriesOf(document.paths)) {
    if (path.startsWith('x-')) continue;
    if (item.$ref && !targetOf(item)) console.warn(`Left out ${path}, which is not in this document.`);
    const shared = resolved(item);
    for (const [method, own] of entriesOf(shared))
      if (METHODS.includes(method)) yield operationOf(method, path, own, shared, document);
  }
}
