import type * as Babel from '@babel/core';
import type { Dependency } from '@jswright/macros';
import { expandFile } from './expansion.js';
import { type MacroOptions, settingsOf } from './options.js';

type Api = typeof Babel & Babel.ConfigAPI & { addExternalDependency(paths: unknown): void };

/** What the plugin leaves in a file's metadata. */
export interface Metadata {
  jswright?: Dependency[];
}

/** The plugin is set up again after each file with macros, and matching a version range would be most of that work. */
let checkedVersion: string | undefined;

/** The Babel plugin: it replaces macros and snippets with their results. */
export function plugin(babel: object, options: MacroOptions = {}): { name: string; visitor: object } {
  const api = babel as Api;
  if (api.version !== checkedVersion) api.assertVersion('^7.26.0 || ^8.0.0');
  checkedVersion = api.version;
  const settings = settingsOf(options);
  // Babel takes external dependencies only here, before it has read the file. But it flattens nested
  // arrays once the transform is over, so each file gets its own plugin, with an array to fill.
  const paths: string[] = [];
  api.addExternalDependency(paths);
  // Babel asks this before each file. A plugin whose last file left the array empty can take the next.
  let isFree = true;
  api.cache.invalidate(() => {
    const wasFree = isFree;
    isFree = false;
    return wasFree;
  });
  const object: Babel.PluginObj = {
    // Before any visitor, so that other plugins see the results and never a macro.
    pre(file) {
      expandFile(api, file, settings, (dependencies) => {
        const metadata = file.metadata as Metadata;
        metadata.jswright = [...(metadata.jswright ?? []), ...dependencies];
        for (const { path } of dependencies) paths.push(path);
      });
    },
    visitor: {},
    post: () => void (isFree = paths.length === 0),
  };
  return { name: 'jswright', ...object };
}
