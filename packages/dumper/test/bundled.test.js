// The published package in a user's bundle: its size, and that it runs outside Node with no shim or define.
import { execFileSync, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { browserTest, openHtml } from '@jswright/testing/chromium';
import { inFolder } from '@jswright/testing/run';

/** Here `jswright` means the published package, as `npm run build` leaves it. */
const root = fileURLToPath(new URL('../../../', import.meta.url));

function bundled(contents, options) {
  const stdin = { contents, resolveDir: root };
  const { outputFiles, warnings } = buildSync({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    ...options,
  });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

describe.each(['jswright', 'jswright/dumper'])('minified and gzipped, from %s', (entry) => {
  test.each([
    ['dump', 30_000],
    ['dump, dumpModule, quotemeta, GenerationError', 30_000],
    ['toCode, isCode', 600],
  ])('%s takes at most %i bytes', (names, limit) => {
    const text = bundled(`export { ${names} } from '${entry}'`, { minify: true });
    expect(gzipSync(text).length).toBeLessThanOrEqual(limit);
  });
});

test.each([
  ['import()', "import('jswright/dumper').then(({ dump }) => done(dump([1n])))", {}],
  ['require()', "done(require('jswright').dump([1n]))", {}],
  [
    'a neutral platform',
    "import { dump } from 'jswright'; done(dump([1n]))",
    { platform: 'neutral', format: 'esm', mainFields: ['module', 'main'] },
  ],
])('a bundle made with %s runs where there is no `process`', async (_, script, options) => {
  const text = bundled(script, { format: 'iife', ...options });
  expect(await new Promise((done) => runInNewContext(text, { done, TextEncoder, TextDecoder }))).toBe('[1n]');
});

const DATA = `import { dump, dumpModule, toCode } from 'jswright';
  class Money { [toCode]() { return { cents: 5n }; } }
  const cycle = { tags: new Set(['</script>']) };
  cycle.self = cycle;
  const values = [
    cycle, new Money(), new DOMException('slow', 'TimeoutError'), new URL('https://example.org/é'),
    new URLSearchParams('a=1'), new Headers({ a: 'b' }), new AggregateError([new TypeError('a')], 'b', { cause: 1 }),
    new Date(0), /é/v, new Float64Array(20_000), new DataView(new ArrayBuffer(2)), Object(1n),
    Array.from({ length: 200 }, (_, id) => ({ id, name: 'é' })),
  ];
  const results = values.flatMap((value) => [dump(value), dump(value, { compact: true }), dumpModule({ value })]);`;

const CODE = `import { dump, expr, stmt, typeOf, Writer } from 'jswright';
  import { ident, jsdump, toAst } from 'jswright/dumper';
  const results = [
    dump({ a: ident('b'), c: expr\`d(\${1n})\` }), jsdump('x', [1]), toAst(1n).type, String(typeOf([1])),
    new Writer().add(stmt.ts\`let a: string = \${'b'};\`).toString({ style: { quotes: 'single' } }),
  ];`;

describe.each([
  ['data', DATA],
  ['Code', CODE],
])('a bundle that prints %s', (_, script) => {
  const inNode = (source, cwd = root) =>
    execFileSync(process.execPath, ['--input-type=module'], { input: source, cwd, encoding: 'utf8' });
  const logging = `${script}\nconsole.log(JSON.stringify(results));`;
  let expected;
  beforeAll(() => (expected = JSON.parse(inNode(logging))));

  test('needs no node_modules under Node', () => {
    const text = bundled(logging, { platform: 'node' });
    expect(text).not.toContain('createRequire');
    expect(JSON.parse(inNode(text, join(root, '..')))).toEqual(expected);
  });

  browserTest('gives the same in Chromium', async (page) => {
    const text = bundled(`${script}\nglobalThis.results = results;`, { format: 'iife' });
    expect(await openHtml(page, '<!doctype html>')).toEqual([]);
    await page.addScriptTag({ content: text });
    expect(await page.evaluate('[results, typeof process]')).toEqual([expected, 'undefined']);
  });

  test('gives the same in workerd', () => {
    const files = {
      'worker.js': bundled(
        `${script}\nexport default { test: () => console.log(JSON.stringify(results)) };`,
        {
          conditions: ['workerd', 'worker', 'browser'],
        },
      ),
      'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2025-01-01"))]);`,
    };
    const workerd = createRequire(import.meta.url)('workerd').default;
    const { stdout, stderr } = inFolder(files, (cwd) =>
      spawnSync(workerd, ['test', 'config.capnp'], { cwd, encoding: 'utf8' }),
    );
    expect(stderr).toContain('PASS');
    expect(JSON.parse(stdout)).toEqual(expected);
  });
});

test("Code from another copy brings its own printer, where dump's copy has none", () => {
  const other = JSON.stringify(fileURLToPath(import.meta.resolve('jswright/dumper')));
  const text = bundled(`import { dump } from 'jswright/dumper'; import { ident } from ${other};
    console.log(dump([1n, ident('a')]));`);
  expect(execFileSync(process.execPath, ['--input-type=module'], { input: text, encoding: 'utf8' })).toBe(
    '[1n, a]\n',
  );
});
