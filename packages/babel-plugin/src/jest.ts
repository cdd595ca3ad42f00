// babel-jest, with the plugin, and with a cache key that knows what each file's macros depend on.
//
// Jest asks for the key before the transform that finds those files. So the key holds a token, which
// is stored with the files' stamps after the transform, and used again for as long as they hold.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { BabelFile } from '@babel/core';
import { GenerationError } from '@jswright/core';
import { type Dependency, hasChanged, mayHoldMacros } from '@jswright/macros';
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
  dependencies: Dependency[];
}

function loadBabelJest(): { createTransformer(options: object): Transformer } {
  // The project's own first: that is the one which matches its Jest.
  const require = createRequire(import.meta.url);
  try {
    return require(require.resolve('babel-jest', { paths: [process.cwd(), import.meta.dirname] }));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new GenerationError('macro-usage', 'jswright/jest needs babel-jest. Install it beside Jest.', {
      cause,
    });
  }
}

function readEntry(file: string): Entry | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

function writeEntry(file: string, entry: Entry): void {
  mkdirSync(dirname(file), { recursive: true });
  // Jest's workers share the cache, so none may see half a file.
  const draft = `${file}.${entry.token}`;
  writeFileSync(draft, JSON.stringify(entry));
  renameSync(draft, file);
}

/** Makes Jest's transformer. It takes babel-jest's options. */
export function createTransformer(
  options: { plugins?: unknown[]; [option: string]: unknown } = {},
): Transformer {
  /** Where each file's entry goes once it is transformed, and under which token. */
  const awaited = new Map<string, { file: string; token: string }>();
  const record = (): object => ({
    post({ opts, metadata }: BabelFile) {
      const { file, token } = awaited.get(opts.filename!) ?? {};
      if (file && token) writeEntry(file, { token, dependencies: (metadata as Metadata).jswright ?? [] });
    },
  });
  // Under a name of its own, it leaves alone an instance that the project has set up with options.
  const plugins = [...(options.plugins ?? []), [plugin, {}, 'jswright/jest'], record];
  const inner = loadBabelJest().createTransformer({ ...options, plugins });

  function extend(key: string, ...[source, path, { config }]: Parameters<Step<void>>): string {
    awaited.delete(path);
    if (!mayHoldMacros(source)) return key;
    const hash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);
    const file = join(config.cacheDirectory, 'jswright', `${hash(key + path)}.json`);
    const entry = readEntry(file);
    const token = entry && !hasChanged(entry.dependencies) ? entry.token : randomUUID();
    awaited.set(path, { file, token });
    return hash(key + token);
  }

  return {
    ...inner,
    getCacheKey: (...args) => extend(inner.getCacheKey(...args), ...args),
    getCacheKeyAsync: async (...args) => extend(await inner.getCacheKeyAsync(...args), ...args),
  };
}
