// Without `registerHooks`, Node loads the imports of a required ES module by its own rules. Where those
// are not enough, the module becomes CommonJS, line for line, and its imports become our `require`.
import { createRequire } from 'node:module';
import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import type * as Magic from 'magic-string';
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
function rename(
  text: Magic.default,
  node: t.Identifier,
  { node: parent, key }: t.TraversalAncestors[0],
): void {
  const [start, end] = [node.start!, node.end!];
  if (!NAME_FIELDS.has(key) || ('computed' in parent && parent.computed)) {
    text.update(start, end, `${node.name}$`);
    return;
  }
  // In the short forms, one word is both a name and a variable, and has to become two.
  if ('shorthand' in parent && parent.shorthand) text.appendLeft(start, `${node.name}: `);
  if (!('local' in parent) || parent.local.start !== start) return;
  if (key === 'imported') text.appendLeft(start, `${node.name} as `);
  else text.appendRight(end, ` as ${node.name}`);
}

export function toCommonJs(source: string): string {
  const { traverse } = require('@babel/types') as typeof t;
  const text = new (require('magic-string') as typeof Magic).default(source);
  traverse(programOf(source), (node, ancestors) => {
    if (node.type === 'MetaProperty' && node.meta.name === 'import') {
      text.update(node.start!, node.end!, `module.${META}`);
    } else if (node.type === 'Identifier' && WRAPPER_NAMES.has(node.name))
      rename(text, node, ancestors.at(-1)!);
  });
  return sucrase(text.toString(), { transforms: ['imports'], keepUnusedImports: true });
}
