// Gives each marked identifier its spelling. A new name avoids every spelling in the tree, in any scope,
// so it can neither capture nor be captured. Only `named` does not give way; capture.ts looks after that.
import type * as t from '@babel/types';
import { asComponentName } from '../scope/jsx.js';
import { checkShorthands } from '../scope/keys.js';
import type { NameNode } from '../scope/model.js';
import { nameFromHint, type NameGenerator, TYPE_OPERATORS } from '../scope/name-generator.js';
import type { ImportMark, Mark, NamedMark } from '../tree/marks.js';
import { meaningAt } from '../tree/meaning.js';
import type { Import } from './imports.js';
import type { NameUsage } from './usage.js';
import { memoized } from '../text/maps.js';

/** Equal imports are one import, whichever call made them. */
type MarkKey = Mark | string;

/** The spelling of each `named`. A type and a value are numbered apart, since they may share one. */
function spellNamed({ pending }: NameUsage): Map<MarkKey, string> {
  const spellings = new Map<MarkKey, string>();
  const spaces = new Map<NamedMark, Set<string>>();
  for (const [node, { mark, path }] of pending) {
    if (mark.kind !== 'named') continue;
    spellings.set(mark, node.name);
    if (path.role !== 'binding' && node.type !== 'TSTypeParameter') continue;
    const meaning = node.type === 'TSTypeParameter' ? 'type' : meaningAt(path);
    const own = spaces.get(mark) ?? new Set();
    if (meaning !== 'type') own.add('value');
    if (meaning === 'type' || meaning === 'both') own.add('type');
    spaces.set(mark, own);
  }

  const taken = new Set<string>();
  function claim(mark: NamedMark, name: string): boolean {
    const keys = Array.from(spaces.get(mark)!, (space) => `${space} ${name}`);
    if (mark.numbered && keys.some((key) => taken.has(key))) return false;
    for (const key of keys) taken.add(key);
    spellings.set(mark, name);
    return true;
  }
  // Each that can keeps its own spelling, before another's number could take that.
  const marks = [...spaces.keys()].sort((a, b) => +a.numbered - +b.numbered);
  const counts = new Map<string, number>();
  for (const mark of marks.filter((each) => !claim(each, spellings.get(each)!))) {
    const base = spellings.get(mark)!;
    const series = `${[...spaces.get(mark)!].join()} ${base}`;
    let count = counts.get(series) ?? 2;
    while (!claim(mark, base + count)) count++;
    counts.set(series, count);
  }
  return spellings;
}

export interface Spelled {
  imports: Import[];
  /** By mark, for `unique`, `named` and `helper`. */
  names: Map<object, string>;
  /** The exports of a Writer that are declared under their own name, which plain names may therefore use. */
  ownNamed: Set<Mark>;
}

/** `exportable` says whether an export may take its own name. `factories` are the variables that JSX calls. */
export function spellNames(
  usage: NameUsage,
  generator: NameGenerator,
  exportable: (name: string) => boolean,
  factories: readonly string[],
): Spelled {
  const { pending, used, declared } = usage;
  if (pending.size === 0) return { imports: [], names: new Map(), ownNamed: new Set() };
  const names = spellNamed(usage);
  for (const name of names.values()) generator.reserve(name);

  const importKey = memoized(({ name, from, attributes }: ImportMark) =>
    JSON.stringify([name, from, attributes]),
  );
  const markKey = (mark: Mark): MarkKey => (mark.kind === 'import' ? importKey(mark) : mark);

  const components = new Set<MarkKey>();
  function nameOf(node: NameNode, mark: Mark): string {
    const key = markKey(mark);
    let name = names.get(key);
    if (name === undefined) {
      const base = components.has(key) ? asComponentName(node.name) : node.name;
      names.set(key, (name = generator.take(mark.kind === 'export' ? nameFromHint(base) : base)));
    }
    return name;
  }

  const ownNamed = new Set<Mark>();
  const objects = new Set<t.Node | undefined>();
  for (const [node, { mark, path }] of pending) {
    if (path.field === 'value' && (path.parent as t.ObjectProperty).shorthand)
      objects.add(path.above!.parent);
    if (TYPE_OPERATORS.has(node.name) && meaningAt(path) === 'type') used.add(node.name);
    if (node.type === 'JSXIdentifier') components.add(markKey(mark));
    if (mark.kind === 'global') used.add(node.name);
    else if (mark.kind === 'named' && path.role === 'binding') declared.add(names.get(mark)!);
    else if (mark.kind === 'named' && node.type === 'TSTypeParameter')
      usage.typeParameters.add(names.get(mark)!);
    else if (mark.kind === 'export' && !names.has(mark)) {
      if (!exportable(node.name) || !generator.reserve(node.name)) continue;
      names.set(mark, node.name);
      declared.add(node.name);
      ownNamed.add(mark);
    }
  }
  for (const object of objects) if (object?.type === 'ObjectExpression') checkShorthands(object);
  for (const [node, { mark }] of pending)
    if (mark.kind === 'unique' ? mark.first : mark.kind === 'import' && factories.includes(node.name))
      nameOf(node, mark);

  const imports = new Map<string, Import>();
  for (const [node, { mark }] of pending) {
    if (mark.kind !== 'global') node.name = nameOf(node, mark);
    if (mark.kind !== 'import') continue;
    const key = importKey(mark);
    // A value import serves as the type too.
    if (imports.get(key)?.type !== false) imports.set(key, { ...mark, local: node.name });
  }
  for (const key of imports.keys()) names.delete(key);
  return { imports: [...imports.values()], names: names as Map<Mark, string>, ownNamed };
}
