// What all the functions of a client share. The generator copies this file, and adds a call of `startAt`.

export interface RequestOptions extends Omit<RequestInit, 'method' | 'body'> {
  baseUrl?: string;
  fetch?: typeof fetch;
}

/** The options of every request, unless it gives its own. Headers are merged. */
export const defaults: RequestOptions = {};

let mainServer = '';

/** Sets the document's first server. While requests go there, an operation's own server takes its place. */
export function startAt(url: string): void {
  defaults.baseUrl = mainServer = url;
}

/** A response whose status is not in the 200s. */
export class ApiError extends Error {
  readonly status: number;
  readonly body: unknown;

  constructor(status: number, body: unknown) {
    super(`The request failed with status ${status}.`);
    this.status = status;
    this.body = body;
  }
}

/**
 * How a value is written, in OpenAPI's words. Two styles are not OpenAPI's: "json" is for a parameter with a
 * JSON `content`, and "field" is like "form", but writes an object as JSON.
 */
export interface ParameterStyle {
  name: string;
  style: string;
  explode: boolean;
}

interface Call {
  method: string;
  server?: string;
  url: string;
  query?: object | undefined;
  headers?: object | undefined;
  body?: unknown;
  /** The media types of the body, and of the response. */
  type?: string;
  accept?: string;
  /** Only those that are not the default for their place. */
  styles?: { query?: ParameterStyle[]; headers?: ParameterStyle[]; body?: ParameterStyle[] };
}

export const isJson = (type: string): boolean => /[/+]json\s*(;|$)/i.test(type);

const escape = encodeURIComponent;

const isRecord = (value: unknown): value is object =>
  Object.prototype.toString.call(value) === '[object Object]';

const isNested = (value: unknown): value is object => isRecord(value) || Array.isArray(value);

/** Neither `null` nor `undefined` is sent. */
const entriesOf = (values: object = {}): [string, unknown][] =>
  Object.entries(values).filter(([, value]) => value != null);

const textOf = (value: unknown): string => (isNested(value) ? JSON.stringify(value) : String(value));

/** The items of an array, the keys and values of an object in turn, or else the one value. */
const itemsOf = (value: unknown): string[] =>
  (isRecord(value) ? entriesOf(value) : [value]).flat().map(textOf);

const styleOf = (name: string, usual: string, styles: ParameterStyle[] = []): ParameterStyle =>
  styles.find((each) => each.name === name) ?? { name, style: usual, explode: usual !== 'simple' };

const PREFIXES: Record<string, string> = { matrix: ';', label: '.' };

/** The text of a parameter in a path or a header. */
function expand(value: unknown, { name, style, explode }: ParameterStyle, encode = escape): string {
  if (style === 'json') return encode(JSON.stringify(value));
  const prefix = PREFIXES[style] ?? '';
  const label = style === 'matrix' ? `${encode(name)}=` : '';
  if (!explode) return prefix + label + itemsOf(value).map(encode).join(',');
  const items = isRecord(value)
    ? entriesOf(value).map(([key, item]) => `${encode(key)}=${encode(textOf(item))}`)
    : itemsOf(value).map((item) => label + encode(item));
  return prefix + items.join(prefix || ',');
}

/** A parameter in a path. */
export function segment(value: unknown, style: ParameterStyle = styleOf('', 'simple')): string {
  const text = value == null ? '' : expand(value, style);
  // With these the URL would name another resource, even if they were escaped.
  if (/^\.{0,2}$/.test(text)) throw new TypeError(`A path parameter cannot be ${JSON.stringify(value)}.`);
  return text;
}

const SEPARATORS: Record<string, string> = { pipeDelimited: '|', spaceDelimited: '%20' };

/** The `name=value` pairs of a parameter in a query, or of a field in a form. */
function pairsOf(value: unknown, { name, style, explode }: ParameterStyle): string[] {
  const pair = (text: string): string => `${escape(name)}=${escape(text)}`;
  if (style === 'json') return [pair(JSON.stringify(value))];
  if (style === 'deepObject' && [value].flat().some(isRecord))
    return entriesOf(value as object).flatMap(([key, item]) =>
      pairsOf(item, styleOf(`${name}[${key}]`, style)),
    );
  if (style === 'form' && explode && isRecord(value))
    return entriesOf(value).flatMap(([key, item]) => pairsOf(item, styleOf(key, 'field')));
  if (explode || style === 'deepObject') return [value].flat().map(textOf).map(pair);

  // The separators stay as they are, so that the server can tell them from those inside an item.
  const separator = SEPARATORS[style] ?? ',';
  const items = itemsOf(value).map(escape);
  if (items.some((item) => item.includes(separator)))
    throw new TypeError(`Spaces separate the items of ${name}, so none can hold one.`);
  return [pair('') + items.join(separator)];
}

const formOf = (values: object | undefined, usual: string, styles?: ParameterStyle[]): string =>
  entriesOf(values)
    .flatMap(([name, value]) => pairsOf(value, styleOf(name, usual, styles)))
    .join('&');

function bodyOf({ body, type = '', styles }: Call): BodyInit | undefined {
  if (isJson(type)) return JSON.stringify(body);
  if (!isNested(body)) return body as BodyInit | undefined;
  if (/x-www-form-urlencoded/i.test(type)) return formOf(body, 'field', styles?.body);
  if (!/^multipart/i.test(type))
    throw new TypeError(`Give a body of the type ${type} as a string or a Blob.`);
  const form = new FormData();
  for (const [name, value] of entriesOf(body))
    for (const item of [value].flat()) form.append(name, item instanceof Blob ? item : textOf(item));
  return form;
}

function headersOf(call: Call, options: RequestOptions): Headers {
  const { accept, body, type = '', styles } = call;
  const headers = new Headers(defaults.headers);
  if (accept && !headers.has('accept')) headers.set('accept', accept);
  // Only fetch knows the boundary of a multipart body, and only a Blob which type of a range it has.
  if (body !== undefined && !/^multipart|\*/.test(type)) headers.set('content-type', type);
  for (const [name, value] of entriesOf(call.headers))
    headers.set(name, expand(value, styleOf(name, 'simple', styles?.headers), String));
  new Headers(options.headers).forEach((value, name) => headers.set(name, value));
  return headers;
}

async function contentOf(response: Response): Promise<unknown> {
  const type = response.headers.get('content-type') ?? '';
  const blob = await response.blob();
  if (blob.size === 0) return undefined;
  if (!isJson(type)) return type.startsWith('text/') ? blob.text() : blob;
  const text = await blob.text();
  try {
    return JSON.parse(text);
  } catch (error) {
    // An error's page may claim to be JSON, and its status matters more.
    if (response.ok) throw error;
    return text;
  }
}

export async function request<T>(call: Call, options: RequestOptions = {}): Promise<T> {
  const { baseUrl = '', fetch: send = fetch, ...init } = { ...defaults, ...options };
  const base = call.server && baseUrl === mainServer ? call.server : baseUrl;
  const query = formOf(call.query, 'form', call.styles?.query);
  let url = base.replace(/\/$/, '') + call.url;
  if (query) url += (call.url.includes('?') ? '&' : '?') + query;

  const headers = headersOf(call, options);
  const response = await send(url, { ...init, method: call.method, headers, body: bodyOf(call) ?? null });
  const result = await contentOf(response);
  if (!response.ok) throw new ApiError(response.status, result);
  return result as T;
}
