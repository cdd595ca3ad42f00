// Gives each `named` its final spelling, counted through the whole project.
import { markOf, type NamedMark, NameGenerator } from '@jswright/core';
import type { LinkedFile } from './file.js';
import type { Stars } from './stars.js';
import type { TopName } from './symbols.js';

interface Holder {
  file: LinkedFile;
  name: TopName;
}

/** Adds to `spellings`, by identity. Files count in the order of their paths. */
export function spellNamed(files: LinkedFile[], stars: Stars, spellings: Map<object, string>): void {
  const all = files.flatMap((file) =>
    [...file.symbols.declared.values()].flatMap((name) => {
      const mark = markOf(name.node);
      return mark?.kind === 'named' ? { file, name, mark } : [];
    }),
  );
  const holders = new Map<string, Holder[]>();

  /** A type and a value may share a name, unless an index would get them from two files. */
  const canShare = (a: Holder, b: Holder): boolean =>
    !(a.name.isValue && b.name.isValue) &&
    !(a.name.binding.isType && b.name.binding.isType) &&
    (a.file === b.file || !stars.areJoined(a.file, b.file));

  function give(holder: Holder & { mark: NamedMark }, spelling: string): void {
    spellings.set(holder.mark, spelling);
    if (!holders.get(spelling)?.push(holder)) holders.set(spelling, [holder]);
  }

  function isFree(holder: Holder, spelling: string): boolean {
    const { file } = holder;
    const plain = file.symbols.plain.get(spelling);
    const others = [...(holders.get(spelling) ?? []), ...(plain ? [{ file, name: plain }] : [])];
    return others.every((other) => canShare(holder, other));
  }

  for (const holder of all) if (!holder.mark.numbered) give(holder, holder.name.node.name);
  // Each that can keeps its own spelling, before another's number could take that.
  for (const holder of all) {
    const { name } = holder.name.node;
    if (!spellings.has(holder.mark) && isFree(holder, name)) give(holder, name);
  }
  // A value and its type that are declared in step get the same number.
  const [values, types] = [0, 1].map(() => new NameGenerator(() => false));
  for (const holder of all) {
    while (!spellings.has(holder.mark)) {
      const spelling = (holder.name.isValue ? values : types).take(holder.name.node.name);
      if (isFree(holder, spelling)) give(holder, spelling);
    }
  }
}
