// The module form: the value as the default export, and each top-level key as a named one.
import type * as t from '@babel/types';
import { checkChoice, n, nameFromHint, NameGenerator, printData, withinLimits } from '@jswright/core';
import { plan } from '../build/builder.js';
import { usesJson } from '../build/json-parse.js';
import { type Leaves, Shared } from '../build/leaves.js';
import { plainNode } from '../build/plain-tree.js';
import type { ModuleOptions } from '../options.js';
import { Analysis, codeItems } from '../read/analysis.js';
import { exported, finishDataModule } from './data-module.js';
import { inDataStyle } from './literal.js';
import { canExport, exportsByKey, ModuleBody } from './module-body.js';

/** The module for a plain tree. That names no variable, so each export's name can be chosen at once. */
export function plainModule(value: unknown, options: ModuleOptions, leaves: Leaves): t.Program | undefined {
  const node = (options.format ?? 'esm') === 'esm' && !usesJson(options) && plainNode(value, options, leaves);
  if (!node) return undefined;
  const body: t.Statement[] = [];
  const names = new NameGenerator(() => false);
  const properties =
    node.type === 'ObjectExpression' && options.namedExports !== false ? node.properties : [];
  for (const property of properties as t.ObjectProperty[]) {
    const written = property.key as t.Identifier | t.StringLiteral;
    const key = written.type === 'Identifier' ? written.name : String(written.value);
    if (!canExport(key)) continue;
    const name = names.take(nameFromHint(key));
    body.push(...exported(n.declare('const', n.identifier(name), property.value as t.Expression), key));
    property.value = n.identifier(name);
    property.shorthand = name === key && property.key.type === 'Identifier';
  }
  body.push(n.exportDefault(node));
  return { ...n.program(body), sourceType: 'module' };
}

export function unfinishedModule(graph: Analysis, options: ModuleOptions): t.Program {
  checkChoice('format', options.format, ['esm', 'cjs']);
  for (const item of options.format === 'cjs' ? codeItems(graph) : []) {
    if (!graph.codeTools!.suspends(item.details.state as t.Node)) continue;
    const remedy = "Use `format: 'esm'`.";
    graph.fail(item, 'misplaced', (path) => `The Code at ${path} awaits, which CommonJS cannot. ${remedy}`);
  }
  const root = exportsByKey(graph, options);
  const body = withinLimits(() => {
    const named = plan(graph.items, options);
    const writer = new ModuleBody(graph, options);
    return root ? writer.byKey(graph, root, named) : writer.whole(graph, named);
  });
  return n.program(body);
}

/**
 * The source of a module whose default export equals this value. Each top-level key is exported by name too.
 *
 * @example
 * ```js
 * import { dumpModule } from 'jswright/dumper';
 *
 * console.log(dumpModule({ port: 80 }, { compact: true })); // export const port=80;export default{port};
 * ```
 */
export function dumpModule(value: unknown, options: ModuleOptions = {}): string {
  const plain = plainModule(value, options, new Shared());
  if (plain) return withinLimits(() => printData(plain, options));
  const graph = new Analysis(value, options);
  const program = unfinishedModule(graph, options);
  if (graph.codeTools) return graph.codeTools.printProgram(program, inDataStyle(options));
  const setsApart = options.blankLines && options.format === 'cjs';
  return withinLimits(() => printData(finishDataModule(program, options), { ...options, setsApart }));
}
