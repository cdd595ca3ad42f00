// Only declarations move, so one that moves above `list.push(1)` would read another `list`. That is refused.
import type * as t from '@babel/types';
import { isChanged, type Loading } from '../scope/loading.js';
import type { Binding } from '../scope/model.js';
import { GenerationError } from '../text/errors.js';

export class Changes {
  /** For each variable, the statements that change it while the program loads, from the last. */
  readonly #statements = new Map<Binding, number[]>();

  /** Takes the steps of each top-level statement. */
  constructor(loading: Loading, steps: Loading['steps'][]) {
    const entered = new Set<t.Node>();
    for (const [index, own] of steps.entries()) {
      for (const { reference } of own.flatMap((step) => [...loading.usesFrom(step, entered, false)])) {
        const { binding, path } = reference;
        if (isChanged(path) && !this.#statements.get(binding!)?.push(index))
          this.#statements.set(binding!, [index]);
      }
    }
    for (const indexes of this.#statements.values()) indexes.reverse();
  }

  /** For a declaration that reads these variables, and is about to follow the statements that are `placed`. */
  checkMove({ index, name }: { index: number; name: string }, read: Set<Binding>, placed: Set<number>): void {
    for (const binding of read) {
      const pending = this.#statements.get(binding) ?? [];
      while (placed.has(pending.at(-1)!)) pending.pop();
      if ((pending.at(-1) ?? index) >= index) continue;
      const changed = binding.declarations[0].node.name;
      throw new GenerationError(
        'misplaced',
        `${name} reads ${changed}, and would have to move above a statement that changes it. Give ${changed} its whole value where it is declared, or write the uses of ${name} after its declaration.`,
      );
    }
  }
}
