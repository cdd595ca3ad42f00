// The editor's end for text: a scaffolder's, or a bundler's `transform` hook.
import { checkText, describe, invalidArgument } from '@jswright/core';
import type { SourceMap } from '@jswright/writer';
import { Editor } from './insert/editor.js';
import type { Linking } from './insert/names.js';
import { removalOf } from './insert/operations.js';
import { SelectionTarget } from './insert/target.js';
import { exportOf } from './match/exports.js';
import { Selected } from './selected.js';
import type { Selection } from './selection.js';
import type { TextOutput } from './text/output.js';
import { TextTree } from './text/text-tree.js';

/** Options for `edit`. */
export interface EditOptions {
  /** Decides the syntax, and names the file in errors and in the source map. Default: TSX. */
  path?: string;
}

/** A whole file that is being edited. */
export interface Edit extends Selection {
  /** The value that the file exports under this name. `'default'` also finds `module.exports`. */
  exported(name: string): Selection;
  /** Whether the edits have changed the text. */
  readonly changed: boolean;
  /** The text with the edits. It is parsed before it is given out. */
  toString(): string;
  /** The same with a source map, as a `transform` hook returns it. */
  toSource(): { code: string; map: SourceMap & { sourcesContent: string[] } };
}

class EditedFile extends Selected implements Edit {
  readonly #target: SelectionTarget;
  readonly #tree: TextTree;

  constructor(tree: TextTree, target: SelectionTarget) {
    super(target);
    this.#target = target;
    this.#tree = tree;
  }

  exported(name: string): Selection {
    checkText('The name of an export', name);
    const found = exportOf(this.#tree, name);
    const target = this.#target;
    return new Selected(
      found ? target.reaching(found) : target.derived({ missing: { owner: undefined, key: name } }),
    );
  }

  get #output(): TextOutput {
    const tree = this.#tree;
    for (const node of this.#target.editor.names.imports.unused()) {
      const { parent } = tree.pathOf(node);
      // Without its last name, `const {} = require(…)` would still load the module.
      const isLast = parent!.type === 'ObjectPattern' && parent.properties.length === 1;
      const [span] = removalOf(tree, isLast ? parent : node);
      this.#target.editor.put(span, [], { anchor: node, time: Infinity, isFiller: true });
    }
    return tree.output;
  }

  get changed(): boolean {
    return this.#tree.differsFrom(this.#output);
  }

  override toString(): string {
    return this.#output.toString();
  }

  toSource(): ReturnType<Edit['toSource']> {
    const output = this.#output;
    return { code: output.toString(), map: output.toMap(this.#tree.filename ?? 'unknown') };
  }
}

/** `edit` for a file that may use the names of a project. */
export function openEdit(source: string, { path, ...linking }: EditOptions & Linking): Edit {
  checkText('The source for edit()', source);
  if (path !== undefined) checkText('The option `path`', path);
  if (/\.json[c5]?$/.test(path ?? ''))
    throw invalidArgument(
      `${path}: edit() reads JavaScript and TypeScript, not JSON. Use JSON.parse(), or decode() of jswright/json.`,
    );
  const tree = new TextTree(source, path);
  const editor = new Editor(tree, linking);
  return new EditedFile(tree, new SelectionTarget(editor, { nodes: [tree.program], time: Infinity }));
}

/**
 * Opens the text of a file for editing. All that the edits do not change stays, byte for byte.
 *
 * @example
 * ```js
 * import { expr, imported } from 'jswright';
 * import { edit } from 'jswright/edit';
 *
 * const config = edit("import vue from 'vue'; export default { plugins: [] };", { path: 'vite.config.ts' });
 * config.exported('default').get('plugins').add(expr`${imported('default', 'vue')}()`);
 * console.log(config.toString()); // import vue from 'vue'; export default { plugins: [vue()] };
 * ```
 */
export function edit(source: string, options: EditOptions = {}): Edit {
  const [stray] =
    typeof options === 'object' && options ? Object.keys(options).filter((key) => key !== 'path') : [options];
  if (stray === undefined) return openEdit(source, options);
  throw invalidArgument(
    `edit() takes the one option \`path\`, as in { path: 'a.ts' }, not ${describe(stray)}.`,
  );
}
