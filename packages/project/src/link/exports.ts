// The export through which a link leaves its file. It must change nothing that the file exports already.
import type * as t from '@babel/types';
import { isErased, markOf } from '@jswright/core';
import { unlinked } from '../errors.js';
import { replacesExports, setsExport } from './commonjs.js';
import type { LinkedFile } from './file.js';
import { type Link, writesTo } from './links.js';
import type { Stars } from './stars.js';

/** As CommonJS, such a file's default export is all of `module.exports`. */
const hasLoneDefault = ({ publicExports, hasStar }: LinkedFile): boolean =>
  publicExports.size === 1 && publicExports.has('default') && !hasStar;

/** Whether compiling leaves no variable of the name. A `const enum` needs none. */
const isAmbient = ({ name, owner }: Link): boolean =>
  name.binding.declarations.every(
    ({ path, holder }) =>
      holder.path.parent!.type !== 'ImportDeclaration' &&
      !(holder.node as t.TSEnumDeclaration).const &&
      (owner.language.declaration || isErased(path) || /^TS(Interface|TypeAlias)/.test(holder.node.type)),
  );

/** Refuses to import a value that is only declared. */
export function checkValue(link: Link): void {
  const { user, owner, name, identity } = link;
  const { twin } = owner;
  if (!link.isValue || !isAmbient(link) || isCopied(link)) return;
  const isDescribed = owner.language.declaration && !owner.isLoneDeclaration;
  const mayHave = (file: LinkedFile): boolean =>
    file.hasStar || file.publicExports.size === 0 || file.publicExports.has(owner.exportNames.get(identity)!);
  if (isDescribed && (!twin || mayHave(twin))) return;
  throw unlinked(
    `${user.path} uses ${name.node.name} as a value, but ${owner.path} only declares its type, and no file of the project exports the value. Use builtin() for a global, or imported() for a module of your own.`,
  );
}

/** A `declare const` in a file of code names a global, whose value the file can pass on. */
const isCopied = (link: Link): boolean =>
  !link.owner.language.declaration &&
  !link.name.isPublic &&
  link.name.binding.declarations.every(({ kind }) => kind === 'const') &&
  isAmbient(link);

/** The declaration's own name, unless that would clash with another export or hide one. */
function newExportName({ owner, identity, name }: Link, stars: Stars): string {
  const local = owner.localName(identity);
  const files = owner.filesDeclaring(identity);
  // A `named` keeps its spelling unless that is known to do harm.
  const isNamed = markOf(name.node)?.kind === 'named';
  const hides = (each: string): boolean => stars.wouldHide(owner, each, !isNamed && each === local);
  const isFree = (each: string): boolean =>
    owner.canExport(each, name) &&
    files.every((file) => !file.listedNames.has(each) && !setsExport(file, each, identity));
  if (isFree(local) && !hides(local)) return local;
  return owner.freeName(hides(local) ? `${local}$private` : local, (each) => isFree(each) && !hides(each));
}

/** Exports the name of a link, if need be, and gives the name of that export. `asCommonJs` is whether its file is converted. */
export function exportFor(link: Link, stars: Stars, asCommonJs: boolean): string {
  const { owner, identity, user, name } = link;
  const files = owner.filesDeclaring(identity);
  let exported = files.map(({ exportNames }) => exportNames.get(identity)).find(Boolean);
  if (exported === undefined) {
    const isLone = asCommonJs && hasLoneDefault(owner);
    if (isLone && owner.publicExports.get('default')!.identity === identity && writesTo(name).length === 0)
      return 'default';
    if ((isLone && owner.language.format === 'cjs') || replacesExports(owner)) {
      throw unlinked(
        `${user.path} uses ${name.node.name}, but ${owner.path} cannot export it, since ${isLone ? 'its default export is all of' : 'it sets its own'} module.exports. Declare ${name.node.name} in another file, or give ${owner.path} named exports.`,
      );
    }
    exported = newExportName(link, stars);
    stars.noteAdded(owner, exported);
  }
  for (const file of files) {
    // Of a public name's declarations, such as a type and a value, some may still lack `export`.
    if (file.exportNames.has(identity) && !file.symbols.declared.get(identity)!.isPublic) continue;
    if (link.isValue && isCopied(link)) file.exportCopy(identity, exported);
    else file.export(identity, exported);
  }
  return exported;
}
