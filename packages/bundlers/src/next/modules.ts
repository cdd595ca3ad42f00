// Turbopack runs loaders in other processes, and hands them only JSON. The functions of virtual modules
// cannot travel so. The loader evaluates Next's configuration again instead, and finds them here.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { GenerationError } from '@jswright/core';
import type { BuildOptions } from '../shared/options.js';

type Modules = BuildOptions['modules'];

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
    const { default: load } = createRequire(join(root, 'package.json'))('next/dist/server/config');
    if (typeof load === 'function') return load;
  } catch (error) {
    cause = error;
  }
  throw new GenerationError(
    'macro-usage',
    'This version of Next does not let Turbopack reach `modules`. Run Next with --webpack, and update jswright.',
    { cause },
  );
}

export async function modulesOfProject(root: string): Promise<Modules> {
  const phase = process.env.NODE_ENV === 'production' ? 'phase-production-build' : 'phase-development-server';
  const exported = await configLoaderOf(root)(phase, root, { rawConfig: true });
  const config = await (exported.default ?? exported);
  if (typeof config === 'function') await config(phase, { defaultConfig: {} });
  if (globals[MODULES]) return globals[MODULES];
  throw new GenerationError(
    'macro-usage',
    `The configuration in ${root} did not call withJswright() in the phase ${phase}. Call it there.`,
  );
}
