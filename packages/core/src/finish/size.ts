// Code shares its parts, so a small tree can stand for more text than any machine holds.
import type * as t from '@babel/types';
import { GenerationError } from '../text/errors.js';
import { childFields, fieldsOf } from '../tree/babel.js';
import { COMMENT_FIELDS, hasComments } from '../tree/comments.js';
import { dataMarkOf } from '../tree/data-mark.js';

/** About the longest string that V8 makes. */
const MAX_LENGTH = 2 ** 29;
/** What a node is reckoned to add in keywords, punctuation and indentation. */
const PER_NODE = 16;
/** A part with less in it, beside the parts that are remembered, is quicker to measure again. */
const WORTH_REMEMBERING = 32 * PER_NODE;

function ownLength(node: t.Node): number {
  const { name, value, pattern } = node as { name?: unknown; value?: unknown; pattern?: unknown };
  const text = node.type === 'TemplateElement' ? node.value.raw : (name ?? value ?? pattern);
  let length = PER_NODE + (typeof text === 'string' ? text.length : 0);
  if (!hasComments(node)) return length;
  for (const field of COMMENT_FIELDS) for (const comment of node[field] ?? []) length += comment.value.length;
  return length;
}

/** Up to so many nodes, it is quicker to write a tree out than to find out first how large it is. */
export const WORTH_MEASURING = 300_000;

/** Counts what a walk meets, and has the whole tree measured once that is much. */
export class SizeWatch {
  readonly #root: t.Node;
  readonly #data = new Set<t.Node>();
  #left = WORTH_MEASURING * PER_NODE;

  constructor(root: t.Node) {
    this.#root = root;
  }

  /** For any node. Those that may hold a long text say so. */
  meet(node: t.Node, hasText: boolean): void {
    if ((this.#left -= hasText ? ownLength(node) : PER_NODE) < 0) this.#measure();
  }

  meetData(node: t.Node): void {
    if (this.#data.has(node)) this.#measure();
    else this.#data.add(node);
  }

  #measure(): void {
    if (this.#left < Infinity) checkSize(this.#root);
    this.#left = Infinity;
  }
}

/** The bodies of the programs that have passed, since a large one is asked about at several stages. */
const passed = new WeakSet<t.Node[]>();

/** Refuses a tree whose shared parts, written out, would not fit in a string. It takes each part's measure once. */
export function checkSize(root: t.Node): void {
  if (root.type === 'Program' && passed.has(root.body)) return;
  const lengths = new Map<t.Node, number>();
  const data = new Set<t.Node>();
  // Under the children of a node lie the node and the two counts before it, to be taken up when they are done.
  const stack: (t.Node | number)[] = [root];
  let [total, repeated, unremembered] = [0, 0, 0];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next === 'number') {
      const before = stack.pop() as number;
      const node = stack.pop() as t.Node;
      if (unremembered - next < WORTH_REMEMBERING) continue;
      lengths.set(node, total - before);
      unremembered = next + PER_NODE;
      continue;
    }
    const known = lengths.get(next);
    // Dumped data shares nothing, so it need not be measured until it is met again.
    if (known === undefined && dataMarkOf(next) && !data.has(next)) {
      data.add(next);
      continue;
    }
    if (known === undefined) {
      stack.push(next, total, unremembered);
      const length = ownLength(next);
      total += length;
      unremembered += length;
      for (const field of childFields(next.type)) {
        const held = fieldsOf(next)[field];
        if (!Array.isArray(held)) {
          if (held) stack.push(held);
        } else for (const child of held) if (child) stack.push(child);
      }
    } else {
      total += known;
      repeated += known;
      unremembered += PER_NODE;
    }
    if (repeated <= MAX_LENGTH) continue;
    throw new GenerationError(
      'too-large',
      'The code repeats its shared parts so often that it would be longer than one string can be. Declare each such part once, as a variable or a type, and use its name.',
    );
  }
  if (root.type === 'Program') passed.add(root.body);
}
