// One write at a time in a folder. Each writer puts down a claim of its own, and goes on if it then
// sees no other. Unlike with one shared lock file, a dead writer's claim can be removed with no race.
import { createHash } from 'node:crypto';
import { readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { discardDraft, isRunning, startDraft } from './drafts.js';
import { ifThere } from './locations.js';

const CLAIM = /^\.jswright-lock-(\w+)-(\d+)-[\da-f-]{36}\.tmp$/;
/** A process id tells nothing on another host or in another thread, so a live claim is also kept fresh. */
const [REFRESH_MS, DEAD_MS] = [2000, 20_000];
const MAX_PAUSE_MS = 100;

const thisHost = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** The claims of live writers. Those of dead ones are removed. */
export function claimsIn(folder: string): string[] {
  return (ifThere(() => readdirSync(folder)) ?? []).flatMap((name) => {
    const [, host, pid] = CLAIM.exec(name) ?? [];
    const claim = join(folder, name);
    const stats = host && ifThere(() => statSync(claim));
    if (!stats) return [];
    const isFresh = Math.abs(Date.now() - stats.mtimeMs) < DEAD_MS;
    if (isFresh && (host !== thisHost() || isRunning(Number(pid)))) return [claim];
    rmSync(claim, { force: true });
    return [];
  });
}

/** Waits until no other writer has the folder, and returns the function that gives it up. */
export async function lockFolder(folder: string): Promise<() => void> {
  for (;;) {
    const claim = startDraft(folder, `lock-${thisHost()}-`);
    let isAlone = false;
    try {
      if (claimsIn(folder).length === 0) writeFileSync(claim, '', { flag: 'wx' });
      isAlone = String(claimsIn(folder)) === claim;
    } finally {
      if (!isAlone) discardDraft(claim);
    }
    if (isAlone) {
      const timer = setInterval(() => ifThere(() => utimesSync(claim, new Date(), new Date())), REFRESH_MS);
      return () => (clearInterval(timer), discardDraft(claim));
    }
    // At random, so that two who saw each other do not meet again.
    await sleep(Math.random() * MAX_PAUSE_MS);
  }
}
