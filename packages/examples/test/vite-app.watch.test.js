import { spawn, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { browserTest } from '@jswright/testing/chromium';
import { processProject } from '@jswright/testing/app';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const vite = `${root}node_modules/vite/bin/vite.js`;

function copyOfApp() {
  const folder = processProject();
  cpSync(`${root}packages/examples/vite-app`, folder.root, { recursive: true });
  return folder;
}

/** Runs one of Vite's servers on loopback while `visit` looks at it. */
async function serving(folder, command, visit) {
  const args = [vite, command, '--host', '127.0.0.1', '--port', '0'];
  const server = spawn(process.execPath, args, {
    cwd: folder.root,
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
  });
  const exited = new Promise((done) => server.on('exit', done));
  try {
    for await (const line of createInterface(server.stdout)) {
      const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
      if (url) return await visit(url);
    }
    throw new Error(`Vite did not start: ${server.stderr.read()}`);
  } finally {
    server.kill('SIGKILL');
    await exited;
  }
}

const shows = (page, selector, hasText) => page.locator(selector, { hasText }).waitFor();

browserTest('the built app has its routes and its data', async (page) => {
  const folder = copyOfApp();
  const { status, stderr } = spawnSync(process.execPath, [vite, 'build', '--logLevel', 'error'], {
    cwd: folder.root,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  await serving(folder, 'preview', async (url) => {
    await page.goto(url);
    await shows(page, 'main', 'Version 2.0 came out in 2025.');
    await page.click('text=about');
    await shows(page, 'main', 'Each file');
  });
});

browserTest('the dev server follows data, pages and a broken generator', async (page) => {
  const folder = copyOfApp();
  const generator = readFileSync(folder.path('build/releases.ts'), 'utf8');
  const breaking = { 'build/releases.ts': `${generator}\nthrow new Error('out of order');` };
  folder.write(breaking);
  await serving(folder, 'dev', async (url) => {
    await page.goto(url);
    await shows(page, 'vite-error-overlay', 'out of order');
    folder.write({ 'build/releases.ts': generator });
    await shows(page, 'main', 'Version 2.0');

    appendFileSync(folder.path('releases.csv'), '3.0,2026-01-05\n');
    await shows(page, 'main', 'Version 3.0 came out in 2026.');
    folder.write({ 'src/pages/news.js': `export default 'News';` });
    await shows(page, 'nav', 'about home news');
    folder.remove('src/pages/about.js');
    await shows(page, 'nav', /^home news/);

    folder.write(breaking);
    await shows(page, 'vite-error-overlay', 'out of order');
    folder.write({ 'build/releases.ts': generator.replace('b.date.getTime() - a', 'a.date.getTime() - b') });
    await shows(page, 'main', 'Version 1.0');
  });
});
