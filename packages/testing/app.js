import { existsSync, mkdirSync, rmSync, symlinkSync, unlinkSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { stopWorkers } from '@jswright/macros';
import { makeFolder, PROCESS_SCRATCH, save, SCRATCH } from './scratch.js';

const folders = [];
afterAll(() => {
  // Each test file has workers of its own. Left until Jest's process ends, they hold it up past Jest's patience.
  stopWorkers();
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder with these files in it. */
export function project(files = {}, parent = SCRATCH) {
  const root = makeFolder(parent, { 'package.json': '{ "type": "module" }', ...files });
  folders.push(root);
  const path = (name) => join(root, name);
  return {
    root,
    path,
    write: (more) => save(root, more),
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

/** The same, for a test that uses `jswright` there only from new processes. */
export const processProject = (files) => project(files, PROCESS_SCRATCH);
