// babel-jest, with the plugin, and with a cache key that knows what each file's macros depend on.
//
// Jest asks for the key before the transform that finds those inputs. So the key holds a token, which
// is stored with their stamps after the transform, and used again for as long as they hold.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { BabelFile } from '@babel/core';
import { type BuildInput, hasChanged, hash, mayHoldMacros, misuse } from '@jswright/macros';
import { replaceFileSync } from '@jswright/project/file';
import type { BabelCaller } from './caches.js';
import { forgetStale, remember } from './jest-memory.js';
import { type Metadata, plugin } from './plugin.js';

type Step<Output> = (source: string, path: string, options: { config: { cacheDirectory: string } }) => Output;

/** The part of Jest's transformer interface that babel-jest has. */
export interface Transformer {
  canInstrument?: boolean;
  getCacheKey: Step<string>;
  getCacheKeyAsync: Step<Promise<string>>;
  process: Step<{ code: string }>;
  processAsync: Step<Promise<{ code: string }>>;
}

interface Entry {
  token: string;
  inputs: BuildInput[];
}

function loadBabelJest(): { createTransformer(options: object): Transformer } {
  // The project's own first: that is the one which matches its Jest.
  const require = createRequire(import.meta.url);
  try {
    return require(require.resolve('babel-jest', { paths: [process.cwd(), import.meta.dirname] }));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw misuse('jswright/jest needs babel-jest. Install it beside Jest.', cause);
  }
}

/** The stored entry, if all its inputs are as they were. */
function validEntry(file: string): Entry | undefined {
  try {
    const entry: Entry = JSON.parse(readFileSync(file, 'utf8'));
    return hasChanged(entry.inputs) ? undefined : entry;
  } catch {
    // It is missing, damaged, or from another release.
    return undefined;
  }
}

/** Makes Jest's transformer. It takes babel-jest's options. */
export function createTransformer(
  options: { plugins?: unknown[]; caller?: object; [option: string]: unknown } = {},
): Transformer {
  // Jest makes a transformer for each test file that it runs.
  forgetStale();
  /** Where each file's entry goes once it is transformed, and under which token. */
  const awaited = new Map<string, { file: string; token: string; config: object }>();
  const record = (): object => ({
    post({ opts, metadata }: BabelFile) {
      const path = opts.filename!;
      if (!awaited.has(path)) return;
      const { file, token, config } = awaited.get(path)!;
      const entry: Entry = { token, inputs: (metadata as Metadata).jswright ?? [] };
      // Jest's workers share the cache, so none may see half a file.
      replaceFileSync(file, JSON.stringify(entry));
      remember(path, entry.inputs, config);
    },
  });
  // Under a name of its own, it leaves alone an instance that the project has set up with options.
  const plugins = [...(options.plugins ?? []), [plugin, {}, 'jswright/jest'], record];
  const caller: BabelCaller = { ...options.caller, followsMacroInputs: true };
  const inner = loadBabelJest().createTransformer({ ...options, plugins, caller });

  function extend(key: string, ...[source, path, { config }]: Parameters<Step<void>>): string {
    awaited.delete(path);
    if (!mayHoldMacros(source)) return key;
    const file = join(config.cacheDirectory, 'jswright', `${hash(key + path).slice(0, 32)}.json`);
    const entry = validEntry(file);
    if (entry) remember(path, entry.inputs, config);
    const token = entry?.token ?? randomUUID();
    awaited.set(path, { file, token, config });
    return hash(key + token).slice(0, 32);
  }

  return {
    ...inner,
    getCacheKey: (...args) => extend(inner.getCacheKey(...args), ...args),
    getCacheKeyAsync: async (...args) => extend(await inner.getCacheKeyAsync(...args), ...args),
  };
}
