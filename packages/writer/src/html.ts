// A program as a script tag.
import type * as t from '@babel/types';
import {
  finishProgram,
  GenerationError,
  type HtmlOptions,
  n,
  print,
  type PrintOptions,
  scriptTag,
  usesThis,
} from '@jswright/core';
import type { Block } from './block.js';
import { checkOutput } from './parse.js';

/** Options for `toHtml`. */
export interface ScriptOptions extends PrintOptions, HtmlOptions {
  /** Run the code in a function, with `this` set to the script element. */
  closure?: boolean;
}

/** The values of `type` that make a classic script: https://mimesniff.spec.whatwg.org/#javascript-mime-type */
const CLASSIC = /^\s*(|(text|application)\/(x-)?(java|ecma)script.*)$/i;

const refuse = (message: string): GenerationError => new GenerationError('misplaced', message);

function inClosure(block: Block): t.Program {
  const closure = n.functionExpression([], n.block([block.toProgram([])]));
  return n.program([
    ...block.imports,
    n.statement(n.call(n.member(closure, 'call'), [n.member('document', 'currentScript')])),
  ]);
}

export function htmlFor(block: Block, options: ScriptOptions): string {
  const source = options.closure ? inClosure(block) : block.toProgram();
  const { program, syntax } = finishProgram(source, { ascii: options.ascii });
  const sourceType = options.type === 'module' || program.sourceType === 'module' ? 'module' : 'unambiguous';
  const text = print(program, options);
  const isModule = checkOutput(text, syntax, sourceType);

  const type = options.type ?? (isModule ? 'module' : undefined);
  const isClassic = CLASSIC.test(type ?? '');
  if (isModule && isClassic)
    throw refuse("This program is a module, so its script tag needs `type: 'module'`.");
  if ((syntax.typescript || syntax.jsx) && (isClassic || type === 'module')) {
    throw refuse(
      'A browser cannot run TypeScript or JSX. Compile toString() first, or set a `type` that your page compiles.',
    );
  }
  if (isModule && options.closure && usesThis(block.toProgram())) {
    throw refuse(
      'A module cannot know its script element, so `this` would be null under `closure`. Give the tag an `id`, and look that up.',
    );
  }
  return scriptTag(text, { ...options, type });
}
