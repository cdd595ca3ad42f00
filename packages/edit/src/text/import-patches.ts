// The parts of an import that are no list: the word `type`, what stands before its braces, and the braces.
import type * as t from '@babel/types';
import { isTypeOnly, type NodePath } from '@jswright/core';
import { insertion, type Patch } from './output.js';
import type { Printer } from './snapshot.js';

export const isNamed = ({ type }: t.Node): boolean => type === 'ImportSpecifier';

/** Adds or removes the word `type` of an import or of one of its names. */
export function kindPatches(printer: Printer, node: t.Node): Patch[] {
  const { source, typeImports } = printer;
  if (isTypeOnly(node) === typeImports.has(printer.originalOf(node)!)) return [];
  const start = isNamed(node) ? node.start! : source.next(node.start! + 'import'.length);
  if (isTypeOnly(node)) return [insertion(start, (out) => out.write('type '))];
  return [{ start, end: source.spaceEnd(start + 'type'.length) }];
}

/** Writes what an import has before its braces, and the braces too where they come or go. */
export function clausePatches(printer: Printer, path: NodePath, old: t.Node[], now: t.Node[]): Patch[] {
  const { source } = printer;
  const [oldHead, head] = [old, now].map((list) => list.filter((node) => !isNamed(node)));
  const [oldNamed, named] = [old, now].map((list) => list.filter(isNamed));
  const keepsBraces = oldNamed.length > 0 && named.length > 0;
  if (keepsBraces && head.length === oldHead.length && head.every((each, index) => each === oldHead[index]))
    return [];
  const brace = oldNamed[0] && source.previous(oldNamed[0].start!) - 1;
  const from = source.previous((path.parent as t.ImportDeclaration).source.start!) - 'from'.length;
  const write: Patch['write'] = (out) => {
    printer.emitAll(out, head, path, ', ');
    out.write(head.length > 0 && named.length > 0 ? ', ' : '');
    if (keepsBraces || named.length === 0) return;
    out.write('{ ');
    printer.emitAll(out, named, path, ', ');
    out.write(' }');
  };
  return [{ start: oldHead[0]?.start ?? brace, end: keepsBraces ? brace : source.previous(from), write }];
}
