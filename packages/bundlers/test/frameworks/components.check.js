// Vue, Svelte and Astro, each with macros in its scripts and its markup.
import { browserTest } from '@jswright/testing/chromium';
import { App, MACRO_MODULE, SECRET, shows } from './app.js';

const SCRIPT = `import { existsSync } from 'node:fs';
import { snippet } from 'jswright';
import { awkward, config, line, pages, text, twice } from '@/site' with { type: 'macro' };
const hidden = '${SECRET}';
const shared = 'kept';
const fromScript: string = text('script');
const snipped = snippet(() => [existsSync(hidden), shared].join());
const at = line();
const odd = JSON.stringify([...awkward()]);`;

const ODD = String.raw`[["a\"b'",[{"0":7},"}} </script> &amp;\n---\n"]]]`;
const textsFor = (value, pages = 'a') => [
  `script ${value}`,
  `markup ${value}`,
  `pages ${pages};`,
  'snippet false,kept kept',
  'line 9',
  'sizes 24',
  `in script ${ODD}`,
  `in markup ${ODD}`,
];

const viteConfig = (plugin) => `${plugin}
import jswright from 'jswright/vite';
export default { resolve: { alias: { '@': '/gen' } }, plugins: [framework(), jswright()] };`;

const VUE = {
  'vite.config.js': viteConfig(`import framework from '@vitejs/plugin-vue';`),
  'App.vue': `<script setup lang="ts">
${SCRIPT}
</script>
<template>
  <p>{{ fromScript }}; {{ text('markup') }}; pages {{ pages() }}; snippet {{ snipped }} {{ shared }}; line {{ at }}</p>
  <p>sizes <b v-for="size in config.sizes" :key="size" :title="text('title')">{{ twice(size) }}</b></p>
  <p>in script {{ odd }}; in markup {{
JSON.stringify([...awkward()]) }}</p>
</template>`,
  'main.js': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('main');`,
  'server.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
    import App from './App.vue'; console.log(await renderToString(createSSRApp(App)));`,
};

const SVELTE = {
  'vite.config.js': viteConfig(`import { svelte as framework } from '@sveltejs/vite-plugin-svelte';`),
  'App.svelte': `<script lang="ts">
${SCRIPT}
</script>
<script module>
  import { text as label } from './gen/site.ts' with { type: 'macro' };
  export const title = label('title');
</script>
<p>{fromScript}; {text('markup')}; pages {pages()}; snippet {snipped} {shared}; line {at}</p>
<p>sizes {#each config.sizes as size (size)}<b {title}>{twice(size)}</b>{/each}</p>
<p>in script {odd}; in markup {JSON.stringify([...awkward()])}</p>`,
  'main.js': `import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: document.querySelector('main') });`,
  'server.js': `import { render } from 'svelte/server'; import App from './App.svelte'; console.log(render(App).body);`,
};

const PAGE = { 'index.html': '<main></main><script type="module" src="/main.js"></script>' };
const LOOPBACK = '--host 127.0.0.1 --port 0';

/** Opens the page, and expects it to follow edits by itself. */
async function followsEdits(app, page, url, more = () => []) {
  const responses = [];
  page.on('response', (response) => responses.push(response.text().catch(() => '')));
  await page.goto(url);
  await shows(page, ...textsFor('one plain'), ...more('one plain'));
  app.write({ 'data.txt': 'two' });
  await shows(page, ...textsFor('two plain'), ...more('two plain'));
  app.write({ 'pages.d/b': '' });
  await shows(page, ...textsFor('two plain', 'a+b'));
  // Source maps are inline, and so encoded.
  expect((await Promise.all(responses)).filter((text) => text.includes(SECRET))).toEqual([]);
}

describe.each([
  ['Vue', VUE],
  ['Svelte', SVELTE],
])('%s', (_, files) => {
  browserTest('builds for the browser and the server, and again after an edit', async (page) => {
    const app = new App({ ...MACRO_MODULE, ...PAGE, ...files });
    await app.run('vite build');
    await app.serving(`vite preview ${LOOPBACK}`, async (url) => {
      await page.goto(url);
      await shows(page, ...textsFor('one plain'));
      app.write({ 'data.txt': 'two' });
      await app.run('vite build && vite build --ssr server.js --outDir ssr', { FLAVOUR: 'mint' });
      await page.reload();
      await shows(page, ...textsFor('two mint'));
    });
    await page.goto('about:blank');
    await page.setContent(await app.run('node ssr/server.js'));
    await shows(page, ...textsFor('two mint'));
    expect(app.leaks('dist', 'ssr')).toEqual([]);
  });

  browserTest('the dev server updates the page', async (page) => {
    const app = new App({ ...MACRO_MODULE, ...PAGE, ...files });
    await app.serving(`vite ${LOOPBACK}`, (url) => followsEdits(app, page, url));
  });

  test('the dev server renders on the server', async () => {
    const app = new App({ ...MACRO_MODULE, ...files });
    app.write({
      'render.js': `import { createServer } from 'vite';
        const server = await createServer({ server: { middlewareMode: true, ws: false } });
        await server.ssrLoadModule('/server.js');
        await server.close();`,
    });
    expect(await app.run('node render.js')).toMatch(/script one plain; markup one plain/);
  });
});

const TEXT = `import { text } from './gen/site.ts' with { type: 'macro' };`;

test('Vue’s parser still finds a script that held only the macro import, and so its language', async () => {
  const app = new App({
    ...MACRO_MODULE,
    'App.vue': `<script setup lang="ts">${TEXT}</script><template>{{ text('markup') }}</template>`,
    'try.js': `import { rolldown } from 'rolldown'; import jswright from 'jswright/rolldown'; import { parse } from 'vue/compiler-sfc';
      const handler = (code) => (console.log(parse(code).descriptor.scriptSetup?.lang, code.includes('markup one')), '');
      await (await rolldown({ input: 'App.vue', plugins: [jswright(), { name: 'look', transform: { filter: { id: /vue$/ }, handler } }] })).generate();`,
  });
  expect(await app.run('node try.js')).toMatch(/^ts true$/m);
});

test('a Svelte style for a preprocessor need not start a line', async () => {
  const app = new App({
    ...MACRO_MODULE,
    ...SVELTE,
    'svelte.config.js': `export default { preprocess: { style: () => ({ code: '' }) } };`,
    'App.svelte': `<script>${TEXT}</script><p>{text('markup')}</p><style lang="own">} p {{</style>`,
  });
  await app.run('vite build --ssr server.js --outDir ssr');
  expect(await app.run('node ssr/server.js')).toContain('markup one plain');
});

describe('Astro', () => {
  const files = {
    ...MACRO_MODULE,
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./gen/*"] } } }',
    'astro.config.js': `import jswright from 'jswright/vite';
      export default { devToolbar: { enabled: false }, vite: { plugins: [jswright()] } };`,
    'src/pages/index.astro': `---
${SCRIPT}
---
<html><head><meta charset="utf-8" /></head><body>
<p>{fromScript}; {text('markup')}; pages {pages()}; snippet {snipped} {shared}; line {at}</p>
<p>sizes {config.sizes.map((size) => <b title={text('title')}>{twice(size)}</b>)}</p>
<p>in script {odd}; in markup {JSON.stringify([...awkward()])}</p>
<script>
  import { text } from '@/site' with { type: 'macro' };
  const shown: string = text('client');
  document.body.append(shown);
</script>
</body></html>`,
    'src/pages/[size].astro': `---
import { config } from '@/site' with { type: 'macro' };
export const getStaticPaths = () => config.sizes.map((size) => ({ params: { size: String(size) } }));
---
<p>{Astro.params.size} of {config.sizes.length}</p>`,
  };

  browserTest('builds, and again after an edit', async (page) => {
    const app = new App(files);
    await app.run('astro build');
    expect(app.read('dist/2/index.html')).toContain('2 of 2');
    app.write({ 'data.txt': 'two' });
    await app.run('astro build', { FLAVOUR: 'mint' });
    expect(app.leaks('dist')).toEqual([]);
    await app.serving(`vite preview ${LOOPBACK}`, async (url) => {
      await page.goto(url);
      await shows(page, ...textsFor('two mint'), 'client two mint');
    });
  });

  browserTest('the dev server updates the page', async (page) => {
    const app = new App(files);
    app.write({
      'serve.js': `import { dev } from 'astro';
        const { address } = await dev({ server: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
        console.log('http://127.0.0.1:' + address.port);`,
    });
    await app.serving('node serve.js', (url) => followsEdits(app, page, url, (value) => [`client ${value}`]));
  });
});

test('markup where no result can stand is an error', async () => {
  const script = `import { config, text } from './gen/site.ts' with { type: 'macro' };`;
  const vue = (markup, lang = '') =>
    `<script setup>${script}</script>\n<template${lang}>${markup}</template>`;
  const svelte = (markup) => `<script>${script}</script>\n${markup}`;
  const astro = (markup) => `---\n${script}\n---\n${markup}`;
  const [stand, clash] = ['no result can stand here', 'declares that name too'];
  const cases = [
    ['shorthand.vue', vue('<p :config />'), stand],
    ['tag.vue', vue('<config />'), stand],
    ['handler.vue', vue(`<p @click="a(); b(text('x'))" />`), stand],
    ['entity.vue', vue('<p v-if="text(1 &lt; 2)" />'), stand],
    ['pug.vue', vue(`p {{ text('x') }}`, ' lang="pug"'), stand],
    ['style.vue', `${vue('')}<style>p { top: v-bind('config.top') }</style>`, stand],
    ['loop.vue', vue('<p v-for="text in list">{{ text }}</p>'), clash],
    ['shorthand.svelte', svelte('<p {config}></p>'), stand],
    ['action.svelte', svelte('<p use:text></p>'), stand],
    ['loop.svelte', svelte('{#each list as text}{text}{/each}'), clash],
    ['shorthand.astro', astro('<p {config}></p>'), stand],
    ['loop.astro', astro('{list.map((text) => <p>{text}</p>)}'), clash],
  ];
  const app = new App({
    ...MACRO_MODULE,
    ...Object.fromEntries(cases),
    'try.js': `import { rolldown } from 'rolldown'; import jswright from 'jswright/rolldown';
      const failure = async (input) => (await rolldown({ input, plugins: [jswright()] })).generate().catch((error) => error.message);
      console.log(JSON.stringify(await Promise.all(process.argv.slice(2).map(failure))));`,
  });
  const messages = JSON.parse(await app.run(`node try.js ${cases.map(([name]) => name).join(' ')}`));
  expect(messages).toEqual(cases.map(([name, , reason]) => expect.stringMatching(`${name}: .*${reason}`)));
});
