// Types with their repeats found: equal types are one term. A term that is recursive, or large and
// repeated, is written once under a name.
import type * as t from '@babel/types';
import { type Code, helper, nodeOf, wrap } from '@jswright/core';
import { alias, reference } from './nodes.js';
import { MAX_TYPE_DEPTH } from './shapes.js';

type MakeNode = (parts: t.TSType[]) => t.TSType;

export interface Term {
  id: number;
  parts: Term[];
  make: MakeNode;
  /** How many terms it has at any depth, were none of them named. */
  size: number;
  /** How many levels it has, down to the named ones. */
  height: number;
  /** How many times other terms hold it. */
  uses: number;
  /** What to call it, if it is one that may be named. */
  hint?: string;
  needsName?: boolean;
  /** Whether it holds, at any depth, a name that may lead back to it. */
  mayRecur?: boolean;
}

/** A type of no more terms than this is spelt out, repeats and all. */
const SMALL = 500;
/** A name must spare the output this many terms. */
const MIN_SAVING = 12;

/** For a type that stands under several keys, none of which would be a true name for it. */
const NEUTRAL_HINT = 'Shape';

const typeName = (hint: string): string => {
  const [words] = /[A-Za-z].*/.exec(hint) ?? [NEUTRAL_HINT];
  return words[0].toUpperCase() + words.slice(1);
};

export class Terms {
  readonly #known = new Map<string, Term>();

  /** The one term for these parts. `label` must tell all that `make` adds to them. */
  of(label: string, parts: Term[], make: MakeNode, hint?: string): Term {
    const key = parts.length === 0 ? label : `${parts.map(({ id }) => id)} ${label}`;
    let term = this.#known.get(key);
    if (term && term.hint !== hint) term.hint = NEUTRAL_HINT;
    if (term) return term;
    term = { id: this.#known.size, parts: [], make, size: 1, height: 1, uses: 0, hint };
    this.#known.set(key, term);
    parts.forEach((part) => this.addPart(term, part));
    if (hint !== undefined && term.height > MAX_TYPE_DEPTH) term.needsName = true;
    return term;
  }

  /** A name for a type that is not known yet, and that `addPart` gives it later. */
  forward(hint: string): Term {
    const term = this.of(`forward ${this.#known.size}`, [], ([body]) => body, hint);
    return Object.assign(term, { needsName: true, mayRecur: true });
  }

  addPart(term: Term, part: Term): void {
    term.parts.push(part);
    part.uses++;
    term.mayRecur ||= part.mayRecur;
    term.size += part.size;
    term.height = Math.max(term.height, part.needsName ? 1 : part.height + 1);
  }
}

/** The unfinished tree for a term. Without `namesRepeats`, only what cannot be spelt out has a name. */
export function typeNode(root: Term, namesRepeats: boolean): t.TSType {
  const made = new Map<Term, t.TSType>();
  const isNamed = ({ needsName, hint, uses, size }: Term): boolean =>
    needsName ??
    (namesRepeats && root.size > SMALL && hint !== undefined && size > 1 && (uses - 1) * size >= MIN_SAVING);
  const spell = ({ parts, make }: Term): t.TSType => make(parts.map(nodeFor));

  function nodeFor(term: Term): t.TSType {
    if (!made.has(term)) made.set(term, isNamed(term) ? nameFor(term) : spell(term));
    return made.get(term)!;
  }
  function nameFor(term: Term): t.TSType {
    const declare = (name: Code): Code => wrap(alias(nodeOf(name) as t.Identifier, spell(term)));
    return reference(nodeOf(helper(typeName(term.hint!), declare)));
  }
  return nodeFor(root);
}
