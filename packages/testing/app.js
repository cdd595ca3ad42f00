import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stopWorkers } from '@jswright/macros';

// Inside the checkout, so that `jswright` and the bundlers resolve from it.
const scratch = fileURLToPath(new URL('.scratch', import.meta.url));
const folders = [];
afterAll(() => {
  // Each test file has workers of its own. Left until Jest's process ends, they hold it up past Jest's patience.
  stopWorkers();
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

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
    /** Makes a symbolic link, or points it elsewhere. `target` starts from the link's folder. */
    link(name, target) {
      mkdirSync(dirname(path(name)), { recursive: true });
      if (existsSync(path(name))) unlinkSync(path(name));
      symlinkSync(target, path(name));
    },
    remove: (name) => rmSync(path(name), { recursive: true }),
    names: (paths) => [...paths].map((each) => relative(root, each).replaceAll(sep, '/')).sort(),
  };
}
