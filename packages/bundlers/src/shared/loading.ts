// What our loader does for webpack, Rspack and Turbopack, which all run webpack's loaders.
import type { Dependency, ModuleText } from '@jswright/macros';
import type { Build, Watch } from './build.js';
import { asksForText, languageOfFile } from './languages.js';

/** The part of a loader's context that all three have. */
export interface LoaderContext<Options> {
  resourcePath: string;
  resourceQuery: string;
  rootContext: string;
  getOptions(): Options;
  async(): (error: Error | null, code?: string, map?: object) => void;
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  addMissingDependency(path: string): void;
  cacheable(isCacheable: boolean): void;
  /** Turbopack has none. */
  _module?: { type: string };
}

const METHODS = {
  file: 'addDependency',
  folder: 'addContextDependency',
  missing: 'addMissingDependency',
  presence: 'addContextDependency',
} as const;

export const depend = (context: LoaderContext<unknown>, { kind, path }: Dependency): void =>
  context[METHODS[kind]](path);

export async function expandResource(
  context: LoaderContext<unknown>,
  text: string,
  build: Build,
  watch: Watch,
): Promise<ModuleText | undefined> {
  const { resourcePath: filename, resourceQuery } = context;
  const language = languageOfFile(filename);
  return language && !asksForText(resourceQuery)
    ? build.transform({ text, filename, language }, watch)
    : undefined;
}

/** The loader that gives the outcome of `run`. If that is nothing, the source passes through. */
export function loaderOf<Context extends LoaderContext<unknown>>(
  run: (context: Context, source: string) => Promise<ModuleText | undefined>,
) {
  return function (this: Context, source: string, map?: object): void {
    const done = this.async();
    run(this, source).then(
      (output) => done(null, output?.code ?? source, output ? output.map && JSON.parse(output.map) : map),
      done,
    );
  };
}

/** Tells one virtual module's use of a placeholder file from another's. */
export const queryFor = (name: string): string => `?jswright=${encodeURIComponent(name)}`;
