// Babel can tell its caller of files, and of nothing else. Some callers do not even listen to that.
import { type BuildInput, changedAmong, isOnDisk, warnOnce } from '@jswright/macros';
import { isWithin } from '@jswright/project/file';

/** Who runs Babel. `jswright/jest` marks itself, since it goes by babel-jest's name. */
export interface BabelCaller {
  name?: string;
  followsMacroInputs?: boolean;
}

/** The callers that are known to keep a result whatever its inputs do: the start of a name, and the remedy. */
const DEAF_CALLERS = Object.entries({
  'next-babel': "Use withJswright from 'jswright/next' in place of the Babel plugin.",
  metro: 'After you edit a macro module or its inputs, start Metro with --reset-cache (Expo: --clear).',
  'babel-jest': "Use the transformer 'jswright/jest' in its place.",
  '@babel/register': 'Give it the option `cache: false`, or use node --import jswright/register.',
  '@rollup/plugin-babel': "For watch mode and Rollup's cache, add the plugin 'jswright/rollup'.",
});
const TITLES: Record<string, string> = { 'next-babel': "Next's Babel loader", metro: 'Metro' };

/** The paths to report for a file's inputs. It warns if the caller may go stale. */
export function pathsToReport(inputs: BuildInput[], filename: string, caller: BabelCaller = {}): string[] {
  const paths = inputs
    .filter(isOnDisk)
    // A folder that holds the file is there for as long as that is.
    .filter(({ kind, path }) => kind !== 'presence' || !isWithin(path, filename))
    .map(({ path }) => path);
  const [name, remedy] = DEAF_CALLERS.find(([start]) => caller.name?.startsWith(start)) ?? [];
  const tool = name && (TITLES[name] ?? name);
  if (tool && !caller.followsMacroInputs)
    warnOnce(`${tool} does not follow what macros read, so ${filename} may keep old values. ${remedy}`, tool);
  if (caller.name !== 'babel-loader') return paths;
  const variable = inputs.find((input) => input.kind === 'variable');
  const [changed] = changedAmong(inputs);
  const advice = "If you use that cache, add the plugin 'jswright/webpack'.";
  if (variable) {
    const problem = `A macro in ${filename} reads the environment (${variable.name}), which webpack's cache on disk cannot follow through Babel.`;
    warnOnce(`${problem} ${advice}`, 'variables');
  }
  if (changed) {
    const problem = `${changed.path} changed while a macro in ${filename} ran, so in production mode webpack's cache may keep the old result.`;
    warnOnce(`${problem} ${advice}`, 'edits');
  }
  // The loader's own cache is not used for a file whose dependency it cannot find.
  return variable || changed ? [...paths, `${filename}.jswright-uncached`] : paths;
}
