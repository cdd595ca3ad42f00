// A page's state is a program that only declares variables for dumped data. Finishing would leave it as it
// is, and the printer of data knows all of its nodes, so it needs neither that walk nor Babel's generator.
import type * as t from '@babel/types';
import {
  dataMarkOf,
  flatten,
  hasLayout,
  markOf,
  n,
  printData,
  type PrintOptions,
  withinLimits,
} from '@jswright/core';
import { FIXED_GLOBALS } from '../check/classic-script.js';
import { vouchesFor } from '../check/vouch.js';

/** The name and the data's globals, if a statement gives dumped data a plain name and says no more. */
function declaredData(node: t.Statement): { name: string; globals: readonly string[] } | undefined {
  if (node.type !== 'VariableDeclaration' || node.declarations.length !== 1) return undefined;
  const [declarator] = node.declarations;
  const { id, init } = declarator;
  const data = init && dataMarkOf(init);
  if (!data || id.type !== 'Identifier' || id.typeAnnotation || markOf(id)) return undefined;
  return [node, declarator, id, init].some(hasLayout) ? undefined : { name: id.name, globals: data.globals };
}

/** The checked text of an unfinished program, if that is only state and no name in it must change. */
export function printState(source: t.Program, options: PrintOptions): string | undefined {
  if (options.style !== undefined || options.blankLines) return undefined;
  const { interpreter, banner, directives, statements } = flatten([source], [], true);
  if (interpreter || banner.length > 0 || directives.length > 0) return undefined;
  const declared = statements.map(declaredData);
  const names = new Set(declared.map((each) => each?.name));
  const isPlain = declared.every((each) => each && !each.globals.some((name) => names.has(name)));
  const program = n.program(statements);
  if (FIXED_GLOBALS.some((name) => names.has(name))) return undefined;
  if (!isPlain || names.size < declared.length || !vouchesFor(program, false)) return undefined;
  return withinLimits(() => printData(program, { compact: options.compact, ascii: options.ascii }));
}
