// Tests that need something from outside the checkout. `notices.js` says once what was missing.
import { existsSync } from 'node:fs';

const skippedFor = (missing) => (name, run) => test.skip(`${name} [needs ${missing}]`, run);

/** `test` if an outside tool is there. If not, a skipped test; in CI, which installs them all, a failure. */
export function testWith(tool, isThere) {
  if (isThere) return test;
  if (process.env.JSWRIGHT_REQUIRE_TOOLS) throw new Error(`${tool} is required, but was not found.`);
  return skippedFor(tool);
}

/** The folder of conformance files and real inputs, which lies beside the checkout. */
export const SHARED = new URL('../../../shared/', import.meta.url);

/** `test` where that folder is there, or else a skipped test. */
export const testWithShared = existsSync(SHARED) ? test : skippedFor('the folder ../shared');
