// Without `registerHooks`, Node loads the imports of a required ES module by its own rules. Where those
// are not enough, the module becomes CommonJS, line for line, and its imports become our `require`.
import type * as t from '@babel/types';
import { eachChild } from '@jswright/core';
import { parse } from '@jswright/core/parser';
import MagicString from 'magic-string';
import { sucrase } from './compile.js';

/** The property of `module` that stands for `import.meta`. */
export const META = 'meta';

const WRAPPER_NAMES = new Set(['exports', 'require', 'module', '__filename', '__dirname']);
/** The fields in which an identifier is no variable, unless it is computed. */
const NAME_FIELDS = new Set(['key', 'property', 'imported', 'exported']);

const programOf = (source: string): t.Program => parse(source, { sourceType: 'module' }).program;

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

export function toCommonJs(source: string): string {
  const text = new MagicString(source);
  // An ES module may declare the names that CommonJS is given, as in `const require = createRequire(…)`.
  function rename(parent: t.Node): void {
    eachChild(parent, (node, field) => {
      const [start, end] = [node.start!, node.end!];
      if (node.type === 'MetaProperty' && node.meta.name === 'import')
        text.update(start, end, `module.${META}`);
      else if (node.type !== 'Identifier') rename(node);
      else if (!WRAPPER_NAMES.has(node.name)) return;
      else if (!NAME_FIELDS.has(field) || ('computed' in parent && parent.computed)) {
        text.update(start, end, `${node.name}$`);
      } else if (parent.start !== start || field === 'property') return;
      // One word is both the name and the variable here, and has to become two.
      else if (parent.type === 'ObjectProperty' && parent.shorthand) text.appendLeft(start, `${node.name}: `);
      else if (field === 'imported' && parent.end === end) text.appendLeft(start, `${node.name} as `);
      else if (field === 'exported') text.appendRight(end, ` as ${node.name}`);
    });
  }
  rename(programOf(source));
  return sucrase(text.toString(), { transforms: ['imports'], keepUnusedImports: true });
}
