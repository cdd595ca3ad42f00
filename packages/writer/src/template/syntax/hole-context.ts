// Where a node stands in a template, which is what gives a hole its meaning.
import type * as t from '@babel/types';
import { isFunction, type NodePath, pathIn, ROOT as TOP } from '@jswright/core';

export interface HoleContext extends NodePath {
  /** Whether it lies in a function, loop or branch, and so may run later, often or never. */
  isDeferred: boolean;
}

export const ROOT: HoleContext = { ...TOP, isDeferred: false };

/** The fields that may run later, often or never, but for those of functions. */
const DEFERRED: { [Type in t.Node['type']]?: readonly string[] } = {
  ClassBody: ['body'],
  DoWhileStatement: ['body'],
  ForInStatement: ['body'],
  ForOfStatement: ['body'],
  ForStatement: ['body'],
  IfStatement: ['consequent', 'alternate'],
  LabeledStatement: ['body'],
  SwitchCase: ['consequent'],
  TryStatement: ['handler', 'finalizer'],
  WhileStatement: ['body'],
  WithStatement: ['body'],
};

/** The context of what `parent` holds in `field`. */
export function contextIn(parent: t.Node, field: string, above: HoleContext): HoleContext {
  return {
    ...pathIn(parent, field, above),
    isDeferred: above.isDeferred || isFunction(parent) || DEFERRED[parent.type]?.includes(field) === true,
  };
}
