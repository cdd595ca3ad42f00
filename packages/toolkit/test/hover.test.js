// What an editor shows for each public name. An `@example` is a whole module in a fenced block, in which
// `console.log(x); // text` states a line of what it prints.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInNode } from '@jswright/testing/run';
import ts from 'typescript';

const root = new URL('../../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');

const entries = Object.values(JSON.parse(read('package.json')).exports)
  .filter((path) => path.endsWith('.js'))
  .map((path) => fileURLToPath(new URL(path.replace(/js$/, 'd.ts'), root)));
const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
const checker = program.getTypeChecker();

const symbols = entries
  .map((entry) => checker.getSymbolAtLocation(program.getSourceFile(entry)))
  .flatMap((module) => (module ? checker.getExportsOfModule(module) : []));
const withAlias = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? [symbol, checker.getAliasedSymbol(symbol)] : [symbol];
const namesWhere = (holds) => symbols.filter(holds).map(({ name }) => name);

test('every public name has a doc comment, and is in the manual', () => {
  const manual = readdirSync(new URL('docs', root))
    .filter((page) => page.endsWith('.md'))
    .map((page) => read(`docs/${page}`))
    .join('\n');
  const isBare = (symbol) =>
    withAlias(symbol).every((each) => each.getDocumentationComment(checker).length === 0);

  expect(namesWhere(() => true)).toEqual(expect.arrayContaining(['dump', 'Writer', 'decode', 'toNode']));
  expect(namesWhere(isBare)).toEqual([]);
  expect(namesWhere(({ name }) => name !== 'default' && !new RegExp(`[\`.]${name}\\b`).test(manual))).toEqual(
    [],
  );
});

test('each main function has an example', () => {
  const main = `dump dumpModule typeOf expr stmt part doc join fn Writer unique named helper builtin imported
    Project edit at slot macro snippet decode encode`.split(/\s+/);
  const hasExample = (symbol) =>
    withAlias(symbol).some((each) => each.getJsDocTags(checker).some(({ name }) => name === 'example'));
  const shown = namesWhere(hasExample);
  expect(main.filter((name) => !shown.includes(name))).toEqual([]);
});

test('every example runs, and prints what it states', () => {
  const examples = readdirSync(new URL('dist', root))
    .filter((name) => name.endsWith('.d.ts'))
    .flatMap((name) => [
      ...read(`dist/${name}`)
        .replace(/^ *\* ?/gm, '')
        .matchAll(/^@example\b[^]*?```js\n([^]*?)^```$/gm),
    ])
    .map(([, source]) => source);
  expect(examples.length).toBeGreaterThan(20);

  const main = `import { format } from 'node:util';
    const printed = [];
    console.log = (...values) => printed.at(-1).push(...format(...values).split('\\n'));
    for (let index = 0; index < ${examples.length}; index++) {
      printed.push([]);
      await import('./' + index + '.mjs');
    }
    process.stdout.write(JSON.stringify(printed));`;
  const files = Object.fromEntries(examples.map((source, index) => [`${index}.mjs`, source]));
  const printed = JSON.parse(runInNode({ 'main.mjs': main, ...files }));

  examples.forEach((source, index) => {
    const stated = [...source.matchAll(/console\.log\(.*?\); \/\/ (.*)/g)].map(([, line]) => line);
    expect({ source, lines: printed[index] }).toEqual({ source, lines: expect.arrayContaining(stated) });
  });
});
