// How a macro module's modules are found and read, whichever of Node's hooks ask. Each import is reported.
import { readFileSync } from 'node:fs';
import { isBuiltin, type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { isInstalled } from '@jswright/project/file';
import { type Dependency, stateOf } from '../dependencies.js';
import { isOwnFile } from '../own-files.js';
import { type Alias, type Message, parseEntry } from '../protocol.js';
import { needsCompiling } from '../typescript.js';
import { checkEncoding, compile, hasModuleSyntax } from './compile.js';
import { locate, manifestOf } from './locate.js';
import { isPathLike, isToolkit, packageStates, type Way } from './search.js';

const withoutQuery = (url: string): string => url.replace(/[?#].*/s, '');

/** The queries by which a bundler gives something else than a module's exports. */
const RAW = /[?&]raw(?:&|$)/;
const BUNDLED = /[?&](url|inline|worker|sharedworker)(?:&|$)/;

/** Stands for every `require` of this specifier in one folder, since Node resolves only the first. */
const requestOf = (specifier: string, parent: string): string => `${dirname(parent)}\0${specifier}`;

export class Loader {
  /** The modules that macro modules have led to. All others are ours, and are left to Node. */
  readonly #followed = new Set<string>();
  readonly #provided = new Map<string, string>();
  readonly #aliases: readonly Alias[];
  readonly #tell: (message: Message) => void;
  /** Leads to the other Loader, where `import` and `require` are served by two threads. */
  readonly #peer: MessagePort | undefined;

  constructor(aliases: readonly Alias[], tell: (message: Message) => void, peer?: MessagePort) {
    this.#aliases = aliases;
    this.#tell = tell;
    this.#peer = peer;
  }

  #follow(url: string): void {
    if (this.#followed.has(url)) return;
    this.#followed.add(url);
    this.#peer?.postMessage(url);
  }

  isFollowed(url: string): boolean {
    for (let next; this.#peer && (next = receiveMessageOnPort(this.#peer));) this.#followed.add(next.message);
    return this.#followed.has(url);
  }

  /** Whether this is a macro module's doing. It can `require` from any place, but we only from our own files and libraries. */
  #follows(specifier: string, parentURL: string, way: Way): boolean {
    if (isBuiltin(specifier) || !parentURL.startsWith('file:')) return false;
    if (this.isFollowed(parentURL)) return true;
    return way === 'require' && !isOwnFile(parentURL) && !isInstalled(fileURLToPath(parentURL));
  }

  /** Resolves an import, with the help of Node's `next`. Gives nothing for one that is no macro module's. */
  resolve<Found extends ResolveFnOutput | Promise<ResolveFnOutput>>(
    written: string,
    from: string | undefined,
    way: Way,
    next: (specifier: string, parentURL: string) => Found,
  ): Found | ResolveFnOutput | undefined {
    const entry = parseEntry(written);
    const [wanted, parentURL = ''] = entry
      ? [entry.specifier, pathToFileURL(entry.parent).href]
      : [written, from];
    if (!entry && !this.#follows(wanted, parentURL, way)) return undefined;
    const parent = fileURLToPath(parentURL);
    const importer = entry ? written : way === 'require' ? requestOf(wanted, parent) : parentURL;
    if (entry?.source !== undefined) {
      this.#provided.set(wanted, entry.source);
      return this.#found(importer, wanted, { url: wanted });
    }
    const start = parent.replace(/[\\/]$/, (end) => join(end, 'index'));
    const { specifier, files, hint } = locate(wanted, start, way, this.#aliases);
    this.#depend(importer, files);

    const finish = (found: ResolveFnOutput): ResolveFnOutput => {
      this.#depend(importer, packageStates(specifier, start, way));
      return this.#found(importer, specifier, found);
    };
    const fail = (error: Error): never => {
      this.#depend(importer, packageStates(specifier, start, way, error));
      if (hint) error.stack = error.stack?.replace(/\n {4}at |$/, (end) => `\n${hint}${end}`);
      throw error;
    };
    try {
      const found = next(specifier, parentURL);
      return found instanceof Promise ? (found.then(finish, fail) as Found) : finish(found);
    } catch (error) {
      return fail(error as Error);
    }
  }

  /** Notes a `require` in the file `parent`, and gives what stands for it, if it is a macro module's. */
  noteRequire(specifier: string, parent: string): string | undefined {
    const parentURL = pathToFileURL(parent).href;
    if (!this.#follows(specifier, parentURL, 'require')) return undefined;
    const request = requestOf(specifier, parent);
    this.#tell({ kind: 'import', parent: parentURL, child: request });
    return request;
  }

  /** Notes what decides the answer of a `require.resolve` in `parent`, which looks from the files `starts`. */
  noteLookup(specifier: string, parent: string, starts: string[], error?: Error): void {
    const request = this.noteRequire(specifier, parent);
    if (request === undefined) return;
    for (const start of starts) {
      if (isPathLike(specifier)) this.#depend(request, locate(specifier, start, 'require', []).files);
      else this.#depend(request, packageStates(specifier, start, 'require', error));
    }
  }

  #depend(owner: string, files: Dependency[]): void {
    if (files.length > 0) this.#tell({ kind: 'files', owner, files });
  }

  #found(importer: string, specifier: string, { url, format }: ResolveFnOutput): ResolveFnOutput {
    if (url.startsWith('file:') && !isToolkit(specifier)) {
      const path = fileURLToPath(url);
      this.#tell({ kind: 'import', parent: importer, child: url });
      if (!isPathLike(specifier)) this.#depend(importer, manifestOf(path));
      if (!this.#provided.has(url)) this.#depend(url, [stateOf(path)]);
      this.#follow(url);
      // `createRequire(import.meta.url)` drops the query.
      this.#follow(withoutQuery(url));
    }
    // JSON needs no attribute in a bundler, and to a macro module a macro is an ordinary function.
    const importAttributes = withoutQuery(url).endsWith('.json') || RAW.test(url) ? { type: 'json' } : {};
    return { url, format, importAttributes, shortCircuit: true };
  }

  /** Gives nothing for a module that Node can read by itself. `format` is Node's guess. */
  load(url: string, format: string | null | undefined): LoadFnOutput | undefined {
    if (!this.isFollowed(url)) return undefined;
    const path = fileURLToPath(url);
    const given = this.#provided.get(url);
    this.#provided.delete(url);
    if (given === undefined) checkEncoding(path);
    if (RAW.test(url))
      return { format: 'json', source: JSON.stringify(readFileSync(path, 'utf8')), shortCircuit: true };
    const query = BUNDLED.exec(url)?.[1];
    if (query)
      throw new Error(
        `Only the bundler can import ${path} with ?${query}, and it has no part in a macro or snippet. Use ?raw, or node:fs.`,
      );
    // Some releases of Node 22 ignore the attribute that a hook adds, and would ask for it.
    if (format === 'json') return { format, source: given ?? readFileSync(path, 'utf8'), shortCircuit: true };
    // Projects that Babel builds have ES modules in .js files, whatever their package.json says.
    const mayBeModule = path.endsWith('.js') && format !== 'module' && !isInstalled(path);
    if (given === undefined && !needsCompiling(path) && !mayBeModule) return undefined;
    const source = compile(given ?? readFileSync(path, 'utf8'), path, (files) => this.#depend(url, files));
    const isModule = path.endsWith('.mts') || hasModuleSyntax(source);
    return { format: isModule ? 'module' : 'commonjs', source, shortCircuit: true };
  }
}
