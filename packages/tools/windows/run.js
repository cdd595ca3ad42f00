// Runs tests on Windows' build of Node, under Wine: `npm run test:windows -- [Jest's arguments]`. That gives
// drive letters, backslashes and a disk that ignores case. It needs `wine` and `micromamba` on the path.
import { spawn, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const SUITES = ['packages/project/', 'packages/cli/', 'packages/babel-plugin/'];

const root = join(import.meta.dirname, '../../..');
// Not in the checkout, since Wine's folder has a link to the whole disk, which tools would follow.
const home = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'jswright-windows');
const node = join(home, 'node/node.exe');
const env = { ...process.env, WINEPREFIX: join(home, 'wine'), WINEDEBUG: '-all', JSWRIGHT_REQUIRE_TOOLS: '' };

function setUp(command, ...args) {
  const { status, error } = spawnSync(command, args, { env, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(error ? `Cannot run ${command}. Install it, and try again.` : `${command} failed.`);
  process.exit(1);
}

mkdirSync(home, { recursive: true });
if (!existsSync(node)) {
  const source = ['--platform', 'win-64', '--override-channels', '--channel', 'conda-forge'];
  setUp('micromamba', 'create', '--quiet', '--yes', '--prefix', join(home, 'node'), ...source, 'nodejs=22');
}
// Wine 8 says that it is Windows 7, which Node refuses.
setUp('wine', 'winecfg', '-v', 'win10');

const words = process.argv.slice(2);
const jest = [
  '--experimental-vm-modules',
  '--disable-warning=ExperimentalWarning',
  '--require=./packages/tools/windows/resolver.cjs',
  'node_modules/jest/bin/jest.js',
  '--env=./packages/tools/windows/environment.js',
  '--globalSetup=./packages/testing/scratch.js',
  '--runInBand',
  '--testPathIgnorePatterns=watch.test.js',
  '--no-coverage',
  ...(words.some((word) => word.startsWith('packages/')) ? words : [...SUITES, ...words]),
];

// This Node cannot write to a pipe of Linux, so it gets a file, which is shown as it grows.
const log = join(home, `output-${process.pid}.log`);
const [output, input] = [openSync(log, 'w'), openSync(log, 'r')];
function show() {
  for (let buffer, size; (size = readSync(input, (buffer = Buffer.alloc(65_536)))) > 0;)
    process.stdout.write(buffer.subarray(0, size));
}
const timer = setInterval(show, 250);
const child = spawn('wine', [node, ...jest], { cwd: root, env, stdio: ['ignore', output, output] });
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
child.on('exit', (status) => {
  clearInterval(timer);
  show();
  [output, input].forEach(closeSync);
  rmSync(log);
  process.exitCode = status ?? 1;
});
