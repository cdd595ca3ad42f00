// Tests in a real browser. Without one they are skipped with a notice, unless JSWRIGHT_REQUIRE_TOOLS is set.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { testWith } from './optional.js';

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);

/** A test whose function gets a playwright page. */
export function browserTest(name, run) {
  testWith('Chromium', executablePath)(name, async () => {
    const { chromium } = await import('playwright-core');
    const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    try {
      await run(await browser.newPage());
    } finally {
      await browser.close();
    }
  });
}

/** Opens HTML from a local file, and returns the errors and dialogs that it caused. */
export async function openHtml(page, html) {
  const folder = mkdtempSync(join(tmpdir(), 'jswright-'));
  const surprises = [];
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on('dialog', (dialog) => (surprises.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
  try {
    writeFileSync(join(folder, 'page.html'), html);
    await page.goto(pathToFileURL(join(folder, 'page.html')).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
  return surprises;
}
