// Tells our files from the user's, as in a stack trace. This is the only code that knows where they
// lie: in one folder when published, and in each package of a checkout, where source maps lead to `src`.
import { pathToFileURL } from 'node:url';

const folder = import.meta.url.slice(0, import.meta.url.lastIndexOf('/') + 1);
const packages = /^(.*\/)macros\/dist\/worker\/$/.exec(folder)?.[1];

/** Whether a path or file URL is jswright's. Whatever follows the file's name, such as `:12:3`, is ignored. */
export function isOwnFile(file: string): boolean {
  const url = file.startsWith('file:') ? file : pathToFileURL(file).href;
  if (packages === undefined) return url.startsWith(folder);
  return (
    url.startsWith(packages) && /^(?!examples\/|bench\/)[^/]+\/(dist|src)\//.test(url.slice(packages.length))
  );
}
