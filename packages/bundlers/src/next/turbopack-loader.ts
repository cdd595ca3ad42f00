// The loader that withJswright gives to Turbopack.
import { dirname } from 'node:path';
import { aliasesFromTable } from '../shared/aliases.js';
import { Build, type BundlerOptions } from '../shared/build.js';
import { refuseUnexpandedIn } from '../shared/guard.js';
import { asksForText, SCRIPT } from '../shared/languages.js';
import { expandResource, type LoaderContext, loaderOf } from '../shared/loading.js';
import { modulesOfProject } from './modules.js';
import { TurbopackInputs } from './turbopack-inputs.js';

/** All JSON. */
export interface TurbopackLoaderOptions {
  options: Omit<BundlerOptions, 'modules'>;
  alias: object;
  /** The folder that Turbopack may look into, if the user has set it. */
  root?: string;
  /** The virtual module to load, in place of the file. */
  name?: string;
  /** Differs from run to run, which keeps a virtual module out of the cache on disk. */
  run?: string;
}

const builds = new Map<string, Promise<Build>>();
let inputs: TurbopackInputs | undefined;

async function buildFor(root: string, { options, alias, name }: TurbopackLoaderOptions): Promise<Build> {
  const build = new Build({ ...options, modules: name === undefined ? {} : await modulesOfProject(root) });
  build.configure(root, aliasesFromTable(alias, root));
  if (name !== undefined) await build.writeTypes();
  return build;
}

export default loaderOf(async (context: LoaderContext<TurbopackLoaderOptions>, source) => {
  const options = context.getOptions();
  (inputs ??= new TurbopackInputs(context.rootContext, options.root)).refreshEnvironment();
  const key = JSON.stringify([context.rootContext, { ...options, name: options.name !== undefined }]);
  if (!builds.has(key)) builds.set(key, buildFor(context.rootContext, options));
  const build = await builds.get(key)!;
  const { resourcePath } = context;
  const { name } = options;
  if (name !== undefined)
    return inputs.follow(context, (watch) => build.load(name, watch, dirname(resourcePath)));
  if (SCRIPT.test(resourcePath))
    return inputs.follow(context, (watch) => expandResource(context, source, build, watch));
  if (!asksForText(context.resourceQuery)) refuseUnexpandedIn(resourcePath, source, build.settings.attribute);
  return undefined;
});
