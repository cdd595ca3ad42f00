import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { browserTest } from '@jswright/testing/chromium';
import { newFolder } from '@jswright/testing/folders';
import { LATE_EDIT, RESTLESS } from '../late-edit.js';
import { App, MACRO_MODULE, SECRET, shows } from './app.js';

const FILES = {
  ...MACRO_MODULE,
  'title.txt': 'first',
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "paths": { "@/*": ["./gen/*"] } }, "include": ["app", "*.d.ts"] }',
  'next.config.ts': `import { readFileSync } from 'node:fs';
    import { expr, imported, Writer } from 'jswright';
    import withJswright from 'jswright/next';
    import type { NextConfig } from 'next';
    const suffix = process.env.SUFFIX ?? '';
    const config: NextConfig = {
      turbopack: { resolveAlias: { site: './gen/site.ts' } },
      webpack(config) { config.resolve.alias.site = process.cwd() + '/gen/site.ts'; return config; },
    };
    export default withJswright(config, {
      dts: 'virtual.d.ts',
      modules: {
        'virtual:site': () => ({ title: readFileSync('title.txt', 'utf8') + suffix }),
        'virtual:code': () => new Writer().export('element', expr\`\${imported('createElement', 'react')}('i', null, \${imported('word', './app/word')})\`),
        // Only this leads to id.js, so a loader's process has evaluated this configuration before it gets there.
        'virtual:id': () => new Writer().export('id', imported('id', './app/id.js')),
      },
    });`,
  'app/word.ts': `export const word = 'linked';`,
  'app/id.js': `import { snippet } from 'jswright'; export const id = snippet(() => String(Math.random()));`,
  'app/layout.tsx': `import { id } from 'virtual:id';
    export default ({ children }: { children: React.ReactNode }) => <html><body id={id}>{children}</body></html>;`,
  'app/page.tsx': `import { snippet } from 'jswright';
    import { title } from 'virtual:site';
    import { element } from 'virtual:code';
    import { pages, text } from '@/site' with { type: 'macro' };
    import Client from './client';
    // @ts-expect-error The title has its real type.
    const wrong: number = title;
    export default function Page() {
      return <main>{text('server')}; {title}; {element}; pages {pages()}; {snippet(() => '${SECRET}'.length)}; <Client /></main>;
    }`,
  'app/client.tsx': `'use client';
    import { useEffect, useState } from 'react';
    import { title } from 'virtual:site';
    // @ts-expect-error Only the bundlers know this alias.
    import { text } from 'site' with { type: 'macro' };
    import { ping } from './ping';
    export default function Client() {
      const [shown, show] = useState('');
      useEffect(() => show(text('client') + ' ' + title));
      return <p>{shown}<b>ping {ping}</b></p>;
    }`,
  'app/ping.ts': 'export const ping = 0;',
};

const textsFor = (value, title, pages) => [
  `server ${value}; ${title}; linked; pages ${pages}; ${SECRET.length}`,
  `client ${value} ${title}`,
];
const LOOPBACK = '--hostname 127.0.0.1 --port 0';

/**
 * Next may lose an edit that is made while the page subscribes to updates, with or without us. Once an
 * edit of a module without macros has reached the page, that time is over.
 */
async function untilSubscribed(app, page) {
  for (let ping = 1; ping <= 10; ping++) {
    app.write({ 'app/ping.ts': `export const ping = ${ping};` });
    const shown = page.locator('b', { hasText: `ping ${ping}` }).waitFor({ timeout: 10_000 });
    if (
      await shown.then(
        () => true,
        () => false,
      )
    )
      return;
  }
  throw new Error('No edit reaches the page.');
}

describe.each(['turbopack', 'webpack'])('Next with %s', (bundler) => {
  browserTest('builds, and again with a warm cache after each kind of change', async (page) => {
    const app = new App(FILES);
    const ids = new Set();
    async function expectBuilt(variables, texts) {
      await app.run(`next build --${bundler}`, variables);
      expect(app.leaks('.next/static', '.next/server')).toEqual([]);
      await app.serving(`next start ${LOOPBACK}`, async (url) => {
        await page.goto(url);
        await shows(page, ...texts);
        ids.add(await page.getAttribute('body', 'id'));
      });
    }
    await expectBuilt({}, textsFor('one plain', 'first', 'a'));
    app.write({ 'data.txt': 'two', 'title.txt': 'second', 'pages.d/b': '' });
    await expectBuilt({}, textsFor('two plain', 'second', 'a+b'));
    // The snippet in id.js reads nothing, so the cache has kept its result.
    expect(ids.size).toBe(1);
    await expectBuilt({ FLAVOUR: 'mint', SUFFIX: '!' }, textsFor('two mint', 'second!', 'a+b'));
  });

  browserTest('the dev server updates the page', async (page) => {
    const app = new App({ ...FILES, '.env.local': 'FLAVOUR=plain' });
    await app.serving(
      `next dev --${bundler} ${LOOPBACK}`,
      async (url) => {
        await page.goto(url, { timeout: 120_000 });
        await shows(page, ...textsFor('one plain', 'first', 'a'));
        await untilSubscribed(app, page);
        app.write({ 'data.txt': 'two' });
        await shows(page, ...textsFor('two plain', 'first', 'a'));
        app.write({ 'title.txt': 'second' });
        await shows(page, ...textsFor('two plain', 'second', 'a'));
        app.write({ 'pages.d/b': '' });
        await shows(page, ...textsFor('two plain', 'second', 'a+b'));
        app.write({ '.env.local': 'FLAVOUR=mint' });
        await shows(page, ...textsFor('two mint', 'second', 'a+b'));
      },
      { FLAVOUR: undefined },
    );
  });
});

const PLAIN = {
  ...MACRO_MODULE,
  'app/layout.js': `export default ({ children }) => <html><body>{children}</body></html>;`,
};

test('Turbopack builds a file that reads outside its root, and builds it again after an edit there', async () => {
  const outside = join(newFolder(), 'outside.txt');
  const app = new App({
    ...PLAIN,
    'next.config.js': `import withJswright from 'jswright/next'; export default withJswright({});`,
    'app/page.js': `import { existsSync, readFileSync } from 'node:fs';
      import { snippet } from 'jswright';
      const path = ${JSON.stringify(outside)};
      const text = snippet(() => existsSync(path + '~') || readFileSync(path, 'utf8'));
      export default () => (console.log('read', text), text);`,
  });
  for (const text of ['first', 'second']) {
    writeFileSync(outside, text);
    expect(await app.run('next build')).toContain(`read ${text}`);
  }
});

describe('Turbopack, after an input is saved while its macro runs,', () => {
  const files = {
    ...PLAIN,
    ...LATE_EDIT,
    'next.config.js': `import withJswright from 'jswright/next'; export default withJswright({});`,
    'app/page.js': `import { text } from '../draft.js' with { type: 'macro' };
      const read = 'read ' + text(); export default () => (console.log(read), read);`,
  };

  test('builds with the new content', async () => {
    const app = new App(files);
    await app.run('next build');
    expect(await app.run('next build')).toContain('read one');
  });

  test('gives up, with a warning, if each run changes the input', async () => {
    const app = new App({ ...files, ...RESTLESS });
    for (let build = 0; build < 2; build++)
      expect(await app.run('next build')).toMatch(/draft\.txt keeps changing/);
  });

  test('serves the new content', () =>
    new App(files).serving(`next dev ${LOOPBACK}`, async (url) =>
      expect(await (await fetch(url)).text()).toContain('read one'),
    ));
});

test('a Next without the two inner files that we use gets a warning and an error, each with its remedy', async () => {
  const app = new App({
    'node_modules/next/package.json': '{ "exports": {} }',
    'run.js': `import withJswright from 'jswright/next';
      const [{ loaders }] = Object.values(withJswright({}, { modules: { a: () => 1 } }).turbopack.rules)[0].slice(1);
      const { default: load } = await import(loaders[0].loader);
      const context = { rootContext: process.cwd(), resourcePath: 'package.json', getOptions: () => loaders[0].options };
      load.call({ ...context, async: () => (error) => console.log(error.message) }, '');`,
  });
  expect(await app.run('node run.js')).toMatch(
    /does not tell its root.*Set turbopack\.root.*\n.*Run Next with --webpack/,
  );
});

test('Next with the Babel plugin in a .babelrc warns, and names jswright/next', async () => {
  const app = new App({
    ...PLAIN,
    '.babelrc': '{ "presets": ["next/babel"], "plugins": ["jswright/babel"] }',
    'app/page.js': `import { text } from '../gen/site.ts' with { type: 'macro' }; export default () => text('page');`,
  });
  expect(await app.run('next build')).toMatch(/page\.js may keep old values.*'jswright\/next'/);
});

test.each(['turbopack', 'webpack'])(
  'Next with %s refuses a macro that only another loader sees',
  async (bundler) => {
    const app = new App({
      ...PLAIN,
      'strip.cjs': String.raw`module.exports = (text) => text.replace(/ with \{.*?\}/, '');`,
      'next.config.js': `import withJswright from 'jswright/next';
      const loader = process.cwd() + '/strip.cjs';
      export default withJswright(async () => ({
        turbopack: { rules: { '*.note': { loaders: [loader], as: '*.js' } } },
        webpack: (config) => (config.module.rules.push({ test: /note$/, loader }), config),
      }));`,
      'app/a.note': `import { text } from '../gen/site.ts' with { type: 'macro' }; export default text('note');`,
      'app/page.js': `import note from './a.note'; export default () => note;`,
    });
    const { status, output } = await app.attempt(`next build --${bundler}`);
    expect([status, output]).toEqual([
      1,
      expect.stringMatching(/a\.note: The macro import .* was not expanded/),
    ]);
  },
);
