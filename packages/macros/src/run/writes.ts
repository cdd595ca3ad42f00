// What a macro module writes is not its input, even if it reads it too: watch mode would never rest.
import { isWithin } from '@jswright/project/file';
import { type BuildInput, type Dependency, hasChanged, stateOf, statOf } from '../worker/dependencies.js';

/** What a run's writes leave of an input: nothing of its own file, and the new state of a folder that it wrote in. */
export type Remains = (input: BuildInput) => BuildInput | undefined;

/** Takes the state that each path had before a run wrote to it. */
export function afterWrites(before: Dependency[]): Remains {
  // A write that changed nothing, such as one with the flag `wx`, does not make a file the module's.
  const written = before.filter((state) => state.kind === 'missing' || hasChanged([state]));
  const paths = new Set(written.map(({ path }) => path));
  const removed = [...paths].filter((path) => !statOf(path));
  return (input) => {
    if (input.kind === 'variable' || paths.size === 0) return input;
    const { path, kind } = input;
    if (removed.some((gone) => isWithin(gone, path))) return undefined;
    if (kind !== 'folder' && kind !== 'missing') return paths.has(path) ? undefined : input;
    if (!written.some((each) => isWithin(path, each.path))) return input;
    const now = stateOf(path);
    return now.kind === 'folder' ? now : undefined;
  };
}
