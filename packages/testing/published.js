// The sources of published packages, as input that we did not write.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));

/** The name and text of each file below a folder of an installed package whose path fits `pattern`. */
export const sourcesIn = (folder, pattern) =>
  readdirSync(join(MODULES, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => [name, readFileSync(join(MODULES, folder, name), 'utf8')]);

export const PACKAGES = [
  ["TypeScript's libraries", 'typescript/lib', /^lib\.(?!webworker\.d).*d\.ts$/],
  ['zod', 'zod/src', /^(?!.*(tests|benchmarks|locales)).*\.ts$/],
  ['rxjs', 'rxjs/src', /\.ts$/],
  ['lodash', 'lodash', /^(lodash|lodash\.min|fp\/_\w+)\.js$/],
];
