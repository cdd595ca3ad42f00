// Turbopack runs loaders in other processes, and hands them only JSON. The functions of virtual modules
// cannot travel so. The loader evaluates Next's configuration again instead, and finds them here.
import { misuse } from '@jswright/macros';
import type { BundlerOptions } from '../shared/build.js';
import { requireIn } from './turbopack-inputs.js';

type Modules = BundlerOptions['modules'];

/** Registered, since the configuration may be compiled or bundled with its own copy of us. */
const MODULES: unique symbol = Symbol.for('jswright.next.modules');
const globals = globalThis as { [MODULES]?: Modules };

export function offerModules(modules: Modules): void {
  globals[MODULES] = modules;
}

type ConfigLoader = (phase: string, root: string, options: object) => Promise<{ default?: unknown }>;

/** It is no public part of Next. */
function configLoaderOf(root: string): ConfigLoader {
  let cause: unknown;
  try {
    const { default: load } = requireIn(root)('next/dist/server/config');
    if (typeof load === 'function') return load;
  } catch (error) {
    cause = error;
  }
  throw misuse(
    'This version of Next does not let Turbopack reach `modules`. Run Next with --webpack, and update jswright.',
    cause,
  );
}

export async function modulesOfProject(root: string): Promise<Modules> {
  const phase = process.env.NODE_ENV === 'production' ? 'phase-production-build' : 'phase-development-server';
  const exported = await configLoaderOf(root)(phase, root, { rawConfig: true });
  const config = await (exported.default ?? exported);
  if (typeof config === 'function') await config(phase, { defaultConfig: {} });
  if (globals[MODULES]) return globals[MODULES];
  throw misuse(
    `The configuration in ${root} did not call withJswright() in the phase ${phase}. Call it there.`,
  );
}
