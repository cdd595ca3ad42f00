// Babel 8, installed beside the checkout's own Babel 7 when it is first needed, or by running this file.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const PACKAGES = ['core', 'generator', 'parser', 'types', 'preset-react', 'preset-typescript'];

const FOLDER = join(import.meta.dirname, '../../node_modules/.cache/babel8');

export const folderOf = (name) => join(FOLDER, 'node_modules/@babel', name);

/** npm writes this file last. */
export const isInstalled = () => existsSync(join(FOLDER, 'node_modules/.package-lock.json'));

const [major, minor] = process.versions.node.split('.').map(Number);
export const runsHere = major > 24 || (major === 24 && minor >= 11) || (major === 22 && minor >= 18);

export function install() {
  if (isInstalled()) return;
  mkdirSync(FOLDER, { recursive: true });
  const dependencies = Object.fromEntries(PACKAGES.map((name) => [`@babel/${name}`, '8']));
  writeFileSync(join(FOLDER, 'package.json'), JSON.stringify({ private: true, dependencies }));
  execSync('npm install --prefix . --prefer-offline --no-audit --no-fund --loglevel=error', {
    cwd: FOLDER,
    stdio: ['ignore', 2, 2],
  });
}

if (process.argv[1] === import.meta.filename) install();
