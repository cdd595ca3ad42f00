// Which of Node's module hooks can be used.
import Module, { type LoadFnOutput, type ResolveFnOutput, type ResolveHookContext } from 'node:module';
import { misuse } from '../../host.js';

type Hook<Context, Output> = (
  subject: string,
  context: Context,
  next: (subject: string, context: Context) => Output,
) => Output;

/** What `registerHooks` takes. The types of Node 20 lack it. */
export interface ModuleHooks {
  resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  load: Hook<{ format?: string | null; conditions?: Iterable<string>; source?: string }, LoadFnOutput>;
}

/** In earlier releases, hooked CommonJS gets a `require` that has no cache and passes no hook. */
const FIRST_SOUND = ['22.22.3', '24.13.0', '26.0.0'];

const { node, bun } = process.versions;
const first = FIRST_SOUND.find((version) => parseInt(version) >= parseInt(node)) ?? FIRST_SOUND[0];
const isSound = node.localeCompare(first, 'en', { numeric: true }) >= 0;

/** Undefined on a Node that has none, or no sound one. There, hooks go through `register`. */
export const registerHooks = isSound
  ? (Module as { registerHooks?(hooks: ModuleHooks): void }).registerHooks
  : undefined;

/** Other runtimes give a version of Node too, but their hooks are missing or do nothing. */
export function checkRuntime(): void {
  if (!bun && (registerHooks || !isSound)) return;
  const advice = bun ? 'Run the build with Node: leave out --bun.' : 'Run the build with Node.';
  throw misuse(
    `Macros and snippets need Node's module hooks, which ${bun ? 'Bun' : 'this runtime'} lacks. ${advice}`,
  );
}
