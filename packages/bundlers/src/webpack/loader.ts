// The loader that the webpack and Rspack plugin adds.
import { changedAmong, isOnDisk } from '@jswright/macros';
import { isWithin } from '@jswright/project/file';
import type { Compiler } from 'webpack';
import type { Build, Watch } from '../shared/build.js';
import { depend, expandResource, finish, type LoaderContext } from '../shared/loading.js';
import type { Poller } from '../shared/poller.js';

export interface WebpackLoaderOptions {
  build: Build;
  poller: Poller;
  /** The virtual module to load, in place of a file. */
  name?: string;
}

type Context = LoaderContext<WebpackLoaderOptions> & { _compiler: Compiler; _module?: { type: string } };

export default function loader(this: Context, source: string, map?: object): void {
  const { build, poller, name } = this.getOptions();
  const { options, watchMode } = this._compiler.root;
  const watch: Watch = (inputs) => {
    for (const input of inputs) {
      const holdsOutput = input.kind === 'folder' && isWithin(input.path, options.output.path!);
      if (holdsOutput && watchMode) poller.add(input);
      if (isOnDisk(input) && !holdsOutput) depend(this, input);
      // No cache can be told of this input. The build's own memory spares the macro module a second run.
      else this.cacheable(false);
    }
    if (changedAmong(inputs).length > 0) this.cacheable(false);
  };
  if (name !== undefined) {
    // A cache on disk outlives the function, which may have been edited since.
    if (typeof options.cache === 'object' && options.cache.type !== 'memory') this.cacheable(false);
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
