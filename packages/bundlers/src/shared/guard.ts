// A bundler takes a macro import that we never saw for an ordinary one, and ships the macro module.
// So each host looks for imports that should have been gone, and fails the build.
import { readFileSync } from 'node:fs';
import { ifReadable, macroSpecifiersIn, misuse } from '@jswright/macros';

export function unexpanded(file: string, specifier: string): Error {
  const what = specifier === 'jswright' ? 'A snippet' : `The macro import of ${JSON.stringify(specifier)}`;
  return misuse(
    `${file}: ${what} was not expanded, so build-time code would reach the bundle. Move it to a .js or .ts ` +
      'module that this file imports. If another plugin loads or writes this file, list jswright before it.',
  );
}

/**
 * For hosts that show us imports, but not the text of every file. For one build, it tells whether a file that we
 * did not expand imports `specifier` as a macro. Its compiler may have hidden that.
 */
export function macroImportTest(attribute: string): (file: string, specifier: string) => boolean {
  const specifiers = new Map<string, string[]>();
  return (file, specifier) => {
    if (!specifiers.has(file)) specifiers.set(file, macroSpecifiersIn(textOf(file), attribute));
    return specifiers.get(file)!.includes(specifier);
  };
}

/** For Turbopack, which shows us no imports. */
export function refuseUnexpandedIn(file: string, text: string, attribute: string): void {
  // In Markdown, fenced code is only quoted.
  const live = text.replace(/^[ \t]*(`{3,}|~{3,})[^]*?^[ \t]*\1/gm, '');
  const imported = [...live.matchAll(/^[ \t]*import\b[^"']*["']([^"']+)/gm)].map((match) => match[1]);
  const specifier = macroSpecifiersIn(live, attribute).find((each) => imported.includes(each));
  if (specifier !== undefined) throw unexpanded(file, specifier);
}

/** Another plugin's virtual module has none. */
export const textOf = (file: string): string => ifReadable(() => readFileSync(file, 'utf8')) ?? '';
