// The ways to write without holding a Writer.
import { type Code, wrap } from '@jswright/core';
import { Block, runningFrame } from '../template/calls/block.js';
import { type FunctionArguments, functionOf } from './body.js';
import { shorthandFor } from './shorthand.js';
import { isTracingAll, tracesLoneFunction } from './tracing.js';
import { type Body, type Js, writerFor } from './writer.js';

/**
 * A function whose statements `body` writes. With a name, `add` makes it a declaration.
 *
 * @example
 * ```js
 * import { expr, fn } from 'jswright';
 *
 * const double = fn(['x'], (w, x) => w.return(expr`${x} * 2`));
 * console.log(double.toString({ compact: true })); // function(x){return x*2;}
 * ```
 */
export function fn(...args: FunctionArguments<Body>): Code {
  return wrap(
    functionOf(new Block('function', writerFor, runningFrame()?.block.traces ?? tracesLoneFunction()), args),
  );
}

const shared = new Block('program', writerFor);

function ambientBlock(): Block {
  shared.traces = isTracingAll();
  return runningFrame()?.block ?? shared;
}

/** The ambient writer: that of the innermost running body, or else one that the whole process shares. */
export const js = shorthandFor(ambientBlock) as Js;
