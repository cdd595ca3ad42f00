import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { isInstalled } from '@jswright/project/file';

/** Node reads every module as UTF-8, and silently turns the accents of a legacy code page into U+FFFD. */
export function checkEncoding(path: string): void {
  // A package's files are not the user's to mend.
  if (!/\.([cm]?[jt]s|[jt]sx|json)$/.test(path) || isInstalled(path)) return;
  if (!isUtf8(readFileSync(path)))
    throw new Error(`${path} is not UTF-8. Save it as UTF-8, so that it can be imported.`);
}
