import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from '@babel/core';
import { diffLines } from 'diff';
import { buildSync } from 'esbuild';
import tracing from '../dist/editing/babel-plugin.js';
import withTemplate from './with-template.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const read = (...path) => readFileSync(join(...path), 'utf8');
const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }).trimEnd();

/** Small packages in place of those that the apps import. Each shows that it was used. */
const PACKAGES = {
  'acme/package.json': '{ "type": "module", "exports": { "./*": "./*.js" } }',
  'acme/vite.js': 'export default () => ({ name: "acme" });',
  'acme/next.js': 'export const withAcme = (config) => ({ ...config, acme: true });',
  'acme/react.js': `import { createElement } from 'react';
    export const AcmeProvider = ({ children }) => createElement('acme-provider', null, children);`,
  'acme/runtime.js': `export const enter = (name) => console.log('>', name), leave = () => console.log('<');
    export function fail(message) { throw new Error(message); }`,
  '@vitejs/plugin-react/index.js': 'export default () => ({ name: "react" });',
  'next/font/google.js': 'export const Geist = () => ({ variable: "font" }), Geist_Mono = Geist;',
};

let app;
function save(files, folder = '.') {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(app, folder, name)), { recursive: true });
    writeFileSync(join(app, folder, name), text);
  }
}
beforeEach(() => {
  mkdirSync(here('../.scratch'), { recursive: true });
  app = mkdtempSync(here('../.scratch/app-'));
  save(PACKAGES, 'node_modules');
});
afterEach(() => rmSync(app, { recursive: true }));

describe('the scaffolder', () => {
  /** Runs it twice on a template, and gives the lines of each file that went and came. */
  function scaffold(name, files) {
    const template = here(`../../../node_modules/${name}`);
    cpSync(template, app, { recursive: true });
    const run = () => node(app, here('../dist/editing/scaffolder.js'));
    expect(
      run()
        .match(/\S+\.\w+/g)
        .sort(),
    ).toEqual(files.toSorted());
    expect(run()).toBe('acme is set up already.');
    return files.map((file) =>
      diffLines(read(template, file), read(app, file))
        .filter(({ added, removed }) => added || removed)
        .flatMap(({ added, value }) =>
          value.match(/.*\n/g).map((line) => `${added ? '+' : '-'}${line.trimEnd()}`),
        ),
    );
  }

  /** Bundles a script with the app's files, and gives what it prints. */
  function runWithApp(contents, options) {
    buildSync({
      stdin: { contents, resolveDir: app },
      outfile: join(app, 'check.mjs'),
      bundle: true,
      format: 'esm',
      jsx: 'automatic',
      external: ['vite', 'react', 'react-dom/server'],
      loader: { '.css': 'empty', '.svg': 'empty', '.png': 'empty' },
      tsconfigRaw: '{}',
      logLevel: 'error',
      ...options,
    });
    return node(app, 'check.mjs').split('\n');
  }

  test.each([
    ['react', 'vite.config.js', 'src/main.jsx'],
    ['react-ts', 'vite.config.ts', 'src/main.tsx'],
  ])("sets up create-vite's %s template", (name, config, main) => {
    expect(scaffold(`create-vite/template-${name}`, [config, main])).toEqual([
      [
        "+import acme from 'acme/vite'",
        '-  plugins: [react()],',
        '+  plugins: [react(), acme()],',
        '+  build: { sourcemap: true },',
      ],
      [
        "+import { AcmeProvider } from 'acme/react'",
        '-    <App />',
        '+    <AcmeProvider>',
        '+      <App />',
        '+    </AcmeProvider>',
      ],
    ]);

    save({
      'root.js': `import { renderToString } from 'react-dom/server';
        globalThis.document = { getElementById() {} };
        export const createRoot = () => ({ render: (tree) => console.log(renderToString(tree).replaceAll('\\n', '')) });`,
    });
    const [page, settings] = runWithApp(
      `import './${main}'; import config from './${config}'; console.log(JSON.stringify(config));`,
      { alias: { 'react-dom/client': join(app, 'root.js') } },
    );
    expect(page).toMatch(/<acme-provider>.*<h1>.*<\/acme-provider>$/);
    expect(JSON.parse(settings)).toEqual({
      plugins: [{ name: 'react' }, { name: 'acme' }],
      build: { sourcemap: true },
    });
  });

  test.each([
    ['app/js', 'next.config.mjs', 'app/layout.js', '<body>'],
    ['app-empty/ts', 'next.config.ts', 'app/layout.tsx', '<body>'],
    ['app-tw/ts', 'next.config.ts', 'app/layout.tsx', '<body className="min-h-full flex flex-col">'],
  ])("sets up create-next-app's %s template", (name, config, layout, body) => {
    const [configLines, layoutLines] = scaffold(`create-next-app/dist/templates/${name}`, [config, layout]);
    expect(configLines.filter((line) => line !== '+')).toEqual([
      '+import { withAcme } from "acme/next";',
      '+  productionBrowserSourceMaps: true,',
      '-export default nextConfig;',
      '+export default withAcme(nextConfig);',
    ]);
    expect(layoutLines.filter((line) => line !== '+')).toEqual([
      '+import { AcmeProvider } from "acme/react";',
      `-      ${body}{children}</body>`,
      `+      ${body}<AcmeProvider>{children}</AcmeProvider></body>`,
    ]);

    const [page, settings] = runWithApp(
      `import { renderToString } from 'react-dom/server'; import Layout from './${layout}'; import config from './${config}';
      console.log(renderToString(Layout({ children: 'Hi' }))); console.log(JSON.stringify(config));`,
      { loader: { '.css': 'empty', '.js': 'jsx' } },
    );
    expect(page).toMatch(/<body.*><acme-provider>Hi<\/acme-provider><\/body>/);
    expect(JSON.parse(settings)).toEqual({ productionBrowserSourceMaps: true, acme: true });
  });
});

// It has its own `enter` and `fail`, another name for `invariant`, and a local that hides that name.
const PROGRAM = `import check from 'tiny-invariant';
const fail = 'Negative: ';
function root(enter) {
  check(enter >= 0, (console.log('built'), fail + enter));
  return ((check) => check(enter))(Math.sqrt);
}
console.log(root(9));
try { root(-1); } catch (error) { console.log(error.message, /main.js:(\\d+)/.exec(error.stack)[1]); }
`;

describe('the Babel plugin', () => {
  test.each([
    ['with jswright', tracing],
    ['with @babel/template', withTemplate],
  ])('%s, it traces functions and builds a message only on failure', (_, plugin) => {
    const options = { plugins: [plugin], filename: 'main.js', sourceMaps: 'inline', configFile: false };
    save({ 'out.mjs': transformSync(PROGRAM, options).code });
    expect(node(app, '--enable-source-maps', 'out.mjs')).toBe(
      '> root\n<\n3\n> root\nbuilt\n<\nNegative: -1 4',
    );
  });

  test('takes clearly fewer lines', () => {
    const linesOf = (...files) => files.flatMap((file) => read(here(file)).match(/^ *[^\s/].*/gm)).length;
    const ours = linesOf('../src/editing/babel-plugin.ts', '../src/editing/invariant.ts');
    expect(ours).toBeLessThan(0.75 * linesOf('with-template.js'));
  });
});

test("the Vite plugin does the same rewriting, and its source map leads to the user's line", () => {
  save({
    'main.js': PROGRAM,
    'build.mjs': `import { build } from 'vite';
      import plugin from ${JSON.stringify(new URL('../dist/editing/vite-plugin.js', import.meta.url))};
      const rolldownOptions = { output: { entryFileNames: 'out.mjs' } };
      await build({ logLevel: 'error', plugins: [plugin()], build: { ssr: 'main.js', sourcemap: true, rolldownOptions } });`,
  });
  node(app, 'build.mjs');
  expect(read(app, 'dist/out.mjs')).not.toContain('tiny-invariant');
  expect(node(app, '--enable-source-maps', 'dist/out.mjs')).toBe('3\nbuilt\nNegative: -1 4');
});
