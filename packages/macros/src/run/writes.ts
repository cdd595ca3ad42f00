// What a macro module writes is not its input, even if it reads it too: watch mode would never rest.
import { sep } from 'node:path';
import { type Dependency, dependencyOf, type BuildInput } from '../worker/dependencies.js';

const isInside = (path: string, folder: string): boolean =>
  path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/**
 * Takes the state that each path had before a run wrote to it. Returns a function that gives what is left
 * of one of that run's inputs: nothing for its own file, and the new state for a folder that it wrote in.
 */
export function afterWrites(before: Dependency[]): (input: BuildInput) => BuildInput | undefined {
  // A write that changed nothing, such as one with the flag `wx`, does not make a file the macro module's.
  const written = before.filter(
    ({ path, kind, stamp }) => kind === 'missing' || dependencyOf(path).stamp !== stamp,
  );
  const paths = new Set(written.map(({ path }) => path));
  const removed = [...paths].filter((path) => dependencyOf(path).kind === 'missing');
  return (input) => {
    if (input.kind === 'variable' || paths.size === 0) return input;
    const { path, kind } = input;
    if (removed.some((gone) => gone === path || isInside(path, gone))) return undefined;
    const holdsOne = (): boolean => written.some((each) => each.path === path || isInside(each.path, path));
    if (kind === 'folder' || kind === 'missing') {
      if (!holdsOne()) return input;
      const now = dependencyOf(path);
      return now.kind === 'folder' ? now : undefined;
    }
    return paths.has(path) ? undefined : input;
  };
}
