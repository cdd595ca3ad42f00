import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { browserTest, openHtml } from '@jswright/testing/chromium';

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

browserTest('the server-rendered page shows its state', async (page) => {
  expect(await openHtml(page, outputOf('page'))).toEqual([]);
  expect(await page.locator('li').allTextContents()).toEqual([
    'guest, 2024: First! [hello]',
    'guest, 2025: </script><script>alert(1)</script> []',
  ]);
});
