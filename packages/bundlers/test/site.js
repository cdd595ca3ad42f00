// The project that each bundler builds.
import { processProject } from '@jswright/testing/app';

const MACRO_MODULE = `import { readdirSync, readFileSync } from 'node:fs';
import { dependOn, imported } from 'jswright';
import { suffix } from './suffix.ts';
export function text(name: string) {
  dependOn(name);
  return readFileSync(name, 'utf8') + suffix;
}
export function pages() {
  dependOn('pages');
  return new Set(readdirSync('pages'));
}
export const beside = () => imported('default', './beside.js');`;

const FILES = {
  'gen/site.ts': MACRO_MODULE,
  'gen/suffix.ts': `export const suffix: string = '!';`,
  'gen/beside.js': `export default 'beside';`,
  'data.txt': 'one',
  'title.txt': 'first',
  'pages/a': '',
  'options.js': `import { readFileSync } from 'node:fs';
    import { dependOn, imported, stmt, Writer } from 'jswright';
    export default { modules: {
      'virtual:site': async () => (await 0, dependOn('title.txt'), { title: readFileSync('title.txt', 'utf8') }),
      'written': () => new Writer().export('found', imported('default', './gen/beside.js'))
        .add(stmt\`globalThis.traced = 1;\`),
    } };`,
  'src/main.js': `export * from './typed.ts'; export * from './view.jsx'; export * from './other.js'; export * from './optional.js';
    export { title } from 'virtual:site'; export { found } from 'written';`,
  'src/typed.ts': `import { beside, pages, text } from '../gen/site.ts' with { type: 'macro' };
    export const data: string = text('data.txt');
    export const names = [...pages()].join();

    export const near = [beside(), 'on line five'][0];`,
  'src/view.jsx': `import { existsSync } from 'node:fs'; import { snippet } from 'jswright';
    const h = (tag, props) => [tag, props];
    export const view = <p hidden={snippet(() => existsSync('pages'))} />;`,
  'src/optional.js': `import { existsSync } from 'node:fs'; import { snippet } from 'jswright';
    export const isThere = snippet(() => existsSync('optional/a.txt'));`,
  'src/other.js': `import { snippet } from 'jswright'; export const once = snippet(() => Math.random());`,
};

/** `more` are further files, and the bundle exports all that those in `src/` do. */
export function siteFor(bundler, more = {}) {
  // Babel has no virtual modules.
  const main = bundler === 'babel-loader' ? FILES['src/main.js'].split('\n')[0] : FILES['src/main.js'];
  const sources = Object.keys(more).filter((name) => name.startsWith('src/'));
  const exports = sources.map((name) => `export * from './${name.slice('src/'.length)}';`);
  return processProject({ ...FILES, ...more, 'src/main.js': main + exports.join('') });
}

/** A module that exports the result of a snippet, which may use `fs`. */
export const snippetOf = (
  name,
  body,
) => `${body.includes('fs.') ? "import fs from 'node:fs';" : ''} import { snippet } from 'jswright';
  export const ${name} = snippet(() => ${body});`;

/** The files of a package in pnpm's store. */
export const stored = (version) => ({
  [`node_modules/.pnpm/dep@${version}/node_modules/dep/package.json`]: '{ "name": "dep" }',
  [`node_modules/.pnpm/dep@${version}/node_modules/dep/index.js`]: `exports.version = ${version};`,
});
