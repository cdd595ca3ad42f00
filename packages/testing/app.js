import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

// Inside the checkout, so that `jswright` and the bundlers resolve from it.
const scratch = fileURLToPath(new URL('.scratch', import.meta.url));
const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files in it. */
export function project(files = {}) {
  mkdirSync(scratch, { recursive: true });
  const root = mkdtempSync(join(scratch, 'project-'));
  folders.push(root);
  const path = (name) => join(root, name);
  const write = (more) => {
    for (const [name, text] of Object.entries(more)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), text);
    }
  };
  write({ 'package.json': '{ "type": "module" }', ...files });
  return {
    root,
    path,
    write,
    remove: (name) => rmSync(path(name), { recursive: true }),
    names: (paths) => [...paths].map((each) => relative(root, each)).sort(),
  };
}
