// A typed fetch client for an OpenAPI document: node packages/examples/dist/openapi/main.js api.json folder
import { readFileSync } from 'node:fs';
import { stmt, unique } from 'jswright';
import { decode } from 'jswright/json';
import { Project } from 'jswright/project';
import { clientCode } from './client.js';
import { entriesOf, type Item, listOf, lookUp, resolved, serverOf } from './document.js';
import { camelCase, distinctNames, fileName } from './names.js';
import { functionFor } from './operations.js';
import { Types } from './types.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

function clientFor(document: Item): Project {
  if (!/^3\.[01]\b/.test(document?.openapi))
    throw new Error('This is not an OpenAPI 3.0 or 3.1 document. See its "openapi" field.');
  const project = new Project({ banner: 'Generated from an OpenAPI document. Do not edit.' });
  project.file('client.ts').add(clientCode(serverOf(document) ?? ''));

  // The index exports all names together, so they must differ across files, and from those that the files use.
  const distinct = distinctNames('ApiError', 'RequestOptions', 'defaults', 'input', 'options', 'Promise');
  const types = new Types(document, project.file('types.ts'), distinct);
  const files = new Set(['types']);
  for (const [path, given] of entriesOf(document.paths).filter(([path]) => !path.startsWith('x-'))) {
    if (given.$ref && !lookUp(document, given.$ref))
      console.warn(`Left out ${path}, which is not in this document.`);
    const shared = resolved(document, given);
    for (const [method, own] of entriesOf(shared).filter(([key]) => METHODS.includes(key))) {
      const parameters = [...listOf(shared.parameters), ...listOf(own.parameters)];
      const operation = { servers: shared.servers, ...own, parameters };
      const name = unique(distinct(camelCase(String(own.operationId ?? `${method} ${path}`))));
      const file = `api/${fileName(String(listOf(own.tags)[0] ?? 'default'))}`;
      project.file(`${file}.ts`).add(functionFor(name, method, path, operation, types));
      files.add(file);
    }
  }
  types.finish();

  const index = project.file('index.ts');
  index.add(stmt.ts`export { ApiError, defaults, type RequestOptions } from './client.js';`);
  for (const file of files) index.add(stmt`export * from ${`./${file}.js`};`);
  return project;
}

const [file, folder, ...extra] = process.argv.slice(2);
try {
  if (!folder || extra.length > 0)
    throw new Error('Give a document and a folder: node main.js api.json src/client');
  const result = await clientFor(decode(readFileSync(file), { numbers: 'double' }) as Item).write(folder);
  console.log(
    Object.entries(result)
      .map(([outcome, paths]) => `${paths.length} ${outcome}`)
      .join(', '),
  );
} catch (error) {
  console.error(`${file ?? 'main.js'}: ${(error as Error).message}`);
  process.exitCode = 1;
}
