// The option `classes`. An instance is read as its built-in base, and gets its prototype once it is
// complete, so that none of the class's own code runs.
import type * as t from '@babel/types';
import { type Code, describe, invalidArgument, isCode, toolsFor } from '@jswright/core';
import type { Item, Kind } from '../kinds/item.js';
import { constructorOf, isBuiltIn, kindOf, lineageOf, OBJECT } from '../kinds/table.js';
import { hasPrivateFields } from './private-fields.js';

export interface ListedClass {
  code: Code;
  node: t.Expression;
  /** Known from its first instance on: how instances are read, and the item for its prototype. */
  met?: { kind: Kind; prototype: Item };
}

function refuse(problem: string): never {
  throw invalidArgument(
    `The option \`classes\` ${problem}. Give pairs of a class and its Code, as in [[Point, imported('Point', './point.js')]].`,
  );
}

/** The listed classes, by their prototypes. */
export function listClasses(classes: unknown): Map<object | null, ListedClass> {
  if (typeof classes !== 'object' || classes === null || !(Symbol.iterator in classes))
    refuse(`is ${describe(classes)}`);
  const listed = new Map<object | null, ListedClass>();
  [...(classes as Iterable<unknown>)].forEach((pair, at) => {
    if (!Array.isArray(pair)) refuse(`has ${describe(pair)} at [${at}]`);
    const [type, code] = pair as unknown[];
    const prototype: unknown = typeof type === 'function' && type.prototype;
    if (typeof prototype !== 'object' || prototype === null) refuse(`has no class at [${at}][0]`);
    if (!isCode(code)) refuse(`has ${describe(code)} at [${at}][1]`);
    listed.set(prototype, {
      code,
      node: toolsFor(code).expressionOf(code) ?? refuse(`has no expression at [${at}][1]`),
    });
  });
  return listed;
}

/** The kind of a class's built-in base, or else why its instances have state that cannot be read. */
export function baseOf(prototype: object): Kind | string {
  for (const above of lineageOf(prototype)) {
    const kind = kindOf(above);
    if (kind) return kind;
    const owner = constructorOf(above);
    if (!owner) continue;
    if (isBuiltIn(above)) return `The built-in ${owner.name} keeps state that cannot be read`;
    if (hasPrivateFields(Function.prototype.toString.call(owner)))
      return `${owner.name || 'Its class'} has private fields, which only its own code can reach`;
  }
  return OBJECT;
}

/** Whether code only names its class, and so may be repeated for each instance. */
export const isName = (node: t.Node): boolean =>
  node.type === 'Identifier' || (node.type === 'MemberExpression' && !node.computed && isName(node.object));
