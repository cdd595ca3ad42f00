// Finishes a module that holds no Code, as core's finishing would, but without Babel. Data declares its
// names in few ways and needs no repairs, so little is left to do. A property test holds the two to the same bytes.
import type * as t from '@babel/types';
import { eachHeld, type Mark, markOf, n, NameGenerator, quote } from '@jswright/core';
import type { ModuleOptions } from '../options.js';

const nameOf = ({ declarations }: t.VariableDeclaration): t.Identifier => declarations[0].id as t.Identifier;

/** `export { local as key }`. */
export const exportList = (local: t.Identifier, key: string): t.ExportNamedDeclaration => ({
  type: 'ExportNamedDeclaration',
  specifiers: [
    { type: 'ExportSpecifier', local, exported: n.isPlainKey(key) ? n.identifier(key) : n.string(key) },
  ],
});

/** The statements that declare a constant whose name is final, and export it as `key`. */
export function exported(declaration: t.VariableDeclaration, key: string): t.Statement[] {
  const { name } = nameOf(declaration);
  return name === key
    ? [{ type: 'ExportNamedDeclaration', specifiers: [], declaration }]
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
  function visit(node: t.Node): void {
    if (node.type === 'Identifier') {
      if (markOf(node)?.kind === 'unique') pending.push(node);
      else spelt.add(node.name);
    } else if (node.type === 'ObjectProperty' && !node.computed) visit(node.value);
    else if (node.type === 'MemberExpression' && !node.computed) visit(node.object);
    else if (node.type === 'ExportSpecifier') visit(node.local);
    else if (node.type === 'StringLiteral') requoteJson(node);
    else if (node.type !== 'RegExpLiteral') eachHeld(node, visit);
    else if (ascii && n.regExp(node.pattern, node.flags, ascii).type !== node.type) spelt.add('RegExp');
  }
  visit(program);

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
      body.push(
        ...exported(body.pop() as t.VariableDeclaration, key.type === 'Identifier' ? key.name : key.value),
      );
    } else if (node.type === 'ExportDefaultDeclaration' && format === 'cjs') {
      const exports = n.member(n.identifier('module'), 'exports');
      body.push(n.statement(n.assign(exports, node.declaration as t.Expression)));
    } else body.push(node);
  }
  return n.program(body, format === 'cjs' ? [n.directive('use strict')] : []);
}
