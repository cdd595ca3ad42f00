// The full check of a program: its text is parsed again.
import type * as t from '@babel/types';
import { analyzeScopes, type GenerationError, withinLimits } from '@jswright/core';
import { parse, type ParserOptions } from '@jswright/core/parser';
import {
  type Dialect,
  errorInText,
  faultsIn,
  isParseError,
  pluginsFor,
  reasonOf,
} from '../template/syntax/parse.js';
import { misreadOperators } from './operators.js';
import { faultInTypes, repeatedExport, strayIn } from './typescript.js';

/** Whether the top level has `for await`, `await using` or `using`. Babel's parser takes those for a script's. */
const needsModule = (program: t.Program, text: string): boolean =>
  program.body.some((node) => node.type === 'VariableDeclaration' && node.kind === 'using') ||
  (/\bawait\b/.test(text) &&
    analyzeScopes(program).contextUses.some(({ word, owner }) => word === 'await' && !owner));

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
    const file = withinLimits(() => parse(text, options)) as t.File;
    const { program } = file;
    const [fault] = faultsIn(file, syntax.typescript);
    if (fault) throw fault;
    const repeated = syntax.typescript && repeatedExport(program);
    if (repeated) throw invalid(repeated.reason, repeated.node.start!);
    const stray = syntax.declaration && strayIn(program);
    if (stray) throw errorInText('syntax', stray.reason, text, stray.node.start!);
    const refused = syntax.typescript && faultInTypes(program, text);
    if (refused) throw invalid(refused.reason, refused.node.start!);
    if (program.sourceType === 'module') return true;
    if (sourceType === 'unambiguous' && needsModule(program, text))
      return checkOutput(text, syntax, 'module');

    const misread = /\b(await|yield)\b/.test(text) ? misreadOperators(program) : [];
    if (misread.length === 0) return false;
    const [{ word, at }] = misread;
    if (sourceType === 'unambiguous' && misread.some((use) => use.word === 'await' && use.isTopLevel))
      return checkOutput(text, syntax, 'module');
    const home = word === 'await' ? 'an async function or a module' : 'a generator function';
    throw invalid(
      `\`${word}\` needs ${home}. Here it would be read as a variable, which nothing declares`,
      at,
    );
  } catch (error) {
    if (!isParseError(error)) throw error;
    throw invalid(reasonOf(error), error.pos);
  }
}
