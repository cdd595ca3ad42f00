// Each run gets a new worker, so that a loop can be stopped, and nothing is left over from the run before.
const SECONDS = 3;

let worker;
let timer;

export function stop() {
  worker?.terminate();
  clearTimeout(timer);
}

/** Runs a generator in place of the one that is running, and calls `done` with `{ output, error }`. */
export function run(text, done) {
  stop();
  function finish(result) {
    stop();
    done({ output: '', ...result });
  }
  const error = `The generator was stopped after ${SECONDS} seconds. Does it have an endless loop?`;
  worker = new Worker('worker.js', { type: 'module' });
  worker.onmessage = ({ data }) => {
    if (data === 'started') timer = setTimeout(finish, SECONDS * 1000, { error });
    else finish(data);
  };
  worker.onerror = ({ message }) =>
    finish({ error: message ?? 'The worker did not load. Is the server running?' });
  worker.postMessage(text);
}
