// Edits of the user's files. They are made in memory, so that one that fails has changed nothing.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import type * as t from '@babel/types';
import { GenerationError, invalidArgument, isTypeOnly, nodeOf } from '@jswright/core';
import { type Edit, openEdit, walk } from '@jswright/edit';
import type { Folder } from './folder/folder.js';
import type { Extension } from './languages.js';
import type { LinkHooks } from './link/linker.js';
import { isRelative, pathsImpliedBy } from './link/specifiers.js';
import { dropIfPromise } from './promises.js';

/** What `project.edit` does to a file. */
export type FileChange = (file: Edit) => void;

function cannotEdit(folder: Folder, path: string, reason: string, remedy: string): GenerationError {
  const message = `Cannot edit ${folder.nameOf(path)}: ${reason}. Nothing was changed. ${remedy}.`;
  return new GenerationError('file-system', message, { path });
}

/** The text of a file to edit, or undefined if it is missing. */
export function textToEdit(folder: Folder, path: string): string | undefined {
  const { location, text } = folder.at(path);
  // Other bytes have been read as U+FFFD, and would be written back so.
  if (!text?.includes('\ufffd') || isUtf8(readFileSync(location))) return text;
  throw cannotEdit(folder, path, 'it is not UTF-8', 'Save it as UTF-8');
}

export function nothingToEdit(folder: Folder, path: string): GenerationError {
  const remedy = 'Check the path, or give the file a first text with file(path, { once: true })';
  return cannotEdit(folder, path, 'there is no such file', remedy);
}

/** The specifiers in a file's `import`, `import()` and `export … from`: those that it runs, and those for types alone. */
function specifiersIn(program: t.Node): [values: string[], types: string[]] {
  const [values, types]: string[][] = [[], []];
  walk([program], (node) => {
    const isCall = node.type === 'CallExpression' && node.callee.type === 'Import';
    const specifier = isCall ? node.arguments[0] : (node as t.ImportExpression).source;
    if (specifier?.type === 'StringLiteral') (isTypeOnly(node) ? types : values).push(specifier.value);
  });
  return [values, types];
}

/** What the relative imports of code in a user's file end in, if it has any. */
function habitOf(file: Edit, path: string, folder: Folder): Extension | undefined {
  function extensionOf(specifier: string): Extension | undefined {
    const ending = posix.extname(specifier);
    if (/^\.[cm]?tsx?$/.test(ending)) return '.ts';
    if (/^\.jsx?$/.test(ending)) return '.js';
    // Only the disk tells `./app.module` from `./app.css`.
    const isCode = (each: string): boolean =>
      !each.endsWith('.d.ts') && existsSync(resolve(folder.root, each));
    return ending === '' || pathsImpliedBy(specifier, path).some(isCode) ? '' : undefined;
  }
  // A `.js` among others may be a file of JavaScript, and so does not show how to import TypeScript.
  const habitAmong = (specifiers: string[]): Extension | undefined => {
    const used = specifiers.filter(isRelative).map(extensionOf);
    return (['.ts', '', '.js'] as const).find((extension) => used.includes(extension));
  };
  const [values, types] = specifiersIn(nodeOf(file));
  return habitAmong(values) ?? habitAmong(types);
}

/** Each change sees the text that the one before it gave. `hooksFor` is told how the file spells its imports. */
export function edited(
  text: string,
  path: string,
  changes: FileChange[],
  folder: Folder,
  hooksFor: (habit: Extension | undefined) => LinkHooks,
): string {
  const hooks = hooksFor(habitOf(openEdit(text, { path }), path, folder));
  return changes.reduce((source, change) => {
    const file = openEdit(source, { path, ...hooks });
    if (!dropIfPromise(change(file))) return file.toString();
    throw invalidArgument(
      `The edit of ${path} is async, so its changes would come too late. Await what it needs before edit().`,
    );
  }, text);
}
