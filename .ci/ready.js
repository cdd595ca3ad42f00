// Installs and builds whatever this checkout lacks, so that `npm start` and `npm test` need only Node.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(command) {
  // Progress goes to standard error: standard output belongs to the job that follows.
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  npm('install --include=dev --ignore-scripts --no-audit --no-fund --loglevel=warn');
}
npm('run -s build');
