// Finishes a module that holds no Code, as core's finishing would, but without Babel. Data declares its
// names in few ways and needs no repairs, so little is left to do. A property test holds the two to the same bytes.
import type * as t from '@babel/types';
import { type Mark, markOf, n, NameGenerator, quote } from '@jswright/core';
import { eachLeaf, needsConstructor } from '../build/data-mark.js';
import type { ModuleOptions } from '../options.js';

/** `export { local as key }`. */
export const exportList = (local: t.Identifier, key: string): t.ExportNamedDeclaration =>
  n.exportList([n.exportSpecifier(local, n.isPlainKey(key) ? n.identifier(key) : n.string(key))]);

/** The statements that declare a constant whose name is final, and export it as `key`. */
export function exported(declaration: t.VariableDeclaration, key: string): t.Statement[] {
  const { name } = declaration.declarations[0].id as t.Identifier;
  return name === key
    ? [{ ...n.exportList([]), declaration }]
    : [declaration, exportList(n.identifier(name), key)];
}

/** JSON text keeps its single quotes only where they spare backslashes. */
function requoteJson({ value, extra }: t.StringLiteral): void {
  if ((extra?.raw as string | undefined)?.[0] === "'")
    extra!.raw = quote(value, false, value.includes('"') ? "'" : '"');
}

/** Gives each variable its name. Those of exports choose first, and none takes one that the data spells. */
function resolveNames(program: t.Program, ascii: boolean | undefined): void {
  const spelt = new Set<string>();
  const pending: t.Identifier[] = [];
  eachLeaf(program, (leaf) => {
    if (leaf.type === 'StringLiteral') requoteJson(leaf);
    else if (markOf(leaf)?.kind === 'unique') pending.push(leaf as t.Identifier);
    else if (leaf.type === 'Identifier') spelt.add(leaf.name);
    else if (ascii && needsConstructor(leaf)) spelt.add('RegExp');
  });

  const generator = new NameGenerator((name) => spelt.has(name));
  const names = new Map<Mark, string>();
  const first = pending.filter((node) => (markOf(node) as { first?: boolean }).first);
  for (const node of [...first, ...pending]) {
    const mark = markOf(node)!;
    if (!names.has(mark)) names.set(mark, generator.take(node.name));
    node.name = names.get(mark)!;
  }
}

/** The tree is changed in place, and is fit only for `printData`. */
export function finishDataModule(program: t.Program, { format, ascii }: ModuleOptions): t.Program {
  resolveNames(program, ascii);
  const body: t.Statement[] = [];
  for (const node of program.body) {
    if (node.type === 'ExportNamedDeclaration') {
      const key = (node.specifiers[0] as t.ExportSpecifier).exported;
      const declaration = body.pop() as t.VariableDeclaration;
      body.push(...exported(declaration, key.type === 'Identifier' ? key.name : key.value));
    } else if (node.type === 'ExportDefaultDeclaration' && format === 'cjs') {
      const exports = n.member(n.identifier('module'), 'exports');
      body.push(n.statement(n.assign(exports, node.declaration as t.Expression)));
    } else body.push(node);
  }
  return n.program(body, format === 'cjs' ? [n.directive('use strict')] : []);
}
