import type * as t from '@babel/types';
import { checkText, type Code, describe, invalidArgument, withExtra, withOrigin } from '@jswright/core';
import { mapItems } from '../template/parts/folds.js';
import { changed } from '../template/parts/part.js';

/** A place in a file that code was made from, such as a schema. */
export interface SourcePlace {
  /** A path, which may be relative to the working folder, or a URL. */
  source: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column: number;
  /** The file's text, to be kept in the map. */
  content?: string;
}

/** The same code, which a source map traces to `place` rather than to the generator. */
export function origin(code: Code, place: SourcePlace): Code {
  const { source, line, column, content } = Object(place) as SourcePlace;
  checkText('The `source` of an origin', source);
  if (content !== undefined) checkText('The `content` of an origin', content);
  for (const [name, count] of Object.entries({ line, column })) {
    if (Number.isInteger(count) && count >= 1 && count <= 2 ** 30) continue;
    throw invalidArgument(
      `The \`${name}\` of an origin is a whole number, counted from 1, not ${describe(count)}.`,
    );
  }
  const from = { source, line, column, content };
  return changed('origin()', code, (nodes) =>
    mapItems(nodes, (node) => {
      // Text that is an expression and a type alike keeps both readings.
      const asType = node.extra?.asType as t.Node | undefined;
      return withOrigin(asType ? withExtra(node, { asType: withOrigin(asType, from) }) : node, from);
    }),
  );
}
