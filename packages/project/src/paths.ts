// The paths that a project may use: those that name one file inside its folder, on every system.
import { posix } from 'node:path';
import { checkText, describe } from '@jswright/core/errors';
import { badPath } from './errors.js';

/** The file in which `write` records what it wrote. */
export const RECORD = '.jswright.json';

const MAX_NAME_BYTES = 255;

/** https://learn.microsoft.com/windows/win32/fileio/naming-a-file */
const NOT_ON_WINDOWS: [RegExp, string][] = [
  // eslint-disable-next-line no-control-regex
  [/[<>:"|?*\0-\x1f]/, 'a name there holds no control character and none of < > : " | ? *'],
  [/[. ]$/, 'a name there does not end in a dot or a space'],
  [/^(con|prn|aux|nul|(com|lpt)[1-9¹²³]|conin\$|conout\$) *(\.|$)/i, 'it keeps that name for a device'],
];

/** File systems of Windows and macOS take paths that fold alike for one file. */
export const caseFolded = (path: string): string => path.normalize().toUpperCase().toLowerCase();

/** Why a normalised path is not that of a file, from some folder, if it is not. */
function faultInRelative(path: string): string | undefined {
  if (/^([a-z]:)?[\\/]/i.test(path)) return "is absolute. Give it relative to the project's folder.";
  if (path.includes('\\')) return 'holds a backslash. Separate folders with / on every system.';
  return /(^|\/)\.?(\/|$)|(^|\/)\.\.$/.test(path) ? 'does not name a file.' : undefined;
}

/** Why a normalised path cannot be that of a generated file, if it cannot. */
export function faultIn(path: string): string | undefined {
  const names = path.split('/');
  if (names.includes('..')) return "leaves the project's folder. Write to a folder further up instead.";
  const fault = faultInRelative(path);
  if (fault) return fault;
  if (caseFolded(names[0]) === RECORD) return 'is where the project records what it wrote. Choose another.';
  if (!path.isWellFormed()) return 'holds a lone surrogate, which no file name can.';
  if (names.some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES))
    return `has a name of more than ${MAX_NAME_BYTES} bytes. Shorten it.`;
  const [, reason] = NOT_ON_WINDOWS.find(([pattern]) => names.some((name) => pattern.test(name))) ?? [];
  return reason && `cannot exist on Windows: ${reason}. Choose another.`;
}

function normalised(what: string, given: unknown, faultOf: typeof faultIn): string {
  checkText(what, given);
  const path = posix.normalize(given);
  const fault = faultOf(path);
  if (fault) throw badPath(given, fault);
  return path;
}

/** The usual form of a path that a user gave. */
export const normalPath = (given: unknown): string => normalised('The path of a file', given, faultIn);

/** The same for a module's, which may leave the folder. */
export const modulePath = (given: unknown): string =>
  normalised('The path of a module', given, faultInRelative);

/** The files and folders of a project so far, which a new file must not collide with. */
export class PathSet {
  /** By folded path. A folder ends in a slash. */
  readonly #taken = new Map<string, string>();
  /** For each file, the path that the user gave for it. */
  readonly #sources = new Map<string, string>();

  /** Takes a path that the user gave, and those of the files that are written for it. */
  add(source: string, outputs: string[]): void {
    const files = new Set([source, ...outputs]);
    const folders = [...source.matchAll(/\//g)].map(({ index }) => source.slice(0, index + 1));
    const entries = [...folders, ...files].map((entry) => [caseFolded(entry.replace(/\/$/, '')), entry]);
    for (const [key, entry] of entries) {
      const other = this.#taken.get(key);
      if (other === undefined || (other === entry && !files.has(entry))) continue;
      throw badPath(source, this.#collision(source, entry, other));
    }
    for (const [key, entry] of entries) this.#taken.set(key, entry);
    for (const file of files) this.#sources.set(file, source);
  }

  #collision(source: string, entry: string, other: string): string {
    if (other.endsWith('/') !== entry.endsWith('/'))
      return `collides with ${describe(other)}: a file and a folder cannot share a name.`;
    if (other !== entry)
      return `differs from ${describe(other)} only in case or in Unicode form, which Windows and macOS ignore. Rename one of them.`;
    const rival = this.#sources.get(other);
    if (rival === source || entry.endsWith('.map'))
      return 'names a file that the project has already. Choose another.';
    const remedy = /\.d\.c?ts$/.test(entry) ? ', or set `declarations: false`' : '';
    return `and ${describe(rival)} would both be written as ${entry}, because of \`emit\`. Rename one of them${remedy}.`;
  }
}
