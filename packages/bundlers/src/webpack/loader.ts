// The loader that the webpack and Rspack plugin adds.
import { changedAmong, isOnDisk, misuse, type Settings } from '@jswright/macros';
import { Build, type Watch } from '../shared/build.js';
import { depend, expandResource, type LoaderContext, loaderOf } from '../shared/loading.js';
import { WebpackWatcher } from './watcher.js';

export interface WebpackLoaderOptions {
  /** The virtual module to load, in place of a file. */
  name?: string;
  /** These two are lost where thread-loader runs us in another process, and the next two are sent instead. */
  build?: Build;
  watcher?: WebpackWatcher;
  settings?: Settings;
  output?: string;
}

export default loaderOf(async (context: LoaderContext<WebpackLoaderOptions>, source) => {
  const { name, settings, output, ...own } = context.getOptions();
  if (name !== undefined && !own.build) {
    const remedy = 'Limit the rule with thread-loader to your sources, by `include`.';
    throw misuse(`The module ${name} cannot be made in another process. ${remedy}`);
  }
  const { build = Object.assign(new Build(), { settings }), watcher = new WebpackWatcher(output!) } = own;
  const watch: Watch = (inputs) => {
    for (const input of inputs) {
      if (isOnDisk(input) && watcher.canReport(input)) depend(context, input);
      // Only a module that is in no cache is built again for this input. The build's own memory spares
      // its macros a second run.
      if (!isOnDisk(input) || watcher.polls(input)) context.cacheable(false);
    }
    if (changedAmong(inputs).length > 0) context.cacheable(false);
  };
  if (name !== undefined) {
    // A cache on disk outlives the function, which may have been edited since.
    if (watcher.cachesOnDisk) context.cacheable(false);
    return build.load(name, watch);
  }
  return context._module?.type.startsWith('asset')
    ? undefined
    : expandResource(context, source, build, watch);
});
