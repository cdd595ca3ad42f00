// Parses users' code as leniently as bundlers do. Whether it is valid is for the bundler to say.
import type * as Babel from '@babel/core';
import type { ParserOptions, types as t } from '@babel/core';

export type ScriptLanguage = 'js' | 'jsx' | 'ts' | 'tsx';

type Plugins = NonNullable<ParserOptions['plugins']>;

const SYNTAX: Record<ScriptLanguage, Plugins> = {
  js: ['jsx'],
  jsx: ['jsx'],
  // Here `<T>x` is a cast.
  ts: ['typescript'],
  tsx: ['jsx', 'typescript'],
};
const PROPOSALS: Plugins = ['decoratorAutoAccessors', 'deferredImportEvaluation', 'sourcePhaseImports'];

/** Each kind has forms that the other lacks, and Babel parses one kind at a time. */
const DECORATORS = ['decorators', 'decorators-legacy'] as const;

/** Only at the start of a line or statement, so that a string which quotes an import stays as it is. */
const OLD_ATTRIBUTES =
  /((?:^|;)[ \t]*(?:import|export)\b(?:[^"'`;()=]*\bfrom)?\s*(?:"[^"\n]*"|'[^'\n]*')[ \t]*)assert(?=\s*\{)/gm;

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
export type Start = Pick<ParserOptions, 'startIndex' | 'startLine' | 'startColumn'>;

export class Parser {
  readonly #babel: typeof Babel;
  readonly #filename: string;

  constructor(babel: typeof Babel, filename: string) {
    this.#babel = babel;
    this.#filename = filename;
  }

  parse(source: string, language: ScriptLanguage, start: Start = {}): t.Program {
    const errors: { pos?: number }[] = [];
    for (const decorators of DECORATORS) {
      try {
        const program = this.#attempt(source, {
          ...start,
          plugins: [...SYNTAX[language], ...PROPOSALS, decorators],
        });
        if (language.startsWith('ts')) markTypeImports(program, this.#babel.types);
        return program;
      } catch (error) {
        errors.push(error as Error & { pos?: number });
      }
    }
    // The attempt that got further is the one that understood the file.
    throw errors.sort((a, b) => (b.pos ?? 0) - (a.pos ?? 0))[0];
  }

  #attempt(source: string, options: ParserOptions): t.Program {
    // Babel 8 has dropped `assert`, the old spelling of `with`.
    const respelled = source.replace(OLD_ATTRIBUTES, '$1with  ');
    return this.#babel.parseSync(respelled, {
      filename: this.#filename,
      configFile: false,
      babelrc: false,
      highlightCode: false,
      browserslistConfigFile: false,
      sourceType: 'unambiguous',
      parserOpts: { ...options, errorRecovery: true, allowReturnOutsideFunction: true },
    })!.program;
  }
}
