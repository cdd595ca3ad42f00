// What hooks.ts does for `import`, for `require`, which Node's hooks do not see.
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isModuleNamespaceObject } from 'node:util/types';
import type * as Parser from '@babel/parser';
import { statOf, survey } from './dependencies.js';
import type { Message } from './protocol.js';
import { checkEncoding } from './encoding.js';
import { candidatesFor, isFile, isPathLike, isToolkit } from './search.js';
import { COMPILED_EXTENSIONS, needsCompiling, stripTypes } from './typescript.js';

const require = createRequire(import.meta.url);

type Compiling = Module & { _compile(source: string, path: string): void };

function read(path: string): string {
  const text = readFileSync(path, 'utf8');
  return needsCompiling(path) ? stripTypes(text, path) : text;
}

function importsOf(path: string): string[] {
  try {
    const { parse } = require('@babel/parser') as typeof Parser;
    const { body } = parse(read(path), { sourceType: 'module' }).program;
    return body.flatMap((node) => ('source' in node && node.source ? [node.source.value] : []));
  } catch {
    // Loading the file reports that better.
    return [];
  }
}

export function hookRequire(tell: (message: Message) => void): void {
  const surveyed = new Set<string>();
  const scanned = new Set<string>();

  /** Reports that `parent` asks for `specifier`, and returns the file that it means. */
  function follow(specifier: string, parent: string): string | undefined {
    const owner = pathToFileURL(parent).href;
    let path: string | undefined;
    try {
      path = createRequire(parent).resolve(specifier);
    } catch {
      const candidates = isPathLike(specifier) ? candidatesFor(resolve(dirname(parent), specifier)) : [];
      path = candidates.find(isFile);
      const missing = path ? [] : candidates.filter((each) => !statOf(each));
      tell({ kind: 'files', owner, files: missing.flatMap((each) => survey(each)) });
    }
    if (path === undefined || !isAbsolute(path) || isToolkit(specifier)) return undefined;
    const child = pathToFileURL(path).href;
    tell({ kind: 'import', parent: owner, child });
    if (!surveyed.has(path)) tell({ kind: 'files', owner: child, files: survey(path) });
    surveyed.add(path);
    return path;
  }

  /** On Node 20, the imports of a required ES module pass no hook at all, so we read them. */
  function scan(path: string | undefined): void {
    if (path === undefined || scanned.has(path)) return;
    scanned.add(path);
    for (const specifier of importsOf(path)) scan(follow(specifier, path));
  }

  const plainRequire = Module.prototype.require;
  Module.prototype.require = function (this: Module, specifier: string) {
    const path =
      typeof specifier === 'string' && this.filename ? follow(specifier, this.filename) : undefined;
    if (path !== undefined) checkEncoding(path);
    try {
      const exports = plainRequire.call(this, path ?? specifier);
      if (isModuleNamespaceObject(exports)) scan(path);
      return exports;
    } catch (error) {
      scan(path);
      throw error;
    }
  };
  for (const extension of COMPILED_EXTENSIONS) {
    require.extensions[extension] = (module, path) => (module as Compiling)._compile(read(path), path);
  }
}
