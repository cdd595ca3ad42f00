// Comments that tools obey, by where they must stand to keep their effect.
import type * as t from '@babel/types';

export const isDoc = ({ type, value }: t.Comment): boolean => type === 'CommentBlock' && value[0] === '*';

/** The text of the mark that the dumper writes. */
export const PURE = '#__PURE__';

/** Tells bundlers that the outermost call which starts here has no effects. */
export const isPureMark = ({ value }: t.Comment): boolean => /[@#]__PURE__/.test(value);

/** Gives a type to the parentheses that follow it. */
export const isCast = (comment: t.Comment): boolean =>
  isDoc(comment) && /@(type|satisfies)\b/.test(comment.value);

/** Whether a comment speaks of the very expression after it, and means nothing or another thing elsewhere. */
export function isBoundToValue(comment: t.Comment, value: t.Node): boolean {
  if (/[@#]__(?!NO_SIDE_EFFECTS)[A-Z_]+__/.test(comment.value)) return true;
  // One word before a template names its language, as for GraphQL's tools.
  if (value.type === 'TemplateLiteral')
    return comment.type === 'CommentBlock' && /^ ?\w+ ?$/.test(comment.value);
  return value.type === 'ParenthesizedExpression' && isCast(comment);
}

/** `stripInternal` drops a declaration whose comment holds this text anywhere, as in a mail address. */
export const escapeInternal = (text: string): string =>
  text.replace(/(?<=\S)@(?=internal)|@(?=internal(?![.,;:!?]?(?:\s|$)))/g, '@\\');

/** Applies to the line below it. */
export const coversNextLine = ({ value }: t.Comment): boolean =>
  /^[\s*/]*(@ts-(ignore|expect-error)|\w+-disable-next-line|tslint:disable-next-line|(biome|deno-lint)-ignore\s|[cv]8 ignore next|\$Flow\w+)/m.test(
    value,
  );

/** Applies to the line that it is on. */
export const coversOwnLine = ({ value }: t.Comment): boolean =>
  /^\s*(\w+-disable-line|tslint:disable-line|NOSONAR|jshint ignore:line)/.test(value);

/** Counts only among the comments before all else in its file. */
export const mustOpenFile = ({ value }: t.Comment): boolean =>
  /^\/\s*<(reference|amd-)|@(ts-(no)?check|jsx\w*|flow|noflow|(jest|vitest)-environment)\b/.test(value);

/** Speaks of the whole file, or of all that follows, and so belongs above the imports. */
export const coversFile = (comment: t.Comment): boolean =>
  mustOpenFile(comment) ||
  /^!|@(license|preserve|copyright|generated|file(overview)?|module|packageDocumentation)\b|SPDX-|^[\s*]*(Copyright\b|\w+-disable(\s|$)|eslint(-env)?\s|globals?\s+[\w$]+\s*([,:]|$)|\S+-ignore-(all|file)\b|istanbul ignore file)/.test(
    comment.value,
  );
