// Parses users' code as leniently as bundlers do. Whether it is valid is for the bundler to say.
import type * as Babel from '@babel/core';
import type { ParserOptions, types as t } from '@babel/core';
import { babelMajor, inMajor, majorOf } from '@jswright/core';
import { parseFile, type ScriptLanguage } from '@jswright/edit/parse';
import { errorInText, isParseError } from '@jswright/writer';

/** Parses a file, or the piece of one that begins at `start`. */
export type Parse = (
  source: string,
  language: ScriptLanguage,
  start?: Pick<ParserOptions, 'startIndex' | 'startLine' | 'startColumn'>,
) => t.Program;

/** TypeScript lets a file declare a value under the name of a type that it imports, and Babel does not. */
function markTypeImports({ body }: t.Program, { getOuterBindingIdentifiers }: typeof t): void {
  const declared = body
    .map((node) => ('declaration' in node && node.declaration ? node.declaration : node))
    .filter(({ type }) => type === 'VariableDeclaration' || type === 'FunctionDeclaration')
    .flatMap((node) => Object.keys(getOuterBindingIdentifiers(node)));
  const specifiers = body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []));
  for (const each of specifiers)
    if (each.type === 'ImportSpecifier' && declared.includes(each.local.name)) each.importKind = 'type';
}

/** Gives trees for the Babel that will expand them, and adds their comments to `comments`. */
export function parserFor({ types }: typeof Babel, comments: t.Comment[]): Parse {
  return (source, language, start) => {
    try {
      const file = parseFile(source, { ...start, language, lenient: true });
      const program = majorOf(types) === babelMajor() ? file.program : inMajor(file.program, majorOf(types));
      if (language.startsWith('ts')) markTypeImports(program, types);
      for (const comment of file.comments ?? []) comments.push(comment);
      return program;
    } catch (error) {
      if (!isParseError(error)) throw error;
      const [, frame] = errorInText('syntax', '', source, error.pos).message.split('\n\n');
      throw Object.assign(error, { message: `${error.message}\n\n${frame}` });
    }
  };
}
