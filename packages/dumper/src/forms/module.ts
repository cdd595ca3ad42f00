// The module form: the value as the default export, and each top-level key as a named one.
import type * as t from '@babel/types';
import {
  exportAs,
  exportDefault,
  finishProgram,
  layOut,
  n,
  nameFromHint,
  nameIn,
  NameGenerator,
  print,
  printData,
  suspends,
  withinLimits,
} from '@jswright/core';
import { plan } from '../build/builder.js';
import { usesJson } from '../build/json-parse.js';
import { FRESH, type Leaves, Shared } from '../build/leaves.js';
import { plainNode } from '../build/plain-tree.js';
import { CODE } from '../kinds/table.js';
import type { ModuleOptions } from '../options.js';
import { Analysis } from '../read/analysis.js';
import { canExport, exportsByKey, ModuleBody } from './module-body.js';

/** The module for a plain tree. That names no variable, so each export's name can be chosen at once. */
function plainModule(value: unknown, options: ModuleOptions, leaves: Leaves): t.Program | undefined {
  const node = (options.format ?? 'esm') === 'esm' && !usesJson(options) && plainNode(value, options, leaves);
  if (!node) return undefined;
  const body: t.Statement[] = [];
  const names = new NameGenerator(() => false);
  const properties =
    node.type === 'ObjectExpression' && options.namedExports !== false ? node.properties : [];
  for (const property of properties as t.ObjectProperty[]) {
    const key = String(nameIn(property.key as t.Identifier | t.StringLiteral));
    if (!canExport(key)) continue;
    const name = names.take(nameFromHint(key));
    const declaration = n.declare('const', n.identifier(name), property.value as t.Expression);
    if (name === key) body.push({ type: 'ExportNamedDeclaration', specifiers: [], declaration });
    else {
      const { specifiers } = exportAs(n.identifier(name), key);
      body.push(declaration, { type: 'ExportNamedDeclaration', specifiers });
    }
    property.value = n.identifier(name);
    property.shorthand = name === key && property.key.type === 'Identifier';
  }
  body.push(exportDefault(node));
  return { ...n.program(body), sourceType: 'module' };
}

function finishedModule(graph: Analysis, options: ModuleOptions, forPrinting: boolean): t.Program {
  const waiting =
    options.format === 'cjs' &&
    graph.items.find(({ kind, details }) => kind === CODE && suspends(details.state as t.Node));
  if (waiting)
    graph.fail(
      waiting,
      'misplaced',
      (path) => `The Code at ${path} awaits, which CommonJS cannot. Use \`format: 'esm'\`.`,
    );
  const root = exportsByKey(graph, options);
  const body = withinLimits(() => {
    const named = plan(graph.items, options);
    const writer = new ModuleBody(graph, options);
    return root ? writer.byKey(graph, root, named) : writer.whole(graph, named);
  });
  return finishProgram(n.program(body), { ascii: options.ascii, format: options.format, forPrinting })
    .program;
}

/** A Babel program for a module whose default export equals this value. */
export function toModuleAst(value: unknown, options: ModuleOptions = {}): t.Program {
  const plain = options.ascii ? undefined : plainModule(value, options, FRESH);
  const program = plain ?? finishedModule(new Analysis(value, options), options, false);
  if (!options.compact) layOut(program);
  return program;
}

/** The source of a module whose default export equals this value. */
export function dumpModule(value: unknown, options: ModuleOptions = {}): string {
  let program = plainModule(value, options, new Shared());
  if (!program) {
    const graph = new Analysis(value, options);
    program = finishedModule(graph, options, true);
    if (graph.hasCode || options.format === 'cjs') return print(program, options);
  }
  return withinLimits(() => printData(program, options));
}
