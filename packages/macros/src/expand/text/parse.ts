// Parses users' code as leniently as bundlers do. Whether it is valid is for the bundler to say.
import type * as Babel from '@babel/core';
import type { ParserOptions, types as t } from '@babel/core';
import { babelMajor, inMajor, majorOf } from '@jswright/core';
import { parseFile, type ScriptLanguage } from '@jswright/edit/parse';
import { errorInText, isParseError } from '@jswright/writer';

export type { ScriptLanguage };

const VALUE_DECLARATIONS = new Set<t.Node['type']>(['VariableDeclaration', 'FunctionDeclaration']);

/** TypeScript lets a file declare a value under the name of a type that it imports, and Babel does not. */
function markTypeImports({ body }: t.Program, { getOuterBindingIdentifiers }: typeof t): void {
  const declarations = body
    .map((node) => ('declaration' in node && node.declaration ? node.declaration : node))
    .filter(({ type }) => VALUE_DECLARATIONS.has(type));
  const declared = new Set(declarations.flatMap((node) => Object.keys(getOuterBindingIdentifiers(node))));
  for (const specifier of body.flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.specifiers : [],
  )) {
    if (specifier.type === 'ImportSpecifier' && declared.has(specifier.local.name))
      specifier.importKind = 'type';
  }
}

/** Where a piece of a file starts. */
type Start = Pick<ParserOptions, 'startIndex' | 'startLine' | 'startColumn'>;

/** Gives trees for the Babel that will expand them. */
export class ScriptParser {
  /** Those of all the pieces so far. */
  readonly comments: t.Comment[] = [];
  readonly #babel: typeof Babel;

  constructor(babel: typeof Babel) {
    this.#babel = babel;
  }

  parse(source: string, language: ScriptLanguage, start: Start = {}): t.Program {
    try {
      const file = parseFile(source, { ...start, language, lenient: true });
      const major = majorOf(this.#babel.types);
      const program = major === babelMajor() ? file.program : inMajor(file.program, major);
      if (language.startsWith('ts')) markTypeImports(program, this.#babel.types);
      for (const comment of file.comments ?? []) this.comments.push(comment);
      return program;
    } catch (error) {
      if (!isParseError(error)) throw error;
      const [, frame] = errorInText('syntax', '', source, error.pos).message.split('\n\n');
      throw Object.assign(error, { message: `${error.message}\n\n${frame}` });
    }
  }
}
