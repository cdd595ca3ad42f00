// A draft is the new content of a file, kept beside it until it is complete. None may be left behind.
import { randomUUID } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const NAME = /^\.jswright-(\d+)-[\da-f-]{36}\.tmp$/;

const open = new Set<string>();

function discardAll(): void {
  for (const draft of open) discardDraft(draft);
}

function die(signal: NodeJS.Signals): void {
  // A program that handles the signal decides for itself whether to end.
  if (process.listenerCount(signal) > 1) return;
  discardAll();
  // Dying of the signal, unlike exiting, also stops a shell loop around the command.
  process.kill(process.pid, signal);
}

function listen(method: 'prependListener' | 'off'): void {
  const events: NodeJS.EventEmitter = process;
  events[method]('exit', discardAll);
  for (const signal of SIGNALS) events[method](signal, die);
}

/** The path for a new draft in `folder`. It is removed if the process ends before `discardDraft`. */
export function startDraft(folder: string, label = ''): string {
  const draft = join(folder, `.jswright-${label}${process.pid}-${randomUUID()}.tmp`);
  if (open.size === 0) listen('prependListener');
  open.add(draft);
  return draft;
}

export function discardDraft(draft: string): void {
  open.delete(draft);
  if (open.size === 0) listen('off');
  rmSync(draft, { force: true });
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes the drafts that a killed process left in `folder`. */
export function sweepDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const [draft, pid] = [join(folder, name), Number(NAME.exec(name)?.[1])];
    // In a container, each run may have the same process id.
    if (pid && (pid === process.pid ? !open.has(draft) : !isRunning(pid))) rmSync(draft, { force: true });
  }
}
