// Which macro modules are proved to keep nothing from one call to the next.
import { project } from '@jswright/testing/app';
import { run } from './run.js';

const HEAD = `import fs, { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { macro } from 'jswright';
const base = new URL('.', import.meta.url);
const read = (name) => readFileSync(new URL(name, base), 'utf8');`;

const OTHERS = {
  'once.js': `import once from 'lodash/once.js'; export const first = once((read) => read('1.txt'));`,
  'plain.js': `export const end = '!'; export function shout(text) { return text.toUpperCase(); }`,
  'list.json': '[]',
  '1.txt': '',
  '2.txt': '',
};

/** The files that a call for 2.txt depends on, after a call for 1.txt. */
function secondCallOf(text, name = 'main.js') {
  const folder = project({ ...OTHERS, [name]: HEAD + text });
  expect(run(folder, name, { input: '1.txt' }).error).toBeUndefined();
  return run(folder, name, { input: '2.txt' }).files.filter((file) => file.endsWith('.txt'));
}

test.each([
  `export default macro((name) => { const all = {}; all.text = read(name); });`,
  `const folder = dirname(fileURLToPath(import.meta.url)), data = \`\${folder}/.\`;
    export default async function load(name) { return fs.promises.readFile(join(data, name), 'utf8'); }`,
  `export default (name) => JSON.stringify(new Map([[process.env.HOME, read(name)]]), undefined);`,
  `export default (name) => { const read = {}, base = {}; read.cache = base.cache = fs.statSync(new URL(name, import.meta.url)).size; };`,
  `import { end, shout } from './plain.js'; export default (name) => shout(read(name)) + end;`,
])('a module that keeps nothing gets exact lists: %s', (text) =>
  expect(secondCallOf(text)).toEqual(['2.txt']),
);

test('types make no state', () => {
  const text = `interface A { a: typeof read } type B = A; export default ((name: string): B => (read as any)(name)) satisfies object;`;
  expect(secondCallOf(text, 'main.ts')).toEqual(['2.txt']);
});

test.each([
  ['a variable', `let a; export default (name) => [(a ??= read('1.txt')), read(name)];`],
  ['a Map', `const all = new Map(); export default (name) => all.set(name, read(name));`],
  ['a property of a function', `export default (name) => (read[name] ??= read(name));`],
  ['a global', `export default (name) => (globalThis[base + name] ??= read(name));`],
  ['a library', `import { first } from './once.js'; export default (name) => [first(read), read(name)];`],
  ['Object.assign', `export default (name) => void Object.assign(read, { cache: read(name) });`],
  ['Reflect.set', `export default (name) => Reflect.set(read, 'cache', read(name));`],
  [
    'another name for a function',
    `export default (name) => { const self = read; self.cache = read(name); };`,
  ],
  [
    'a function that another returns',
    `const get = () => read; export default (name) => (get().cache = read(name));`,
  ],
  ['a pattern', `export default (name) => ([read.cache] = [read(name)]);`],
  [
    "a function expression's own name",
    `export default macro(function self(name) { self.cache = read(name); });`,
  ],
  [
    'a URL',
    `const store = new URL('a:b'); export default (name) => store.searchParams.set(name, read(name));`,
  ],
  [
    'an imported function',
    `import { shout } from './plain.js'; export default (name) => void Object.assign(shout, [read(name)]);`,
  ],
  ['imported JSON', `import list from './list.json'; export default (name) => list.push(read(name));`],
  ['a built-in module', `export default (name) => void Object.assign(fs, { cache: read(name) });`],
  ['a built-in object', `export default (name) => (Math.cache = read(name));`],
  ['a prototype', `export default (name) => ((async () => {}).constructor.cache = read(name));`],
  ['a built-in method', `export default (name) => ([].flat.cache = read(name));`],
  ['another name for one', `export default (name) => { const { at } = []; at.cache = read(name); };`],
  ['one that it hands on', `export default (name) => void Object.assign(''.trimEnd, { cache: read(name) });`],
  ['one that it pushes to', `export default (name) => void [].fill.call(''.concat, read(name));`],
  ['import.meta', `export default (name) => (import.meta.cache = read(name));`],
  [
    'a module that it imports in a call',
    `export default async (name) => ((await import('./plain.js')).shout.cache = read(name));`,
  ],
  ['an environment variable', `export default (name) => (process.env.JSWRIGHT_CACHE = read(name));`],
  ['eval', `export default (name) => eval('read.cache = read(name)');`],
  [
    "a tag's argument",
    `const id = (_, x) => x; export default (name) => (id\`\${read}\`.cache = read(name));`,
  ],
])("a module that could keep a file in %s depends on an earlier call's files", (_, text) =>
  expect(secondCallOf(text)).toEqual(['1.txt', '2.txt']),
);

test('a second caller gets the new content of a file that the first call cached', () => {
  const folder = project({
    'a.txt': 'old',
    'main.js': `${HEAD} export default function load() { return load.cache ?? Object.assign(load, { cache: read('a.txt') }).cache; }`,
  });
  run(folder, 'main.js');
  expect(run(folder, 'main.js')).toMatchObject({ value: 'old', files: ['a.txt', 'main.js'] });
  folder.write({ 'a.txt': 'new' });
  expect(run(folder, 'main.js').value).toBe('new');
});
