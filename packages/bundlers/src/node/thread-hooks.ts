// The hooks for a Node without `registerHooks`. They run in a thread with a copy of the environment
// variables, so they ask the program for its own before they expand a file.
import type { LoadHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { fileToLoad, loadFile } from './hooks.js';

export { resolve } from './hooks.js';

/** In milliseconds. The program cannot answer while it is blocked in a `require` that waits for this very file. */
const PATIENCE = 2000;

let program: MessagePort;

export function initialize(port: MessagePort): void {
  program = port;
  port
    .on('message', (variables: NodeJS.ProcessEnv) => {
      for (const name of Object.keys(process.env))
        if (!Object.hasOwn(variables, name)) delete process.env[name];
      Object.assign(process.env, variables);
    })
    .unref();
}

const askForVariables = (): Promise<void> =>
  new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE);
    program.once('message', () => (clearTimeout(timer), resolve())).postMessage(undefined);
  });

export const load: LoadHook = async (url, context, next) => {
  const file = fileToLoad(url, context);
  if (file?.text !== undefined) await askForVariables();
  return loadFile(file, url, context, next as never) as ReturnType<LoadHook>;
};
