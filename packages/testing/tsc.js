import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { inFolder } from './run.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const FLAGS = '--ignoreConfig --noEmit --strict --noUncheckedIndexedAccess --skipLibCheck --module nodenext';

/** What the TypeScript compiler says against a module. */
export const typeErrors = (source) =>
  inFolder({ 'main.mts': source }, (cwd) => {
    const { stdout, stderr } = spawnSync(process.execPath, [tsc, ...FLAGS.split(' '), 'main.mts'], {
      cwd,
      encoding: 'utf8',
    });
    return stdout + stderr;
  });
