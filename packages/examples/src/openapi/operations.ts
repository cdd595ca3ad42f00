// Reads the operations of a document, and warns of what a client will not do as they say.
import { entriesOf, listOf, lookUp, type Spec, resolved, serverOf, warn as warnOf } from './document.js';
import { isJson } from './runtime/client.js';

/** A request's body or a response, in the one media type that the client uses. */
export interface Content extends Spec {
  type?: string;
  /** Absent unless that type is JSON. */
  schema?: Spec;
}

export interface Operation extends Spec {
  /** Such as `get /pets`. */
  title: string;
  id: string;
  tag: string;
  method: string;
  /** The text of its path, and in every second place the name of a parameter. */
  pieces: string[];
  server?: string;
  parameters: Spec[];
  body?: Content;
  successes: Content[];
}

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
const STYLES: Record<string, string[]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
};

/** The standard leaves these headers to the media types and the security schemes. */
const isIgnored = (item: Spec): boolean =>
  item.in === 'header' && /^(accept|content-type|authorization)$/i.test(item.name);

/** Prefers JSON, and one type to a range of them. */
function withContent(item: Spec): Content {
  const rank = ([type]: [string, Spec]): number => (isJson(type) ? 0 : 2) + (type.includes('*') ? 1 : 0);
  const [[type, media] = []] = entriesOf(item.content).sort((a, b) => rank(a) - rank(b));
  return type
    ? { ...item, type, schema: isJson(type) ? media!.schema : undefined, encoding: media!.encoding }
    : item;
}

function parametersOf(given: Spec[], warn: (text: string) => void): Spec[] {
  const parameters = new Map(given.map((item) => [`${item.in} ${item.name}`, withContent(item)]));
  return [...parameters.values()].filter((item) => {
    if (!Object.hasOwn(STYLES, item.in)) {
      const which = item.name
        ? `${item.name}, since the client sends none in a ${item.in}`
        : 'that is not in this document';
      warn(`Left out the parameter ${which}.`);
      return false;
    }
    if (item.allowReserved) warn(`Ignored allowReserved of ${item.name}, so all of it is escaped.`);
    if (item.style && !STYLES[item.in].includes(item.style))
      warn(`Does not know the style ${item.style} of ${item.name}.`);
    if (item.content && !isJson(item.type ?? ''))
      warn(`Does not write ${item.name} as ${item.type}. Give it as text.`);
    return !isIgnored(item);
  });
}

function bodyOf(given: Spec, warn: (text: string) => void): Content {
  const body = withContent(given);
  const { type = 'application/json' } = body;
  const isMultipart = /^multipart/i.test(type);
  const sent = isMultipart
    ? 'multipart/form-data'
    : isJson(type) && type.includes('*')
      ? 'application/json'
      : type;
  if (!type.toLowerCase().startsWith(sent.toLowerCase()))
    warn(`Sends the body as ${sent}, and not as ${type}.`);
  const unknown = ['contentType', 'headers', 'allowReserved', ...(isMultipart ? ['style', 'explode'] : [])];
  for (const [name, rule] of entriesOf(body.encoding))
    for (const key of unknown) if (rule[key]) warn(`Ignored ${key} of the field ${name}.`);
  return { ...body, type: sent };
}

function operationOf(document: Spec, method: string, path: string, own: Spec, shared: Spec): Operation {
  const title = `${method} ${path}`;
  const warn = (text: string): void => warnOf(title, text);
  const read = (item: Spec): Spec => resolved(document, item);
  for (const item of [own.requestBody, ...Object.values<Spec>(own.responses ?? {})])
    if (item?.$ref && !lookUp(document, item.$ref))
      warn(`${item.$ref} is not in this document, so its type is unknown.`);
  const pieces = path.replace(/#.*/, '').split(/\{([^{}]+)\}/);
  // A document may forget to declare the parameters of its path.
  const implied = pieces.flatMap((name, at) =>
    at % 2 ? { name, in: 'path', schema: { type: 'string' } } : [],
  );
  const withStatus = (status: RegExp): Content[] =>
    entriesOf(own.responses).flatMap(([key, item]) => (status.test(key) ? withContent(read(item)) : []));
  const successes = withStatus(/^2/);
  return {
    ...own,
    title,
    id: String(own.operationId ?? title),
    tag: String(listOf(own.tags)[0] ?? 'default'),
    method: method.toUpperCase(),
    pieces,
    server: serverOf(own) ?? serverOf(shared),
    parameters: parametersOf(
      [...implied, ...listOf(shared.parameters), ...listOf(own.parameters)].map(read),
      warn,
    ),
    body: own.requestBody && bodyOf(read(own.requestBody), warn),
    successes: successes.length > 0 ? successes : withStatus(/^default$/),
  };
}

export function* operationsOf(document: Spec): Generator<Operation> {
  for (const [path, given] of entriesOf(document.paths)) {
    if (path.startsWith('x-')) continue;
    if (given.$ref && !lookUp(document, given.$ref))
      console.warn(`Left out ${path}, which is not in this document.`);
    const shared = resolved(document, given);
    for (const [method, own] of entriesOf(shared))
      if (METHODS.includes(method)) yield operationOf(document, method, path, own, shared);
  }
}
