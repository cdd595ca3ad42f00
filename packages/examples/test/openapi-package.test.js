// A client as a package for both `import` and `require`: generated, packed, installed, used and linted.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { newFolder, node } from '@jswright/testing/folders';
import { SHARED, testWithShared } from '@jswright/testing/optional';
import { compile } from './openapi-compile.js';

const MANIFEST = {
  name: 'client',
  version: '1.0.0',
  type: 'module',
  license: 'MIT',
  sideEffects: false,
  engines: { node: '>=20' },
  files: ['dist', '!dist/.jswright.json'],
  main: './dist/index.cjs',
  types: './dist/index.d.cts',
  exports: {
    import: { types: './dist/index.d.ts', default: './dist/index.js' },
    require: { types: './dist/index.d.cts', default: './dist/index.cjs' },
  },
};

// Jest runs code much more slowly than Node does.
const GENERATOR = `import { readFileSync } from 'node:fs';
  import { clientFor } from '${new URL('../dist/openapi/project.js', import.meta.url)}';
  await clientFor(JSON.parse(readFileSync('api.json')), { emit: ['js', 'cjs'] }).write('dist');`;

const bin = (name) => fileURLToPath(new URL(`../../../node_modules/.bin/${name}`, import.meta.url));

/** `call` is one of the client's, which requests `url` and gives an object with the string `key`. */
function checkPackage(document, { call, url, key }) {
  const cwd = newFolder({
    'api.json': document,
    'generate.js': GENERATOR,
    'package.json': JSON.stringify(MANIFEST),
  });
  node(cwd, 'generate.js');
  const tarball = join(cwd, execFileSync('npm', ['pack', '--silent'], { cwd, encoding: 'utf8' }).trim());

  const body = `
    api.defaults.fetch = async (url) => Response.json({ ${key}: url });
    api.${call}.then((result) => console.log(result.${key}.trim(), new api.ApiError(404, '').status));`;
  const typed = `${body}
    // @ts-expect-error the result has its type
    void (() => api.${call}.then((result): number => result.${key}));`;
  const app = newFolder({
    'package.json': '{}',
    'a.mjs': `import * as api from 'client'; ${body}`,
    'b.cjs': `const api = require('client'); ${body}`,
    'c.mts': `import * as api from 'client'; ${typed}`,
    'd.cts': `import api = require('client'); ${typed}`,
  });
  const installed = join(app, 'node_modules/client');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['xzf', tarball, '--strip-components=1'], { cwd: installed });

  // Under node16, CommonJS cannot fall back on the declarations of the ES modules.
  expect(compile(app, '--module', 'node16', 'c.mts', 'd.cts')).toBe('');
  for (const file of ['a.mjs', 'b.cjs', 'c.mjs', 'd.cjs'])
    expect(node(app, '--no-experimental-require-module', file)).toBe(`${url} 404`);

  for (const [linter, ...args] of [
    ['publint', 'run', '--strict'],
    ['attw', '--no-definitely-typed'],
  ]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [bin(linter), ...args, tarball], {
      cwd,
      encoding: 'utf8',
    });
    expect([status, stdout + stderr]).toEqual([0, expect.stringMatching(/All good|No problems found/)]);
  }
}

const github = new URL('data/openapi/github.json.gz', SHARED);

testWithShared('GitHub’s API becomes a package', () =>
  checkPackage(gunzipSync(readFileSync(github)), {
    call: `issuesGet({ path: { owner: 'a', repo: 'b', issue_number: 1 } })`,
    url: 'https://api.github.com/repos/a/b/issues/1',
    key: 'title',
  }),
);

if (!existsSync(SHARED)) {
  test('a small API becomes a package', () =>
    checkPackage(readFileSync(new URL('pets.json', import.meta.url)), {
      call: `getPet({ path: { 'pet-id': '1' } })`,
      url: 'https://pets.example/v1/pets/1',
      key: 'name',
    }));
}
