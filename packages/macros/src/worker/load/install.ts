import { register } from 'node:module';
import { MessageChannel } from 'node:worker_threads';
import type { Message, WorkerData } from '../protocol.js';
import { hasSoundHooks, hookModules } from './hooks.js';
import { Loader } from './loader.js';
import type { HooksData } from './legacy/thread-hooks.js';

/** From now on, a Loader finds and reads the modules of macro modules. */
export async function installLoader(
  { aliases, hooksPort }: WorkerData,
  tell: (message: Message) => void,
): Promise<void> {
  if (hasSoundHooks) return hookModules(new Loader(aliases, tell, { sources: hooksPort }), tell);
  const { hookRequire } = await import('./legacy/require.js');
  const { port1, port2 } = new MessageChannel();
  const data: HooksData = { aliases, port: hooksPort, peer: port2 };
  register(new URL('./legacy/thread-hooks.js', import.meta.url), { data, transferList: [hooksPort, port2] });
  hookRequire(new Loader(aliases, tell, { peer: port1 }), tell);
}
