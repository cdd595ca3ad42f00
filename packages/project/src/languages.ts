// What a file's extension says of the code in it, and of the way to import it.
import type { FileLanguage } from '@jswright/writer';
import { badPath } from './errors.js';

/** What relative imports end in. */
export type Extension = '.js' | '.ts' | '';

interface Kind extends FileLanguage {
  /** What an import of it ends in, for the extensions `.js`, `.ts` and none. */
  endings: [string, string, string];
}

const JS = { typescript: false, jsx: false };
const TS = { typescript: true, jsx: false };
const DECLARATION = { ...TS, declaration: true };

/** No resolver tries `.mjs` or `.cjs` by itself, so those are always spelled out. Longer extensions come first. */
const KINDS: Record<string, Kind> = {
  '.d.ts': { ...DECLARATION, endings: ['.js', '.js', ''] },
  '.d.mts': { ...DECLARATION, endings: ['.mjs', '.mjs', '.mjs'] },
  '.d.cts': { ...DECLARATION, endings: ['.cjs', '.cjs', '.cjs'] },
  '.ts': { ...TS, endings: ['.js', '.ts', ''] },
  '.tsx': { ...TS, jsx: true, endings: ['.js', '.tsx', ''] },
  '.mts': { ...TS, isModule: true, endings: ['.mjs', '.mts', '.mjs'] },
  // TypeScript itself turns its imports and exports into CommonJS.
  '.cts': { ...TS, endings: ['.cjs', '.cts', '.cjs'] },
  '.js': { ...JS, endings: ['.js', '.js', ''] },
  '.jsx': { ...JS, jsx: true, endings: ['.jsx', '.jsx', ''] },
  '.mjs': { ...JS, isModule: true, endings: ['.mjs', '.mjs', '.mjs'] },
  '.cjs': { ...JS, format: 'cjs', endings: ['.cjs', '.cjs', '.cjs'] },
};

function extensionOf(path: string): string {
  const extension = Object.keys(KINDS).find((ending) => path.endsWith(ending));
  if (extension) return extension;
  throw badPath(
    path,
    'does not end in an extension of JavaScript or TypeScript. For any other file, use text().',
  );
}

export const languageOf = (path: string): FileLanguage => KINDS[extensionOf(path)];

/** The path by which a file is imported, from the top of the project. */
export function importPath(path: string, extension: Extension): string {
  const own = extensionOf(path);
  return path.slice(0, -own.length) + KINDS[own].endings[['.js', '.ts', ''].indexOf(extension)];
}

export const isCodePath = (path: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(path);

export const isCommonJs = (path: string): boolean => /\.c[jt]s$/.test(path);

/** What a TypeScript file can become. */
export type OutputKind = 'ts' | 'js' | 'cjs';

/** Whether `emit` applies to the file at this path. */
export const isEmitSource = (path: string): boolean => /(?<!\.d)\.tsx?$/.test(path);

/** The path of the code that a `.ts` or `.tsx` file becomes. */
export const outputPath = (path: string, kind: OutputKind): string =>
  kind === 'ts' ? path : path.replace(/ts(x?)$/, kind === 'js' ? 'js$1' : 'cjs');

/** The path of the declarations beside that code. */
export const declarationPath = (path: string, kind: 'js' | 'cjs'): string =>
  path.replace(/tsx?$/, kind === 'js' ? 'd.ts' : 'd.cts');
