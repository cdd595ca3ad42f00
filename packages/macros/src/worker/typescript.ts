// TypeScript and JSX, by the compiler that Node itself uses for types. It adds no helpers to
// functions, so `sourceOf` still reads what their author wrote.
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type * as Swc from '@swc/wasm-typescript';

const require = createRequire(import.meta.url);
let swc: typeof Swc | undefined;

export const COMPILED_EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx', '.jsx'];

export const needsCompiling = (path: string): boolean =>
  COMPILED_EXTENSIONS.some((extension) => path.endsWith(extension));

/** JavaScript for the text of the file at `path`, with a source map in it. */
export function stripTypes(source: string, path: string): string {
  // Loading it takes as long as starting the worker, and JavaScript generators never need it.
  swc ??= require('@swc/wasm-typescript') as typeof Swc;
  try {
    const { code, map } = swc.transformSync(source, {
      mode: 'transform',
      filename: path,
      sourceMap: true,
      transform: {
        verbatimModuleSyntax: false,
        importNotUsedAsValues: 'remove',
        nativeClassProperties: true,
        noEmptyExport: true,
        ...(path.endsWith('x') && { jsx: { transform: 'react-jsx' } }),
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

/** Whether text can only be an ES module. Node tells them apart in the same way. */
export function hasModuleSyntax(source: string): boolean {
  try {
    compileFunction(source, ['exports', 'require', 'module', '__filename', '__dirname']);
    return false;
  } catch {
    return true;
  }
}
