// Babel can tell its caller of files, and of nothing else. Some callers do not even listen to that.
import { changedAmong, type BuildInput, isOnDisk } from '@jswright/macros';

const warned = new Set<string>();

function warnOnce(topic: string, message: string): void {
  if (warned.has(topic)) return;
  warned.add(topic);
  console.warn(`jswright: ${message}`);
}

/** The paths to report for a file's inputs. It warns if the caller, named as Babel knows it, may go stale. */
export function pathsToReport(inputs: BuildInput[], filename: string, caller: string | undefined): string[] {
  const paths = inputs.filter(isOnDisk).map(({ path }) => path);
  if (caller?.startsWith('next-babel')) {
    const problem = `Next's Babel loader does not follow what macros read, so ${filename} may keep old values.`;
    warnOnce('next', `${problem} Use withJswright from 'jswright/next' in place of the Babel plugin.`);
  }
  if (caller !== 'babel-loader') return paths;
  const variable = inputs.find((input) => input.kind === 'variable');
  const [changed] = changedAmong(inputs);
  const advice = "If you use that cache, add the plugin 'jswright/webpack'.";
  if (variable) {
    const problem = `A macro in ${filename} reads the environment (${variable.name}), which webpack's cache on disk cannot follow through Babel.`;
    warnOnce('variables', `${problem} ${advice}`);
  }
  if (changed) {
    const problem = `${changed.path} changed while a macro in ${filename} ran, so in production mode webpack's cache may keep the old result.`;
    warnOnce('edits', `${problem} ${advice}`);
  }
  // The loader's own cache is not used for a file whose dependency it cannot find.
  return variable || changed ? [...paths, `${filename}.jswright-uncached`] : paths;
}
