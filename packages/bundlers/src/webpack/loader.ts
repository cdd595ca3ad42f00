// The loader that the webpack and Rspack plugin adds.
import { GenerationError } from '@jswright/core';
import { changedAmong, isOnDisk, type Settings } from '@jswright/macros';
import { Build, type Watch } from '../shared/build.js';
import { depend, expandResource, finish, type LoaderContext } from '../shared/loading.js';
import { WebpackWatcher } from './watcher.js';

export interface WebpackLoaderOptions {
  build: Build;
  watcher: WebpackWatcher;
  /** The virtual module to load, in place of a file. */
  name?: string;
}

/** What is left of the options where thread-loader runs us in another process. */
export interface SentOptions {
  settings: Settings;
  output: string;
  name?: string;
}

type Context = LoaderContext<WebpackLoaderOptions | SentOptions> & { _module?: { type: string } };

function received({ settings, output, name }: SentOptions): WebpackLoaderOptions {
  if (name !== undefined) {
    const remedy = 'Limit the rule with thread-loader to your sources, by `include`.';
    throw new GenerationError(
      'macro-usage',
      `The module ${name} cannot be made in another process. ${remedy}`,
    );
  }
  return {
    build: new Build({ settings, modules: new Map(), dts: undefined }),
    watcher: new WebpackWatcher(output),
  };
}

export default function loader(this: Context, source: string, map?: object): void {
  const options = this.getOptions();
  const { build, watcher, name } = 'build' in options ? options : received(options);
  const watch: Watch = (inputs) => {
    for (const input of inputs) {
      if (isOnDisk(input) && watcher.canReport(input)) depend(this, input);
      // Only a module that is in no cache is built again for this input. The build's own memory spares
      // its macros a second run.
      if (!isOnDisk(input) || watcher.polls(input)) this.cacheable(false);
    }
    if (changedAmong(inputs).length > 0) this.cacheable(false);
  };
  if (name !== undefined) {
    // A cache on disk outlives the function, which may have been edited since.
    if (watcher.cachesOnDisk) this.cacheable(false);
    return finish(this, source, map, build.load(name, watch));
  }
  const isAsset = this._module?.type.startsWith('asset');
  finish(
    this,
    source,
    map,
    isAsset ? Promise.resolve(undefined) : expandResource(this, source, build, watch),
  );
}
