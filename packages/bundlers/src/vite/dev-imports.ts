// The imports that Vite's dev server must not follow.
import { macroSpecifiersIn, mayHoldMacros } from '@jswright/macros';
import type { Build } from '../shared/build.js';
import { Guard, textOf, unexpanded } from '../shared/guard.js';
import { languageOfFile, languageOfModule, withoutQuery } from '../shared/languages.js';

export class DevImports {
  readonly #build: Build;
  readonly #guard: Guard;
  /** For each file that the scan has met, whether an import of it is still there once it is expanded. */
  readonly #scanned = new Map<string, Promise<(specifier: string) => boolean>>();

  constructor(build: Build) {
    this.#build = build;
    this.#guard = new Guard(build.settings.attribute);
  }

  /** The scan for dependencies runs no transforms, and so would follow what only build-time code imports. */
  async shouldScan(specifier: string, importer: string): Promise<boolean> {
    const filename = withoutQuery(importer).replace(/^virtual-module:/, '');
    if (!this.#scanned.has(filename)) this.#scanned.set(filename, this.#survivorsIn(filename));
    return (await this.#scanned.get(filename)!)(specifier);
  }

  async #survivorsIn(filename: string): Promise<(specifier: string) => boolean> {
    const { attribute } = this.#build.settings;
    const text = textOf(filename);
    if (!mayHoldMacros(text, attribute)) return () => true;
    const language = languageOfFile(filename);
    // A fault is reported when the file is served, and its imports are found then.
    const output =
      language &&
      (await this.#build.transform({ text, filename, language }, () => {}).catch(() => ({ code: '' })));
    const code = output?.code ?? text;
    const strings = new Set(code.split(/["']/));
    // Those of a part that is expanded by itself, such as a script in HTML.
    for (const specifier of macroSpecifiersIn(code, attribute)) strings.delete(specifier);
    return (specifier) => strings.has(specifier);
  }

  /** The server would drop the attribute, and serve the macro module. */
  refuseUnexpanded(specifier: string, importer: string): void {
    // Vite names index.html as the importer of whatever has none.
    if (importer.endsWith('.html') || languageOfModule(importer)) return;
    if (this.#guard.isMacroImport(withoutQuery(importer), specifier)) throw unexpanded(importer, specifier);
  }
}
