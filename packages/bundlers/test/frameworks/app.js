// Small real apps, in the folder where `.ci/frameworks` has installed the frameworks and the package.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const installed = process.env.JSWRIGHT_FRAMEWORKS;
if (!installed) throw new Error('Run these checks with .ci/frameworks, which installs what they need.');

/** In every macro module and snippet, and so in no output. */
export const SECRET = 'only-while-building';

/** `text(label)` reads a file and a variable, with no dependOn. */
export const MACRO_MODULE = {
  'data.txt': 'one',
  'pages.d/a': '',
  'gen/site.ts': `/// <reference types="node" />
import { readdirSync, readFileSync } from 'node:fs';
import { callSite, codeMacro, expr } from 'jswright';
const checked = <T>(value: T): T => { if (value === '${SECRET}') throw new Error('${SECRET}'); return value; };
export const text = (label: string) => checked(\`\${label} \${readFileSync('data.txt', 'utf8')} \${process.env.FLAVOUR}\`);
export const pages = () => readdirSync('pages.d').join('+');
export const awkward = () => new Map([['a"b\\'', [new Uint8Array([7]), '}} </script> &amp;\\n---\\n']]]);
export const line = () => callSite().line;
export const config = { sizes: [1, 2] };
export const twice = codeMacro<(n: number) => number>((n) => expr\`[\${n}, "&<'"][0] * 2\`);
`,
};

function environment(folder, variables) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|JEST_|FORCE_COLOR)/.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    PATH: join(folder, 'node_modules/.bin') + delimiter + process.env.PATH,
    NO_COLOR: '1',
    NODE_OPTIONS: `--import=${new URL('offline.js', import.meta.url)}`,
    NEXT_TELEMETRY_DISABLED: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    NUXT_TELEMETRY_DISABLED: '1',
    DO_NOT_TRACK: '1',
    ASTRO_DISABLE_UPDATE_CHECK: 'true',
    FLAVOUR: 'plain',
    ...variables,
  };
}

export class App {
  /** With `isOldest`, it has the oldest version that we support of each peer. */
  constructor(files, { isOldest = false } = {}) {
    this.installed = join(installed, isOldest ? 'oldest' : 'newest');
    this.root = mkdtempSync(join(this.installed, 'app-'));
    this.write({ 'package.json': '{ "type": "module" }', ...files });
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, name)), { recursive: true });
      writeFileSync(join(this.root, name), text);
    }
  }

  read(name) {
    return readFileSync(join(this.root, name), 'utf8');
  }

  /** In a process group of its own, so that its children can be stopped with it. */
  #start(command, variables) {
    const child = spawn(command, {
      cwd: this.root,
      env: environment(this.installed, variables),
      shell: true,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const started = { child, output: '', closed: once(child, 'close') };
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => (started.output += chunk));
    return started;
  }

  async attempt(command, variables) {
    const started = this.#start(command, variables);
    const [status] = await started.closed;
    return { status, output: started.output };
  }

  /** Returns what a command printed, which must succeed. */
  async run(command, variables) {
    const { status, output } = await this.attempt(command, variables);
    if (status !== 0) throw new Error(`${command} failed:\n${output}`);
    return output;
  }

  /** Runs a command that does not end while `use` works. `until` waits for its output to match. */
  async running(command, use, variables) {
    const started = this.#start(command, variables);
    async function until(pattern) {
      const deadline = Date.now() + 60_000;
      while (!pattern.test(started.output)) {
        if (started.child.exitCode !== null || Date.now() > deadline)
          throw new Error(`Never printed ${pattern}`);
        await sleep(50);
      }
      return pattern.exec(started.output)[0];
    }
    try {
      await use(until);
    } catch (cause) {
      throw new Error(`${cause.message}\n${command} printed:\n${started.output}`, { cause });
    } finally {
      if (started.child.exitCode === null) process.kill(-started.child.pid, 'SIGKILL');
      await started.closed;
    }
  }

  /** Runs a server on loopback while `visit` looks at its address. */
  serving(command, visit, variables) {
    return this.running(command, async (until) => visit(await until(/http:\/\/127\.0\.0\.1:\d+/)), variables);
  }

  /** The scripts and pages under these folders that hold build-time code. */
  leaks(...folders) {
    const files = folders.flatMap((folder) =>
      readdirSync(join(this.root, folder), { recursive: true }).map((name) => join(folder, name)),
    );
    const built = files.filter((name) => /\.([cm]?js|html)$/.test(name));
    expect(built.length).toBeGreaterThan(0);
    return built.filter((name) => this.read(name).includes(SECRET));
  }
}

/** Waits until the page shows each of these texts. */
export async function shows(page, ...texts) {
  for (const text of texts) {
    await page
      .locator('body', { hasText: text })
      .waitFor({ timeout: 60_000 })
      .catch(async () => {
        throw new Error(`The page does not show ${text}, but: ${await page.locator('body').innerText()}`);
      });
  }
}

/** Waits until the server's answer holds each of these texts. */
export async function serves(url, ...texts) {
  let answer;
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(200)) {
    answer = await fetch(url).then((response) => response.text(), String);
    if (texts.every((text) => answer.includes(text))) return;
  }
  throw new Error(`${url} does not serve ${texts.join(' and ')}, but: ${answer}`);
}

/** For a server that takes the port 0 for none. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}
