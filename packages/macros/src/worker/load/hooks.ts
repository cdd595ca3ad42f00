// The module hooks of a Node that has `registerHooks`. They run in the worker, and see `require` too.
import { subscribe } from 'node:diagnostics_channel';
import Module, { type LoadFnOutput, type ResolveFnOutput, type ResolveHookContext } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Message } from '../protocol.js';
import { unobserved } from '../track/observer.js';
import { type Loader, requestOf } from './loader.js';

type Hook<Context, Output> = (
  subject: string,
  context: Context,
  next: (subject: string, context: Context) => Output,
) => Output;

interface Hooks {
  resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  load: Hook<{ format?: string | null }, LoadFnOutput>;
}

const { registerHooks } = Module as { registerHooks?(hooks: Hooks): void };

export const hasHooks = registerHooks !== undefined;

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
  // A `require` that Node answers from its cache passes no hook.
  subscribe('tracing:module.require:start', (event) => {
    const { id, parentFilename } = event as { id: string; parentFilename?: string };
    const parent = parentFilename ? pathToFileURL(parentFilename).href : '';
    if (loader.follows(id, parent, 'require'))
      tell({ kind: 'import', parent, child: requestOf(id, parentFilename!) });
  });
}
