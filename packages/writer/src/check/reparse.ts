// The full check of a program: its text is parsed again.
import type * as t from '@babel/types';
import { type GenerationError, withinLimits } from '@jswright/core';
import { parse, type ParserOptions } from '@jswright/core/parser';
import {
  type Dialect,
  errorInText,
  faultsIn,
  isParseError,
  pluginsFor,
  reasonOf,
} from '../template/syntax/parse.js';
import { strayIn } from './declaration-file.js';
import { repeatedExport } from './exports.js';

/** Parses printed output to find early errors, and says whether it is a module. */
export function checkOutput(text: string, syntax: Dialect, sourceType: ParserOptions['sourceType']): boolean {
  const invalid = (reason: string, offset: number): GenerationError =>
    errorInText('syntax', `The generated program is not valid: ${reason}`, text, offset);
  try {
    const options = {
      sourceType,
      plugins: pluginsFor(syntax),
      attachComment: false,
      errorRecovery: syntax.typescript,
    };
    const file = withinLimits(() => parse(text, options));
    const { program } = file;
    const [fault] = faultsIn(file as t.Node, syntax.typescript);
    if (fault) throw fault;
    const repeated = syntax.typescript && repeatedExport(program as t.Program);
    if (repeated) throw invalid(`\`${repeated.name}\` has already been exported`, repeated.node.start!);
    const stray = syntax.declaration && strayIn(program as t.Program);
    if (stray) throw errorInText('syntax', stray.reason, text, stray.node.start!);
    return program.sourceType === 'module';
  } catch (error) {
    if (!isParseError(error)) throw error;
    throw invalid(reasonOf(error), error.pos);
  }
}
