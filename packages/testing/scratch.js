// Where tests put their files. The folders are inside the checkout, so that its packages resolve from them.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const isBundled = Boolean(process.env.JSWRIGHT_TEST_BUNDLE);

/** Here `jswright` is the compiled packages, which the tests themselves import. */
export const SCRATCH = join(import.meta.dirname, '.scratch');

const INSTALLED = join(SCRATCH, 'bundled/node_modules/jswright');

/** For new processes. Under `useBundle`, `jswright` is here what we publish, which starts in half the time. */
export const PROCESS_SCRATCH = isBundled ? join(SCRATCH, 'bundled') : SCRATCH;

/** The command that goes with that folder. */
export const BIN = isBundled
  ? join(INSTALLED, 'dist/jswright.js')
  : join(root, 'packages/cli/bin/jswright.js');

/** Jest's `globalSetup` in the scripts that have just made the bundle. Any other run could find a stale one. */
export default function useBundle() {
  rmSync(INSTALLED, { recursive: true, force: true });
  for (const name of ['package.json', 'dist'])
    cpSync(join(root, name), join(INSTALLED, name), { recursive: true });
  process.env.JSWRIGHT_TEST_BUNDLE = '1';
}

/** Writes files below a folder, by path. */
export function save(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** A new folder with these files in it. */
export function makeFolder(parent, files) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'project-'));
  save(folder, files);
  return folder;
}
