// Watches the calls of `node:fs`. Streams, globs and libraries all come down to the ones listed here.
import fs from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import {
  dependencyOf,
  type BuildInput,
  isInstalled,
  presenceOf,
  stateBeforeReading,
  statOf,
  statesBelow,
  toPath,
} from '../dependencies.js';
import {
  callersOf,
  type FindObserver,
  intercept,
  type Observer,
  unlessPaused,
  unobserved,
} from './observer.js';

/** `look` is at a file's content, or at whether anything is there. The rest take in what a folder holds. */
type Action = 'look' | 'list' | 'listBelow' | 'readBelow' | 'write';
type Effect = [action: Action, file: unknown];
type Effects = (...args: unknown[]) => Effect[];

const { O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;

/** The kernel makes these up at each read, and their times mean nothing. */
const SYNTHETIC = /^\/(dev(?!\/shm)|proc|sys)\//;
/** Node's loaders, which read modules and their source maps. Imports are followed elsewhere. */
const LOADER = /^node:internal\/(modules|source_map)\//;

function pathOf(file: unknown): string | undefined {
  if (file instanceof Uint8Array) return pathOf(Buffer.from(file).toString());
  // Node's binding is given the long form of a Windows path.
  if (typeof file === 'string') return resolve(file.replace(/^\\\\\?\\(?=\w:)/, ''));
  const { href } = Object(file) as Partial<URL>;
  return href?.startsWith('file:') ? toPath(href) : undefined;
}

const look: Effects = (file) => [['look', file]];
const write: Effects = (file) => [['write', file]];
const list: Effects = (file, options) => [[Object(options).recursive ? 'listBelow' : 'list', file]];
const link: Effects = (_, file) => write(file);

const open: Effects = (file, flags) => {
  const text = typeof flags === 'string' ? flags : 'r';
  const bits = typeof flags === 'number' ? flags : 0;
  const isRead = /r|a.*\+/.test(text) && !(bits & (O_WRONLY | O_TRUNC));
  const isWritten = /[wa+]/.test(text) || bits & (O_WRONLY | O_RDWR);
  return [...(isRead ? look(file) : []), ...(isWritten ? write(file) : [])];
};

const copy: Effects = (from, to) => {
  const [source, target] = [pathOf(from), pathOf(to)];
  if (source === undefined || target === undefined) return [];
  const copies = statesBelow(source).flatMap(({ path }) => write(join(target, relative(source, path))));
  return [['readBelow', source], ...copies];
};

/** By the name of the function, with or without `Sync`. */
const EFFECTS: Record<string, Effects> = {
  access: look,
  exists: look,
  lstat: look,
  openAsBlob: look,
  readFile: look,
  readlink: look,
  realpath: look,
  stat: look,
  opendir: list,
  readdir: list,
  open,
  copyFile: copy,
  cp: copy,
  link,
  symlink: link,
  appendFile: write,
  mkdir: write,
  rm: write,
  rmdir: write,
  truncate: write,
  unlink: write,
  utimes: write,
  writeFile: write,
  rename: (from, to) => [...write(from), ...write(to)],
  // These are the binding's alone.
  openFileHandle: open,
  readFileUtf8: look,
  readdirRecursive: (file) => [['listBelow', file]],
  writeFileUtf8: write,
};

function inputsFor(action: Exclude<Action, 'write'>, path: string): BuildInput[] {
  if (action === 'readBelow') return statesBelow(path);
  if (action === 'listBelow') return statesBelow(path, 'folders');
  const stats = statOf(path);
  if (action === 'look' && stats?.isDirectory()) return [presenceOf(path)];
  return [stateBeforeReading(path, stats)];
}

function note([action, file]: Effect, { known, tell }: Observer, isLoader: () => boolean): void {
  const path = pathOf(file);
  if (path === undefined || known.has(`${action}:${path}`)) return;
  if (isInstalled(path + sep) || SYNTHETIC.test(path) || isLoader()) return;
  known.add(`${action}:${path}`);
  if (action === 'write') tell({ kind: 'write', before: dependencyOf(path) });
  // Waiting for the stamp of each file that the macro module has just written would be slow.
  else if (action === 'look' && known.has(`write:${path}`))
    tell({ kind: 'read', inputs: [dependencyOf(path)] });
  else tell({ kind: 'read', inputs: inputsFor(action, path) });
}

/**
 * The layer under `node:fs`. Only there can we see a function that was taken from the module before we
 * came, as by a library that a bundler's configuration imports. It is not public, so we can do without.
 */
function binding(): object {
  const node = process as { noDeprecation?: boolean; binding?(name: string): object };
  const { noDeprecation } = node;
  // With --no-deprecation the property is read-only, and an assignment would throw.
  Reflect.set(node, 'noDeprecation', true);
  try {
    return node.binding!('fs');
  } catch {
    return {};
  } finally {
    Reflect.set(node, 'noDeprecation', noDeprecation);
  }
}

/** Returns the way to stop. Named imports of `node:fs` follow after `syncBuiltinESMExports`. */
export function watchFiles(find: FindObserver): () => void {
  const watch = (holder: object, name: string, effectsOf: Effects): (() => void) =>
    intercept(holder, name, function apply(plain, self, args) {
      const observer = unlessPaused(find);
      if (!observer) return Reflect.apply(plain, self, args);
      const isLoader = (): boolean =>
        LOADER.test(callersOf(apply, 8).find((file) => LOADER.test(file) || !file.startsWith('node:')) ?? '');
      // The call itself is unobserved too: its name says more than the calls that it is made of.
      return unobserved(() => {
        try {
          for (const effect of effectsOf(...args)) note(effect, observer, isLoader);
        } catch (error) {
          // The call is about to refuse this argument in its own way.
          if (!(error as NodeJS.ErrnoException).code?.startsWith('ERR_INVALID_')) throw error;
        }
        return Reflect.apply(plain, self, args);
      });
    });
  const undo = [fs, fs.promises, binding()].flatMap((holder) =>
    Object.entries(EFFECTS).flatMap(([name, effectsOf]) =>
      [name, `${name}Sync`].map((each) => watch(holder, each, effectsOf)),
    ),
  );
  return () => undo.forEach((each) => each());
}
