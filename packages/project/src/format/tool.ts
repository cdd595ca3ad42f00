// What the named formatters share. Each is the user's own copy, and finds its settings from a file's path.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { GenerationError } from '@jswright/core';
import { foldersUp } from '../disk/locations.js';

/** Texts, by their paths in a project's folder. */
export type Texts = Map<string, string>;

/** A formatter that was started for one folder. No file need exist, and none is touched. */
export interface Tool {
  /** Formats the text of the file at an absolute path. It has the last word, and says why it fails. */
  one(text: string, file: string): Promise<string>;
  /** How many calls of `one` may run at a time. */
  lanes: number;
  /** Formats many texts much more quickly. It may leave out any of them, or fail. */
  all?(texts: Texts): Promise<Texts>;
  close?(): Promise<void>;
}

/** Formatters now and then change their own output, which would then fail their check. */
export const MAX_PASSES = 4;

export async function untilStable(text: string, pass: (text: string) => Promise<string>): Promise<string> {
  for (let count = 0, last; count < MAX_PASSES && text !== last; count++)
    [last, text] = [text, await pass(text)];
  return text;
}

/** The nearest file of this name in a folder or above it. */
export const findUp = (name: string, folder: string): string | undefined =>
  foldersUp(folder)
    .map((each) => join(each, name))
    .find(existsSync);

/** The path of a file of an installed package, as seen from the output folder or else the working one. */
export function resolveInstalled(name: string, file: string, folder: string): string {
  try {
    return createRequire(import.meta.url).resolve(name + file, { paths: [folder, resolve()] });
  } catch (cause) {
    throw new GenerationError(
      'formatter-failed',
      `The formatter ${name} is not installed where ${folder} can reach it. Install it: npm install --save-dev ${name}`,
      { cause },
    );
  }
}

/** The command of an installed package. */
export class ToolCommand {
  readonly #script: string;

  constructor(name: string, folder: string) {
    const manifest = resolveInstalled(name, '/package.json', folder);
    const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: string | Record<string, string> };
    this.#script = join(dirname(manifest), typeof bin === 'string' ? bin : Object.values(bin)[0]);
  }

  /** The search for settings starts in `cwd`. */
  start(args: string[], cwd: string): ChildProcessWithoutNullStreams {
    const child = spawn(process.execPath, [this.#script, ...args], {
      cwd,
      env: { ...process.env, NO_COLOR: '1' },
    });
    // A command that fails early reads no input, and its status says so.
    child.stdin.on('error', () => {});
    return child;
  }

  async run(args: string[], cwd: string, input = ''): Promise<{ output: string; errors: string }> {
    const child = this.start(args, cwd);
    child.stdin.end(input);
    const ending = [textOf(child.stdout), textOf(child.stderr), once(child, 'close')] as const;
    const [output, errors, [status, signal]] = await Promise.all(ending);
    if (status === 0) return { output, errors };
    throw new Error(errors.trim() || `It ended with ${signal ?? `status ${status}`}.`);
  }
}
