// A typed fetch client for an OpenAPI document: types.ts, client.ts, a file in api/ for each tag, and index.ts.
import { stmt, unique } from 'jswright';
import { Project, type ProjectOptions } from 'jswright/project';
import { clientCode } from './client.js';
import { type Document, entriesOf, listOf, type Operation, type Parameter, resolved } from './document.js';
import { camelCase, distinctNames, fileName } from './names.js';
import { type Endpoint, functionFor } from './operations.js';
import { Types } from './types.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

function* endpointsOf(document: Document): Generator<Endpoint> {
  for (const [path, given] of entriesOf(document.paths).filter(([path]) => !path.startsWith('x-'))) {
    const item = resolved(document, given);
    for (const [method, operation] of entriesOf(item as Record<string, Operation>)) {
      if (!METHODS.includes(method)) continue;
      const parameters = [item, operation]
        .flatMap((holder) => listOf(holder.parameters))
        .map((parameter) => resolved(document, parameter));
      yield {
        ...operation,
        method,
        path,
        parameters: parameters.filter(({ name }) => typeof name === 'string') as Parameter[],
      };
    }
  }
}

export function clientFor(document: Document, options?: ProjectOptions): Project {
  const project = new Project({ banner: 'Generated from an OpenAPI document. Do not edit.', ...options });
  const [server] = listOf(document.servers);
  const baseUrl = String(server?.url ?? '').replace(
    /\{(.*?)\}/g,
    (text, name) => server.variables?.[name]?.default ?? text,
  );
  project.file('client.ts').add(clientCode(baseUrl));

  // The index exports all names together, so they must differ across files.
  const distinct = distinctNames('ApiError', 'RequestOptions', 'defaults');
  const types = new Types(document, project.file('types.ts'), distinct);
  const files = new Set<string>();
  for (const endpoint of endpointsOf(document)) {
    const file = `api/${fileName(String(listOf(endpoint.tags)[0] ?? 'default'))}`;
    const name = unique(
      distinct(camelCase(String(endpoint.operationId ?? `${endpoint.method} ${endpoint.path}`))),
    );
    project.file(`${file}.ts`).add(functionFor(name, endpoint, types));
    files.add(file);
  }
  if (types.finish() === 0) project.file('types.ts').add(stmt`export {};`);

  project.file('index.ts').add(
    stmt.ts`export { ApiError, defaults, type RequestOptions } from './client.js';`,
    ['types', ...files].map((file) => stmt`export * from ${`./${file}.js`};`),
  );
  return project;
}
