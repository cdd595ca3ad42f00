import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { project } from '@jswright/testing/app';
import { jestCommand, SMALL } from './jest.js';

test('watch mode sees an edit, though it runs in one process', async () => {
  const folder = project({
    ...SMALL,
    'main.test.js': `import a from './a'; test('a', () => void process.stdout.write('value ' + a + '\\n'));`,
  });
  const flags = ['--watchAll', '--runInBand', '--no-watchman'];
  const child = spawn(process.execPath, [jestCommand, ...flags], {
    cwd: folder.root,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const values = [];
  // Again and again, since Jest ignores an edit that it learns of during a run.
  const editing = setInterval(() => values.length > 0 && folder.write({ 'data.json': '2' }), 1000);
  try {
    for await (const chunk of child.stdout) {
      const value = /value (\d)/.exec(chunk)?.[1];
      // A late event for the project's own creation may start a run before the edit.
      if (value && value !== values.at(-1)) values.push(value);
      if (values.length === 2) break;
    }
  } finally {
    clearInterval(editing);
    if (child.kill()) await once(child, 'exit');
  }
  expect(values).toEqual(['1', '2']);
}, 120_000);
