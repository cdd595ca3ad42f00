import { dump, dumpModule, hjsdump, jsdump, jsodump } from 'jswright/dumper';
import { compile, newFolder } from '@jswright/testing/folders';
import { evaluate } from '@jswright/testing/run';
import { errorOf, jswright, outputOf, shell } from './command.js';

const input = '{"b": {"id": 9007199254740993, "é": "</script>"}, "a": {"id": 2}}';
const data = { b: { id: 9007199254740993n, é: '</script>' }, a: { id: 2 } };
const lite = (options) => jsodump({ protoName: 'Item', data, ...options });

test.each([
  ['-', dumpModule(data)],
  ['--format cjs', dumpModule(data, { format: 'cjs' })],
  ['--no-named-exports', dumpModule(data, { namedExports: false })],
  ['--format expr --compact --ascii --sort-keys', dump(data, { compact: true, ascii: true, sortKeys: true })],
  ['--format lines', jsdump('data', data)],
  ['--format lines --name app.state', jsdump('app.state', data)],
  ['--html --name x --nonce n"1 --id s', hjsdump('x', data, { nonce: 'n"1', id: 's' })],
  ['--html --format esm', `<script type="module">\n${dumpModule(data)}\n</script>`],
  ['--format lite', lite()],
  ['--format lite --name Row --undef null', lite({ protoName: 'Row', undef: null })],
  ['--format lite --attributes é,id --explode', lite({ attributes: ['é', 'id'], explode: true })],
  [
    '--format lite --line-in 7 --list-objects all --into rows',
    lite({ lineIn: 7, listObjects: 'all', into: 'rows' }),
  ],
])('dump %s', (flags, expected) => expect(outputOf(`dump ${flags}`, { input })).toBe(`${expected}\n`));

test('--js 1.1 writes no literals', () => {
  expect(outputOf('dump --format lines --js 1.1', { input: '[]' })).toBe('var data = new Array();\n');
});

test.each([
  ['--compact', true],
  ['--json-parse', true],
  ['--compact --no-json-parse', false],
])('%s decides on JSON.parse', (flags, expected) => {
  const rows = JSON.stringify(Array.from({ length: 5000 }, (_, id) => ({ id })));
  expect(outputOf(`dump ${flags}`, { input: rows }).includes('JSON.parse(')).toBe(expected);
});

test('a module for a .cjs file can be required', () => {
  const { stdout } = shell(`jswright dump -o data.cjs && "$NODE" -p 'require("./data.cjs").b.id'`, { input });
  expect(stdout).toBe('9007199254740993n\n');
});

test.each([
  ['rows.jsonl', '1\n\n{"a":null}\nnull\n', [1, { a: null }, null]],
  ['rows.ndjson', '', []],
  [
    'data.ts',
    'enum Kind { A = 1 }\nexport default new Map<Kind, bigint>([[Kind.A, 2n]]);',
    new Map([[1, 2n]]),
  ],
  ['data.mjs', 'export default await Promise.resolve(new Date(0));', new Date(0)],
  ['data.js', 'export default undefined;', undefined],
  ['data.cjs', 'module.exports = { a: [1, , 3] };', { a: [1, , 3] }],
])('%s is read by its extension', (name, text, expected) => {
  expect(evaluate(outputOf(`dump ${name} --format expr`, { files: { [name]: text } }))).toEqual(expected);
});

test('--descriptors reaches the thread of a module', () => {
  const files = { 'data.js': 'export default Object.defineProperty({}, "hidden", { value: 1 });' };
  expect(evaluate(outputOf('dump data.js --format expr --descriptors', { files })).hidden).toBe(1);
});

test.each([
  ['data.js', 'export const a = 1;', /^data\.js: .*no default export/],
  ['data.js', 'export default { a: [() => {}] };', /^data\.js: .*value\.a\[0\].*in the module/],
  ['data.json', '[1e400]', /^data\.json:1:2: .*too large for a double\. Write/],
  ['data.json --format lite', '[1]', /^data\.json: .*--format lines/],
  ['data.json --format lite', '{"a-b": {}}', /^data\.json: .*--into/],
  ['data.js --max-depth 1', 'export default [[[]]];', /--max-depth/],
])('dump %s refuses %s', (args, text, message) => {
  expect(errorOf(`dump ${args}`, { files: { [args.split(' ')[0]]: text } })).toMatch(message);
});

test.each([
  ['--name x', '--name needs --format lines or lite'],
  ['--html --format cjs', '--html needs --format esm, lines or lite'],
  ['--format lines --no-json-parse', '--no-json-parse needs'],
  ['--format cjs --html', '--html needs'],
  ['--dts', '--dts needs -o'],
  ['--dts -o a.ts', 'ends in .js, in .mjs for esm, or in .cjs'],
  ['--dts --format expr -o a.js', '--dts needs --format esm or cjs'],
  ['--nonce n', 'need --html'],
  ['--format lines --name a-b', 'not a variable name'],
  ['--format lite --into Item', '--into is "Item"'],
  ['--format lite --undef n/a', 'Give a JSON value'],
])('dump %s is bad usage', (flags, message) => {
  expect(jswright(`dump ${flags}`, { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('-o may not name a file that the module imports', () => {
  const files = { 'a.mjs': `export { default } from './b.mjs';`, 'b.mjs': 'export default 1;' };
  expect(jswright('dump a.mjs -o b.mjs', { files })).toMatchObject({
    status: 1,
    files,
    stderr: expect.stringContaining('would be lost'),
  });
});

test('--dts writes declarations that TypeScript finds beside the module', () => {
  const source = { 'source.js': 'export default { when: new Date(0) };' };
  const folder = newFolder({
    ...jswright('dump -o a.js --dts', { input }).files,
    ...jswright('dump -o b.cjs --dts', { input }).files,
    ...jswright('dump source.js -o c.mjs --dts', { files: source }).files,
    'main.mts': `import all, { b } from './a.js'; import same from './b.cjs'; import { when } from './c.mjs';
      const right: [bigint, number, string, Date] = [b.id, all.a.id, same.b.é, when];
      // @ts-expect-error
      const wrong: string = all.a.id;`,
  });
  expect(compile(folder, '--noEmit', 'main.mts')).toBe('');
});
