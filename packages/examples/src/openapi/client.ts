// The code that all the generated functions share.
import { type Code, stmt, unique } from 'jswright';

export const [request, segment, RequestOptions] = ['request', 'segment', 'RequestOptions'].map((name) =>
  unique(name),
);

export const clientCode = (baseUrl: string): Code => stmt.ts`
  export interface ${RequestOptions} extends Omit<RequestInit, 'method' | 'body'> {
    baseUrl?: string;
    fetch?: typeof fetch;
  }

  /** The options of every request, unless it gives its own. Headers are merged. */
  export const defaults: ${RequestOptions} = { baseUrl: ${baseUrl} };

  /** A response whose status is not in the 200s. */
  export class ApiError extends Error {
    readonly status: number;
    readonly body: unknown;

    constructor(status: number, body: unknown) {
      super(\`The request failed with status \${status}.\`);
      this.status = status;
      this.body = body;
    }
  }

  /** How a parameter is written, as OpenAPI says it. A parameter with \`content\` has the style "json". */
  type Style = { name?: string; style?: string; explode?: boolean };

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
    styles?: { query?: Style[]; headers?: Style[]; body?: Style[] };
  }

  const isJson = (type: string) => /[/+]json\s*(;|$)/i.test(type);
  const given = (values: object = {}) => Object.entries(values).filter(([, value]) => value != null);
  const isRecord = (value: unknown): value is object => Object.prototype.toString.call(value) === '[object Object]';
  const textOf = (value: unknown) => (isRecord(value) || Array.isArray(value) ? JSON.stringify(value) : String(value));
  const itemsOf = (value: unknown) => (isRecord(value) ? given(value) : [value]).flat().map(textOf);
  const styleOf = (name: string, styles: Style[] = []) => styles.find((style) => style.name === name) ?? {};

  /** The text of a parameter in a path or a header. */
  function expand(value: unknown, { name = '', style, explode }: Style, escape = (text: string) => text): string {
    if (style === 'json') return escape(JSON.stringify(value));
    const [start, label] = style === 'matrix' ? [';', \`\${escape(name)}=\`] : [style === 'label' ? '.' : '', ''];
    if (!explode) return start + label + itemsOf(value).map(escape).join(',');
    const items = isRecord(value)
      ? given(value).map((pair) => pair.map(textOf).map(escape).join('='))
      : itemsOf(value).map((item) => label + escape(item));
    return start + items.join(start || ',');
  }

  function ${segment}(value: unknown, style: Style = {}): string {
    const text = value == null ? '' : expand(value, style, encodeURIComponent);
    // With these the URL would name another resource, even if they were escaped.
    if (/^\.{0,2}$/.test(text)) throw new TypeError(\`A path parameter cannot be \${JSON.stringify(value)}.\`);
    return text;
  }

  function pairsOf(name: string, value: unknown, { style = 'form', explode = style === 'form' }: Style): string[][] {
    const isDeep = style === 'deepObject';
    const separator = style === 'pipeDelimited' ? '|' : style === 'spaceDelimited' ? ' ' : ',';
    if (style === 'json') return [[name, JSON.stringify(value)]];
    if (!explode && !isDeep) return [[name, itemsOf(value).join(separator)]];
    if (isDeep && (isRecord(value) || (Array.isArray(value) && value.some(isRecord))))
      return given(value).flatMap(([key, item]) => pairsOf(\`\${name}[\${key}]\`, item, { style }));
    if (isRecord(value)) return given(value).flatMap(([key, item]) => itemsOf([item].flat()).map((text) => [key, text]));
    return itemsOf(value).map((item) => [name, item]);
  }

  function formOf(values?: object, styles?: Style[]): string {
    const pairs = given(values).flatMap(([name, value]) => pairsOf(name, value, styleOf(name, styles)));
    return pairs.map((pair) => pair.map(encodeURIComponent).join('=')).join('&');
  }

  function bodyOf({ body, type = '', styles }: Call): unknown {
    if (isJson(type)) return JSON.stringify(body);
    if (!isRecord(body) && !Array.isArray(body)) return body;
    if (/x-www-form-urlencoded/i.test(type)) return formOf(body, styles?.body);
    if (!/^multipart/i.test(type)) throw new TypeError(\`Give a body of the type \${type} as a string or a Blob.\`);
    const form = new FormData();
    for (const [name, value] of given(body))
      for (const item of [value].flat()) form.append(name, item instanceof Blob ? item : textOf(item));
    return form;
  }

  async function contentOf(response: Response): Promise<unknown> {
    const [blob, type] = [await response.blob(), response.headers.get('content-type') ?? ''];
    if (blob.size === 0) return undefined;
    if (!isJson(type)) return type.startsWith('text/') ? blob.text() : blob;
    const text = await blob.text();
    try {
      return JSON.parse(text);
    } catch (error) {
      if (response.ok) throw error;
      return text;
    }
  }

  async function ${request}<T>(call: Call, options: ${RequestOptions} = {}): Promise<T> {
    const { method, server, url, type = '', accept, styles } = call;
    const { baseUrl = '', fetch: send = fetch, ...init } = { ...defaults, ...options };

    const headers = new Headers(defaults.headers);
    if (accept && !headers.has('accept')) headers.set('accept', accept);
    // Only fetch knows the boundary of a multipart body.
    if (call.body !== undefined && !/^multipart|\*/.test(type)) headers.set('content-type', type);
    for (const [name, value] of given(call.headers)) headers.set(name, expand(value, styleOf(name, styles?.headers)));
    new Headers(options.headers).forEach((value, name) => headers.set(name, value));

    const base = server && baseUrl === ${baseUrl} ? server : baseUrl;
    const query = formOf(call.query, styles?.query);
    const address = base.replace(/\/$/, '') + url + (query && (url.includes('?') ? '&' : '?') + query);
    const response = await send(address, { ...init, method, headers, body: (bodyOf(call) ?? null) as Blob | null });

    const result = await contentOf(response);
    if (!response.ok) throw new ApiError(response.status, result);
    return result as T;
  }
`;
