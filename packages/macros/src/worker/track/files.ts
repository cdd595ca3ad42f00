// Watches the calls of `node:fs`. Streams, globs and libraries all come down to the ones listed here.
import fs from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { isInstalled, realLocation } from '@jswright/project/file';
import type { BuildInput } from '../dependencies.js';
import { ifReadable, presenceOf, stateOf, statOf, statesBelow, toPath } from '../dependencies.js';
import type { FindObserver, Observer } from './observer.js';
import { callersOf, intercept, unlessPaused, unobserved } from './observer.js';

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

/** What the functions do, by their names without `Sync`. */
const FUNCTIONS: [names: string[], effects: Effects][] = [
  [['access', 'exists', 'lstat', 'openAsBlob', 'readFile', 'readlink', 'realpath', 'stat'], look],
  [['opendir', 'readdir'], list],
  [['open'], open],
  [['copyFile', 'cp'], copy],
  [['link', 'symlink'], (_, file) => write(file)],
  [['appendFile', 'mkdir', 'rm', 'rmdir', 'truncate', 'unlink', 'utimes', 'writeFile'], write],
  [['rename'], (from, to) => [...write(from), ...write(to)]],
  // These are the binding's alone.
  [['openFileHandle'], open],
  [['readFileUtf8'], look],
  [['readdirRecursive'], (file) => [['listBelow', file]]],
  [['writeFileUtf8'], write],
];

const WATCHED = FUNCTIONS.flatMap(([names, effectsOf]) =>
  names.flatMap((name) => [name, `${name}Sync`]).map((name) => ({ name, effectsOf })),
);

function inputsFor(action: Exclude<Action, 'write'>, path: string): BuildInput[] {
  if (action === 'readBelow') return statesBelow(path);
  if (action === 'listBelow') return statesBelow(path, 'folders');
  const stats = statOf(path);
  if (action === 'look' && stats?.isDirectory()) return [presenceOf(path)];
  return [stateOf(path, stats)];
}

/** Where a path under node_modules leads, if that is out of it, as the link to a workspace does. */
function outsidePackages(path: string): string | undefined {
  const real = ifReadable(() => realLocation(path));
  return real === undefined || isInstalled(real + sep) ? undefined : real;
}

function note([action, file]: Effect, { known, tell }: Observer, isLoader: () => boolean): void {
  const written = pathOf(file);
  if (written === undefined || known.has(`${action}:${written}`)) return;
  if (SYNTHETIC.test(written) || isLoader()) return;
  known.add(`${action}:${written}`);
  const path = isInstalled(written + sep) ? outsidePackages(written) : written;
  if (path === undefined) return;
  if (action === 'write') return tell({ kind: 'write', before: stateOf(path) });
  // The host watches the real path. The link may be pointed elsewhere, too.
  const inputs = [...new Set([path, written])].flatMap((each) => inputsFor(action, each));
  tell({ kind: 'read', inputs });
}

/**
 * The layer under `node:fs`. Only there can we see a function that was taken from the module before we
 * came, as by a library that a bundler's configuration imports. It is not public.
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

const NO_BINDING =
  `Under Node ${process.versions.node}, a library that was loaded before jswright can read files unseen, so ` +
  'results may go stale. Name such files with dependOn(), and update jswright.';

let isBindingSound: boolean | undefined;

/** Whether a look at a file, a reading and a listing each pass one of the functions that we watch there. */
function carriesCalls(layer: object): boolean {
  // Not a file of ours, since Yarn serves those from an archive.
  const missing = `${process.execPath}.missing`;
  const probes = [fs.statSync, fs.readFileSync, fs.readdirSync] as ((path: string) => unknown)[];
  const paths: (string | undefined)[] = [];
  const undo = WATCHED.map(({ name }) =>
    intercept(layer, name, (plain, self, args) => (paths.push(pathOf(args[0])), plain.apply(self, args))),
  );
  try {
    return probes.every(
      (probe) => ((paths.length = 0), ifReadable(() => probe(missing)), paths.some(Boolean)),
    );
  } finally {
    undo.forEach((each) => each());
  }
}

/** Returns the ways to undo it. Named imports of `node:fs` follow after `syncBuiltinESMExports`. */
export function watchFiles(find: FindObserver, warn: (message: string) => void): (() => void)[] {
  const layer = binding();
  if (!(isBindingSound ??= unobserved(() => carriesCalls(layer)))) warn(NO_BINDING);
  const watch = (holder: object, name: string, effectsOf: Effects): (() => void) =>
    intercept(holder, name, function apply(plain, self, args) {
      const observer = unlessPaused(find);
      if (!observer) return plain.apply(self, args);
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
        return plain.apply(self, args);
      });
    });
  return [fs, fs.promises, layer].flatMap((holder) =>
    WATCHED.map(({ name, effectsOf }) => watch(holder, name, effectsOf)),
  );
}
