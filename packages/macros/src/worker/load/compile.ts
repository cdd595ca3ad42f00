// Makes a module's text into JavaScript that Node can run. Sucrase keeps every line where it is, so
// the source map that comes from stripping the types still holds after it.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type * as Sucrase from 'sucrase';
import { WRAPPER_NAMES } from '@jswright/core/name-generator';
import { isInstalled } from '@jswright/project/file';
import type { Dependency } from '../dependencies.js';
import { needsCompiling, stripTypes } from '../typescript.js';
import { configFor } from './tsconfig.js';

const require = createRequire(import.meta.url);

/** Node reads every module as UTF-8, and silently turns the accents of a legacy code page into U+FFFD. */
export function checkEncoding(path: string): void {
  // A package's files are not the user's to mend.
  if (!/\.([cm]?[jt]s|[jt]sx|json)$/.test(path) || isInstalled(path)) return;
  if (!isUtf8(readFileSync(path)))
    throw new Error(`${path} is not UTF-8. Save it as UTF-8, so that it can be imported.`);
}

/** Whether text can only be an ES module. Node tells them apart in the same way. */
export function hasModuleSyntax(source: string): boolean {
  try {
    compileFunction(source, [...WRAPPER_NAMES]);
    return false;
  } catch {
    return true;
  }
}

export function sucrase(source: string, options: Sucrase.Options): string {
  const { transform } = require('sucrase') as typeof Sucrase;
  return transform(source, { disableESTransforms: true, preserveDynamicImport: true, ...options }).code;
}

/** `dependOn` learns of the settings that the result depends on. */
export function compile(text: string, path: string, dependOn: (files: Dependency[]) => void): string {
  if (!needsCompiling(path)) return text;
  const source = stripTypes(text, path);
  if (!path.endsWith('x')) return source;
  const config = isInstalled(path) ? undefined : configFor(path);
  if (config) dependOn(config.files);
  const pragma = /^\s*\/[/*][\s*]*@jsxImportSource\s+([^\s*]+)/m.exec(text)?.[1];
  const jsxImportSource = pragma ?? config?.options.jsxImportSource;
  const options = { jsxRuntime: 'automatic', production: true, jsxImportSource } as const;
  // An import of the runtime would turn CommonJS into an ES module.
  const plain = sucrase(source, { transforms: ['jsx'], jsxRuntime: 'classic', production: true });
  return sucrase(source, { transforms: hasModuleSyntax(plain) ? ['jsx'] : ['jsx', 'imports'], ...options });
}
