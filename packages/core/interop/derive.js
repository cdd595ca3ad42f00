// Saves the trees of functions.js as src/commonjs/interop.ts, so that converting a module needs no parser.
// Run it after a change there: node packages/core/interop/derive.js
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseSync, traverse } from '@babel/core';

export const TARGET = new URL('../src/commonjs/interop.ts', import.meta.url);

/** What the parser notes of the source text, as opposed to the code. */
const LAYOUT = /^(start|end|loc|extra|method|\w+Comments)$/;

const withoutLayout = (key, value) => (LAYOUT.test(key) ? undefined : value);

/** The text that the target should have. */
export function derive() {
  const source = readFileSync(new URL('functions.js', import.meta.url), 'utf8');
  const file = parseSync(source, { configFile: false, babelrc: false });
  traverse(file, {
    ReferencedIdentifier({ node, scope }) {
      const binding = scope.getBinding(node.name);
      if (binding?.scope.path.isProgram()) node.type = 'Sibling';
      // A converted module never keeps a variable of its own that is named `exports`.
      else if (!binding && node.name !== 'exports') node.type = 'Global';
    },
  });
  const entries = file.program.body.map(({ declaration }) => {
    const { id, init = declaration } = declaration.declarations?.[0] ?? declaration;
    return `  ${id.name}: '${JSON.stringify(init, withoutLayout)}',\n`;
  });
  return `// Made from packages/core/interop/functions.js by derive.js beside it. Do not edit.

/** The tree of each function, as JSON. A name from outside it is a \`Sibling\` or a \`Global\`, for runtime.ts to fill in. */
// prettier-ignore
export const INTEROP = {\n${entries.join('')}};\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(TARGET, derive());
