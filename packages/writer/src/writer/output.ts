// From what a Writer holds to text that is known to be valid.
import type * as t from '@babel/types';
import {
  type FinishOptions,
  finishProgram,
  GenerationError,
  invalidArgument,
  type Mapping,
  type ModuleFormat,
  print,
  printMapped,
  type PrintOptions,
  type StatementOrder,
  type Syntax,
} from '@jswright/core';
import { checkOutput } from '../check/reparse.js';
import { vouchesFor } from '../check/vouch.js';
import { originAt, locationOf } from './source-map.js';

/** Options for a `Writer`'s `toString`. */
export interface WriterOptions extends PrintOptions {
  /** Check the output for early errors such as a duplicate `let`. Default: true. */
  check?: boolean;
  /** `'esm'` (the default) or `'cjs'`. */
  format?: ModuleFormat;
  /** Check the output as a `.d.ts` file, which holds only declarations. */
  declaration?: boolean;
  /** With `'dependencies'`, a top-level declaration moves above the first statement that needs it on loading. Default: `'written'`. */
  order?: StatementOrder;
}

const OUTPUT_OPTIONS: (keyof WriterOptions)[] = [
  'ascii',
  'blankLines',
  'check',
  'compact',
  'declaration',
  'format',
  'order',
  'style',
];

/**
 * The name of their type leads people to give these to the constructor. Released programs may have done
 * so without `sourceMap`, and a subclass may pass on options of its own, so those cases are let through.
 */
export function refuseOutputOptions(options: WriterOptions | object | null, isSubclass: boolean): void {
  const refused =
    'sourceMap' in Object(options) ? OUTPUT_OPTIONS : isSubclass ? [] : (['order', 'style'] as const);
  const name = refused.find((each) => (options as WriterOptions | null)?.[each] !== undefined);
  if (name) throw invalidArgument(`Give the option \`${name}\` to toString(), and not to new Writer().`);
}

/** What a file may hold, where its name tells. */
export interface FileLanguage extends Syntax, Pick<WriterOptions, 'format' | 'declaration'> {
  /** It is a module even without imports and exports. */
  isModule?: boolean;
}

interface PrintProgramOptions extends WriterOptions, Pick<FinishOptions, 'link' | 'specifierFor'> {
  /** Find the origins of the text too. */
  mapped?: boolean;
  language?: FileLanguage;
}

/** The syntax that a program has, but its file cannot. */
function foreignSyntax(syntax: Syntax, language: FileLanguage): string | undefined {
  if (syntax.typescript && !language.typescript)
    return 'A JavaScript file cannot hold TypeScript. Give the file a TypeScript extension, or leave out the types.';
  if (syntax.jsx && !language.jsx)
    return 'Only a .jsx or .tsx file can hold JSX. Give the file one of those extensions.';
  return undefined;
}

/** Refuses text for `reason`, at the place where the parser stumbles. It may not: `f<T>(x)` is JavaScript too. */
function refuse(reason: string, parse: () => unknown): never {
  try {
    parse();
  } catch (error) {
    if (!(error instanceof GenerationError)) throw error;
    const { message, line, column } = error;
    throw new GenerationError('syntax', reason + (/ \(\d+:\d+\)\n\n[^]*/.exec(message)?.[0] ?? ''), {
      line,
      column,
    });
  }
  throw new GenerationError('syntax', reason);
}

/** Runs `work`, and adds to an error in the program's text where that piece of it was written. */
export function blaming<T>(program: t.Program, options: PrintOptions, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GenerationError) || !error.line || !error.column) throw error;
    const { code, message, line, column } = error;
    // The check reads the text before it is styled.
    const origin = originAt(printMapped(program, { ...options, style: undefined }).mappings, line, column);
    if (!origin) throw error;
    const blame = `${origin.site ? 'It was written at' : 'It comes from'} ${locationOf(origin)}.`;
    throw new GenerationError(code, `${message}\n\n${blame}`, { line, column });
  }
}

/** How a program is finished for printing with these options. */
export function finishingFor(
  options: PrintProgramOptions,
  language: Partial<FileLanguage> = {},
): FinishOptions {
  const { ascii, link, order, specifierFor, style } = options;
  const { format, declaration, typescript = declaration } = language;
  const sortImports = style !== undefined;
  return {
    ascii,
    link,
    order,
    specifierFor,
    sortImports,
    format,
    typescript,
    declaration,
    forPrinting: true,
  };
}

/** The text of an unfinished program and, if `mapped`, its origins. */
export function printProgram(
  source: t.Program,
  options: PrintProgramOptions,
): { code: string; mappings?: Mapping[] } {
  const { language } = options;
  const { format, declaration } = language ?? options;
  if (declaration && format === 'cjs')
    throw invalidArgument('A declaration file has import and export for CommonJS too. Leave out `format`.');
  const { program, syntax } = finishProgram(
    source,
    finishingFor(options, language ?? { format, declaration }),
  );
  const isModule = program.sourceType === 'module' || language?.isModule;
  const sourceType = isModule ? 'module' : format === 'cjs' ? 'script' : 'unambiguous';

  const reason = language && foreignSyntax(syntax, language);

  function check(text: string): void {
    const parse = (): unknown => checkOutput(text, { ...(language ?? syntax), declaration }, sourceType);
    if (reason) refuse(reason, parse);
    parse();
  }
  const skipsParsing =
    options.check === false || (!reason && !declaration && vouchesFor(program, sourceType === 'module'));
  const checker = skipsParsing ? undefined : check;
  if (!options.mapped) return { code: print(program, options, checker) };
  return blaming(program, options, () => printMapped(program, options, checker));
}
