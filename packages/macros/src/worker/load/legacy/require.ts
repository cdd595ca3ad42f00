// On a Node without a sound `registerHooks`, no hook sees `require`, so it is patched to ask the Loader.
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isModuleNamespaceObject } from 'node:util/types';
import { isInstalled } from '@jswright/project/file';
import type { Message } from '../../protocol.js';
import { unobserved } from '../../track/observer.js';
import { COMPILED_EXTENSIONS, needsCompiling } from '../../typescript.js';
import { importsOf, META, toCommonJs } from './commonjs.js';
import { checkEncoding } from '../encoding.js';
import { type Loader, requestOf } from '../loader.js';
import { isPathLike, isToolkit, type Way } from '../search.js';
import { oxc } from '../tsconfig.js';

const require = createRequire(import.meta.url);

type Compiling = Module & { _compile(source: string, path: string, format?: string): void };

/** The file that Node finds, or the name of a built-in module. */
function resolveFrom(parent: string, specifier: string, way: Way): string {
  const wanted = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
  try {
    return createRequire(parent).resolve(wanted);
  } catch (error) {
    // A package may offer a file to `import` alone.
    const path =
      way === 'import' && !isPathLike(wanted) ? oxc().sync(dirname(parent), wanted).path : undefined;
    if (path === undefined) throw error;
    return path;
  }
}

export function hookRequire(loader: Loader, tell: (message: Message) => void): void {
  /** What to require in place of `specifier`. */
  function follow(specifier: string, parent: string, way: Way): string {
    const parentURL = pathToFileURL(parent).href;
    const resolution = loader.begin(specifier, parentURL, way);
    if (!resolution) return specifier;
    if (way === 'require') tell({ kind: 'import', parent: parentURL, child: requestOf(specifier, parent) });
    try {
      const path = resolveFrom(parent, resolution.specifier, way);
      if (isAbsolute(path)) resolution.finish({ url: pathToFileURL(path).href });
      return path;
    } catch (error) {
      return resolution.fail(error);
    }
  }

  /** The text of a module, which is compiled once however often it is looked at. */
  const sources = new Map<string, string | undefined>();
  function sourceOf(path: string): string | undefined {
    if (!sources.has(path))
      sources.set(path, loader.load(pathToFileURL(path).href, undefined)?.source as string);
    return sources.get(path);
  }

  /**
   * The imports of a required ES module pass no hook at all, so we read and report them ourselves.
   * Returns whether Node can load all of them, and all that they import, unaided.
   */
  function scan(path: string, met = new Set<string>()): boolean {
    if (met.has(path) || /\.(c[jt]s|json|node)$/.test(path)) return true;
    met.add(path);
    const parentURL = pathToFileURL(path).href;
    const results = importsOf(sourceOf(path) ?? readFileSync(path, 'utf8')).map(({ specifier, hasType }) => {
      const resolution = isToolkit(specifier) ? undefined : loader.begin(specifier, parentURL, 'import');
      if (!resolution) return true;
      const asWritten = isPathLike(specifier) ? new URL(specifier, parentURL).href : specifier;
      const wanted = resolution.specifier;
      let child: string;
      try {
        child = resolveFrom(path, wanted, 'import');
      } catch {
        // Loading the module says that it is missing.
        return true;
      }
      if (!isAbsolute(child)) return wanted === asWritten;
      resolution.finish({ url: pathToFileURL(child).href });
      return (
        scan(child, met) &&
        wanted === asWritten &&
        !needsCompiling(child) &&
        (hasType || !child.endsWith('.json'))
      );
    });
    return results.every(Boolean);
  }

  const scanned = new Set<string>();
  const plainRequire = Module.prototype.require;
  Module.prototype.require = function (this: Module, specifier: string) {
    const isFollowed = typeof specifier === 'string' && this.filename;
    const wanted = isFollowed
      ? unobserved(() => follow(specifier, this.filename, META in this ? 'import' : 'require'))
      : specifier;
    const exports = plainRequire.call(this, wanted);
    if (isModuleNamespaceObject(exports) && isInstalled(wanted)) unobserved(() => scan(wanted, scanned));
    return exports;
  };

  /** Gives nothing where Node can read the file by itself. */
  function prepare(module: Module, path: string): [source: string, format?: string] | undefined {
    if (!loader.isFollowed(pathToFileURL(path).href)) return undefined;
    const source = sourceOf(path);
    if (isInstalled(path) || scan(path)) return needsCompiling(path) ? [source!] : undefined;
    const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
    Object.defineProperty(module, META, { value: meta });
    return [toCommonJs(source ?? readFileSync(path, 'utf8')), 'commonjs'];
  }

  const loadJson = require.extensions['.json'];
  require.extensions['.json'] = (module, path) => {
    unobserved(() => checkEncoding(path));
    loadJson(module, path);
  };

  const plainLoad = require.extensions['.js'];
  for (const extension of ['.js', ...COMPILED_EXTENSIONS]) {
    require.extensions[extension] = (module, path) => {
      const [source, format] = unobserved(() => prepare(module, path)) ?? [];
      if (source === undefined) plainLoad(module, path);
      else (module as Compiling)._compile(source, path, format);
    };
  }
}
