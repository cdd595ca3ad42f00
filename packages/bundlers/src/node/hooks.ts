// The hooks for `import`. They serve `registerHooks` and, in a thread of their own, `register`.
import { fileURLToPath } from 'node:url';
import { unexpanded } from '../shared/guard.js';
import { expand, expandNextReading, settings, textWithMacros } from './expand.js';

type Next<Context, Output> = (subject: string, context: Context) => Output;

interface LoadContext {
  format?: string | null;
  conditions?: Iterable<string>;
}

interface ResolveContext {
  parentURL?: string;
  importAttributes?: { type?: string };
}

/** For TypeScript, Node ignores the attribute, and so would call a macro that we never saw. */
export function resolve<Context extends ResolveContext, Output>(
  specifier: string,
  context: Context,
  next: Next<Context, Output>,
): Output {
  if (context.importAttributes?.type !== settings.attribute) return next(specifier, context);
  throw unexpanded(context.parentURL ?? 'A module', specifier);
}

export function load<Context extends LoadContext, Output>(
  url: string,
  context: Context,
  next: Next<Context, Output>,
): Output {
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
}
