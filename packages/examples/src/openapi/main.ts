// node packages/examples/dist/openapi/main.js api.json folder
import { readFileSync } from 'node:fs';
import { decode } from 'jswright/json';
import type { Document } from './document.js';
import { clientFor } from './generate.js';

function read(file: string): Document {
  const document = decode(readFileSync(file), { numbers: 'double' }) as Document | null;
  if (/^3\.[01]\b/.test(String(document?.openapi))) return document!;
  throw new Error(
    'This is not an OpenAPI 3.0 or 3.1 document: its "openapi" field must name one of those versions.',
  );
}

const [file, folder, ...extra] = process.argv.slice(2);
if (!folder || extra.length > 0) {
  console.error('Usage: node main.js api.json folder');
  process.exit(2);
}
try {
  const { written, unchanged, removed, kept } = await clientFor(read(file)).write(folder);
  console.log(
    `${folder}: ${written.length} written, ${unchanged.length} unchanged, ${removed.length} removed`,
  );
  for (const path of kept) console.log(`${path} is no longer generated, but it was edited, so it is kept.`);
} catch (error) {
  console.error(`${file}: ${(error as Error).message}`);
  process.exitCode = 1;
}
