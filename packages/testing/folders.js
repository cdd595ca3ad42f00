// Scratch folders for projects to be written to. `jswright` and the formatters resolve in them.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TSC } from './tsc.js';

const scratch = fileURLToPath(new URL('.scratch', import.meta.url));
const made = [];

afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function save(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** A new folder with these files. It lasts until the test file ends. */
export function newFolder(files = {}, parent = scratch) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'project-'));
  made.push(folder);
  save(folder, files);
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
