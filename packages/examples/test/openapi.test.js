import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { HOSTILE } from '@jswright/testing/run';
import { contentsOf, newFolder, rejection, save } from '@jswright/testing/folders';
import { compile } from './openapi-compile.js';

const main = fileURLToPath(new URL('../dist/openapi/main.js', import.meta.url));

const generate = (cwd) => spawnSync(process.execPath, [main, 'api.json', 'out'], { cwd, encoding: 'utf8' });

/** A folder with the client for a document in out/. */
function clientFor(document, stderr = '') {
  const cwd = newFolder({ 'api.json': document });
  expect(generate(cwd)).toMatchObject({ status: 0, stderr });
  return cwd;
}

const SAME =
  'type Same<A, B> = [A, B] extends [B, A] ? (unknown extends A ? (unknown extends B ? true : false) : true) : false;';

describe('the client for a small document', () => {
  let cwd;
  beforeAll(() => (cwd = clientFor(readFileSync(new URL('pets.json', import.meta.url)))));

  test('has documented types, a file for each tag, and an index', () => {
    const files = contentsOf(join(cwd, 'out'));
    expect(Object.keys(files).sort()).toEqual([
      '.jswright.json',
      'api/default.ts',
      'api/pets.ts',
      'client.ts',
      'index.ts',
      'types.ts',
    ]);
    expect(files['types.ts']).toContain(
      '/** An animal. */\nexport interface Pet {\n  /** Given by the server. */\n  readonly id: number;\n',
    );
  });

  test('has types that the compiler enforces', () => {
    save(cwd, {
      'use.ts': `import { addPet, deletePetsPetId, getPet, type Kennel, type Pet } from './out/index.js';
        ${SAME}
        export const pet: Same<Pet, {
          id: number; name: string; state?: 'here' | 'sold' | null; born?: string | null; mother?: Pet;
          scores?: Record<string, number>; home?: Kennel | 'wild';
        }> = true;
        export const kennel: Same<Kennel, { city: string | null; size?: number | boolean }> = true;
        const added: Pet = await addPet({ body: { name: 'A', mother: { name: 'B' } } });
        export const nothing: undefined = await deletePetsPetId({ path: { 'pet-id': '1' } });
        // @ts-expect-error the id is read-only
        added.id = 1;
        // @ts-expect-error a pet needs a name
        await addPet({ body: {} });
        // @ts-expect-error the path needs its parameter
        await getPet();`,
    });
    expect(compile(cwd, 'use.ts')).toBe('');
  });

  test('calls a real server', async () => {
    const api = await import(join(cwd, 'out/index.js'));
    const server = createServer(async (request, response) => {
      const { method, url, headers } = request;
      const status = method === 'DELETE' ? 204 : url.endsWith('/missing') ? 404 : 200;
      const seen = [
        method,
        url,
        headers['x-trace'],
        headers.authorization,
        headers['content-type'],
        await text(request),
      ];
      response
        .writeHead(status, { 'content-type': 'application/json' })
        .end(JSON.stringify(seen.filter(Boolean).join(' ')));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    try {
      expect(api.defaults.baseUrl).toBe('https://pets.example/v1');
      Object.assign(api.defaults, {
        baseUrl: `http://127.0.0.1:${server.address().port}/v1/`,
        headers: { authorization: 'A' },
      });
      const path = (id) => ({ path: { 'pet-id': id } });
      const query = { tag: ['a b', 'c&d'], ids: [1, 2], filter: { age: 0, gone: undefined } };
      expect(await api.listPets()).toBe('GET /v1/pets A');
      expect(await api.listPets({ query, headers: { 'X-Trace': 'T' } })).toBe(
        'GET /v1/pets?tag=a%20b&tag=c%26d&ids=1,2&filter%5Bage%5D=0 T A',
      );
      expect(await api.addPet({ body: { name: 'é' } }, { headers: { authorization: 'B' } })).toBe(
        'POST /v1/pets B application/json {"name":"é"}',
      );
      expect(await api.getPet(path('a/b?c'))).toBe('GET /v1/pets/a%2Fb%3Fc A');
      expect(await api.deletePetsPetId(path('1'))).toBeUndefined();
      expect(await rejection(api.getPet(path('missing')))).toMatchObject({
        status: 404,
        body: 'GET /v1/pets/missing A',
      });
      expect((await rejection(api.getPet(path('..')))).message).toContain('cannot be ".."');
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });
});

test('the client for an awkward document compiles, and what is not known is unknown', () => {
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const names = [
    ...HOSTILE,
    '',
    'class',
    'delete',
    'Promise',
    'Blob',
    'con',
    'a-b',
    'a_b',
    'A B',
    '1',
    '漢',
    'input',
    'options',
    'request',
    'defaults',
    'ApiError',
    'x'.repeat(300),
  ];
  const byName = (make) => Object.fromEntries(names.map((name, at) => [name, make(name, at)]));
  const json = (schema) => ({ content: { 'application/vnd.x+json': { schema } } });
  const schemas = {
    ...byName((name) => ({
      description: name,
      properties: byName((key) => ({ enum: [key, -1, { a: 1 }].slice(0, key ? 2 : 3) })),
    })),
    Animal: { properties: { legs: { type: 'integer' } }, oneOf: [ref('Cat'), ref('Dog')] },
    Cat: { allOf: [ref('Animal'), { properties: { lives: { type: 'integer' } } }] },
    Dog: { allOf: [ref('Animal'), { required: ['legs'] }] },
    Loop: ref('Loop'),
    Json: { anyOf: [{ type: 'string' }, { items: ref('Json') }, { additionalProperties: ref('Json') }] },
    Mixed: { properties: { a: { type: 'string' } }, additionalProperties: { type: 'number' } },
    'a/b~c d': { type: 'object', properties: { deep: { type: 'string', format: 'binary' } } },
    Pointer: ref('a~1b~0c%20d/properties/deep'),
    Outside: { $ref: 'other.json#/A' },
    Dangling: ref('constructor'),
    Strange: { type: 'file', required: true, properties: null, allOf: {}, description: 1 },
    Anything: true,
    Nothing: false,
  };
  const operation = (name) => ({
    operationId: name,
    tags: [name],
    parameters: [
      { name, in: 'query' },
      { name, in: 'header', required: true },
      { name: 'sid', in: 'cookie' },
      { $ref: '#/nowhere' },
      null,
    ],
    requestBody: json(ref('Promise')),
    responses: { 200: json(ref('Blob')), '2XX': json(ref('Pointer')), 204: {} },
  });
  const paths = Object.fromEntries(
    names.map((name, at) => [
      `/${at}/{${name}}/\`\${`,
      { get: operation(name), put: { tags: [name.toUpperCase()] } },
    ]),
  );
  const cwd = clientFor(
    JSON.stringify({ openapi: '3.0.3', paths, components: { schemas } }),
    expect.stringMatching(
      /Left out the parameter sid[^]*Left out the parameter that is not in this document/,
    ),
  );
  save(cwd, {
    'use.ts': `import type * as api from './out/index.js';
      ${SAME}
      export const all: Same<[api.Loop, api.Outside, api.Dangling, api.Strange, api.Anything, api.Nothing, api.Pointer], [unknown, unknown, unknown, unknown, unknown, never, Blob]> = true;
      export const values: [api.Cat, api.Json, api.Mixed] = [{ legs: 4, lives: 9 }, { a: ['b'] }, { a: '', b: 1 }];
      // @ts-expect-error a cat has what an animal has
      export const cat: api.Cat = { legs: 'four' };`,
  });
  expect(compile(cwd, '--noEmit', 'use.ts')).toBe('');
});

test('each style of parameter and body is sent as the standard says', async () => {
  const get = (operationId, parameter, more) => ({
    get: { operationId, parameters: [{ name: 'x', ...parameter }], ...more },
  });
  const post = (operationId, type, media = {}) => ({
    post: { operationId, requestBody: { content: { [type]: media } } },
  });
  const json = { 'application/json': {} };
  const Thing = { properties: { id: { type: 'integer', readOnly: true } } };
  const Known = { allOf: [{ $ref: '#/components/schemas/Thing' }, { required: ['id'] }] };
  const paths = {
    '/simple/{x}': get('simple', { in: 'path', explode: true }),
    '/label/{x}': get('label', { in: 'path', style: 'label' }),
    '/matrix/{x}': get('matrix', { in: 'path', style: 'matrix', explode: true }),
    '/header': get('header', { in: 'header', content: json }),
    '/deep': get(
      'deep',
      { in: 'query', style: 'deepObject' },
      { responses: { 200: { content: { 'text/xml': {}, ...json } } } },
    ),
    '/form': post('form', 'application/x-www-form-urlencoded', { encoding: { a: { style: 'deepObject' } } }),
    '/parts': post('parts', 'multipart/form-data'),
    '/sequence': { ...post('sequence', 'application/json-seq'), servers: [{ url: 'https://b.example' }] },
    '/known': post('known', 'application/json', { schema: Known }),
    '/1': get('options', { in: 'query' }, { tags: ['a'] }),
    '/2': get('options', { in: 'query' }, { tags: ['b'] }),
    '/far': { $ref: 'other.json#/far' },
  };
  const document = {
    openapi: '3.1.0',
    servers: [{ url: 'https://a.example' }],
    paths,
    components: { schemas: { Thing } },
  };
  const cwd = clientFor(JSON.stringify(document), 'Left out /far, which is not in this document.\n');
  save(cwd, {
    'use.ts': `import { known } from './out/index.js'; export const add = () => known({ body: {} });`,
  });
  expect(compile(cwd, 'use.ts')).toBe('');

  const api = await import(join(cwd, 'out/index.js'));
  let last;
  api.defaults.fetch = async (url, init) => ((last = new Request(url, init)), new Response());
  const sent = async (name, input, options) => (await api[name](input, options), last);
  const urlOf = async (...args) => decodeURIComponent((await sent(...args)).url);
  expect([
    await urlOf('simple', { path: { x: { a: 1, b: 2 } } }),
    await urlOf('label', { path: { x: ['a', 'b'] } }),
    await urlOf('matrix', { path: { x: ['a', 'b'] } }),
    await urlOf('deep', { query: { x: { list: [{ a: 1 }] } } }),
    await urlOf('sequence', {}),
    await urlOf('sequence', {}, { baseUrl: 'https://c.example' }),
  ]).toEqual([
    'https://a.example/simple/a=1,b=2',
    'https://a.example/label/.a,b',
    'https://a.example/matrix/;x=a;x=b',
    'https://a.example/deep?x[list][0][a]=1',
    'https://b.example/sequence',
    'https://c.example/sequence',
  ]);
  expect((await sent('header', { headers: { x: { a: '1' } } })).headers.get('x')).toBe('{"a":"1"}');
  expect((await sent('deep', {})).headers.get('accept')).toBe('application/json');
  expect(await (await sent('form', { body: { a: { b: 1 }, c: [2, 3] } })).text()).toBe('a%5Bb%5D=1&c=2&c=3');
  expect(await (await sent('sequence', { body: '1\n' })).text()).toBe('1\n');
  const form = await (await sent('parts', { body: { file: new Blob(['é']), about: { a: 1 } } })).formData();
  expect([await form.get('file').text(), form.get('about')]).toEqual(['é', '{"a":1}']);

  expect((await rejection(api.sequence({ body: {} }))).message).toContain('as a string or a Blob');
  for (const x of ['', undefined])
    expect((await rejection(api.simple({ path: { x } }))).message).toContain('A path parameter cannot be');
  const fetch = async () =>
    new Response('Bad gateway', { status: 502, headers: { 'content-type': 'application/json' } });
  expect(await rejection(api.deep({}, { fetch }))).toMatchObject({ status: 502, body: 'Bad gateway' });
});

test('a document with nothing in it gives a client that compiles', () => {
  expect(compile(clientFor('\ufeff{ "openapi": "3.1.0" }'), '--noEmit', 'out/index.ts')).toBe('');
});

test.each([
  ['{ "swagger": "2.0" }', /^api\.json: This is not an OpenAPI 3\.0 or 3\.1 document/],
  ['openapi: 3.1.0', /^api\.json: .*line 1/],
])('%s is refused', (document, stderr) => {
  const cwd = newFolder({ 'api.json': document });
  expect([generate(cwd), existsSync(join(cwd, 'out'))]).toMatchObject([
    { status: 1, stderr: expect.stringMatching(stderr) },
    false,
  ]);
});

describe('composed schemas', () => {
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const having = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
  const [string, number] = [{ type: 'string' }, { type: 'number' }];
  const schemas = {
    Box: { allOf: [ref('Shape'), having({ side: number })] },
    Shape: { ...having({ id: string }), oneOf: [ref('Circle'), ref('Box'), ref('Line')] },
    Circle: { allOf: [ref('Shape'), having({ radius: number })] },
    Line: { ...ref('Shape'), ...having({ length: number }) },
    Either: { oneOf: [ref('Or'), string] },
    Or: { anyOf: [ref('Either'), number] },
    Pet: { type: 'object', properties: { a: number, b: string, c: { type: ['string', 'null'] } } },
    Known: { allOf: [ref('Pet'), { required: ['b', 'c'] }] },
    Beside: { allOf: [ref('Pet')], required: ['b'] },
    Empty: { type: 'object', additionalProperties: false },
    Closed: { allOf: [ref('Pet'), { additionalProperties: false }, ref('Empty')] },
    Open: { allOf: [ref('Pet'), { additionalProperties: string }] },
  };
  const use = (folder) => `import type * as api from './${folder}/out/index.js';
    export const shapes: api.Shape[] = [{ id: '', side: 1 }, { id: '', radius: 1 }, { id: '', length: 1 }];
    export const box: api.Box = { id: '', side: 1 }, line: api.Line = { id: '', length: 1 };
    // @ts-expect-error a shape is one of the three
    export const vague: api.Shape = { id: '' };
    // @ts-expect-error a box is a shape
    export const nameless: api.Box = { side: 1 };
    export const either: [api.Either, api.Or][] = [['', ''], [1, 1]];
    // @ts-expect-error neither is a boolean
    export const neither: api.Either | api.Or = true;
    export const known: api.Known = { b: '', c: null };
    export const b: string[] = [known.b, ({} as api.Beside).b];
    export const closed: api.Closed = { a: 1, b: '' }, open: api.Open = { a: 1, more: '' };`;

  test('have usable types, in any order, and the client has nothing unused', () => {
    const cwd = newFolder({ 'a.ts': use('a'), 'b.ts': use('b') });
    for (const [folder, entries] of [
      ['a', Object.entries(schemas)],
      ['b', Object.entries(schemas).reverse()],
    ]) {
      const document = { openapi: '3.1.0', components: { schemas: Object.fromEntries(entries) } };
      save(cwd, { [`${folder}/api.json`]: JSON.stringify(document) });
      expect(generate(join(cwd, folder))).toMatchObject({ status: 0, stderr: '' });
    }
    expect(compile(cwd, '--noEmit', '--exactOptionalPropertyTypes', 'false', 'a.ts', 'b.ts')).toBe('');
  });
});

describe('what is easy to get wrong', () => {
  const query = (operationId, more) => ({
    get: { operationId, parameters: [{ name: 'x', in: 'query', ...more }] },
  });
  const post = (operationId, content) => ({ post: { operationId, requestBody: { content } } });
  const FORM = 'application/x-www-form-urlencoded';
  const paths = {
    '/commas': query('commas', { explode: false }),
    '/pipes': query('pipes', { style: 'pipeDelimited' }),
    '/spaces': query('spaces', { style: 'spaceDelimited' }),
    '/reserved': query('reserved', { allowReserved: true }),
    '/odd': query('odd', { style: 'matrix' }),
    '/xml': query('xml', { content: { 'text/xml': {} } }),
    '/big': query('big', { schema: { enum: ['BIG'] } }),
    '/form': post('form', { [FORM]: { encoding: { flat: { explode: true } } } }),
    '/image': post('image', { 'multipart/form-data': { encoding: { a: { contentType: 'image/png' } } } }),
    '/mixed': post('mixed', { 'multipart/mixed': {} }),
    '/range': post('range', { 'application/*+json': {} }),
    '/exact': post('exact', { 'application/*+json': {}, 'text/json': {} }),
    '/headers': {
      get: {
        operationId: 'headers',
        parameters: ['Accept', 'authorization', 'Content-Type'].map((name) => ({
          name,
          in: 'header',
          required: true,
        })),
      },
    },
  };
  let api, warnings, errors;
  beforeAll(async () => {
    const cwd = newFolder({
      'api.json': JSON.stringify({
        openapi: '3.1.0',
        servers: [{ url: 'https://a.example' }],
        paths,
      }).replace('"BIG"', '9007199254740993'),
      'use.ts': `import { headers } from './out/index.js'; export const call = () => headers();`,
    });
    warnings = generate(cwd).stderr.trimEnd().split('\n');
    errors = compile(cwd, 'use.ts');
    api = await import(join(cwd, 'out/index.js'));
    api.defaults.fetch = async (url, { body, headers }) =>
      Response.json({ query: new URL(url).search.slice(1), body, type: headers.get('content-type') });
  });

  test('the headers that the standard ignores are no parameters', () => expect(errors).toBe(''));

  test.each([
    ['commas', ['a,b', 'c'], 'x=a%2Cb,c'],
    ['commas', { a: 'b,c' }, 'x=a,b%2Cc'],
    ['pipes', ['a|b', 'c'], 'x=a%7Cb|c'],
    ['spaces', ['a', 'b'], 'x=a%20b'],
  ])('%s of %j are %s', async (name, x, expected) =>
    expect((await api[name]({ query: { x } })).query).toBe(expected),
  );

  test('a space in a list that spaces separate is refused', () =>
    expect(api.spaces({ query: { x: ['a b'] } })).rejects.toThrow('Spaces separate the items of x'));

  test('an object in a form is JSON, unless it has a style', async () => {
    const { body } = await api.form({
      body: { id: '1', address: { id: '2' }, list: [{ a: 1 }, 2], flat: { b: 3 } },
    });
    expect(decodeURIComponent(body)).toBe('id=1&address={"id":"2"}&list={"a":1}&list=2&b=3');
  });

  test('a body is sent as one type, and never as a range', async () => {
    const sent = await Promise.all([api.range({ body: 1 }), api.exact({ body: 1 })]);
    expect(sent.map(({ type }) => type)).toEqual(['application/json', 'text/json']);
  });

  test('what is not implemented gets a warning that names the operation', () =>
    expect(warnings).toEqual([
      'get /reserved: Ignored allowReserved of x, so all of it is escaped.',
      'get /odd: Does not know the style matrix of x.',
      'get /xml: Does not write x as text/xml. Give it as text.',
      'get /big: A value near 9007199254740992 is too large to be exact, so any number will do.',
      'post /image: Ignored contentType of the field a.',
      'post /mixed: Sends the body as multipart/form-data, and not as multipart/mixed.',
      'post /range: Sends the body as application/json, and not as application/*+json.',
    ]));
});

test('a type that says less than its schema gets a warning that names the operation or type', () => {
  const answering = (response) => ({ get: { responses: { 200: response } } });
  const giving = (schema) => answering({ description: '', content: { 'application/json': { schema } } });
  const paths = {
    '/typo': giving({ $ref: '#/components/schemas/Typo' }),
    '/far': answering({ $ref: 'other.json#/Answer' }),
    '/pair': giving({ type: 'array', prefixItems: [{ type: 'string' }] }),
    '/table': giving({ type: 'object', patternProperties: { '^a': { type: 'string' } } }),
  };
  const components = { schemas: { Table: { type: 'object', patternProperties: {} } } };
  const { stderr } = generate(
    newFolder({ 'api.json': JSON.stringify({ openapi: '3.1.0', paths, components }) }),
  );
  expect(stderr.trimEnd().split('\n')).toEqual([
    'get /typo: #/components/schemas/Typo is not in this document, so its type is unknown.',
    'get /far: other.json#/Answer is not in this document, so its type is unknown.',
    'get /pair: Ignored prefixItems, so the type allows more than the schema.',
    'get /table: Ignored patternProperties, so the type allows more than the schema.',
    'Table: Ignored patternProperties, so the type allows more than the schema.',
  ]);
});

test('an API key that belongs in the query gets a warning, in the operations that ask for it', () => {
  const securitySchemes = {
    inQuery: { type: 'apiKey', in: 'query', name: 'token' },
    inHeader: { type: 'apiKey', in: 'header', name: 'x-key' },
  };
  const document = {
    openapi: '3.1.0',
    security: [{ inQuery: [] }],
    paths: { '/a': { get: {}, put: { security: [] }, post: { security: [{ inHeader: [] }] } } },
    components: { securitySchemes },
  };
  expect(generate(newFolder({ 'api.json': JSON.stringify(document) })).stderr).toBe(
    'get /a: Does not send the key token in the query. Add it in your own fetch.\n',
  );
});
