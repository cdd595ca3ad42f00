// Scratch folders for projects to be written to. `jswright` and the formatters resolve in them.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { makeFolder, PROCESS_SCRATCH } from './scratch.js';
import { TSC } from './tsc.js';

export { save } from './scratch.js';

const made = [];

afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files. It lasts until the test file ends. */
export function newFolder(files = {}, parent = PROCESS_SCRATCH) {
  const folder = makeFolder(parent, files);
  made.push(folder);
  return folder;
}

/** The text of every file in a folder, by path. */
export const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((file) => [relative(folder, file).replaceAll(sep, '/'), readFileSync(file, 'utf8')]),
  );

/** What a new Node prints in a folder. */
export const node = (cwd, ...args) =>
  execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trimEnd();

/** What a promise rejects with. */
export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected an error, but there was none.')),
    (error) => error,
  );

const STRICT =
  '--strict --verbatimModuleSyntax --noUncheckedIndexedAccess --exactOptionalPropertyTypes --skipLibCheck';

/** What the TypeScript compiler says against some files of a folder, which it compiles in place. */
export function compile(cwd, ...args) {
  const flags = `--ignoreConfig --module nodenext --target es2022 ${STRICT}`.split(' ');
  const { stdout, stderr } = spawnSync(process.execPath, [TSC, ...flags, ...args], { cwd, encoding: 'utf8' });
  return stdout + stderr;
}
