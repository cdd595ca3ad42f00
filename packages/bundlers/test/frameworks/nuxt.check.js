import { browserTest } from '@jswright/testing/chromium';
import { App, freePort, MACRO_MODULE, SECRET, serves, shows } from './app.js';

const FILES = {
  ...MACRO_MODULE,
  'title.txt': 'first',
  'nuxt.config.ts': `import { readFileSync } from 'node:fs';
    export default defineNuxtConfig({
      modules: ['jswright/nuxt'],
      jswright: { modules: { 'virtual:site': () => ({ title: readFileSync('title.txt', 'utf8') }) } },
      compatibilityDate: '2025-07-15',
      devtools: { enabled: false },
      telemetry: false,
    });`,
  'app/pages/index.vue': `<script setup lang="ts">
    import { title } from 'virtual:site';
    import { pages, text } from '~~/gen/site.ts' with { type: 'macro' };
    definePageMeta({ label: 'home' });
    const shown = ref('');
    onMounted(() => (shown.value = text('client')));
    const { data } = await useFetch('/api/text');
    </script>
    <template><p>{{ text('page') }} {{ title }} {{ pages() }}; {{ shown }}; {{ data }}</p></template>`,
  'server/api/text.ts': `import { snippet } from 'jswright';
    import { title } from 'virtual:site';
    import { pages, text } from '~~/gen/site.ts' with { type: 'macro' };
    export default defineEventHandler((): string => [text('route'), title, pages(), snippet(() => '${SECRET}'.length)].join(' '));`,
};

const routeText = (value, rest) => `route ${value} ${rest} ${SECRET.length}`;

browserTest('Nuxt builds pages and server routes, and again after an edit', async (page) => {
  const app = new App(FILES);
  async function expectBuilt(value, rest) {
    await app.run('nuxt build');
    expect(app.leaks('.output')).toEqual([]);
    const address = { NITRO_HOST: '127.0.0.1', NITRO_PORT: await freePort() };
    await app.serving(
      'node .output/server/index.mjs',
      async (url) => {
        await page.goto(url);
        await shows(page, `page ${value} ${rest}; client ${value}; ${routeText(value, rest)}`);
      },
      address,
    );
  }
  await expectBuilt('one plain', 'first a');
  app.write({ 'data.txt': 'two', 'title.txt': 'second', 'pages.d/b': '' });
  await expectBuilt('two plain', 'second a+b');
});

test("Nuxt's dev server follows the inputs of both", async () => {
  const app = new App(FILES);
  await app.serving(`nuxt dev --host 127.0.0.1 --port ${await freePort()} --no-fork`, async (url) => {
    await serves(url, 'page one plain first a;', routeText('one plain', 'first a'));
    app.write({ 'data.txt': 'two' });
    await serves(url, 'page two plain first a;', routeText('two plain', 'first a'));
    app.write({ 'title.txt': 'second', 'pages.d/b': '' });
    await serves(url, 'page two plain second a+b;', routeText('two plain', 'second a+b'));
  });
});
