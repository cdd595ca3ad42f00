import type * as Babel from '@babel/core';
import { type BuildInput, expandBabelFile, type MacroOptions, settingsOf } from '@jswright/macros';
import { pathsToReport } from './caches.js';
import { checkLateReading, DependencyList } from './dependency-list.js';

type Api = typeof Babel & Babel.ConfigAPI & { addExternalDependency(paths: unknown): void };

/** What the plugin leaves in a file's metadata. */
export interface Metadata {
  jswright?: BuildInput[];
}

/** The Babel plugin: it replaces macros and snippets with their results. */
export function plugin(babel: object, options: MacroOptions = {}): { name: string; visitor: object } {
  const api = babel as Api;
  api.assertVersion('^7.26.0 || ^8.0.0');
  const settings = settingsOf(options);
  const paths = new DependencyList();
  api.addExternalDependency(paths);
  // Babel asks this before each file, and on a no sets up another plugin.
  api.cache.invalidate(() => paths.claim());

  function report({ metadata, opts }: Babel.BabelFile, inputs: BuildInput[]): void {
    checkLateReading(api);
    (metadata as Metadata).jswright = [...((metadata as Metadata).jswright ?? []), ...inputs];
    for (const path of pathsToReport(inputs, opts.filename ?? 'unknown', opts.caller)) paths.push(path);
  }

  const object: Babel.PluginObj = {
    // Before any visitor, so that other plugins see the results and never a macro.
    pre(file) {
      paths.begin();
      const inputs: BuildInput[] = [];
      try {
        expandBabelFile(file, settings, inputs);
      } finally {
        if (inputs.length > 0) report(file, inputs);
      }
    },
    visitor: {},
  };
  return { name: 'jswright', ...object };
}
