// One plugin for webpack and Rspack.
import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import type { Alias } from '@jswright/macros';
import type { Compiler } from 'webpack';
import { aliasesFromTable } from '../shared/aliases.js';
import { Build } from '../shared/build.js';
import { Guard, unexpanded } from '../shared/guard.js';
import { languageOfFile, SCRIPT_OR_COMPONENT, withoutQuery } from '../shared/languages.js';
import { type BundlerOptions, readOptions } from '../shared/options.js';
import type { SentOptions, WebpackLoaderOptions } from './loader.js';
import { WebpackWatcher } from './watcher.js';

const LOADER = fileURLToPath(new URL('./loader.js', import.meta.url));

/**
 * A module must come from some file, though for a virtual one our loader ignores its text. A file of the
 * project is best, since frameworks take what lies in node_modules to never change.
 */
function placeholderIn(root: string): string {
  const manifest = join(root, 'package.json');
  return existsSync(manifest) ? realpathSync(manifest) : LOADER;
}

/** Typed for no bundler in particular, so that each entry point's types name only its own. */
export interface CompilerPlugin {
  apply(compiler: object): void;
}

function addRules(compiler: Compiler, build: Build, placeholder: string): void {
  const { module } = compiler.options;
  const watcher = new WebpackWatcher(compiler);
  const optionsFor = (name?: string): WebpackLoaderOptions & { toJSON(): SentOptions } => ({
    build,
    watcher,
    name,
    toJSON: () => ({ settings: build.settings, output: watcher.output, name }),
  });
  // This is part of each module's key in the cache, which so follows our options.
  const ident = createHash('sha256')
    .update(inspect(build.settings, { depth: null, maxArrayLength: null }))
    .digest('hex')
    .slice(0, 16);
  // The last rule's loader runs first.
  module.rules.push({
    enforce: 'pre',
    test: SCRIPT_OR_COMPONENT,
    exclude: LOADER,
    use: [{ loader: LOADER, ident: `jswright-${ident}`, options: optionsFor() }],
  });
  [...build.modules.keys()].forEach((name, index) => {
    const use = [{ loader: LOADER, ident: `jswright-${ident}-${index}`, options: optionsFor(name) }];
    module.rules.push({
      enforce: 'pre',
      include: placeholder,
      resourceQuery: (query) => query === queryFor(name),
      type: 'javascript/auto',
      resolve: { fullySpecified: false },
      sideEffects: true,
      use,
    });
  });
}

/** Tells one virtual module's use of the placeholder from another's. */
export const queryFor = (name: string): string => `?jswright=${encodeURIComponent(name)}`;

/** `aliases` stand in for the compiler's own. */
export function applyTo(compiler: Compiler, build: Build, aliases?: Alias[]): void {
  const { context, hooks } = compiler;
  const placeholder = placeholderIn(context);
  const { attribute } = build.settings;
  const configure = (): void =>
    build.configure(context, aliases ?? aliasesFromTable(compiler.options.resolve.alias, context));
  configure();
  // Again, once other plugins have added their aliases.
  hooks.afterEnvironment.tap('jswright', configure);
  addRules(compiler, build, placeholder);
  hooks.beforeCompile.tapPromise('jswright', () => build.writeTypes());
  hooks.compilation.tap('jswright', (_, { normalModuleFactory }) => {
    const guard = new Guard(attribute);
    normalModuleFactory.hooks.beforeResolve.tapPromise('jswright', async (data) => {
      const { request, attributes } = data;
      const importer = withoutQuery(data.contextInfo.issuer ?? '');
      if (
        attributes?.type === attribute ||
        (!languageOfFile(importer) && guard.isMacroImport(importer, request))
      )
        throw unexpanded(importer, request);
      if (importer === placeholder) data.context = context;
      if (build.modules.has(request)) data.request = placeholder + queryFor(request);
    });
  });
}

export function compilerPlugin(options?: BundlerOptions): CompilerPlugin {
  const read = readOptions(options);
  // Each compiler has its own folder and aliases.
  return { apply: (compiler) => applyTo(compiler as Compiler, new Build(read)) };
}
