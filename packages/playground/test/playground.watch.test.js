import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { browserTest } from '@jswright/testing/chromium';
import { newFolder } from '@jswright/testing/folders';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

let server;
let address;
beforeAll(async () => {
  server = spawn(process.execPath, [at('serve.js'), '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  [address] = /http\S+/.exec(await once(server.stdout, 'data'));
});
afterAll(() => server.kill() && once(server, 'close'));

const outputOf = (page) => page.locator('#output .cm-line').allTextContents();
const shows = (page, where, text) => page.locator(where).filter({ hasText: text }).waitFor();
const isIdle = (page) => page.locator('#status:empty').waitFor({ state: 'attached' });

async function type(page, text) {
  await page.getByRole('textbox', { name: 'generator' }).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test('it is served on loopback, and a port that is taken or is none is refused', () => {
  const { hostname, port } = new URL(address);
  expect(hostname).toBe('127.0.0.1');
  const serve = (word) => spawnSync(process.execPath, [at('serve.js'), word], { encoding: 'utf8' });
  expect(serve(port)).toMatchObject({ status: 1, stderr: expect.stringContaining('Cannot serve') });
  expect(serve('http')).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
});

browserTest('each example gives what it gives in Node', async (page) => {
  await page.goto(address);
  for (const [index, name] of readdirSync(at('examples')).sort().entries()) {
    const { stdout, stderr } = spawnSync(process.execPath, [at(`examples/${name}`)], { encoding: 'utf8' });
    await page.getByLabel('Examples').selectOption(String(index));
    await isIdle(page);
    expect(`${(await outputOf(page)).join('\n')}\n`).toBe(stdout || '\n');
    const error = /^GenerationError.*/m.exec(stderr)?.[0];
    expect(await page.locator('#error').textContent()).toBe(error ? `Line 5: ${error}` : '');
  }
});

browserTest('output and errors follow the typing, and a loop does not freeze the page', async (page) => {
  await page.goto(address);
  await type(page, 'console.log("<b>a</b>", new Set([1]), [2]);');
  await shows(page, '#output', '<b>a</b> new Set([1]) [2]');
  expect(await page.locator('#output .cm-line span').count()).toBeGreaterThan(0);
  for (const [text, error] of [
    ['let a;\nlet b = ;', 'Line 2: SyntaxError: Unexpected token'],
    ['import "node:fs";', 'but not "node:fs"'],
    ['1;\n2;\nnull.a;', 'Line 3: TypeError'],
    ['for (;;);', 'stopped after 3 seconds'],
  ]) {
    await type(page, text);
    await shows(page, '#error', error);
  }
  await type(page, 'while (true);');
  await shows(page, '#status', 'Running');
  await type(page, 'console.log(await 6 * 7);');
  await shows(page, '#output', '42');
  expect(await page.locator('#error').isHidden()).toBe(true);
});

browserTest('a link holds the text, which runs only after a click', async (page) => {
  const text = 'console.log("é & #%+" + 6 * 7);';
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(address);
  await type(page, text);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await shows(page, '#share', 'Copied');
  const link = await page.evaluate('navigator.clipboard.readText()');

  await page.goto('about:blank');
  let workers = 0;
  page.on('worker', () => workers++);
  await page.goto(link);
  await shows(page, '#generator', text);
  await type(page, `${text} // edited`);
  await page.waitForURL(/edited/);
  expect([workers, await page.locator('#status').textContent()]).toEqual([0, '']);
  await page.getByRole('button', { name: 'Run' }).click();
  await shows(page, '#output', 'é & #%+42');

  // A link that is opened in the same tab loads no new page.
  await page.goto(`${address}#code=console.log(1)`);
  await page.locator('#consent').waitFor();
  expect([workers, await outputOf(page)]).toEqual([1, ['']]);
});

browserTest('the static files work in any folder of a site, on a wide and a narrow screen', async (page) => {
  const folder = newFolder();
  execFileSync(process.execPath, [at('build.js'), folder]);
  const types = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
  await page.context().route(`${address}site/*`, (route) => {
    const name = route.request().url().split('/').at(-1);
    return route.fulfill({ path: join(folder, name), contentType: types[extname(name)] });
  });
  await page.goto(`${address}site/index.html`);
  await shows(page, '#output', 'export const greet');
  for (const [width, axis] of [
    [1280, 'x'],
    [360, 'y'],
  ]) {
    await page.setViewportSize({ width, height: 700 });
    const [left, right] = await Promise.all(
      ['#generator', '#output'].map((id) => page.locator(id).boundingBox()),
    );
    expect(right[axis] - left[axis]).toBeGreaterThan(250);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
  }
});
