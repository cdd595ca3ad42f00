// The top level of a classic script is the global scope, so what it declares meets the page's own globals.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Declaration,
  isLexical,
  memberKey,
  nameClash,
  type Reference,
  topStatementOf,
  valueNames,
} from '@jswright/core';

/** The globals that nothing can replace or hide. */
export const FIXED_GLOBALS = ['undefined', 'NaN', 'Infinity'];

/** Whether a declaration gives the global of its name another value before one of `uses` reads it. */
function replaces(declaration: Declaration, uses: Reference[], { body }: t.Program): boolean {
  if (declaration.kind === 'function') return uses.length > 0;
  if (declaration.kind !== 'var' || !(declaration.holder.node as t.VariableDeclarator).init) return false;
  const statement = topStatementOf(declaration);
  // `var Map = globalThis.Map || Shim` sets the global on purpose.
  if (uses.some(({ path }) => isInside(path, declaration.holder.node))) return false;
  const index = body.indexOf(statement);
  return uses.some((use) => use.scope.closure || body.indexOf(topStatementOf(use)) >= index);
}

const isInside = ({ parent, above }: Reference['path'], node: t.Node): boolean =>
  parent !== undefined && (parent === node || isInside(above!, node));

/** `reached` are the globals that finishing spelt as `globalThis.name`, to get past a declaration. */
export function checkClassicScript(program: t.Program, reached: ReadonlySet<string>): void {
  const declared = valueNames(program.body);
  if (reached.size === 0 && !FIXED_GLOBALS.some((name) => declared.has(name))) return;
  const { top, free } = analyzeScopes(program);
  const declarationsOf = (name: string): Declaration[] => top.bindings?.get(name)?.declarations ?? [];

  const fixed = FIXED_GLOBALS.find((name) =>
    declarationsOf(name).some((each) => isLexical(each) || each.kind === 'function'),
  );
  if (fixed) throw nameClash(`A classic script cannot declare ${fixed}. Choose another name.`);
  for (const name of reached) {
    const uses = (free.get('globalThis') ?? []).filter(({ path }) => memberKey(path.parent!) === name);
    if (!declarationsOf(name).some((each) => replaces(each, uses, program))) continue;
    throw nameClash(
      `The script needs the global ${name}, which declaring that name would replace. Declare it with let or const, or choose another name.`,
    );
  }
}
