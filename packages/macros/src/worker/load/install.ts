import Module, { register } from 'node:module';
import { join, resolve } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import type { Message, WorkerData } from '../protocol.js';
import { intercept, unobserved } from '../track/observer.js';
import { hookModules } from './hooks.js';
import type { HooksData } from './legacy/thread-hooks.js';
import { Loader } from './loader.js';
import { registerHooks } from './runtime.js';

/** Before Node 24, `require.resolve` passes no hook. */
function followLookups(loader: Loader): void {
  intercept(Module, '_resolveFilename', (plain, self, args) => {
    const [specifier, parent, , options] = args as [
      string,
      Module | undefined,
      boolean,
      { paths?: unknown }?,
    ];
    if (!parent?.filename) return Reflect.apply(plain, self, args);
    const starts = Array.isArray(options?.paths) && options.paths.map((path) => join(resolve(path), 'index'));
    const note = (error?: unknown): void =>
      unobserved(() => loader.noteLookup(specifier, parent.filename, starts || [parent.filename], error));
    try {
      const found = Reflect.apply(plain, self, args);
      if (found !== specifier) note();
      return found;
    } catch (error) {
      note(error);
      throw error;
    }
  });
}

/** From now on, a Loader finds and reads macro modules and all that they import. */
export async function installLoader(
  { aliases, hooksPort }: WorkerData,
  tell: (message: Message) => void,
): Promise<void> {
  let loader: Loader;
  if (registerHooks) hookModules((loader = new Loader(aliases, tell, { sources: hooksPort })), tell);
  else {
    const { hookRequire } = await import('./legacy/require.js');
    const { port1, port2 } = new MessageChannel();
    const data: HooksData = { aliases, port: hooksPort, peer: port2 };
    register(new URL('./legacy/thread-hooks.js', import.meta.url), {
      data,
      transferList: [hooksPort, port2],
    });
    hookRequire((loader = new Loader(aliases, tell, { peer: port1 })), tell);
  }
  followLookups(loader);
}
