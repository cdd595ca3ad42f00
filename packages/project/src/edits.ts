// Edits of the user's files. They are made in memory, so that one that fails has changed nothing.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { GenerationError } from '@jswright/core';
import { type Edit, openEdit } from '@jswright/edit';
import type { Folder } from './folder/folder.js';
import type { LinkHooks } from './link/linker.js';
import { badArgument } from './options.js';

/** What `project.edit` does to a file. */
export type FileChange = (file: Edit) => void;

/** The text of a file to edit, or undefined if it is missing. */
export function textToEdit(folder: Folder, path: string): string | undefined {
  const { location, text } = folder.at(path);
  // Other bytes have been read as U+FFFD, and would be written back so.
  if (!text?.includes('\ufffd') || isUtf8(readFileSync(location))) return text;
  throw new GenerationError(
    'file-system',
    `Cannot edit ${folder.nameOf(path)}: it is not UTF-8. Nothing was changed. Save it as UTF-8.`,
    { path },
  );
}

export const nothingToEdit = (folder: Folder, path: string): GenerationError =>
  new GenerationError(
    'file-system',
    `Cannot edit ${folder.nameOf(path)}: there is no such file. Nothing was changed. Check the path, or give the file a first text with file(path, { once: true }).`,
    { path },
  );

/** Each change sees the text that the one before it gave. */
export function edited(text: string, path: string, changes: FileChange[], hooks: LinkHooks): string {
  return changes.reduce((source, change) => {
    const file = openEdit(source, { path, ...hooks });
    const result = change(file) as Promise<unknown> | undefined;
    if (typeof result?.then !== 'function') return file.toString();
    // Nobody is left to hear how it ends.
    Promise.resolve(result).catch(() => {});
    throw badArgument(
      `The edit of ${path} is async, so its changes would come too late. Await what it needs before edit().`,
    );
  }, text);
}
