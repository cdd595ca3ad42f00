// The imports that Vite's dev server must not follow.
import { macroSpecifiersIn, mayHoldMacros } from '@jswright/macros';
import type { Build } from '../shared/build.js';
import { macroImportTest, textOf, unexpanded } from '../shared/guard.js';
import { languageOfFile, languageOfModule, withoutQuery } from '../shared/languages.js';

/** The strings that are still in a file once it is expanded. Nothing for a file without macros. */
async function survivorsIn(filename: string, build: Build): Promise<Set<string> | undefined> {
  const { attribute } = build.settings;
  const text = textOf(filename);
  if (!mayHoldMacros(text, attribute)) return undefined;
  const language = languageOfFile(filename);
  // A fault is reported when the file is served, and its imports are found then.
  const output =
    language && (await build.transform({ text, filename, language }, () => {}).catch(() => ({ code: '' })));
  const code = output?.code ?? text;
  const strings = new Set(code.split(/["']/));
  // Those of a part that is expanded by itself, such as a script in HTML.
  for (const specifier of macroSpecifiersIn(code, attribute)) strings.delete(specifier);
  return strings;
}

/** Tells whether to follow an import, and throws for one that should be gone. It holds until a file changes. */
export function importTest(build: Build) {
  const isMacroImport = macroImportTest(build.settings.attribute);
  const scanned = new Map<string, Promise<Set<string> | undefined>>();
  return async (specifier: string, importer: string, isScan?: boolean): Promise<boolean> => {
    const filename = withoutQuery(importer).replace(/^virtual-module:/, '');
    // The scan for dependencies runs no transforms, and so would follow what only build-time code imports.
    if (isScan) {
      if (!scanned.has(filename)) scanned.set(filename, survivorsIn(filename, build));
      return (await scanned.get(filename))?.has(specifier) ?? true;
    }
    // Vite names index.html as the importer of whatever has none.
    if (importer.endsWith('.html') || languageOfModule(importer)) return true;
    // The server would drop the attribute, and serve the macro module.
    if (isMacroImport(filename, specifier)) throw unexpanded(importer, specifier);
    return true;
  };
}
