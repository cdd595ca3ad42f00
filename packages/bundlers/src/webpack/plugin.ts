// One plugin for webpack and Rspack.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { type Alias, hash } from '@jswright/macros';
import type { Compiler, RuleSetUse } from 'webpack';
import { aliasesFromTable } from '../shared/aliases.js';
import { Build, type BundlerOptions } from '../shared/build.js';
import { macroImportTest, unexpanded } from '../shared/guard.js';
import { languageOfFile, SCRIPT_OR_COMPONENT, withoutQuery } from '../shared/languages.js';
import { queryFor } from '../shared/loading.js';
import type { WebpackLoaderOptions } from './loader.js';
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

function addRules(compiler: Compiler, build: Build, placeholder: string): void {
  const { rules } = compiler.options.module;
  const watcher = new WebpackWatcher(compiler);
  // This is part of each module's key in the cache, which so follows our options.
  const ident = `jswright-${hash(inspect(build.settings, { depth: null, maxArrayLength: null })).slice(0, 16)}`;
  function use(ident: string, name?: string): RuleSetUse {
    const toJSON = (): WebpackLoaderOptions => ({ name, settings: build.settings, output: watcher.output });
    return [{ loader: LOADER, ident, options: { name, build, watcher, toJSON } }];
  }
  // The last rule's loader runs first.
  rules.push({ enforce: 'pre', test: SCRIPT_OR_COMPONENT, exclude: LOADER, use: use(ident) });
  [...build.modules.keys()].forEach((name, index) => {
    rules.push({
      enforce: 'pre',
      include: placeholder,
      resourceQuery: (query) => query === queryFor(name),
      type: 'javascript/auto',
      resolve: { fullySpecified: false },
      sideEffects: true,
      use: use(`${ident}-${index}`, name),
    });
  });
}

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
    const isMacroImport = macroImportTest(attribute);
    normalModuleFactory.hooks.beforeResolve.tapPromise('jswright', async (data) => {
      const { request, attributes } = data;
      const importer = withoutQuery(data.contextInfo.issuer ?? '');
      if (attributes?.type === attribute || (!languageOfFile(importer) && isMacroImport(importer, request)))
        throw unexpanded(importer, request);
      if (importer === placeholder) data.context = context;
      if (build.modules.has(request)) data.request = placeholder + queryFor(request);
    });
  });
}

/** Typed for no bundler in particular, so that each entry point's types name only its own. */
export function compilerPlugin(options?: BundlerOptions): { apply(compiler: object): void } {
  // This refuses bad options at once. Then each compiler has its own folder and aliases.
  new Build(options);
  return { apply: (compiler) => applyTo(compiler as Compiler, new Build(options)) };
}
