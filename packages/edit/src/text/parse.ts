// The one set-up of Babel's parser for users' files. It is an entry point of its own.
import type * as t from '@babel/types';
import { withinLimits } from '@jswright/core';
import { parse, type ParserOptions, type ParserPlugin } from '@jswright/core/parser';

export type ScriptLanguage = 'js' | 'jsx' | 'ts' | 'tsx';

export interface ParseOptions extends Pick<ParserOptions, 'startIndex' | 'startLine' | 'startColumn'> {
  /** Its extension decides the syntax. Default: TSX. */
  path?: string;
  /** The syntax, whatever the path says. */
  language?: ScriptLanguage;
  /** Lets pass every error that the parser can recover from, as bundlers do. */
  lenient?: boolean;
  /** `false` lists the comments in the File alone, which is quicker. */
  attachComment?: boolean;
}

interface Fault extends Error {
  pos: number;
  reasonCode?: string;
  details?: { identifierName?: string };
}

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'sourcePhaseImports',
];

/** Each kind of decorator has forms that the other lacks. A script may break the rules of strict code. */
const ATTEMPTS = [
  ['unambiguous', 'decorators'],
  ['unambiguous', 'decorators-legacy'],
  ['script', 'decorators'],
] as const;

/** Only at the start of a line or statement, so that a string which quotes an import stays as it is. */
const OLD_ATTRIBUTES =
  /((?:^|;)[ \t]*(?:import|export)\b(?:[^"'`;()=]*\bfrom)?\s*(?:"[^"\n]*"|'[^'\n]*')[ \t]*)assert(?=\s*\{)/gm;

/** Such as `.d.mts`. A bundler's id may end in a query. */
export const extensionOf = (path = ''): string =>
  /(?:\.d(?:\.\w+)?)?\.[cm]?[jt]sx?(?=$|\?)/i.exec(path)?.[0].toLowerCase() ?? '.tsx';

function pluginsFor(text: string, extension: string): ParserPlugin[] {
  if (!/tsx?$/.test(extension)) return /@flow\b/.test(text) ? ['jsx', 'flow'] : ['jsx'];
  // Without JSX, `<T>x` is a cast.
  return extension.endsWith('x')
    ? ['jsx', 'typescript']
    : [['typescript', { dts: extension.startsWith('.d.') }]];
}

/** Babel misjudges these: it cannot know that an import is only a type, nor what other files declare. */
function isValidTypeScript({ reasonCode, details, pos }: Fault, { body }: t.Program): boolean {
  if (reasonCode === 'UnsupportedParameterDecorator' || reasonCode === 'ModuleExportUndefined') return true;
  if (reasonCode !== 'VarRedeclaration') return false;
  const imports = body
    .flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
    .filter(({ local }) => local.name === details?.identifierName);
  const isInModule = (node: t.Node): boolean =>
    node.type === 'TSModuleDeclaration' && node.declare === true && node.start! < pos && pos < node.end!;
  return imports.length === 1 || body.some(isInModule);
}

/** Throws the parser's own error, whose `pos` is an offset in `text`. */
export function parseFile(text: string, { path, language, lenient, ...options }: ParseOptions = {}): t.File {
  const extension = language ? `.${language}` : extensionOf(path);
  const isTypeScript = /tsx?$/.test(extension);
  // Babel 8 has dropped `assert`, the old spelling of `with`.
  const respelled = text.replace(OLD_ATTRIBUTES, '$1with  ');
  // Babel takes a byte-order mark for white space, and then refuses a #! line after it.
  const hasMark = text[0] === '\uFEFF' && options.startIndex === undefined;
  const faults: Fault[] = [];
  for (const [sourceType, decorators] of ATTEMPTS) {
    try {
      const file = withinLimits(() =>
        parse(hasMark ? respelled.slice(1) : respelled, {
          ...(hasMark && { startIndex: 1, startColumn: 0 }),
          ...options,
          sourceType,
          plugins: [...pluginsFor(text, extension), ...PROPOSALS, decorators],
          errorRecovery: true,
          allowReturnOutsideFunction: true,
        }),
      );
      const fault = (file.errors as unknown as Fault[]).find(
        (each) => !lenient && !(isTypeScript && isValidTypeScript(each, file.program as t.Program)),
      );
      if (!fault) return file as t.File;
      faults.push(fault);
    } catch (error) {
      if (typeof (error as Fault).pos !== 'number') throw error;
      faults.push(error as Fault);
    }
  }
  // The attempt that got furthest is the one that understood the file.
  throw faults.sort((a, b) => b.pos - a.pos)[0];
}
