// Most of core: the parts that copy, analyse, finish and print a tree of code.
import { finishAlone, finishProgram } from '../finish/finish.js';
import { print, printLine } from '../print/print.js';
import { analyzeScopes } from '../scope/analyze.js';
import type * as Errors from '../text/errors.js';
import { adoptWithLoc } from '../tree/adopt.js';

const BACKEND = { adoptWithLoc, analyzeScopes, finishAlone, finishProgram, print, printLine };

export type Backend = typeof BACKEND;

/** The copy that Node loads late is given our errors, so that there is one GenerationError. This one imports them. */
export const loadBackend: (errors: typeof Errors) => Backend = () => BACKEND;
