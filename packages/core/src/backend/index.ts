// `Code` and the dumper finish and print through this. Merely compiling that code takes longer than all
// else in importing `jswright/dumper`, so under Node it is loaded on first use.
import { loadBackend } from '#backend';
import * as errors from '../text/errors.js';
import type { Backend } from './imported.js';

let loaded: Backend | undefined;

export const backend = (): Backend => (loaded ??= loadBackend(errors));

export function provideBackend(imported: Backend): void {
  loaded = imported;
}
