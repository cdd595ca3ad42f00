// Runs bundle.js on a project.
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('bundle.js', import.meta.url));

export const PLUGINS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'];

export function exportsOf(folder) {
  const module = { exports: {} };
  new Function('module', 'exports', readFileSync(folder.path('out/main.cjs'), 'utf8'))(
    module,
    module.exports,
  );
  return { ...module.exports };
}

export function attempt(folder, bundler, variables = {}) {
  const options = {
    cwd: folder.root,
    env: { ...process.env, ...variables },
    encoding: 'utf8',
    timeout: 100_000,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, bundler], options);
  return { status, stdout, stderr };
}

/** `use` gets a function that makes an edit, waits for the exports to match, and returns them and the number of builds. */
export async function watching(folder, bundler, use) {
  // In a process group of its own: esbuild's process can outlive a killed Node, and keeps our pipes open.
  const child = spawn(process.execPath, [script, bundler, 'watch'], { cwd: folder.root, detached: true });
  child.stderr.resume();
  const closed = new Promise((done) => child.on('close', done));
  let state;
  let builds = 0;
  createInterface(child.stdout).on('line', (line) => {
    const [error] = JSON.parse(line);
    builds++;
    try {
      state = error ? { error } : exportsOf(folder);
    } catch {
      // The next build is already writing the bundle.
    }
  });

  async function after(edit, expected) {
    // Only so that a failure shows the last state, before the test's own time is up.
    const limit = Date.now() + 100_000;
    for (let tick = 0; ; tick++) {
      // Again now and then, since a watcher may not be listening yet when its build reports.
      if (tick % 100 === 0) folder.write(edit);
      await sleep(50);
      try {
        expect(state).toMatchObject(expected);
        return { ...state, builds };
      } catch (error) {
        if (Date.now() > limit) throw error;
      }
    }
  }

  try {
    await use(after);
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
    await closed;
  }
}

/** Whether there comes a while without builds. It takes the function that `watching` gives. */
export async function comesToRest(after) {
  for (let tries = 0; tries < 15; tries++) {
    const { builds } = await after({}, {});
    await sleep(1500);
    if ((await after({}, {})).builds === builds) return true;
  }
  return false;
}
