// `jswright/register`: macros and snippets under plain Node.
import Module, { register } from 'node:module';
import { MessageChannel, workerData } from 'node:worker_threads';
import { checkRuntime, intercept, registerHooks } from '@jswright/macros';
import { expandNextReading, load, resolve, textWithMacros } from './hooks.js';

export function registerMacros(): void {
  // Node loads us into every worker. In the one that runs macros, a macro import is an ordinary import.
  if (workerData?.runsMacros) return;
  checkRuntime();
  process.setSourceMapsEnabled(true);
  intercept(Module.prototype, 'load', (plain, module, args) => {
    const filename = args[0] as string;
    const undo = expandNextReading(filename, textWithMacros(filename));
    try {
      return plain.apply(module, args);
    } finally {
      undo();
    }
  });
  if (registerHooks) return void registerHooks({ resolve, load });
  const { port1, port2 } = new MessageChannel();
  port1.on('message', () => port1.postMessage({ ...process.env })).unref();
  register(new URL('./thread-hooks.js', import.meta.url), { data: port2, transferList: [port2] });
}
