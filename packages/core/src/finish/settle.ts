// Gives each marked identifier its name, once the whole tree is known.
import type * as t from '@babel/types';
import type { Copier, Name } from './copy.js';
import { GenerationError } from '../text/errors.js';
import type { ImportMark, Mark } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { nameFromHint, NameSupply } from './supply.js';

/** What is known of the code that a tree will stand in. */
export interface Surroundings {
  /** Whether a new name must avoid this one. */
  isTaken?(name: string): boolean;
  /** Whether this name means something other than the global there. */
  isShadowed?(name: string): boolean;
  /** Another way to reach a shadowed global, in place of `globalThis`. */
  reach?(name: string): t.Expression | undefined;
}

export interface Import extends ImportMark {
  local: string;
}

const divide = (top: number): t.Expression => ({
  type: 'BinaryExpression',
  operator: '/',
  left: n.number(top),
  right: n.number(0),
});

const WITHOUT_A_NAME = new Map<string, () => t.Expression>([
  ['undefined', () => n.unary('void', n.number(0))],
  ['NaN', () => divide(0)],
  ['Infinity', () => divide(1)],
]);

/** A value of a global that does not depend on its name. */
function reachGlobal(name: string, isShadowed: (name: string) => boolean): t.Expression {
  const nameless = WITHOUT_A_NAME.get(name);
  if (nameless) return nameless();
  if (!isShadowed('globalThis')) return n.member(n.identifier('globalThis'), name);
  throw new GenerationError(
    'name-clash',
    `The code needs the global ${name}, but the program declares its own, and its own globalThis. Rename one of them.`,
  );
}

/** Returns the imports that the tree needs. `exportable` says whether an export may take its own name. */
export function settle(
  { pending, used, declared }: Copier,
  around: Surroundings,
  exportable: (name: string) => boolean,
): { imports: Import[]; supply: NameSupply } {
  const supply = new NameSupply((name) => used.has(name) || around.isTaken?.(name) === true);
  const names = new Map<Mark | string, string>();
  const imports = new Map<string, Import>();
  const keys = new Map<Mark, string>();
  const components = new Set<Mark | string>();

  /** Equal imports are one import, whichever call made them. */
  const keyOf = (mark: Mark): Mark | string => {
    if (mark.kind !== 'import') return mark;
    if (!keys.has(mark)) keys.set(mark, JSON.stringify([mark.name, mark.from, mark.attributes]));
    return keys.get(mark)!;
  };

  function nameOf(node: Name, mark: Mark): string {
    const key = keyOf(mark);
    let name = names.get(key);
    if (name === undefined) {
      // In JSX, a name that starts in lower case is an HTML tag.
      const base = components.has(key)
        ? node.name.replace(/^[a-z]/, (first) => first.toUpperCase())
        : node.name;
      names.set(key, (name = supply.take(mark.kind === 'export' ? nameFromHint(base) : base)));
    }
    return name;
  }

  for (const [node, mark] of pending) {
    if (node.type === 'JSXIdentifier') components.add(keyOf(mark));
    if (mark.kind === 'global') used.add(node.name);
    if (mark.kind === 'export' && !names.has(mark) && exportable(node.name) && supply.reserve(node.name)) {
      names.set(mark, node.name);
      declared.add(node.name);
    }
  }
  for (const [node, mark] of pending) if (mark.kind === 'unique' && mark.first) nameOf(node, mark);

  const isShadowed = (name: string): boolean => declared.has(name) || around.isShadowed?.(name) === true;
  for (const [node, mark] of pending) {
    if (mark.kind !== 'global') node.name = nameOf(node, mark);
    else if (isShadowed(node.name)) {
      const replacement = around.reach?.(node.name) ?? reachGlobal(node.name, isShadowed);
      delete (node as Partial<Name>).name;
      Object.assign(node, replacement);
    }
    if (mark.kind === 'import') {
      const key = keyOf(mark) as string;
      // A value import serves as the type too.
      if (imports.get(key)?.type !== false) imports.set(key, { ...mark, local: node.name });
    }
  }
  return { imports: [...imports.values()], supply };
}
