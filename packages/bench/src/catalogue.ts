import type { FileName } from './inputs.js';
import type { Outcome } from './outcome.js';

/** By the names that the command line takes. Each is imported late, so its process loads nothing else. */
export const BENCHMARKS: Record<string, (files: FileName[]) => Promise<Outcome>> = {
  'dump-files': async (files) => (await import('./benchmarks/dumper.js')).dumpFiles(files),
  'dump-rich': async () => (await import('./benchmarks/dumper.js')).dumpRich(),
  'dump-small': async () => (await import('./benchmarks/dumper.js')).dumpSmall(),
  'dump-app-data': async () => (await import('./benchmarks/dumper.js')).dumpAppData(),
  'dump-modules': async (files) => (await import('./benchmarks/dumper.js')).modules(files),
  load: async (files) => (await import('./benchmarks/dumper.js')).load(files),
  trees: async (files) => (await import('./benchmarks/dumper.js')).trees(files),
  templates: async () => (await import('./benchmarks/templates.js')).templates(),
  'templates-typescript': async () => (await import('./benchmarks/typescript.js')).typescript(),
  'json-decode': async (files) => (await import('./benchmarks/json.js')).json('decode', files),
  'json-ids': async () => (await import('./benchmarks/json.js')).longIds(),
  'json-encode': async (files) => (await import('./benchmarks/json.js')).json('encode', files),
  'json-canonical': async (files) => (await import('./benchmarks/json.js')).json('canonical', files),
  stream: async () => (await import('./benchmarks/stream.js')).stream(),
  'stream-command': async () => (await import('./benchmarks/stream.js')).streamCommand(),
  'babel-plain': async () => (await import('./benchmarks/babel.js')).withoutMacros(),
  'babel-macro': async () => (await import('./benchmarks/babel.js')).withMacros(),
  'edit-wrap': async () => (await import('./benchmarks/edit.js')).wrapping(),
  'edit-once': async () => (await import('./benchmarks/edit.js')).oneEdit(),
  'edit-growth': async () => (await import('./benchmarks/edit.js')).growthOfEdits(),
  openapi: async () => (await import('./benchmarks/project.js')).openApi(),
  'project-formatted': async () => (await import('./benchmarks/project.js')).formattedProject(),
  'growth-project': async () => (await import('./benchmarks/project.js')).growthOfProject(),
  import: async () => (await import('./benchmarks/import.js')).importTime(),
  'bundle-size': async () => (await import('./benchmarks/import.js')).bundleSize(),
  'peak-memory': async (files) => (await import('./benchmarks/memory.js')).memory(files),
  'growth-time': async () => (await import('./benchmarks/growth.js')).growthOfTime(),
  'growth-memory': async () => (await import('./benchmarks/growth.js')).growthOfMemory(),
};

export const NODE_FLAGS: Record<string, string[]> = {
  // Memory is read at each collection, and the smaller inputs would otherwise cause hardly any.
  'growth-memory': ['--max-semi-space-size=1'],
};
