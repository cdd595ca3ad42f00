import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';

const eslint = new ESLint({ cwd: fileURLToPath(new URL('../../../', import.meta.url)) });

async function rulesBrokenBy(file, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath: `packages/${file}` });
  return messages.map(({ ruleId }) => ruleId);
}

const CYCLE = 'import-x/no-cycle';
const WRONG_WAY = 'import-x/no-restricted-paths';
const LAYER = 'no-restricted-imports';
const BABEL = '@typescript-eslint/no-restricted-imports';

// nodes.ts imports marks.ts.
test.each([
  ['a cycle', 'core/src/tree/marks.ts', "export { string } from './nodes.js';", [CYCLE]],
  ['a cycle of types', 'core/src/tree/marks.ts', "export type { A } from './nodes.js';", [CYCLE]],
  [
    'a cycle that only `import type` closes',
    'core/src/tree/marks.ts',
    "import type { A } from './nodes.js';\nexport type B = A;",
    [CYCLE],
  ],
  ['a later folder', 'core/src/text/new.ts', "export * from '../tree/marks.js';", [WRONG_WAY]],
  ['a type of a later folder', 'core/src/text/new.ts', "export type * from '../tree/marks.js';", [WRONG_WAY]],
  ['a later file', 'core/src/finish/new.ts', "export * from '../code.js';", [WRONG_WAY]],
  ['Babel itself', 'writer/src/new.ts', "export { parse } from '@babel/parser';", [BABEL]],
  ["Babel's types", 'writer/src/new.ts', "export type { Node } from '@babel/types';", []],
  ['a later package', 'core/src/new.ts', "export * from '@jswright/dumper';", [LAYER]],
  ['Node, in a portable package', 'core/src/new.ts', "export * from 'node:fs';", [LAYER]],
  ['a dependency of json', 'json/src/new.ts', "export * from '@babel/types';", [LAYER, BABEL]],
  ['the public name', 'macros/src/new.ts', "export * from 'jswright';", [LAYER]],
  ['an earlier package', 'writer/src/new.ts', "export * from '@jswright/dumper';", []],
  ['an earlier folder', 'core/src/finish/new.ts', "export * from '../tree/marks.js';", []],
])('%s', async (_, file, text, expected) => expect(await rulesBrokenBy(file, text)).toEqual(expected));
