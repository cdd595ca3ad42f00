// `jswright/register`: macros and snippets under plain Node.
import fs from 'node:fs';
import Module, { register } from 'node:module';
import { workerData } from 'node:worker_threads';
import { checkRuntime, intercept, registerHooks } from '@jswright/macros';
import { expandedText } from './expand.js';
import * as hooks from './hooks.js';

/** Node's `require`, tsx and the compilers that add an extension all read a module with `readFileSync`. */
function hookRequire(): void {
  intercept(Module.prototype, 'load', (plain, module, args) => {
    const [filename] = args as [string];
    const text = expandedText(filename);
    if (text === undefined) return Reflect.apply(plain, module, args);
    const undo = intercept(fs, 'readFileSync', (read, self, [path, ...rest]) => {
      if (path !== filename) return Reflect.apply(read, self, [path, ...rest]);
      undo();
      return text;
    });
    try {
      return Reflect.apply(plain, module, args);
    } finally {
      undo();
    }
  });
}

export function registerMacros(): void {
  // Node loads us into every worker. In the one that runs macros, a macro import is an ordinary import.
  if (workerData?.runsMacros) return;
  checkRuntime();
  process.setSourceMapsEnabled(true);
  hookRequire();
  if (registerHooks) registerHooks(hooks);
  else register(new URL('./hooks.js', import.meta.url));
}
