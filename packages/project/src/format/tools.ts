// The formatters that can be named. Each is the user's own copy, and finds its settings from a file's path.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { GenerationError } from '@jswright/core';
import { nearestExisting } from '../disk/locations.js';

/** Formats the text of the file at an absolute path. The file need not exist. */
export type Tool = (text: string, file: string) => Promise<string>;

interface Prettier {
  format(text: string, options: object): Promise<string> | string;
  resolveConfig(file: string, options: object): Promise<object | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
  clearConfigCache(): unknown;
}

/** The path of a file of an installed package, as seen from the output folder or else the working one. */
function installed(name: string, file: string, folder: string): string {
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

function findUp(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return folder === dirname(folder) ? undefined : findUp(name, dirname(folder));
}

async function loadPrettier(folder: string): Promise<Tool> {
  const module = await import(pathToFileURL(installed('prettier', '', folder)).href);
  const prettier: Prettier = module.default ?? module;
  await prettier.clearConfigCache();
  // Prettier's command takes the one in the working folder, but our output must not depend on that.
  const ignorePath = findUp('.prettierignore', folder);
  return async (text, filepath) => {
    if (ignorePath && (await prettier.getFileInfo(filepath, { ignorePath, resolveConfig: false })).ignored)
      return text;
    const settings = await prettier.resolveConfig(filepath, { editorconfig: true });
    return prettier.format(text, { ...settings, filepath });
  };
}

/**
 * A formatter whose command alone reads the user's settings. Biome ignores a file only once it exists,
 * so a second write would differ from the first. Where it says `ignored`, it is asked about a new file.
 */
const command =
  (name: string, argumentsFor: (file: string) => string[], ignored?: RegExp) =>
  (folder: string): Tool => {
    const manifest = installed(name, '/package.json', folder);
    const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: string | Record<string, string> };
    const script = join(dirname(manifest), typeof bin === 'string' ? bin : Object.values(bin)[0]);
    const run = async (text: string, file: string): Promise<{ output: string; errors: string }> => {
      const child = spawn(process.execPath, [script, ...argumentsFor(file)], {
        // The search for settings starts here.
        cwd: nearestExisting(dirname(file)),
        env: { ...process.env, NO_COLOR: '1' },
      });
      // A command that fails early reads no input, and its status says so.
      child.stdin.on('error', () => {}).end(text);
      const ending = [textOf(child.stdout), textOf(child.stderr), once(child, 'close')] as const;
      const [output, errors, [status, signal]] = await Promise.all(ending);
      if (status === 0) return { output, errors };
      throw new Error(errors.trim() || `It ended with ${signal ?? `status ${status}`}.`);
    };
    return async (text, file) => {
      const { output, errors } = await run(text, file);
      if (!ignored?.test(errors)) return output;
      return (await run(text, join(dirname(file), `jswright-${basename(file)}`))).output;
    };
  };

export const TOOLS = {
  prettier: loadPrettier,
  oxfmt: command('oxfmt', (file) => [`--stdin-filepath=${file}`]),
  biome: command('@biomejs/biome', (file) => ['format', `--stdin-file-path=${file}`], /\bis ignored\b/),
} satisfies Record<string, (folder: string) => Tool | Promise<Tool>>;

export type ToolName = keyof typeof TOOLS;
