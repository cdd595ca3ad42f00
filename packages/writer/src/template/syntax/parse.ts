// Our use of @babel/parser: its settings, and its errors as ours.
import type * as t from '@babel/types';
import { GenerationError, type GenerationErrorCode, type Syntax } from '@jswright/core';
import type { ParserPlugin } from '@jswright/core/parser';

export interface ParseError extends Error {
  reasonCode?: string;
  pos: number;
}

export const isParseError = (error: unknown): error is ParseError =>
  typeof (error as ParseError).pos === 'number';

/** `declaration` is the TypeScript of a `.d.ts` file. */
export type Dialect = Syntax & { declaration?: boolean };

export function pluginsFor({ typescript, jsx, declaration }: Dialect): ParserPlugin[] {
  return [
    'decorators',
    'decoratorAutoAccessors',
    ...(jsx ? ['jsx' as const] : []),
    ...(typescript ? [['typescript', { dts: declaration }] satisfies ParserPlugin] : []),
  ];
}

/** TypeScript has decorators on parameters. Babel's plugin for those would refuse some standard ones instead. */
const isParameterDecorator = ({ reasonCode }: ParseError): boolean =>
  reasonCode === 'UnsupportedParameterDecorator';

/** Babel 8 takes a `var` in `declare global` for one of the module's own. */
const isGlobalVariable = ({ reasonCode, pos }: ParseError, tree: t.Node): boolean =>
  reasonCode === 'VarRedeclaration' &&
  tree.type === 'File' &&
  tree.program.body.some(
    (node) =>
      node.type === 'TSModuleDeclaration' && node.kind === 'global' && node.start! < pos && pos < node.end!,
  );

/** The errors that the parser noted in a tree, without those for valid TypeScript. */
export const faultsIn = (tree: t.Node & { errors?: unknown }, typescript: boolean): ParseError[] =>
  (tree.errors as ParseError[]).filter(
    (error) => !typescript || !(isParameterDecorator(error) || isGlobalVariable(error, tree)),
  );

const FRAME_WIDTH = 100;

/** An error with a code frame: the line of `text` that holds `offset`, under the two before it. */
export function errorInText(
  code: GenerationErrorCode,
  message: string,
  text: string,
  offset: number,
): GenerationError {
  const lines = text.slice(0, offset).split('\n');
  const [line, column] = [lines.length, lines.at(-1)!.length + 1];
  lines[line - 1] += /.*/.exec(text.slice(offset, offset + FRAME_WIDTH))![0];
  const from = Math.max(0, column - FRAME_WIDTH + 20);
  const gutter = (label: string): string => `${label.padStart(String(line).length + 2)} | `;
  const shown = lines.slice(-3).map((source, index, { length }) => {
    const number = line - length + 1 + index;
    // eslint-disable-next-line no-control-regex
    const visible = source.slice(from, from + FRAME_WIDTH).replace(/[\0-\x1f\x7f-\x9f]/g, ' ');
    return gutter(number === line ? `> ${number}` : String(number)) + visible;
  });
  const frame = [...shown, `${gutter('')}${' '.repeat(column - 1 - from)}^`].join('\n');
  return new GenerationError(code, `${message} (${line}:${column})\n\n${frame}`, { line, column });
}

/** The parser's message, without its position and its advice about its own options. */
export const reasonOf = (error: ParseError): string =>
  error.message
    .replace(/(\. You can enable .*)?\.? \(\d+:\d+\)$/, '')
    .replace(
      /^This experimental syntax requires enabling .*/,
      'This syntax is only a proposal, which jswright does not read',
    );
