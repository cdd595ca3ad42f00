import { spawnSync } from 'node:child_process';

/** Runs `script` in the project, with Vite's API and a `config` that has our plugin. Returns what it prints. */
export function withVite(folder, script, options = {}) {
  folder.write({
    'run.js': `import { build, createServer } from 'vite'; import jswright from 'jswright/vite';
      const config = { configFile: false, logLevel: 'error', cacheDir: 'cache', plugins: [jswright(${JSON.stringify(options)})],
        server: { middlewareMode: true, ws: false } };
      ${script}`,
  });
  const { status, stdout, stderr } = spawnSync(process.execPath, ['run.js'], {
    cwd: folder.root,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.trim();
}

export const serving = (script) =>
  `const server = await createServer(config); ${script}; await server.close();`;
