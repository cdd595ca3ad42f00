// On a Node without a sound `registerHooks`, no hook sees `require`, so it is patched to ask the Loader.
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isModuleNamespaceObject } from 'node:util/types';
import { isInstalled } from '@jswright/project/file';
import { intercept, unobserved } from '../../track/observer.js';
import { COMPILED_EXTENSIONS, needsCompiling } from '../../typescript.js';
import { importsOf, META, toCommonJs } from './commonjs.js';
import { checkEncoding } from '../compile.js';
import type { Loader } from '../loader.js';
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

export function hookRequire(loader: Loader): void {
  /** What the Loader makes of a specifier, and the file or built-in module that this leads to. */
  function follow(specifier: string, parent: string, way: Way): { wanted: string; found: string } {
    let [wanted, found] = [specifier, specifier];
    loader.resolve(specifier, pathToFileURL(parent).href, way, (located) => {
      [wanted, found] = [located, resolveFrom(parent, located, way)];
      return { url: isAbsolute(found) ? pathToFileURL(found).href : found };
    });
    return { wanted, found };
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
    const results = importsOf(sourceOf(path) ?? readFileSync(path, 'utf8')).map(({ specifier, hasType }) => {
      if (isToolkit(specifier)) return true;
      let wanted, found;
      try {
        ({ wanted, found } = follow(specifier, path, 'import'));
      } catch {
        // Loading the module says that it is missing.
        return true;
      }
      const asWritten = isPathLike(specifier) ? new URL(specifier, pathToFileURL(path)).href : specifier;
      const isPlain = !needsCompiling(found) && (hasType || !found.endsWith('.json'));
      return (!isAbsolute(found) || scan(found, met)) && wanted === asWritten && isPlain;
    });
    return results.every(Boolean);
  }

  const scanned = new Set<string>();
  intercept(Module.prototype, 'require', (plain, self, [specifier]) => {
    const { filename } = self as Module;
    if (typeof specifier !== 'string' || !filename) return plain.call(self, specifier);
    const way = META in (self as Module) ? 'import' : 'require';
    if (way === 'require') loader.noteRequire(specifier, filename);
    const { found } = unobserved(() => follow(specifier, filename, way));
    const exports = plain.call(self, found);
    if (isModuleNamespaceObject(exports) && isInstalled(found)) unobserved(() => scan(found, scanned));
    return exports;
  });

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
