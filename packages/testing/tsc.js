import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inFolder } from './run.js';

/** The command of TypeScript 7, which starts and checks many times faster than that of 6. */
export const TSC = fileURLToPath(new URL('../../node_modules/typescript7/bin/tsc', import.meta.url));

const FLAGS = '--ignoreConfig --noEmit --strict --noUncheckedIndexedAccess --skipLibCheck --module nodenext';

/** What the TypeScript compiler says against a module. */
export const typeErrors = (source) =>
  inFolder({ 'main.mts': source }, (cwd) => {
    const { stdout, stderr } = spawnSync(process.execPath, [TSC, ...FLAGS.split(' '), 'main.mts'], {
      cwd,
      encoding: 'utf8',
    });
    return stdout + stderr;
  });
