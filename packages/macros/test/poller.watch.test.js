import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { project } from '@jswright/testing/app';

const command = fileURLToPath(new URL('../../cli/bin/jswright.js', import.meta.url));

test('jswright run --watch follows a folder that was only looked for', async () => {
  const folder = project({
    'present/a': '',
    'gen.js': `import { existsSync } from 'node:fs'; export default [existsSync('present')];`,
  });
  const options = { cwd: folder.root, stdio: ['ignore', 'pipe', 'inherit'] };
  const child = spawn(process.execPath, [command, 'run', 'gen.js', '--watch'], options);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  try {
    expect((await lines.next()).value).toContain('[true]');
    folder.remove('present');
    expect((await lines.next()).value).toContain('[false]');
  } finally {
    if (child.kill()) await once(child, 'exit');
  }
});
