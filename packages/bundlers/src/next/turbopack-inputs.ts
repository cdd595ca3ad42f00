// Tells Turbopack what a file depends on, and makes up for what it cannot be told.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { type BuildInput, changedAmong, hasChanged, stateOf, warnOnce } from '@jswright/macros';
import { isInstalled, isWithin } from '@jswright/project/file';
import { restlessInput, type Watch } from '../shared/build.js';
import { depend, type LoaderContext } from '../shared/loading.js';

/**
 * Holds a `Run`. Turbopack follows the variables that a loader reads, so reading this one keeps
 * a file out of the next run's cache.
 */
const RUN = 'JSWRIGHT_NEXT_RUN';

/** Next's own variable that differs from run to run. It serves only the "Ready in" line. */
const START_TIME = 'NEXT_PRIVATE_START_TIME';

/** Marks a loader's process. Registered, since the configuration may have its own copy of us. */
const IS_LOADER: unique symbol = Symbol.for('jswright.next.loader');
const globals = globalThis as { [IS_LOADER]?: true };

interface Run {
  id: string;
  /** The variables that Next took from .env files as it started. */
  fromFiles: string[];
}

interface NextEnv {
  loadEnvConfig(folder: string, isDev: boolean, log?: object, again?: boolean): { parsedEnv?: object };
}

/** How often a file is built again for inputs that changed meanwhile. The macro module may be the cause. */
const MAX_CATCH_UPS = 5;

const ENV_FILES = ['.env', '.env.local', '.env.development', '.env.development.local'];

const isDev = (): boolean => process.env.NODE_ENV === 'development';

export const requireIn = (folder: string): NodeJS.Require => createRequire(join(folder, 'package.json'));

const nextEnv = (require: NodeJS.Require): NextEnv =>
  createRequire(require.resolve('next/package.json'))('@next/env');

/** For Next's own process, whose environment the loaders get. */
export function announceRun(id: string): void {
  if (globals[IS_LOADER] || RUN in process.env) return;
  let fromFiles: string[] = [];
  try {
    // Next has loaded them already, so this only asks what it found.
    if (isDev() && process.env.__NEXT_PROCESSED_ENV)
      fromFiles = Object.keys(
        nextEnv(createRequire(realpathSync(process.argv[1]))).loadEnvConfig('', true).parsedEnv ?? {},
      );
  } catch {
    // Something other than Next is reading the configuration.
  }
  process.env[RUN] = JSON.stringify({ id, fromFiles } satisfies Run);
}

/**
 * Removes the variables that differ from run to run, without reading them. Next copies all variables when
 * we load its configuration or .env files, and Turbopack counts a read against every later file of the
 * process. So with these two in place, none of those files would stay in the cache.
 */
function takeRun(): Partial<Run> {
  const text = Object.getOwnPropertyDescriptor(process.env, RUN)?.value;
  delete process.env[RUN];
  delete process.env[START_TIME];
  globals[IS_LOADER] = true;
  return JSON.parse(text ?? '{}');
}

/** The folder that Turbopack may look into. `configured` is what the user has set. */
function rootOf(project: string, configured: string | undefined): string {
  if (configured) return resolve(project, configured);
  try {
    return requireIn(project)('next/dist/lib/find-root').findRootDirAndLockFiles(project).rootDir;
  } catch {
    warnOnce(
      `This version of Next does not tell its root, so inputs outside ${project} are not watched. ` +
        'Set turbopack.root to the folder that holds them all, and update jswright.',
    );
    return project;
  }
}

export class TurbopackInputs {
  readonly #project: string;
  readonly #root: string;
  readonly #envFiles: string[];
  #envStates: BuildInput[] | undefined;

  constructor(project: string, configuredRoot: string | undefined) {
    this.#project = project;
    this.#root = rootOf(project, configuredRoot);
    this.#envFiles = isDev() ? ENV_FILES.map((name) => join(project, name)) : [];
  }

  /** A loader's process keeps the environment that it started with, while the dev server's follows the .env files. */
  refreshEnvironment(): void {
    const { fromFiles = [] } = takeRun();
    if (!isDev() || (this.#envStates && !hasChanged(this.#envStates))) return;
    if (!this.#envStates) for (const name of fromFiles) delete process.env[name];
    this.#envStates = this.#envFiles.map((path) => stateOf(path));
    nextEnv(requireIn(this.#project)).loadEnvConfig(this.#project, true, console, true);
  }

  /** Reports what `work` reads. Turbopack takes that as it is afterwards, so an edit meanwhile means another run. */
  async follow<T>(context: LoaderContext<unknown>, work: (watch: Watch) => Promise<T>): Promise<T> {
    for (let catchUps = 0; ; catchUps++) {
      let inputs: BuildInput[] = [];
      const result = work((read) => (inputs = read));
      await Promise.allSettled([result]);
      const [changed] = changedAmong(inputs);
      if (changed && catchUps < MAX_CATCH_UPS) continue;
      if (changed) {
        void process.env[RUN];
        console.warn(`jswright: ${restlessInput(changed.path)}`);
      }
      this.#report(context, inputs);
      return result;
    }
  }

  #report(context: LoaderContext<unknown>, inputs: BuildInput[]): void {
    for (const input of inputs) {
      if (input.kind === 'variable') void (input.name === '*' ? { ...process.env } : process.env[input.name]);
      // A folder that holds the project is there for as long as that is.
      else if (input.kind === 'presence' && isWithin(input.path, this.#project)) continue;
      else if (!isWithin(this.#root, input.path)) this.#noteOutside(input.path, input.kind !== 'missing');
      // One file tells where the link to a package leads, and spares Turbopack a reading of them all.
      else if (input.kind === 'presence' && isInstalled(input.path))
        depend(context, stateOf(join(input.path, 'package.json')));
      else depend(context, input);
    }
    if (inputs.some(({ kind }) => kind === 'variable'))
      for (const path of this.#envFiles) depend(context, stateOf(path));
  }

  /** Told of such a path, Turbopack fails or hangs. */
  #noteOutside(path: string, exists: boolean): void {
    void process.env[RUN];
    if (!exists || !isDev()) return;
    warnOnce(
      `A macro reads ${path}, which Turbopack cannot watch from ${this.#root}. ` +
        'Restart after editing it, or set turbopack.root to a folder that holds both.',
      'outside the root',
    );
  }
}
