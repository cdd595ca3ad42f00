// Starting Node costs more than most examples do. So this process imports each file that it is sent, waits
// for all that the file has started, and answers as `spawnSync` would.
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

let result;
const fail = (error) => Object.assign(result, { status: 1, stderr: result.stderr + inspect(error) });

for (const name of ['stdout', 'stderr']) process[name].write = (text) => ((result[name] += text), true);
process.on('uncaughtException', fail);

process.on('message', async (file) => {
  result = { status: 0, stdout: '', stderr: '' };
  let isEvaluated = false;
  process.channel.unref();
  import(pathToFileURL(file)).catch(fail).then(() => (isEvaluated = true));
  await once(process, 'beforeExit');
  if (!isEvaluated) fail('A top-level await never ended.');
  process.channel.ref();
  process.send(result);
});
