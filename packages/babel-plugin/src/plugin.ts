import type * as Babel from '@babel/core';
import type { Dependency } from '@jswright/macros';
import { expandFile } from './expansion.js';
import { type MacroOptions, settingsOf } from './options.js';

type Api = typeof Babel & Babel.ConfigAPI & { addExternalDependency(paths: unknown): void };

/** What the plugin leaves in a file's metadata. */
export interface Metadata {
  jswright?: Dependency[];
}

/**
 * Returns what to call as each file begins, for a list to put its dependencies in. Babel takes them only
 * while it sets a plugin up, but it reads nested arrays last of all, once a transform is over. So a plugin
 * serves one file at a time, and the next only after that reading: otherwise Babel sets up another.
 */
function dependencyList(api: Api): () => string[] {
  const paths: string[] = [];
  let isFree = true;
  // More than one only for a caller that loads Babel's options once, and so never asks for a new plugin.
  let unread = 0;
  Object.defineProperty(paths, Symbol.iterator, {
    value() {
      unread = Math.max(0, unread - 1);
      isFree = true;
      return paths.values();
    },
  });
  api.addExternalDependency(paths);
  // Babel asks this before each file.
  api.cache.invalidate(() => {
    if (!isFree || unread > 0) return false;
    isFree = false;
    paths.length = 0;
    return true;
  });
  return () => {
    unread++;
    return paths;
  };
}

/** The Babel plugin: it replaces macros and snippets with their results. */
export function plugin(babel: object, options: MacroOptions = {}): { name: string; visitor: object } {
  const api = babel as Api;
  api.assertVersion('^7.26.0 || ^8.0.0');
  const settings = settingsOf(options);
  const begin = dependencyList(api);
  const object: Babel.PluginObj = {
    // Before any visitor, so that other plugins see the results and never a macro.
    pre(file) {
      const paths = begin();
      expandFile(api, file, settings, (dependencies) => {
        const metadata = file.metadata as Metadata;
        metadata.jswright = [...(metadata.jswright ?? []), ...dependencies];
        for (const { path } of dependencies) paths.push(path);
      });
    },
    visitor: {},
  };
  return { name: 'jswright', ...object };
}
