// What our loader does for webpack, Rspack and Turbopack, which all run webpack's loaders.
import type { Dependency } from '@jswright/macros';
import type { Build, Watch } from './build.js';
import { asksForText, languageOfFile } from './languages.js';
import type { ModuleText } from './virtual.js';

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
  { resourcePath: filename, resourceQuery }: LoaderContext<unknown>,
  text: string,
  build: Build,
  watch: Watch,
): Promise<ModuleText | undefined> {
  const language = languageOfFile(filename);
  return language && !asksForText(resourceQuery)
    ? build.transform({ text, filename, language }, watch)
    : undefined;
}

/** Ends a loader's run with the outcome of `work`. If that is nothing, the source passes through. */
export function finish(
  context: LoaderContext<unknown>,
  source: string,
  map: object | undefined,
  work: Promise<ModuleText | undefined>,
): void {
  const done = context.async();
  work.then(
    (output) =>
      output ? done(null, output.code, output.map && JSON.parse(output.map)) : done(null, source, map),
    done,
  );
}
