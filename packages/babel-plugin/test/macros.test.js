import { SourceMap } from 'node:module';
import { transformAsync, transformSync } from '@babel/core';
import { expr, imported, snippet, stmt } from 'jswright';
import jswright, { toNode } from 'jswright/babel';
import { project } from '@jswright/testing/app';
import { failure } from '@jswright/testing/run';
import { edit } from '@jswright/testing/expand-text';
import { execute, expand } from '@jswright/testing/babel';

const folder = project({
  'gen/macros.ts': `
    import { code, codeMacro, expr, fn, imported, macro, stmt, unique, Writer } from 'jswright';
    enum Port { Http = 80 }
    export const echo = (...args: unknown[]) => args;
    export const same = (value: unknown) => value;
    export const port = macro(async () => Port.Http);
    export const tag = (texts: TemplateStringsArray, ...values: unknown[]) => [texts.raw, values];
    export const table = () => new Map([[1, undefined]]);
    export function cycle() { const node: any = {}; node.self = node; return node; }
    export const large = () => Array.from({ length: 5000 }, (_, id) => ({ id }));
    export const version = '1.2.3';
    export const config = { list: [1, 2] };
    export const group = { base: 2, times(n: number) { return this.base * n; } };
    export const later = Promise.resolve(5);
    export default () => 'default';

    export const extension = () => expr\`\${imported('extname', 'node:path')}('a.txt')\`;
    export const beside = () => imported('value', './value.cjs');
    export const absolute = () => imported('value', new URL('value.cjs', import.meta.url).href);
    export const required = () => expr\`require('./value.cjs').value\`;
    export const text = () => expr\`'use strict'\`;
    export const named = () => fn({ name: 'five' }, (w) => w.return(5));
    export function define(name: string, value: unknown) {
      const w = new Writer();
      w.export(name, w.const(unique('held'), value));
      return w;
    }
    export const twoSteps = () => stmt\`log.push(1); log.push(2);\`;

    export const plusOne = codeMacro((x) => expr\`((tmp) => \${x} + tmp)(1)\`);
    export const swap = codeMacro((a, b) => stmt\`const tmp = \${a}; \${a} = \${b}; \${b} = tmp;\`);
    export const show = codeMacro((x) => [String(x), x]);
    export const leftOf = codeMacro((x) => expr\`((a) => \${code(x.toAst().left)})(0)\`);
    export const declare = codeMacro((name, value) => stmt\`const \${name} = \${value};\`);
    export const both = codeMacro((x) => expr\`[((Set) => Set + \${x})(1), new Set([1]).size]\`);

    export const bad = () => ({ list: [() => {}] });
    export function boom() {
      throw new RangeError('out of range');
    }
    export const hang = () => { for (;;); };
    export const exit = () => process.exit(1);`,
  'gen/value.cjs': `exports.value = 'beside the generator';`,
  'gen/old.cjs': `module.exports = Object.assign(() => 1, { twice: (n) => n * 2, label: 'old' });`,
  'gen/data.json': '{ "answer": 42 }',
  'lib.ts': 'export const triple = (n: number) => n * 3;',
});

const NAMES = `echo, same, port, tag, table, cycle, large, version, config, group, later, extension, beside,
  absolute, required, text, named, define, twoSteps, plusOne, swap, show, leftOf, declare, both, bad, boom, hang, exit`;
const HEAD = `import main, { ${NAMES.replace(/\s+/g, ' ')} } from './gen/macros.ts' with { type: 'macro' };
import { snippet } from 'jswright';\n`;

function valueOf(source, settings) {
  const { code } = expand(folder, HEAD + source, settings);
  expect(code).not.toMatch(/macro|jswright|snippet/);
  return execute(folder, code).default;
}

const asModule = (source) => (/export |;$/.test(source) ? source : `export default ${source};`);

/** As the bundler plugins do it, by editing the text. */
async function valueOfEdited(source, { name }) {
  const code = await edit(folder, HEAD + source, name);
  expect(code).not.toMatch(/macro|jswright|snippet/);
  return execute(folder, code).default;
}

describe.each([
  ['main.js', valueOf],
  ['main.ts', valueOf],
  ['edited.js', valueOfEdited],
])('in %s', (name, valueOf) => {
  test.each([
    ['main()', 'default'],
    ['port()', 80],
    ['port?.()', 80],
    ['tag`a\\n${1}b`', [['a\\n', 'b'], [1]]],
    ['[version, version.length, { version }, later]', ['1.2.3', 5, { version: '1.2.3' }, 5]],
    ['config.list.map((n) => n * 2)', [2, 4]],
    ['(() => config)() === config', true],
    ['export { config as default };', { list: [1, 2] }],
    ['group.times(group.base)', 4],
    [
      `import * as all from './gen/macros' with { type: 'macro' }; export default [all.port(), all['version']];`,
      [80, '1.2.3'],
    ],
    [
      `import old, { twice } from './gen/old.cjs' with { type: 'macro' }; export default [old.twice(twice(old())), old.label];`,
      [4, 'old'],
    ],
    [`import { answer } from './gen/data.json' with { type: 'macro' }; export default answer;`, 42],
    [`import { sep } from 'node:path/posix' with { type: 'macro' }; export default sep;`, '/'],

    [
      'echo(-0, 1n, /a/g, `${1 + 1}`, undefined, NaN, [, ...[1]], { ["a"]: null })',
      [-0, 1n, /a/g, '2', undefined, NaN, [, 1], { a: null }],
    ],
    ['const a = 2, { b = 3 } = Object.freeze({}); export default echo(a * b, ...[a]);', [6, 2]],
    ['const a = 1, b = [a]; export default (() => { const a = 2; return echo(a, b); })();', [2, [1]]],
    [
      'export default (() => echo(first.size, port() + 1, config.list))(); const first = table();',
      [1, 81, [1, 2]],
    ],

    ['(() => same({ a: 1 }))()', { a: 1 }],
    ['[same(-2) ** 2, -same(-1), same(1).toFixed(1), [port()].map(String)]', [4, 1, '1.0', ['80']]],
    ['((Map, undefined) => [...table()])(0, 1)', [[1, undefined]]],
    ['const node = cycle(); export default node.self === node;', true],
    ['large()[4999]', { id: 4999 }],
    ['same({ ["__proto__"]: 1 })', JSON.parse('{ "__proto__": 1 }')],
    ['if (port()) port(); else port(); export default 1;', 1],

    ['((extname) => [extension(), extension(), extname])(1)', ['.txt', '.txt', 1]],
    ['[beside(), absolute(), required()]', Array(3).fill('beside the generator')],
    ['named(); export default five();', 5],
    [`define('a', 1); define('default', [2]);`, [2]],
    ['const log = []; for (const _ of [0, 0]) twoSteps(); export default log;', [1, 2, 1, 2]],

    ['((tmp) => plusOne(tmp * 10))(2)', 21],
    ['((tmp) => plusOne(plusOne(({ tmp }).tmp)))(5)', 7],
    ['let tmp = 1, b = 2, c = 3; swap(tmp, b); swap(b, c); export default [tmp, b, c];', [2, 3, 1]],
    [
      'const tmp = 0; export default (() => { let a = 1, b = 2; swap(a, b); return [a, b, tmp]; })();',
      [2, 1, 0],
    ],
    ['((a) => show(a + port()))(1)', ['a + 80', 81]],
    ['((a) => leftOf(a + 1))(7)', 7],
    ['declare(x, 3); export default x;', 3],
    ['both(new Set([1, 2]).size)', [3, 1]],

    ['snippet(() => [1, 2, 3].map((n) => n * n))', [1, 4, 9]],
    ['snippet(async () => new Set([await 1]))', new Set([1])],
    [`import * as j from 'jswright'; export default j.snippet(() => j.expr\`1 + \${2}\`);`, 3],
    [
      `import { triple } from './lib.js'; const n = port(); export default snippet(() => add(triple(n))); function add(x) { return x + n; }`,
      320,
    ],
    ['snippet(() => [port(), [1, 2].map((n) => same(n)), snippet(() => 3)])', [80, [1, 2], 3]],
    ['const a = snippet(() => 2); export default echo(a, snippet(() => a + 1));', [2, 3]],
    ['const seen = new Set(); export default snippet(() => seen.add(1).size);', 1],
    [`snippet(() => [require('./gen/data.json').answer, import.meta.dirname === __dirname])`, [42, true]],
    ['((snipped) => snipped)(snippet(function () { return arguments.length; }))', 0],
  ])('%s', async (source, expected) => expect(await valueOf(asModule(source), { name })).toEqual(expected));
});

test.each([
  ['enum E { A = 2, B = A * 2 } const n: number = E.B; export default echo(n as 4, E.A!);', [4, 2]],
  ['type T = ReturnType<typeof port>; export default (port as () => T)<T>();', 80],
  ['enum Map { A } export default [table().size, Map.A];', [1, 0]],
  ['enum E { A = 1 } type N = number; export default snippet((): N => <N>E.A);', 1],
])('TypeScript: %s', (source, expected) => expect(valueOf(source, { name: 'main.ts' })).toEqual(expected));

test('imports and constants that only snippets used are removed', () => {
  const source = `${HEAD}import fs, { existsSync } from 'node:fs';
    import { basename, dirname } from 'node:path';
    const here = existsSync('.');
    const kept = basename('a/b');
    function look() { return fs.existsSync(dirname('.')); }
    export default [snippet(() => [here, look(), kept]), kept];`;
  const { code } = expand(folder, source);
  expect(code).not.toMatch(/node:fs|dirname|here|look/);
  expect(execute(folder, code).default).toEqual([[true, true, 'b'], 'b']);
});

test('an import is added once, by a path from the file that needs it', () => {
  const source = `import { absolute, beside } from '../gen/macros.ts' with { type: 'macro' };
    export default [beside(), beside(), absolute()];`;
  expect(expand(folder, source, { name: 'src/a.js' }).code).toBe(
    'import { value } from "../gen/value.cjs";\nexport default [value, value, value];',
  );
});

test("a codeMacro's own component does not capture the caller's", () => {
  folder.write({
    'gen/view.js': `import { codeMacro, expr } from 'jswright';
      export default codeMacro((x) => expr\`((Tag) => <Tag>\${x}</Tag>)('own')\`);`,
  });
  const source = `import view from './gen/view.js' with { type: 'macro' };
    const h = (tag, _, child) => [tag, child], Tag = 'mine'; export default view(<Tag>1</Tag>);`;
  const printed = expand(folder, source, { parserOpts: { plugins: ['jsx'] } }).code;
  const { code } = expand(folder, printed, {
    presets: [['@babel/preset-react', { runtime: 'classic', pragma: 'h' }]],
  });
  expect(execute(folder, code).default).toEqual(['own', ['mine', '1']]);
});

test('a string that stands alone is no directive', () => {
  const { code } = expand(folder, `${HEAD}result = (function () { text(); return this; })();`);
  expect(new Function(`let result; ${code}; return result;`)()).toBeDefined();
});

test('added imports survive the CommonJS transform in the same pass', () => {
  const plugins = ['@babel/plugin-transform-modules-commonjs'];
  expect(valueOf('export default [extension(), config, config];', { name: 'main.ts', plugins })).toEqual([
    '.txt',
    { list: [1, 2] },
    { list: [1, 2] },
  ]);
});

test('source maps lead from a result to its call, and from an argument to itself', () => {
  const source = `${HEAD}const a = table();\n\nconst b = plusOne(\n  mine);\nlast();`;
  const { code, map } = expand(folder, source, { sourceMaps: true });
  const lineOf = (text) => {
    const before = code.slice(0, code.indexOf(text)).split('\n');
    return new SourceMap(map).findEntry(before.length - 1, before.at(-1).length).originalLine + 1;
  };
  expect(['new Map', 'mine', 'last'].map(lineOf)).toEqual([3, 6, 7]);
});

test.each([
  ['let n = 1; echo(n);', 'macro-argument', 'n);', /`n` is not a constant/],
  ['(n) => echo(1, [n]);', 'macro-argument', 'n]', /`n` is not a constant/],
  ['for (const n of []) echo(n);', 'macro-argument', 'n);', /`n` is not a constant/],
  ['echo(Date.now());', 'macro-argument', 'Date', /computed when the program runs/],
  ['const n = Date.now(); echo(n);', 'macro-argument', 'n);', /`n` is computed/],
  ['echo(() => 1);', 'macro-argument', '() =>', /codeMacro/],
  ['echo(window);', 'macro-argument', 'window', /is a global/],
  [`import x from 'x'; echo(x);`, 'macro-argument', 'x);', /ordinary import.*with \{ type: 'macro' \} too/],
  ['const o = { a: [] }; o.a.push(1); echo(o);', 'macro-argument', 'o);', /changed on line 3/],
  ['echo(extension());', 'macro-argument', 'extension', /computed when/],
  ['plusOne(...[1]);', 'macro-argument', '...', /one by one/],
  ['(n) => snippet(() => n);', 'macro-argument', 'n);', /imports and constants/],
  ['snippet(() => this.x);', 'macro-argument', 'this', /`this`/],
  ['let n; snippet(() => { n = 1; });', 'macro-argument', 'n = 1', /not a constant/],
  ['let n; snippet(() => c); const c = echo(n);', 'macro-argument', 'n);', /not a constant/],
  ['[1].map(echo);', 'macro-usage', 'echo', /is a macro/],
  ['new echo();', 'macro-usage', 'echo', /is a macro/],
  ['export { echo };', 'macro-usage', 'echo', /is a macro/],
  ['version = 1;', 'macro-usage', 'version', /assigned/],
  ['port().then(f);', 'macro-usage', 'port', /no promise/],
  ['const x = twoSteps();', 'macro-usage', 'twoSteps', /statements/],
  [`{ define('a', 1); }`, 'macro-usage', 'define', /top level/],
  [`import('./gen/macros.ts', { with: { type: 'macro' } });`, 'macro-usage', 'import', /import\(\) cannot/],
  [`export { snippet as s } from 'jswright';`, 'macro-usage', 'export', /re-exported/],
  ['snippet();', 'macro-usage', 'snippet', /one function/],
  [
    `export { echo as e } from './gen/macros.ts' with { type: 'macro' };`,
    'macro-usage',
    'export',
    /re-exported/,
  ],
  [
    `import { no } from './gen/old.cjs' with { type: 'macro' }; no();`,
    'macro-usage',
    'no()',
    /no export "no".*twice/,
  ],
  [`import x from './nowhere.js' with { type: 'macro' }; x();`, 'macro-failed', 'x()', /nowhere\.js/],
  ['bad();', 'unsupported-value', 'bad', /value\.list\[0\]/],
  ['1 + boom();', 'macro-failed', 'boom', /RangeError: out of range[^]*at .*boom \(.*macros\.ts:39:/],
  ['snippet(() => {\n\n  null.x;\n});', 'macro-failed', 'snippet', /TypeError[^]*at .*main\.js:5:/],
  ['exit();', 'macro-failed', 'exit', /process\.exit/],
])('%s is an error', (source, code, at, message) => {
  const error = failure(() => expand(folder, HEAD + source));
  expect(error.message).toMatch(message);
  expect(error.message.match(/^> 3 \|/gm)).toHaveLength(1);
  expect([error.code, error.line, error.column]).toEqual([code, 3, source.indexOf(at) + 1]);
});

test('after a generator hangs, the next file builds', () => {
  expect(valueOf('export default port();')).toBe(80);
  const error = failure(() => expand(folder, `${HEAD}hang();`, { options: { timeout: 500 } }));
  expect(error.code).toBe('macro-timeout');
  expect(valueOf('export default port();')).toBe(80);
});

test('a package may run macros only if it is allowed to', () => {
  const source = `import { snippet } from 'jswright'; export default snippet(() => 1);`;
  const name = 'node_modules/.pnpm/x/node_modules/@a/b/index.js';
  const allowing = (allowPackages) => expand(folder, source, { name, options: { allowPackages } });
  expect(failure(() => allowing(['@a/bc', '@a'])).code).toBe('macro-forbidden');
  expect(allowing(['@a/b']).code).toBe('export default 1;');
});

test('options', () => {
  const source = `import { large } from './gen/macros.ts' with { type: 'build' }; f(large());`;
  const codeWith = (options) => expand(folder, source, { options }).code;
  expect(codeWith({})).toContain('large()');
  expect(codeWith({ attribute: 'build' })).toMatch(/^f\(JSON\.parse/);
  expect(codeWith({ attribute: 'build', jsonParse: false })).toMatch(/^f\(\[/);
  for (const options of [{ timeout: '1' }, { allowPackages: 'a' }, { timeOut: 1 }]) {
    expect(failure(() => codeWith(options)).code).toBe('invalid-argument');
  }
});

test('each file reports its own dependencies, also when files are transformed at once', async () => {
  const sources = ['old.cjs', 'data.json'].map(
    (name) =>
      `import * as x from './gen/${name}' with { type: 'macro' }; x.${name === 'old.cjs' ? 'label' : 'answer'};`,
  );
  const options = { filename: folder.path('main.js'), configFile: false, plugins: [jswright] };
  const results = await Promise.all([...sources, '1;'].map((source) => transformAsync(source, options)));
  expect(results.map((result) => folder.names(result.externalDependencies))).toEqual([
    ['gen/old.cjs'],
    ['gen/data.json'],
    [],
  ]);
});

test('files that are transformed in turn do not inherit dependencies', () => {
  const options = { filename: folder.path('main.js'), configFile: false, plugins: [jswright] };
  const user = `import { answer } from './gen/data.json' with { type: 'macro' }; answer;`;
  const counts = ['1;', '2;', user, '3;', user, user, '4;'].map(
    (source) => transformSync(source, options).externalDependencies.size,
  );
  expect(counts).toEqual([0, 0, 1, 0, 1, 1, 0]);
});

describe('one set-up of the plugin', () => {
  const user = `import { answer } from './gen/data.json' with { type: 'macro' }; answer;`;
  const optionsWith = (...plugins) => ({ filename: folder.path('main.js'), configFile: false, plugins });

  test.each([transformSync, transformAsync])('serves files in turn, under %p', async (transform) => {
    let count = 0;
    const options = optionsWith((api) => (count++, jswright(api)));
    for (const source of [user, '1;', user])
      expect((await transform(source, options)).externalDependencies.size).toBe(source === user ? 1 : 0);
    expect(count).toBe(1);
  });

  test('keeps its dependencies while a later plugin transforms another file', () => {
    let inner;
    const nesting = () => ({
      post(file) {
        if (file.code === user) inner = transformSync('1;', options);
      },
    });
    const options = optionsWith(jswright, nesting);
    expect(transformSync(user, options).externalDependencies.size).toBe(1);
    expect(inner.externalDependencies.size).toBe(0);
  });

  test('passes on nothing from a file that failed', () => {
    const options = optionsWith(jswright);
    expect(() =>
      transformSync(`${user} import { no } from './gen/data.json' with { type: 'macro' }; no;`, options),
    ).toThrow('no export');
    expect(transformSync('1;', options).externalDependencies.size).toBe(0);
  });
});

test('without the plugin, snippet shows the set-up', () => {
  expect(() => snippet(() => 1)).toThrow("plugins: ['jswright/babel']");
});

describe('toNode', () => {
  const inserting = (value) => () => ({
    visitor: {
      // Ahead of preset-typescript, which drops the imports that look unused here.
      Program: (program) =>
        program.traverse({
          Identifier: (path) => void (path.node.name === 'HERE' && path.replaceWith(toNode(path, value))),
        }),
    },
  });
  const transform = (value) =>
    transformSync('export default ((Map: number, sep: number) => [HERE, HERE])(1, 2);', {
      filename: 'a.ts',
      configFile: false,
      presets: ['@babel/preset-typescript'],
      plugins: [inserting(value)],
    }).code;

  test('is right in its scope, and adds imports', () => {
    const code = transform(new Map([[-0.5, expr`${imported('sep', 'node:path/posix')} + 1`]]));
    expect(code.match(/import/g)).toHaveLength(1);
    expect(execute(folder, code).default).toEqual(Array(2).fill(new Map([[-0.5, '/1']])));
  });

  test('refuses statements', () => expect(failure(() => transform(stmt`a; b;`)).code).toBe('misplaced'));
});
