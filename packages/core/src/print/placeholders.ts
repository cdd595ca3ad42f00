// Dumped data has its own printer, so Babel's generator gets a small placeholder for it. That is of the same
// type and starts alike, to get the same parentheses and spaces. The braces inside it show how far the
// generator has indented there, or that it keeps to one line.
import type * as t from '@babel/types';
import { shallowCopy } from '../tree/babel.js';
import { leftEdge } from '../tree/edges.js';
import * as n from '../tree/nodes.js';
import { type DataLayout, printData } from './data.js';
import { DATA } from './sentinels.js';

export const PLACEHOLDER = String.raw`(?:\[${DATA}, ?|(?:new ${DATA}|\(${DATA}\)|${DATA})\()?\{\s*${DATA}\d+\s*\}(?:, ?${DATA}[\])])?`;

const INSIDE = new RegExp(String.raw`${DATA}(\d+)(\s*)\}`);

function startsWithWord(call: t.Node): boolean {
  const edge = leftEdge(call).slice(1);
  const { type } = edge.at(-1)!;
  return (type === 'Identifier' || type === 'NewExpression') && !edge.some((node) => node.leadingComments);
}

export class Placeholders {
  readonly #data: t.Node[] = [];

  get isEmpty(): boolean {
    return this.#data.length === 0;
  }

  for(node: t.Node): t.Node {
    const sentinel = n.identifier(DATA);
    const braces = n.object([n.identifier(DATA + (this.#data.push(node) - 1)) as never]);
    if (node.type === 'ObjectExpression')
      return Object.assign(shallowCopy(node), { properties: braces.properties });
    if (node.type === 'ArrayExpression')
      return Object.assign(shallowCopy(node), { elements: [sentinel, braces, sentinel] });
    const callee =
      node.type === 'NewExpression' || startsWithWord(node) ? sentinel : n.parenthesized(sentinel);
    return Object.assign(shallowCopy(node), { callee, arguments: [braces, sentinel] });
  }

  /** The text of the data that a printed placeholder is for. */
  text(placeholder: string, { compact, ascii }: DataLayout): string {
    const [, index, space] = INSIDE.exec(placeholder)!;
    return printData(
      this.#data[Number(index)],
      { compact, ascii, oneLine: space[0] !== '\n' },
      space.slice(1),
    );
  }

  /** The least text that is valid wherever that data is. */
  outline(placeholder: string): string {
    return placeholder.replace(INSIDE, '}').replaceAll(DATA, '_');
  }
}
