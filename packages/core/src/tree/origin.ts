// Where code comes from, for source maps. Like marks, origins are plain data in a node's `extra`.
import type * as t from '@babel/types';
import { withExtra } from './fields.js';

export interface Origin {
  source: string;
  /** Counted from 1, as `column` is. */
  line: number;
  column: number;
  content?: string;
  /** A place in the generator that we noted. It gives way to an origin that a user gave to code around it. */
  site?: true;
}

export const originOf = (node: t.Node): Origin | undefined => node.extra?.origin as Origin | undefined;

export const withOrigin = <T extends t.Node>(node: T, origin: Origin): T => withExtra(node, { origin });

/** The origin in force for a node that has `own`, inside code that has `outer`. */
export const innerOrigin = (outer: Origin | undefined, own: Origin | undefined): Origin | undefined =>
  !own || (own.site && outer && !outer.site) ? outer : own;
