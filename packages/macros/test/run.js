import { spawnSync } from 'node:child_process';
import { mayKeepState, Runner } from '@jswright/macros';

export const reader = new URL('reader.js', import.meta.url).href;

/** Runs a macro module of a project. Gives its value or error, and what it depended on. */
export function run(folder, name, { input, site, job, ...options } = {}) {
  const runner = new Runner({ mayKeepState, ...options });
  const outcome = {};
  try {
    outcome.value = runner.run({ module: folder.path(name), reader, input, site, ...job });
  } catch (error) {
    outcome.error = error;
  }
  const { inputs } = runner;
  const ofKind = (...kinds) => inputs.filter(({ kind }) => kinds.includes(kind));
  // The project lies in our checkout, whose tsconfig.json is above it.
  const names = (...kinds) =>
    folder.names(ofKind(...kinds).map(({ path }) => path)).filter((name) => !name.startsWith('..'));
  const variables = ofKind('variable').map(({ name }) => name);
  return { ...outcome, inputs, files: names('file', 'folder'), missing: names('missing'), variables };
}

/** What a script prints in a process of its own, where `process` and `node:fs` are not Jest's. */
export function inNode(folder, script, flags = [], variables = {}) {
  const head = `import { hasChanged, runInProcess, Runner } from '@jswright/macros';
    const reader = ${JSON.stringify(reader)};`;
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [...flags, '--input-type=module', '-e', head + script],
    {
      cwd: folder.root,
      encoding: 'utf8',
      timeout: 60_000,
      env: { ...process.env, ...variables },
    },
  );
  return stdout + stderr;
}
