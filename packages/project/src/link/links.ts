// A link leads from the uses of a name in one file to its declaration in another.
import { isInMetadata, isTarget, isTypeOnly, meaningAt, type NodePath, type Reference } from '@jswright/core';
import { unlinked } from '../errors.js';
import { isCommonJs } from '../languages.js';
import type { LinkedFile } from './file.js';
import type { TopName } from './symbols.js';

/** A file that uses names. One that the user wrote has only a path. */
interface LinkUser {
  path: string;
  file?: LinkedFile;
}

export interface Link {
  identity: object;
  user: LinkUser;
  /** Where the user has the name. */
  paths: NodePath[];
  owner: LinkedFile;
  name: TopName;
  /** Whether the user needs the value, and not only its type. */
  isValue: boolean;
}

export const declaredTwice = (name: string, [first, second]: LinkedFile[]): Error =>
  unlinked(
    `The name ${name} is declared at the top of both ${first.path} and ${second.path}. Declare it once, and it will be imported, or make a new name for each file.`,
  );

export const writesTo = ({ binding }: TopName): Reference[] =>
  binding.references.filter(({ path }) => isTarget(path));

/** Whether a use takes the value if there is one, as an export list and the metadata of decorators do. */
function takesValue(path: NodePath): boolean {
  // `export type { A }` takes a value too, but only for the compiler.
  if (path.parent?.type === 'ExportSpecifier') return ![path.parent, path.above!.parent!].some(isTypeOnly);
  const meaning = meaningAt(path);
  return meaning === 'type' ? isInMetadata(path) : meaning !== 'erased';
}

/** Refuses the uses that no import can serve. `owners` are the files that declare the name at their top. */
export function linkTo(owners: LinkedFile[], identity: object, user: LinkUser, paths: NodePath[]): Link {
  const [owner] = owners;
  const name = owner.symbols.declared.get(identity)!;
  const text = name.node.name;
  const isValue = name.isValue && paths.some(takesValue);
  if (owners.length > 1) throw declaredTwice(text, owners);
  if (owner.twin && owner.twin === user.file)
    throw unlinked(
      `${user.path} uses ${text}, but cannot import from ${owner.path}, which is the same module. Declare it in both.`,
    );
  if (paths.some(isTarget)) {
    throw unlinked(
      `${user.path} assigns to ${text}, which ${owner.path} declares, but an import cannot be assigned. Declare a function in ${owner.path} that does it.`,
    );
  }
  if (!name.isValue && paths.some((path) => meaningAt(path) === 'value'))
    throw unlinked(
      `${user.path} uses ${text} as a value, but ${owner.path} declares only a type of that name.`,
    );
  const isCopied = isValue && isCommonJs(owner.path) && !isCommonJs(user.path);
  if (isCopied && writesTo(name).some(({ scope }) => scope.closure)) {
    throw unlinked(
      `${user.path} uses ${text}, which a function of ${owner.path} assigns to, but an ES module gets only a copy of what CommonJS exports. Declare a function in ${owner.path} that reads it.`,
    );
  }
  return { identity, user, paths, owner, name, isValue };
}
