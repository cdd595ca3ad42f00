// A bundler takes a macro import that we never saw for an ordinary one, and ships the macro module.
// So each host looks for imports that should have been gone, and fails the build.
import { readFileSync } from 'node:fs';
import { GenerationError } from '@jswright/core';
import { macroSpecifiersIn } from '@jswright/macros';

export function unexpanded(file: string, specifier: string): GenerationError {
  const what = specifier === 'jswright' ? 'A snippet' : `The macro import of ${JSON.stringify(specifier)}`;
  return new GenerationError(
    'macro-usage',
    `${file}: ${what} was not expanded, so build-time code would reach the bundle. Move it to a .js or .ts ` +
      'module that this file imports. If another plugin loads or writes this file, list jswright before it.',
  );
}

/** For hosts that show us imports, but not the text of every file. It serves one build. */
export class Guard {
  readonly #attribute: string;
  readonly #specifiers = new Map<string, string[]>();

  constructor(attribute: string) {
    this.#attribute = attribute;
  }

  /** Whether a file that we did not expand imports `specifier` as a macro. Its compiler may have hidden that. */
  isMacroImport(file: string, specifier: string): boolean {
    if (!this.#specifiers.has(file))
      this.#specifiers.set(file, macroSpecifiersIn(textOf(file), this.#attribute));
    return this.#specifiers.get(file)!.includes(specifier);
  }
}

/** For Turbopack, which shows us no imports. */
export function refuseUnexpandedIn(file: string, text: string, attribute: string): void {
  // In Markdown, fenced code is only quoted.
  const live = text.replace(/^[ \t]*(`{3,}|~{3,})[^]*?^[ \t]*\1/gm, '');
  const imported = [...live.matchAll(/^[ \t]*import\b[^"']*["']([^"']+)/gm)].map(
    ([, specifier]) => specifier,
  );
  const specifier = macroSpecifiersIn(live, attribute).find((each) => imported.includes(each));
  if (specifier !== undefined) throw unexpanded(file, specifier);
}

/** Another plugin's virtual module has none. */
export function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
