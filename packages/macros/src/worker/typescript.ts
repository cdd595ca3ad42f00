// TypeScript, by the compiler that Node itself uses for types. It adds no helpers to
// functions, so `sourceOf` still reads what their author wrote.
import { createRequire } from 'node:module';
import type * as Swc from '@swc/wasm-typescript';

const require = createRequire(import.meta.url);
let swc: typeof Swc | undefined;

export const COMPILED_EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx', '.jsx'];

export const needsCompiling = (path: string): boolean =>
  COMPILED_EXTENSIONS.some((extension) => path.endsWith(extension));

/** JavaScript for the text of the file at `path`, with a source map in it. JSX is left as it is. */
export function stripTypes(source: string, path: string): string {
  // Loading it takes as long as starting the worker, and JavaScript macro modules never need it.
  swc ??= require('@swc/wasm-typescript') as typeof Swc;
  try {
    const { code, map } = swc.transformSync(source, {
      mode: 'transform',
      filename: path,
      sourceMap: true,
      // Its types leave this option out.
      ...{ parser: { tsx: path.endsWith('x') } },
      transform: {
        verbatimModuleSyntax: false,
        importNotUsedAsValues: 'remove',
        nativeClassProperties: true,
        noEmptyExport: true,
      },
    });
    return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map!).toString('base64')}`;
  } catch (thrown) {
    const { message, snippet, startLine, startColumn } = thrown as Record<string, string> & {
      startColumn: number;
    };
    // eslint-disable-next-line preserve-caught-error -- it is a plain record, and all of it is in the message
    throw new SyntaxError(`${path}:${startLine}:${startColumn + 1}: ${message}\n${snippet ?? ''}`.trimEnd());
  }
}
