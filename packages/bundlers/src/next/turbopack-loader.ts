// The loader that withJswright gives to Turbopack.
import { dirname } from 'node:path';
import { aliasesFromTable } from '../shared/aliases.js';
import { Build } from '../shared/build.js';
import { refuseUnexpandedIn } from '../shared/guard.js';
import { asksForText, SCRIPT } from '../shared/languages.js';
import { expandResource, finish, type LoaderContext } from '../shared/loading.js';
import { modulesOfProject } from './modules.js';
import { type BundlerOptions, readOptions } from '../shared/options.js';
import { TurbopackInputs } from './turbopack-inputs.js';
import type { ModuleText } from '../shared/virtual.js';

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

type Context = LoaderContext<TurbopackLoaderOptions>;

const builds = new Map<string, Promise<Build>>();
let inputs: TurbopackInputs | undefined;

async function buildFor(root: string, { options, alias, name }: TurbopackLoaderOptions): Promise<Build> {
  const modules = name === undefined ? new Map() : await modulesOfProject(root);
  const build = new Build({ ...readOptions(options), modules });
  build.configure(root, aliasesFromTable(alias, root));
  if (name !== undefined) await build.writeTypes();
  return build;
}

async function run(context: Context, source: string): Promise<ModuleText | undefined> {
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
}

export default function loader(this: Context, source: string, map?: object): void {
  finish(this, source, map, run(this, source));
}
