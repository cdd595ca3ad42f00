// Puts a Loader behind `import` and `require`, by the means that this Node has.
import { subscribe } from 'node:diagnostics_channel';
import Module, { createRequire, register, type ResolveFnOutput } from 'node:module';
import { join, resolve } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import type { Message, WorkerData } from '../protocol.js';
import { intercept, unobserved } from '../track/observer.js';
import { COMPILED_EXTENSIONS } from '../typescript.js';
import { Loader } from './loader.js';
import { registerHooks } from './runtime.js';

/** The hooks of a sound `registerHooks` run in the worker, and see `require` too. */
function hookModules(loader: Loader): void {
  registerHooks!({
    resolve(written, context, next) {
      const way = [...context.conditions].includes('require') ? 'require' : 'import';
      const ask = (specifier: string, parentURL: string): ResolveFnOutput =>
        next(specifier, { ...context, parentURL });
      return unobserved(() => loader.resolve(written, context.parentURL, way, ask) ?? next(written, context));
    },
    load: (url, context, next) => unobserved(() => loader.load(url, context.format) ?? next(url, context)),
  });
  // On Node 22, `require.resolve` passes no hook, and tries the extensions that are listed here.
  const { extensions } = createRequire(import.meta.url);
  for (const extension of COMPILED_EXTENSIONS) extensions[extension] ??= extensions['.js'];
  // A `require` that Node answers from its cache passes no hook.
  subscribe('tracing:module.require:start', (event) => {
    const { id, parentFilename } = event as { id: string; parentFilename?: string };
    if (parentFilename) loader.noteRequire(id, parentFilename);
  });
}

/** Before Node 24, `require.resolve` passes no hook. */
function followLookups(loader: Loader): void {
  intercept(Module, '_resolveFilename', (plain, self, args) => {
    const [specifier, parent] = args as [string, Module?];
    if (!parent?.filename) return plain.apply(self, args);
    const { paths } = Object(args[3]);
    const starts = Array.isArray(paths)
      ? paths.map((path) => join(resolve(path), 'index'))
      : [parent.filename];
    try {
      const found = plain.apply(self, args);
      if (found !== specifier) unobserved(() => loader.noteLookup(specifier, parent.filename, starts));
      return found;
    } catch (error) {
      unobserved(() => loader.noteLookup(specifier, parent.filename, starts, error as Error));
      throw error;
    }
  });
}

/** From now on, a Loader finds and reads macro modules and all that they import. */
export async function installLoader(
  { aliases, hooksPort }: WorkerData,
  tell: (message: Message) => void,
): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  const loader = new Loader(aliases, tell, registerHooks ? undefined : port1);
  if (registerHooks) hookModules(loader);
  else {
    const { hookRequire } = await import('./legacy/require.js');
    const options = { data: { aliases, hooksPort, peer: port2 }, transferList: [hooksPort, port2] };
    register(new URL('./legacy/thread-hooks.js', import.meta.url), options);
    hookRequire(loader);
  }
  followLookups(loader);
}
