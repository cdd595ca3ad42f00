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

  interface Call {
    method: string;
    url: string;
    query?: object | undefined;
    headers?: object | undefined;
    body?: unknown;
    /** The media type of the body. */
    type?: string;
    /** The query parameters that are not exploded, each with its separator, or else "deep" or "json". */
    styles?: Record<string, string>;
  }

  const isJson = (type: string) => /[/+]json\b/i.test(type);
  const given = (values: object = {}) => Object.entries(values).filter(([, value]) => value != null);
  const isRecord = (value: unknown): value is object => typeof value === 'object' && !Array.isArray(value);
  const itemsOf = (value: unknown) => (isRecord(value) ? given(value) : [value]).flat().map(String);

  function ${segment}(value: unknown): string {
    const text = itemsOf(value).map(encodeURIComponent).join(',');
    // A URL would take these for steps between folders, even if they were escaped.
    if (text === '.' || text === '..') throw new TypeError(\`A path parameter cannot be "\${text}".\`);
    return text;
  }

  function pairsOf(name: string, value: unknown, style?: string): string[][] {
    if (style === 'json') return [[name, JSON.stringify(value)]];
    if (style && style !== 'deep') return [[name, itemsOf(value).join(style)]];
    if (!isRecord(value)) return itemsOf(value).map((item) => [name, item]);
    return given(value).flatMap(([key, item]) => pairsOf(style ? \`\${name}[\${key}]\` : key, item, style));
  }

  async function contentOf(blob: Blob, type: string): Promise<unknown> {
    if (blob.size === 0) return undefined;
    return isJson(type) ? JSON.parse(await blob.text()) : type.startsWith('text/') ? blob.text() : blob;
  }

  async function ${request}<T>({ method, url, type = '', ...call }: Call, options: ${RequestOptions} = {}): Promise<T> {
    const { baseUrl = '', fetch: send = fetch, ...init } = { ...defaults, ...options };
    const styles = new Map(given(call.styles));
    const pairs = given(call.query).flatMap(([name, value]) => pairsOf(name, value, styles.get(name)));
    const query = pairs.map((pair) => pair.map(encodeURIComponent).join('=')).join('&');

    const headers = new Headers(defaults.headers);
    // Only fetch knows the boundary of a multipart body.
    if (call.body !== undefined && !/^multipart|\*/.test(type)) headers.set('content-type', type);
    for (const [name, value] of given(call.headers)) headers.set(name, itemsOf(value).join(','));
    new Headers(options.headers).forEach((value, name) => headers.set(name, value));

    const body = ((isJson(type) ? JSON.stringify(call.body) : call.body) ?? null) as Blob | null;
    const address = baseUrl.replace(/\/$/, '') + url + (query && (url.includes('?') ? '&' : '?') + query);
    const response = await send(address, { ...init, method, headers, body });

    const result = await contentOf(await response.blob(), response.headers.get('content-type') ?? '');
    if (!response.ok) throw new ApiError(response.status, result);
    return result as T;
  }
`;
