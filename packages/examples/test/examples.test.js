import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { browserTest, openHtml } from '../../core/test/chromium.js';
import { runInNode } from '../../core/test/run.js';
import { typeErrors } from '../../core/test/tsc.js';

const outputOf = (name) =>
  execFileSync(process.execPath, [fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url))], {
    encoding: 'utf8',
  });
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

test('the main job is the README’s first example, and prints what the README shows', () => {
  expect(read('../../../README.md')).toContain(
    `\`\`\`ts\n${read('../src/mime.ts')}\`\`\`\n\n\`\`\`text output\n${outputOf('mime')}\`\`\``,
  );
});

test('the API client has types that tsc accepts and enforces, and it calls the API', () => {
  const client = outputOf('api-client');
  const use = `
    export const state: 'open' | 'done' = (await getTask({ id: 1 })).state;
    // @ts-expect-error a draft needs a title
    await addTask({ body: { 'due-date': '' } });`;
  expect(typeErrors(client + use)).toBe('');
  const main = `import { getTask } from './client.mjs';
    globalThis.fetch = async (url, { method }) => Response.json([method, url]);
    console.log(String(await getTask({ id: 'a/b' })));`;
  expect(runInNode({ 'main.mjs': main, 'client.mjs': transformSync(client, { loader: 'ts' }).code })).toBe(
    'GET,/tasks/a%2Fb',
  );
});

browserTest('the server-rendered page shows its state', async (page) => {
  expect(await openHtml(page, outputOf('page'))).toEqual([]);
  expect(await page.locator('li').allTextContents()).toEqual([
    'guest, 2024: First! [hello]',
    'guest, 2025: </script><script>alert(1)</script> []',
  ]);
});
