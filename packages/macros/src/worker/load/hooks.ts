// The module hooks of a Node whose `registerHooks` is sound. They run in the worker, and see `require` too.
import { subscribe } from 'node:diagnostics_channel';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Message } from '../protocol.js';
import { unobserved } from '../track/observer.js';
import { COMPILED_EXTENSIONS } from '../typescript.js';
import { type Loader, requestOf } from './loader.js';
import { registerHooks } from './runtime.js';

export function hookModules(loader: Loader, tell: (message: Message) => void): void {
  registerHooks!({
    resolve: (written, context, next) =>
      unobserved(() => {
        const way = [...context.conditions].includes('require') ? 'require' : 'import';
        const resolution = loader.begin(written, context.parentURL, way);
        if (!resolution) return next(written, context);
        const { specifier, parentURL, url, finish, fail } = resolution;
        try {
          return finish(url ? { url } : next(specifier, { ...context, parentURL }));
        } catch (error) {
          return fail(error);
        }
      }),
    load: (url, context, next) => unobserved(() => loader.load(url, context.format) ?? next(url, context)),
  });
  // On Node 22, `require.resolve` passes no hook, and tries the extensions that are listed here.
  const { extensions } = createRequire(import.meta.url);
  for (const extension of COMPILED_EXTENSIONS) extensions[extension] ??= extensions['.js'];
  // A `require` that Node answers from its cache passes no hook.
  subscribe('tracing:module.require:start', (event) => {
    const { id, parentFilename } = event as { id: string; parentFilename?: string };
    const parent = parentFilename ? pathToFileURL(parentFilename).href : '';
    if (loader.follows(id, parent, 'require'))
      tell({ kind: 'import', parent, child: requestOf(id, parentFilename!) });
  });
}
