// Gives each `named` its final spelling, counted through the whole project.
import { append, markOf, type NamedMark, NameGenerator } from '@jswright/core';
import type { LinkedFile } from './file.js';
import type { Stars } from './stars.js';
import type { TopName } from './symbols.js';

interface Declared {
  file: LinkedFile;
  name: TopName;
}

/** The spellings, by identity. Files count in the order of their paths. */
export function spellNamed(files: LinkedFile[], stars: Stars): Map<object, string> {
  const all = files.flatMap((file) =>
    [...file.symbols.declared.values()].flatMap((name) => {
      const mark = markOf(name.node);
      return mark?.kind === 'named' ? { file, name, mark } : [];
    }),
  );
  const spellings = new Map<object, string>();
  const bySpelling = new Map<string, Declared[]>();

  /** A type and a value may share a name, unless an index would get them from two files. */
  const canShare = (a: Declared, b: Declared): boolean =>
    !(a.name.isValue && b.name.isValue) &&
    !(a.name.binding.isType && b.name.binding.isType) &&
    (a.file === b.file || !stars.areJoined(a.file, b.file));

  function give(declared: Declared & { mark: NamedMark }, spelling: string): void {
    spellings.set(declared.mark, spelling);
    append(bySpelling, spelling, declared);
  }

  function isFree(declared: Declared, spelling: string): boolean {
    const { file } = declared;
    const plain = file.symbols.plain.get(spelling);
    const others = [...(bySpelling.get(spelling) ?? []), ...(plain ? [{ file, name: plain }] : [])];
    return others.every((other) => canShare(declared, other));
  }

  for (const declared of all) if (!declared.mark.numbered) give(declared, declared.name.node.name);
  // Each that can keeps its own spelling, before another's number could take that.
  for (const declared of all) {
    const { name } = declared.name.node;
    if (!spellings.has(declared.mark) && isFree(declared, name)) give(declared, name);
  }
  // A value and its type that are declared in step get the same number.
  const values = new NameGenerator(() => false);
  const types = new NameGenerator(() => false);
  for (const declared of all) {
    while (!spellings.has(declared.mark)) {
      const spelling = (declared.name.isValue ? values : types).take(declared.name.node.name);
      if (isFree(declared, spelling)) give(declared, spelling);
    }
  }
  return spellings;
}
