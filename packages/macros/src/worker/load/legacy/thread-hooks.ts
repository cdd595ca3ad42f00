// The hooks for `import` on a Node without a sound `registerHooks`. They run in a thread of their own.
import type { LoadHook, ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import type { WorkerData } from '../../protocol.js';
import { Loader } from '../loader.js';

let loader: Loader;

export function initialize(data: Pick<WorkerData, 'aliases' | 'hooksPort'> & { peer: MessagePort }): void {
  loader = new Loader(data.aliases, (message) => data.hooksPort.postMessage(message), data.peer);
}

export const resolve: ResolveHook = (written, context, next) => {
  const ask = (specifier: string, parentURL: string): ReturnType<typeof next> =>
    next(specifier, { ...context, parentURL });
  return loader.resolve(written, context.parentURL, 'import', ask) ?? next(written, context);
};

export const load: LoadHook = (url, context, next) => {
  const loaded = loader.load(url, context.format);
  if (!loaded) return next(url, context);
  // Without a source, Node hands CommonJS to require(), which knows nothing of a provided text.
  return loaded.format === 'commonjs' && !url.includes('?jswright=')
    ? { ...loaded, source: undefined }
    : loaded;
};
