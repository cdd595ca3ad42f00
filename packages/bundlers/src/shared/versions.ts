// Not every package manager holds a project to the ranges of our peers.
import { GenerationError } from '@jswright/core';

export const tooOld = (host: string, oldest: string): GenerationError =>
  new GenerationError('macro-usage', `jswright needs ${host} ${oldest} or later. Update ${host}.`);

/** A host that does not tell its version passes. */
export function checkVersion(host: string, version: string | undefined, oldest: string): void {
  if (version?.localeCompare(oldest, 'en', { numeric: true }) === -1) throw tooOld(host, oldest);
}
