// The hooks for `import`. They serve `registerHooks` and, in a thread of their own, `register`.
import { fileURLToPath } from 'node:url';
import type { ModuleHooks } from '@jswright/macros';
import { unexpanded } from '../shared/guard.js';
import { expand, expandNextReading, settings, textWithMacros } from './expand.js';

/** For TypeScript, Node ignores the attribute, and so would call a macro that we never saw. */
export const resolve: ModuleHooks['resolve'] = (specifier, context, next) => {
  if (context.importAttributes?.type !== settings.attribute) return next(specifier, context);
  throw unexpanded(context.parentURL ?? 'A module', specifier);
};

export const load: ModuleHooks['load'] = (url, context, next) => {
  // What `require` loads is served where it begins.
  if (!url.startsWith('file:') || [...(context.conditions ?? [])].includes('require'))
    return next(url, context);
  const filename = fileURLToPath(url);
  if (context.format?.startsWith('commonjs')) {
    expandNextReading(filename);
    return next(url, context);
  }
  const text = textWithMacros(filename);
  // At the end of the chain, Node takes this in place of the file.
  return next(url, text === undefined ? context : { ...context, source: expand(filename, text) });
};
