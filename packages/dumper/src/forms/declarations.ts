// Types for data that has been dumped already: as a module, or into other code.
import type * as t from '@babel/types';
import {
  checkChoice,
  dataMarkOf,
  exportName,
  finishProgram,
  globalName,
  marked,
  n,
  nameFromHint,
  print,
  printData,
  wrap,
} from '@jswright/core';
import { TEMPORAL } from '../kinds/temporal.js';
import type { ModuleOptions } from '../options.js';
import { Analysis } from '../read/analysis.js';
import { annotation, literal } from '../types/nodes.js';
import { canExport, exportsByKey } from './module-body.js';
import { typeIn } from './type-of.js';

const declared = (id: t.Identifier, type: t.TSType): t.VariableDeclaration => ({
  ...n.declare('const', { ...id, typeAnnotation: annotation(type) }, null),
  declare: true,
});

/** The text of the `.d.ts` file, or for CommonJS the `.d.cts` file, that goes with `dumpModule`'s. */
export function dumpDeclarations(value: unknown, options: ModuleOptions = {}): string {
  checkChoice('format', options.format, ['esm', 'cjs']);
  const graph = new Analysis(value, options);
  const whole = marked('data', { kind: 'unique' });
  const body: t.Statement[] = [declared(whole, typeIn(graph))];
  if (options.format === 'cjs') body.push({ type: 'TSExportAssignment', expression: whole });
  else {
    const keys = exportsByKey(graph, options)?.keys.filter(canExport) ?? [];
    const objectType: t.TSType = { type: 'TSTypeQuery', exprName: whole };
    const specifiers = keys.map((key) => {
      const local = marked(nameFromHint(key), { kind: 'unique', first: true });
      const indexType = literal(n.string(key));
      body.push(declared(local, { type: 'TSIndexedAccessType', objectType, indexType }));
      return n.exportSpecifier(local, exportName(key));
    });
    if (specifiers.length > 0) body.push(n.exportList(specifiers));
    body.push(n.exportDefault(whole));
  }
  const finishing = { ascii: options.ascii, typescript: true, forPrinting: true };
  return print(finishProgram(n.program(body), finishing).program, options);
}

/**
 * The type of dumped data, from its tree. The value may have changed since, so the tree is run: it holds
 * no Code, and calls only built-ins. Temporal may have come from a polyfill, so empty classes play its part.
 */
function typeOfTree(data: t.Node, isLiteral: boolean): t.TSType {
  const Temporal: Record<string, unknown> = {};
  const classes = TEMPORAL.map(({ name }) => {
    const member = name.slice('Temporal.'.length);
    class Type {
      static from = (): Type => new Type();
    }
    Temporal[member] = Type;
    return [Type, wrap(n.member(globalName('Temporal'), member))] as const;
  });
  const value: unknown = new Function('Temporal', `return ${printData(data, { compact: true })}`)(Temporal);
  return typeIn(new Analysis(value, { classes, maxDepth: Infinity }), isLiteral);
}

/** The dumper's forms for a primitive or a pattern, of which only the literals tell TypeScript their type. */
function isLeaf(node: t.Node): boolean {
  const named = node.type === 'UnaryExpression' && node.operator === '-' ? node.argument : node;
  if (named.type === 'Identifier') return ['NaN', 'Infinity', 'undefined'].includes(named.name);
  if (node.type !== 'MemberExpression' || node.computed) return node.type === 'RegExpLiteral';
  const [owner, key] = [node.object, node.property] as t.Identifier[];
  return owner.name === 'Symbol' && typeof Reflect.get(Symbol, key.name) === 'symbol';
}

/** The unfinished type of an expression, if that is dumped data without Code, with or without `as const`. */
export function typeOfDumped(node: t.Node): t.TSType | undefined {
  const data = (node.extra?.dumped as t.Node | undefined) ?? node;
  return dataMarkOf(data) || isLeaf(data) ? typeOfTree(data, node.extra?.isConst === true) : undefined;
}
