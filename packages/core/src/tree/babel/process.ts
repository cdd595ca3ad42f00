// Babel 7 reads `process.env` while it loads, and at no other time. Browsers and edge runtimes have no
// `process`, so they have an empty one from this import until `removeProcess`.
const host = globalThis as { process?: unknown };
const isMissing = !('process' in host);

if (isMissing) host.process = { env: {} };

export function removeProcess(): void {
  if (isMissing) delete host.process;
}
