// What the entry points offer, and what they load.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { runInNode } from '@jswright/testing/run';

const root = new URL('../../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');

test('every public name has a doc comment, and is in the manual', () => {
  const entries = Object.values(JSON.parse(read('package.json')).exports)
    .filter((path) => path.endsWith('.js'))
    .map((path) => fileURLToPath(new URL(path.replace(/js$/, 'd.ts'), root)));
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const manual = readdirSync(new URL('docs', root))
    .map((page) => read(`docs/${page}`))
    .join('\n');
  const symbols = entries.flatMap((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
  );
  const commentOf = (symbol) =>
    [symbol, ...(symbol.flags & ts.SymbolFlags.Alias ? [checker.getAliasedSymbol(symbol)] : [])].flatMap(
      (each) => each.getDocumentationComment(checker),
    );

  expect(symbols.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['dump', 'Writer', 'decode', 'toNode']),
  );
  expect(symbols.filter((symbol) => commentOf(symbol).length === 0).map(({ name }) => name)).toEqual([]);
  expect(
    symbols
      .map(({ name }) => name)
      .filter((name) => !new RegExp(`[\`.]${name}\\b|^default$`).test(name === 'default' ? name : manual)),
  ).toEqual([]);
});

test.each([
  ['jswright/json', []],
  ['jswright/dumper', ['@babel/generator', '@babel/types']],
  ['jswright', ['@babel/generator', '@babel/parser', '@babel/types']],
])('%s can be required, and loads only %j', (entry, expected) => {
  const script = `require('${entry}');
    const names = Object.keys(require.cache).flatMap((path) => /@babel.(?:core|generator|parser|traverse|types)|@swc/.exec(path) ?? []);
    console.log(JSON.stringify([...new Set(names)].sort()));`;
  expect(JSON.parse(runInNode({ 'main.cjs': script }))).toEqual(expected);
});

test.each([
  ['core', '@jswright/dumper', 1],
  ['core', 'node:fs', 1],
  ['json', '@babel/types', 1],
  ['macros', 'jswright', 1],
  ['writer', '@jswright/dumper', 0],
])('the lint rule on imports: %s and %s', async (name, from, count) => {
  const [{ messages }] = await new ESLint({ cwd: fileURLToPath(root) }).lintText(`export * from '${from}';`, {
    filePath: `packages/${name}/src/new.ts`,
  });
  expect(messages.filter(({ ruleId }) => ruleId === 'no-restricted-imports')).toHaveLength(count);
});
