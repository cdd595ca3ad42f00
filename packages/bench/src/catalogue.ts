import type { FileName } from './inputs.js';
import type { Outcome } from './outcome.js';

/** By the names that the command line takes. Each is imported late, so its process loads nothing else. */
export const BENCHMARKS: Record<string, (files: FileName[]) => Promise<Outcome>> = {
  'dump-files': async (files) => (await import('./benchmarks/dumper.js')).dumpFiles(files),
  'dump-rich': async () => (await import('./benchmarks/dumper.js')).dumpRich(),
  'dump-small': async () => (await import('./benchmarks/dumper.js')).dumpSmall(),
  load: async (files) => (await import('./benchmarks/dumper.js')).load(files),
  trees: async (files) => (await import('./benchmarks/dumper.js')).trees(files),
  templates: async () => (await import('./benchmarks/templates.js')).templates(),
};
