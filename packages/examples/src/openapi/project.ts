// The files of a client: the runtime, the types, the functions of each tag, and an index.
import { readFileSync } from 'node:fs';
import { stmt } from 'jswright';
import { Project, type ProjectOptions } from 'jswright/project';
import { followRefs, serverOf, type Spec } from './document.js';
import { functionFor } from './functions.js';
import { camelCase, fileName, namer } from './names.js';
import { operationsOf } from './operations.js';
import { Types } from './types.js';

// The runtime is copied with its types, so it is read from src/, also when this file runs from dist/.
const RUNTIME = new URL('../../src/openapi/runtime/client.ts', import.meta.url);

export function clientFor(document: Spec, options?: ProjectOptions): Project {
  if (!/^3\.[01]\b/.test(document?.openapi))
    throw new Error('This is not an OpenAPI 3.0 or 3.1 document. See its "openapi" field.');
  followRefs(document);
  const project = new Project({
    banner: 'Generated from an OpenAPI document. Do not edit.',
    style: { width: 100 },
    ...options,
  });

  const client = project.module('client.ts');
  project.file('client.ts').add(stmt.ts`
    ${stmt.ts.parse(readFileSync(RUNTIME, 'utf8'))}
    startAt(${serverOf(document) ?? ''});
  `);

  const nameFor = namer('ApiError', 'RequestOptions', 'defaults', 'input', 'options', 'Promise', 'then');
  const types = new Types(document.components?.schemas, nameFor);
  const files = new Set(['types.ts']);
  for (const operation of operationsOf(document)) {
    const file = `api/${fileName(operation.tag)}.ts`;
    const name = nameFor(camelCase(operation.id));
    project.file(file).add(functionFor(name, operation, types, client));
    files.add(file);
  }
  project.file('types.ts').add([...types.declarations()]);

  project.file('index.ts').add(stmt.ts`
    export { ApiError, defaults, type RequestOptions } from ${client};
    ${[...files].map((file) => stmt`export * from ${project.module(file)};`)}
  `);
  return project;
}
