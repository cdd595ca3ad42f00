// The limits of JavaScript 1.1.
import { isItem, type Item, type Value } from '../kinds/item.js';
import type { Analysis } from '../read/analysis.js';
import { NULL_OBJECT } from '../kinds/table.js';
import { needsDefining } from '../build/object-steps.js';

const isModern = (value: Value): boolean => typeof value === 'bigint' || typeof value === 'symbol';

function modernPart(item: Item): string | undefined {
  if (!item.kind.ancient)
    return item.kind === NULL_OBJECT ? 'an object without a prototype' : `a value of type ${item.kind.name}`;
  if (item.details.prototype) return 'an instance of a class';
  if (item.details.lock || item.details.restricted) return 'a frozen, sealed or read-only object';
  const key = item.keys.find((key) => typeof key === 'symbol' || needsDefining(item, key));
  return key === undefined ? undefined : `the key ${String(key)}`;
}

/** Refuses whatever JavaScript 1.1 cannot say. */
export function checkAncient(graph: Analysis): void {
  const refuse = (what: string, parent: Item | undefined, slot: number): never =>
    graph.fail(
      { parent, slot },
      'unsupported-value',
      (path) =>
        `JavaScript 1.1 cannot say ${what}, at ${path}. Use \`js: 1.3\`, or convert it with \`replace\`.`,
    );
  if (!isItem(graph.root) && isModern(graph.root)) refuse(`a ${typeof graph.root}`, undefined, 0);
  for (const item of graph.items) {
    const part = modernPart(item);
    if (part) refuse(part, item.parent, item.slot);
    const slot = item.values.findIndex(isModern);
    if (slot !== -1) refuse(`a ${typeof item.values[slot]}`, item, slot);
  }
}
