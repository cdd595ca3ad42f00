// What Node loads on first use, which for dumped data is never. Bundlers cannot follow this, so `imports` in
// package.json gives them the `imported` files instead.
import type * as Backend from './backend/imported.js';
import type * as Babel from './tree/babel/imported.js';

interface Require {
  (name: string): unknown;
  resolve(name: string): string;
}

declare const process: {
  getBuiltinModule(name: 'node:module'): {
    createRequire(from: string): Require;
    Module: new (id: string) => { require: Require };
  };
};

function load<T>(name: string): T {
  const { createRequire, Module } = process.getBuiltinModule('node:module');
  const require = createRequire(import.meta.url);
  try {
    return require(name) as T;
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_REQUIRE_ESM') throw error;
    // Before Node 24.9, Jest's `require` cannot load an ES module such as Babel 8. Node's own can.
    return new Module(import.meta.url).require(require.resolve(name)) as T;
  }
}

export const loadTypes: typeof Babel.loadTypes = () => load('@babel/types');
export const loadGenerator: typeof Babel.loadGenerator = () => load('@babel/generator');
export const loadParser: typeof Babel.loadParser = () => load('@babel/parser');

/** Only the published package has this file, which packages/tools/bundle.js makes. */
export const loadBackend: typeof Backend.loadBackend = (errors) =>
  load<(...shared: object[]) => Backend.Backend>('./backend.cjs')(errors, {
    loadTypes,
    loadGenerator,
    loadParser,
  });
