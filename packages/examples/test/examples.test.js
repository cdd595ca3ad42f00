import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { browserTest, openHtml } from '@jswright/testing/chromium';

const outputOf = (name) =>
  execFileSync(process.execPath, [fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url))], {
    encoding: 'utf8',
  });

test('`npm start` generates a module from mime-db, and uses it', () => {
  expect(outputOf('mime')).toBe(`index.html → text/html
photo.JPG → image/jpeg
font.woff2 → font/woff2

import { extname } from "node:path";
const types = new Map([
  ["ez", "application/andrew-inset"],
  ["appinstaller", "application/appinstaller"],
  ["aw", "application/applixware"],
`);
});

browserTest('the server-rendered page shows its state', async (page) => {
  expect(await openHtml(page, outputOf('page'))).toEqual([]);
  expect(await page.locator('li').allTextContents()).toEqual([
    'guest, 2024: First! [hello]',
    'guest, 2025: </script><script>alert(1)</script> []',
  ]);
});
