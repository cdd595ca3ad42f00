import { pathToFileURL } from 'node:url';
import { finishProgram, printMapped } from '@jswright/core';
import { project } from '@jswright/testing/app';
import { run } from './run.js';

const GENERATOR = `import { origin, stmt, Writer } from 'jswright';
import { name } from './name';
enum Size {
  Small,
}
interface Unused {
  a: number;
}
const w: Writer = new Writer({ sourceMap: true });
w.const(name, Size.Small);
w.add(
  stmt\`second();\`,
);
w.add(origin(stmt\`third();\`, { source: 'https://example.com/schema.json', line: 7, column: 2 }));
export default w;`;

test.each([
  ['imported TypeScript', 'main.ts', 'main.ts'],
  ['TypeScript with JSX', 'main.tsx', 'main.tsx'],
  ['required TypeScript', 'main.cjs', 'part.ts'],
])("origins leave the worker, and point into the generator's own text: %s", (_, main, source) => {
  const folder = project({
    'main.cjs': `module.exports = require('./part.ts').default;`,
    'name.ts': `export const name = 'first';`,
    'reader.js': `import { programOf } from '@jswright/macros'; export default (exports) => programOf(exports.default);`,
    [source]: GENERATOR,
  });
  const { value, error } = run(folder, main, {
    job: { reader: pathToFileURL(folder.path('reader.js')).href },
  });
  expect(error).toBeUndefined();
  const { mappings } = printMapped(finishProgram(value, { forPrinting: true }).program, {});
  const placeOf = (line) => {
    const { origin } = mappings.find((mapping) => mapping.line === line);
    return `${origin.source.split(/[\\/]/).at(-1)}:${origin.line}`;
  };
  expect([1, 2, 3].map(placeOf)).toEqual([`${source}:10`, `${source}:12`, 'schema.json:7']);
});
