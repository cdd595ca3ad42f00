// The Babel that parsed the user's file may be of another major than the one whose nodes we make.
import type { NodePath, types as t } from '@babel/core';
import { BABEL_MAJOR, inMajor, majorOf } from '@jswright/core';

/** One of our trees, in the shape of the tree that `at` is in. */
export const forHost = <T extends t.Node>(node: T, at: NodePath): T =>
  majorOf(at) === BABEL_MAJOR ? node : inMajor(node, majorOf(at));

/** A tree from the Babel that made `at`, in our shape. */
export const fromHost = <T extends t.Node>(node: T, at: NodePath): T =>
  majorOf(at) === BABEL_MAJOR ? node : inMajor(node, BABEL_MAJOR);
