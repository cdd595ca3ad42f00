// A program as a script tag.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type FinishOptions,
  finishProgram,
  flatten,
  type HtmlOptions,
  isImport,
  misplaced,
  n,
  print,
  type PrintOptions,
  scriptTag,
} from '@jswright/core';
import type { Block } from '../template/calls/block.js';
import { blaming, finishingFor, type WriterOptions } from './output.js';
import { printState } from './state.js';
import { checkClassicScript } from '../check/classic-script.js';
import { checkOutput } from '../check/reparse.js';
import { vouchesFor } from '../check/vouch.js';

/** Options for `toHtml`. */
export interface ScriptOptions extends PrintOptions, HtmlOptions, Pick<WriterOptions, 'order'> {
  /** Run the code in a function, with `this` set to the script element. */
  closure?: boolean;
}

/** The values of `type` that make a classic script: https://mimesniff.spec.whatwg.org/#javascript-mime-type */
const CLASSIC = /^\s*(|(text|application)\/(x-)?(java|ecma)script.*)$/i;

/** Imports stay outside, the only place where they can be. */
function inClosure(program: t.Program): t.Program {
  const { banner, directives, statements } = flatten([program], [], true);
  const body = {
    ...n.program(
      statements.filter((node) => !isImport(node)),
      directives,
    ),
    innerComments: banner,
  };
  const call = n.call(n.member(n.functionExpression([], n.block([body])), 'call'), [
    n.member('document', 'currentScript'),
  ]);
  return n.program([...statements.filter(isImport), n.statement(call)]);
}

/** Finishing orders statements and adds helpers at the top level. Where it has such work, that comes before the closure. */
function finishInClosure(source: t.Program, options: FinishOptions): ReturnType<typeof finishProgram> {
  if (options.order !== 'dependencies') {
    const finished = finishProgram(inClosure(source), options);
    const hasHelpers = finished.program.body.filter((node) => !isImport(node)).length > 1;
    if (!hasHelpers) return finished;
  }
  return finishProgram(inClosure(finishProgram(source, options).program), options);
}

const usesThis = (program: t.Program): boolean =>
  analyzeScopes(program).contextUses.some(({ word, owner }) => word === 'this' && !owner);

export function htmlFor(block: Block, options: ScriptOptions): string {
  const { id, nonce, ascii } = options;
  const source = block.toProgram();
  const mayBeState = !options.closure && options.order === undefined;
  const state = mayBeState ? printState(source, options) : undefined;
  if (state !== undefined) return scriptTag(state, { type: options.type ?? undefined, id, nonce, ascii });

  const reached = new Set<string>();
  const reach = (name: string): undefined => void reached.add(name);
  const finish = options.closure ? finishInClosure : finishProgram;
  const { program, syntax } = finish(source, { ...finishingFor(options), reach });
  const sourceType = options.type === 'module' || program.sourceType === 'module' ? 'module' : 'unambiguous';
  let isModule = sourceType === 'module';
  const check = (text: string): unknown => (isModule = checkOutput(text, syntax, sourceType));
  const printed = (): string => print(program, options, vouchesFor(program, isModule) ? undefined : check);
  const text = block.traces ? blaming(program, options, printed) : printed();

  const type = options.type ?? (isModule ? 'module' : undefined);
  const isClassic = CLASSIC.test(type ?? '');
  if (isModule && isClassic)
    throw misplaced("This program is a module, so its script tag needs `type: 'module'`.");
  if ((syntax.typescript || syntax.jsx) && (isClassic || type === 'module')) {
    throw misplaced(
      'A browser cannot run TypeScript or JSX. Compile toString() first, or set a `type` that your page compiles.',
    );
  }
  if (isModule && options.closure && usesThis(source)) {
    throw misplaced(
      'A module cannot know its script element, so `this` would be null under `closure`. Give the tag an `id`, and look that up.',
    );
  }
  if (isClassic) checkClassicScript(program, reached);
  return scriptTag(text, { type, id, nonce, ascii });
}
