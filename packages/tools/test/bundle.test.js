// The published files, as `npm run build` leaves them in /dist.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import ts from 'typescript';

const root = new URL('../../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const manifest = JSON.parse(read('package.json'));
const entries = Object.keys(manifest.exports).filter((entry) => !entry.endsWith('.json'));

/** In the root, `jswright` means the published package. */
const outputOf = (script) => execFileSync(process.execPath, ['-p', script], { cwd: root, encoding: 'utf8' });

/** The packages that a file needs, through all the chunks that it imports. */
function packagesBehind(file, extension) {
  const [files, packages] = [new Set([file.replace(/\.js$/, '')]), new Set()];
  for (const each of files) {
    for (const { fileName } of ts.preProcessFile(read(each + extension)).importedFiles) {
      if (fileName.startsWith('.')) files.add(`./dist/${fileName.slice('./'.length, -'.js'.length)}`);
      else if (!isBuiltin(fileName)) packages.add(fileName);
    }
  }
  return [...packages].sort();
}

test('names no inner package, and has no script that runs on install', () => {
  const files = ['package.json', ...readdirSync(new URL('dist', root)).map((name) => `dist/${name}`)];
  expect(files.filter((file) => /["']@jswright\//.test(read(file)))).toEqual([]);
  expect(Object.keys(manifest.scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name))).toEqual(
    [],
  );
});

test('depends on no package that it does not load', () => {
  const code = readdirSync(new URL('dist', root))
    .map((name) => read(`dist/${name}`))
    .join('');
  expect(Object.keys(manifest.dependencies).filter((name) => !code.includes(`'${name}'`))).toEqual([]);
});

test.each(entries)("the types of %s need only Babel's nodes and the entry's own bundler", (entry) => {
  const own = entry === './rspack' ? '@rspack/core' : entry.slice('./'.length);
  const needed = packagesBehind(manifest.exports[entry], '.d.ts');
  expect(needed.filter((name) => name !== '@babel/types' && name !== own)).toEqual([]);
});

test.each([
  ['./json', []],
  ['./dumper', ['#babel', '#backend']],
  [
    '.',
    [
      '#babel',
      '#backend',
      '@babel/generator',
      '@babel/parser',
      '@babel/types',
      '@jridgewell/sourcemap-codec',
    ],
  ],
])('%s imports only %j', (entry, expected) => {
  expect(packagesBehind(manifest.exports[entry], '.js')).toEqual(expected);
});

test('under Node, jswright/dumper loads Babel only when something needs it', () => {
  const script = `const dumper = require('jswright/dumper');
    const loaded = () => ['types', 'generator', 'parser'].filter((name) =>
      Object.keys(require.cache).some((file) => file.replaceAll('\\\\', '/').includes('@babel/' + name + '/')));
    const value = { at: new Date(0), n: 1n, größe: /é/ };
    value.self = [value, value.at];
    for (const options of [{}, { compact: true, ascii: true }, { format: 'cjs', style: { quotes: 'single' } }])
      for (const form of [dumper.dump, dumper.dumpModule]) form(value, options);
    JSON.stringify([loaded(), dumper.dump([dumper.ident('a')]), loaded(), dumper.ident('a').toString({ style: {} }), loaded()])`;
  expect(JSON.parse(outputOf(script))).toEqual([
    [],
    '[a]',
    ['types', 'generator'],
    'a',
    ['types', 'generator', 'parser'],
  ]);
});

test('each entry point can be required, and exports what its source does', () => {
  const namesIn = (folder) =>
    outputOf(`JSON.stringify(${JSON.stringify(entries.map((entry) => manifest.exports[entry]))}
      .map((file) => Object.keys(require('./${folder}' + file))))`);
  expect(namesIn('')).toBe(namesIn('packages/toolkit/'));
});

test('one copy of the code serves all entry points', () => {
  const script = `try { require('jswright/babel').toNode({}, require('jswright').stmt\`for (;;);\`) }
    catch (error) { error instanceof require('jswright/dumper').GenerationError }`;
  expect(outputOf(script)).toBe('true\n');
});

test('the backend that Node loads on first use throws the one GenerationError', () => {
  const script = `const { dump, imported, GenerationError } = require('jswright/dumper');
    try { dump(imported('a', 'b')) } catch (error) { error instanceof GenerationError && error.code }`;
  expect(outputOf(script)).toBe('needs-import\n');
});
