// Ways to drive the built command.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inFolder } from '@jswright/testing/run';
import { BIN, makeFolder, PROCESS_SCRATCH } from '@jswright/testing/scratch';
import { inResident } from './resident.js';

export { BIN };

const env = { ...process.env, TERM: 'xterm', NO_COLOR: '', NODE: process.execPath, BIN };

function finished(start, { files = {}, input = '' } = {}) {
  return inFolder(files, (cwd) => {
    const { status, stdout, stderr } = start(cwd, input);
    const left = readdirSync(cwd, { withFileTypes: true }).filter((entry) => entry.isFile());
    return {
      status,
      bytes: stdout,
      stdout: String(stdout),
      stderr: String(stderr),
      files: Object.fromEntries(left.map(({ name }) => [name, readFileSync(join(cwd, name), 'utf8')])),
    };
  });
}

const inNewProcess = (program, args) => (cwd, input) =>
  spawnSync(program, args, { cwd, env, input, maxBuffer: 2 ** 28 });

/** Runs the command among `files`, with `input` on standard input. Arguments without spaces may be one string. */
export function jswright(line, options) {
  const args = typeof line === 'string' ? line.split(' ') : line;
  const alone = inNewProcess(process.execPath, [BIN, ...args]);
  return finished((cwd, input) => inResident({ args, cwd, input }, env) ?? alone(cwd, input), options);
}

/** The same for a bash script, in which `jswright` is the command. */
export const shell = (script, options) =>
  finished(
    inNewProcess('bash', ['-c', `set -o pipefail; jswright() { "$NODE" "$BIN" "$@"; }; ${script}`]),
    options,
  );

/** The standard output of a run that must succeed in silence. */
export function outputOf(args, options) {
  const { status, stdout, stderr } = jswright(args, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

/** The standard error of a run that must fail with this status, and without a stack trace. */
export function errorOf(args, options, expected = 1) {
  const { status, stderr } = jswright(args, options);
  expect({ status, stderr }).toEqual({ status: expected, stderr: expect.not.stringMatching(/^\s+at /m) });
  return stderr;
}

export async function until(holds) {
  for (const limit = Date.now() + 60_000; !holds(); await sleep(20)) {
    if (Date.now() > limit) throw new Error(`Gave up waiting for ${holds}`);
  }
}

/** Calls `use` while a program runs among `files`, and stops that afterwards. */
export async function whileRunning([program, ...args], files, use) {
  const cwd = makeFolder(PROCESS_SCRATCH, files);
  const child = spawn(program, args, { cwd, env });
  const live = {
    child,
    ended: once(child, 'close'),
    stdout: '',
    stderr: '',
    path: (name) => join(cwd, name),
  };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (live[stream] += chunk));
  child.stdin.on('error', () => {});
  try {
    await use(live);
  } finally {
    child.kill('SIGKILL');
    await live.ended;
    rmSync(cwd, { recursive: true });
  }
}
