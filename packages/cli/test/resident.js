// Starting Node and loading the command cost far more than most commands do. So one process runs them
// in turn, with streams of its own for each. A test waits for it on a named pipe.
import { execFileSync, spawn } from 'node:child_process';
import {
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { BIN } from '@jswright/testing/scratch';

const SELF = fileURLToPath(import.meta.url);
/** As a pipe would cut the input. */
const CHUNK = 2 ** 16;

/** One end of the line: a message is left in a file, and a byte says that it is there. */
function lineIn(folder, modes) {
  const [there, back] = ['there', 'back'].map((name, at) => openSync(join(folder, name), modes[at]));
  const [output, input] = modes[0] === 'w' ? [there, back] : [back, there];
  return {
    send: (message) => (writeFileSync(join(folder, 'message'), serialize(message)), writeSync(output, '.')),
    receive: () =>
      readSync(input, Buffer.alloc(1)) ? deserialize(readFileSync(join(folder, 'message'))) : undefined,
    close: () => ([there, back].forEach((pipe) => closeSync(pipe)), rmSync(folder, { recursive: true })),
  };
}

async function serve(line) {
  process.stderr.setMaxListeners(0);
  for (let request, count = 0; (request = line.receive()); count++) {
    const written = { stdout: [], stderr: [] };
    for (const name of Object.keys(written))
      process[name].write = (chunk, done) => (written[name].push(Buffer.from(chunk)), done?.call?.(), true);
    const input = Buffer.from(request.input);
    const chunks = Array.from({ length: Math.ceil(input.length / CHUNK) }, (_, at) =>
      input.subarray(at * CHUNK, (at + 1) * CHUNK),
    );
    Object.defineProperty(process, 'stdin', { value: Readable.from(chunks), configurable: true });
    Object.assign(process, { argv: [process.execPath, 'jswright', ...request.args], exitCode: 0 });
    process.chdir(request.cwd);
    process.removeAllListeners('uncaughtException');
    // A new URL runs the command's own file again. What that imports stays loaded.
    await import(`${pathToFileURL(BIN)}?${count}`);
    await new Promise(setImmediate);
    line.send({
      status: process.exitCode,
      stdout: Buffer.concat(written.stdout),
      stderr: Buffer.concat(written.stderr),
    });
  }
  process.exit(0);
}

let line;

function stop() {
  line?.close();
  line = undefined;
}

/** The result of a command. There is none if it ends its process, or on Windows, which has no such pipes. */
export function inResident(request, env) {
  if (process.platform === 'win32') return undefined;
  if (!line) {
    const folder = mkdtempSync(join(tmpdir(), 'jswright-'));
    execFileSync('mkfifo', ['there', 'back'], { cwd: folder });
    spawn(process.execPath, [SELF, folder], { env, stdio: 'ignore' }).unref();
    line = lineIn(folder, 'wr');
  }
  line.send(request);
  return line.receive() ?? stop();
}

if (process.argv[1] === SELF) await serve(lineIn(process.argv[2], 'rw'));
else afterAll(stop);
