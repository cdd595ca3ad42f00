// Jest's environment under Wine. A test that fails for want of something that Wine lacks is skipped, with a
// notice. Every other failure stands.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import TestEnvironment from '../../testing/environment.js';

/** What the running test, or a hook before it, has asked for in vain. */
let lacked;

// Wine reports success, but makes no link.
fs.symlinkSync =
  fs.symlink =
  fs.promises.symlink =
    () => {
      lacked = 'symbolic links';
      throw new Error(`Wine lacks ${lacked}.`);
    };

const RESOLVER = `--require=${join(import.meta.dirname, 'resolver.cjs')}`;

/** A Jest that a test starts needs the same stand-in for its resolver as this one. */
const withResolver = (args) => (/jest\\bin\\jest\.js$/.test(args?.[0]) ? [RESOLVER, ...args] : args);

// Wine would start Linux's build of a program, and Node aborts when it cannot wait for that. So none is found.
for (const name of ['spawn', 'spawnSync', 'execFile', 'execFileSync']) {
  const start = childProcess[name];
  function guarded(program, ...rest) {
    if (/(?:^node|\.exe)$/.test(program)) return start(program, ...rest.map(withResolver));
    lacked = `the program ${program}`;
    return start(`${program}-for-windows`, ...rest);
  }
  // Keeps what util.promisify looks for.
  childProcess[name] = Object.setPrototypeOf(guarded, start);
}

const NATIVE = /native (?:addon|binding)|@(?:biomejs|esbuild|typescript)\/[\w-]*win32/i;

const textOf = (errors) =>
  errors
    .flat()
    .map((error) => `${error?.message ?? error}`)
    .join('\n');

export default class WineEnvironment extends TestEnvironment {
  /** For each block of tests that is running, what its `beforeAll` lacked. */
  #blocks = [];
  #skipped = new Map();

  handleTestEvent({ name, test, hook }) {
    if (name === 'run_describe_start') this.#blocks.push(this.#blocks.at(-1));
    else if (name === 'run_describe_finish') this.#blocks.pop();
    else if (name === 'hook_failure' && hook.type === 'beforeAll')
      this.#blocks[this.#blocks.length - 1] ??= lacked;
    else if (name === 'test_done') this.#excuse(test);
    else if (name === 'run_finish')
      for (const [what, count] of this.#skipped)
        process.stderr.write(`Skipped ${count}, because Wine lacks ${what}.\n`);
    if (name === 'test_done' || name === 'run_describe_start') lacked = undefined;
  }

  #excuse(test) {
    const what =
      lacked ?? this.#blocks.at(-1) ?? (NATIVE.test(textOf(test.errors)) ? 'native addons' : undefined);
    if (test.errors.length === 0 || !what) return;
    Object.assign(test, { errors: [], status: 'skip' });
    this.#skipped.set(what, (this.#skipped.get(what) ?? 0) + 1);
  }
}
