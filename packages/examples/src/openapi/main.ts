// A typed fetch client for an OpenAPI document: node packages/examples/dist/openapi/main.js api.json folder
import { readFileSync } from 'node:fs';
import { decode } from 'jswright/json';
import type { Spec } from './document.js';
import { clientFor } from './project.js';

const [file, folder, ...extra] = process.argv.slice(2);
try {
  if (!folder || extra.length > 0)
    throw new Error('Give a document and a folder: node main.js api.json src/client');
  const document = decode(readFileSync(file), { numbers: 'double' }) as Spec;
  const result = await clientFor(document).write(folder);
  const counts = Object.entries(result).map(([outcome, paths]) => `${paths.length} ${outcome}`);
  console.log(counts.join(', '));
} catch (error) {
  console.error(`${file ?? 'main.js'}: ${(error as Error).message}`);
  process.exitCode = 1;
}
