// Without `registerHooks`, Node loads the imports of a required ES module by its own rules. Where those
// are not enough, the module becomes CommonJS, line for line, and its imports become our `require`.
import { createRequire } from 'node:module';
import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import { WRAPPER_NAMES } from '@jswright/core/name-generator';
import { sucrase } from '../compile.js';

// Most workers never come here, so its libraries are loaded on demand.
const require = createRequire(import.meta.url);

/** The property of `module` that stands for `import.meta`. */
export const META = 'meta';

/** The fields in which an identifier is no variable, unless it is computed. */
const NAME_FIELDS = new Set(['key', 'property', 'imported', 'exported']);

function programOf(source: string): t.Program {
  return (require('@babel/parser') as typeof Parser).parse(source, { sourceType: 'module' }).program;
}

export function importsOf(source: string): { specifier: string; hasType: boolean }[] {
  try {
    return programOf(source).body.flatMap((node) =>
      'source' in node && node.source
        ? { specifier: node.source.value, hasType: Boolean(node.attributes?.length) }
        : [],
    );
  } catch {
    // Loading the file reports that better.
    return [];
  }
}

/** An ES module may declare the names that CommonJS is given, as in `const require = createRequire(…)`. */
function renamed(
  { name, start }: t.Identifier,
  { node: parent, key }: t.TraversalAncestors[0],
): string | undefined {
  // In the short forms, one word is both a name and a variable, and has to become two.
  const isShortSpecifier = 'local' in parent && parent.local.start === start;
  if (key === 'imported' && isShortSpecifier) return `${name} as ${name}$`;
  if (key === 'exported' && isShortSpecifier) return `${name}$ as ${name}`;
  if (key === 'key' && 'shorthand' in parent && parent.shorthand) return `${name}: ${name}$`;
  return !NAME_FIELDS.has(key) || ('computed' in parent && parent.computed) ? `${name}$` : undefined;
}

export function toCommonJs(source: string): string {
  const { traverse } = require('@babel/types') as typeof t;
  const edits = new Map<number, { end: number; text: string }>();
  traverse(programOf(source), (node, ancestors) => {
    const isMeta = node.type === 'MetaProperty' && node.meta.name === 'import';
    const isTaken = node.type === 'Identifier' && WRAPPER_NAMES.has(node.name);
    const text = isMeta ? `module.${META}` : isTaken && renamed(node, ancestors.at(-1)!);
    // Of the two nodes for one word, the longer text stands for both.
    if (text && text.length > (edits.get(node.start!)?.text.length ?? 0))
      edits.set(node.start!, { end: node.end!, text });
  });
  const code = [...edits]
    .sort(([a], [b]) => b - a)
    .reduce((rest, [start, { end, text }]) => rest.slice(0, start) + text + rest.slice(end), source);
  return sucrase(code, { transforms: ['imports'], keepUnusedImports: true });
}
