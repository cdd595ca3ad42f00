// Expands one file with our own Babel. Types and JSX are printed again, for the bundler to compile.
import type { BabelFile, ParserOptions } from '@babel/core';
import { type Dependency, expandFile, mayHoldMacros, type Settings } from '@jswright/macros';

export const SCRIPT = /\.[cm]?[jt]sx?(?:\?.*)?$/;

export interface Output {
  code: string;
  map: string;
}

function syntaxOf(path: string, decorators: 'decorators' | 'decorators-legacy'): ParserOptions['plugins'] {
  return [
    // In a .ts file, `<T>x` is a cast.
    ...(/ts$/.test(path) ? [] : ['jsx' as const]),
    ...(/tsx?$/.test(path) ? ['typescript' as const] : []),
    decorators,
    'decoratorAutoAccessors',
  ];
}

/** Gives nothing for a file without macros. Adds to `dependencies`, also if it fails. */
export async function transform(
  source: string,
  filename: string,
  settings: Settings,
  dependencies: Dependency[],
): Promise<Output | undefined> {
  if (!mayHoldMacros(source, settings.attribute)) return undefined;
  const babel = await import('@babel/core');
  let isExpanded = false;
  const pre = (file: BabelFile): void => {
    isExpanded = expandFile(babel, file, settings, (found) =>
      found.forEach((each) => dependencies.push(each)),
    );
  };
  const run = (decorators: 'decorators' | 'decorators-legacy'): Output => {
    const { code, map } = babel.transformSync(source, {
      filename,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      sourceType: 'unambiguous',
      parserOpts: { plugins: syntaxOf(filename, decorators), allowReturnOutsideFunction: true },
      plugins: [{ pre, visitor: {} }],
      compact: false,
      sourceMaps: true,
      sourceFileName: filename,
    })!;
    return { code: code!, map: JSON.stringify(map) };
  };
  let output: Output;
  try {
    output = run('decorators');
  } catch (error) {
    // Each kind of decorators has forms that the other lacks, and Babel parses one kind at a time.
    const { code, reasonCode = '' } = error as Record<string, string | undefined>;
    if (code !== 'BABEL_PARSE_ERROR' || !(reasonCode.includes('Decorator') || /^\s*@/m.test(source)))
      throw error;
    output = run('decorators-legacy');
  }
  return isExpanded ? output : undefined;
}
