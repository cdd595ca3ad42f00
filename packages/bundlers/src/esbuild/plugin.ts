import { readFile } from 'node:fs/promises';
import { dirname, extname, isAbsolute, relative, resolve, sep } from 'node:path';
import { mayHoldMacros, misuse, type ModuleText, stateOf } from '@jswright/macros';
import type { Plugin, PluginBuild } from 'esbuild';
import { aliasesFromTable } from '../shared/aliases.js';
import { Build, type BundlerOptions } from '../shared/build.js';
import { macroImportTest, unexpanded } from '../shared/guard.js';
import { languageOfFile, SCRIPT } from '../shared/languages.js';
import { withInlineMap } from '../shared/virtual.js';
import { EsbuildWatcher } from './watcher.js';

const NAMESPACE = 'jswright';

/** The loaders that do not read a file as code. */
const NOT_CODE = new Set(['text', 'file', 'copy', 'base64', 'binary', 'dataurl', 'empty']);

/** esbuild copies a virtual module's sources into its own map as they are, absolute or not. */
function seenFrom(folder: string, { code, map }: ModuleText): ModuleText {
  if (map === undefined) return { code };
  const { sources, ...rest } = JSON.parse(map) as { sources: string[] };
  const moved = sources.map((source) =>
    isAbsolute(source) ? relative(folder, source).replaceAll(sep, '/') : source,
  );
  return { code, map: JSON.stringify({ ...rest, sources: moved }) };
}

function setUp(build: Build, hooks: PluginBuild): void {
  // Not every package manager holds a project to the ranges of our peers.
  if (hooks.esbuild?.version?.localeCompare('0.21.5', 'en', { numeric: true }) < 0)
    throw misuse('jswright needs esbuild 0.21.5 or later. Update esbuild.');
  const { absWorkingDir: root = process.cwd(), alias, loader = {}, outfile, outdir } = hooks.initialOptions;
  const output = resolve(root, outdir ?? dirname(outfile ?? ''));
  const { attribute } = build.settings;
  build.configure(root, aliasesFromTable(alias, root));
  /** The files that we were asked for. Any other may have gone to another plugin. */
  const seen = new Set<string>();
  const watcher = new EsbuildWatcher(hooks);
  let isMacroImport = macroImportTest(attribute);
  hooks.onStart(() => {
    isMacroImport = macroImportTest(attribute);
    return build.writeTypes();
  });

  hooks.onResolve({ filter: /./ }, ({ path, importer, with: attributes }) => {
    if (attributes.type === attribute || (!seen.has(importer) && isMacroImport(importer, path)))
      return { errors: [{ text: unexpanded(importer, path).message }] };
    return build.modules.has(path) ? { path, namespace: NAMESPACE } : undefined;
  });
  hooks.onLoad({ filter: SCRIPT, namespace: 'file' }, ({ path: filename, with: attributes }) => {
    // With `type: 'text'` or the like, the file is no code.
    if (attributes.type !== undefined || NOT_CODE.has(loader[extname(filename)])) return undefined;
    seen.add(filename);
    return watcher.load(async (watch) => {
      if (!mayHoldMacros(await readFile(filename, 'utf8'), attribute)) return undefined;
      // We read it in esbuild's place, so it is an input too. Its state must be taken before its text.
      watch([stateOf(filename)], false);
      const text = await readFile(filename, 'utf8');
      const expanded = await build.transform({ text, filename, language: languageOfFile(filename)! }, watch);
      return expanded && { contents: withInlineMap(expanded), loader: 'default' };
    });
  });
  hooks.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) =>
    watcher.load(async (watch) => ({
      contents: withInlineMap(seenFrom(output, await build.load(path, watch))),
      resolveDir: root,
    })),
  );
}

export function esbuildPlugin(options?: BundlerOptions): Plugin {
  const build = new Build(options);
  return { name: 'jswright', setup: (hooks) => setUp(build, hooks) };
}
