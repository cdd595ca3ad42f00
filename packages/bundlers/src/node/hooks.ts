// The hooks for `import`. They serve `registerHooks` and, in a thread of their own, `register`.
import { fileURLToPath } from 'node:url';
import { unexpanded } from '../shared/guard.js';
import { expandedText, settings } from './expand.js';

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
  // The CommonJS loader reads these, and is served there.
  const isRequired =
    context.format?.startsWith('commonjs') || [...(context.conditions ?? [])].includes('require');
  const source = url.startsWith('file:') && !isRequired ? expandedText(fileURLToPath(url)) : undefined;
  // At the end of the chain, Node takes this in place of the file.
  return next(url, source === undefined ? context : { ...context, source });
}
