// What one TypeScript file becomes. It is finished once, so that all its outputs have the same names.
import type * as t from '@babel/types';
import { type Comment, type FinishOptions, finishProgram, misplaced, n, type Syntax } from '@jswright/core';
import { declarationPath, languageOf, type OutputKind, outputPath } from '../languages.js';
import { declarationsOf, javaScriptOf, jsxFactories } from './compile.js';
import { CompilerInput } from './compiler-input.js';
import { exportsOnlyDefault, withExportAssignment, withoutStars } from './export-assignment.js';
import { withCompilableMembers } from './namespaces.js';
import { HiddenNodes } from './hidden-nodes.js';

interface EmitOptions {
  emit: readonly OutputKind[];
  declarations: boolean;
}

/** The two halves of a TypeScript file, as an ES module, and the comments that go above each. */
export interface CompiledSource {
  header: Comment[];
  code: t.Program;
  types: t.Program | undefined;
}

/** A file to write. Its program imports other generated files by the paths of their sources. */
export interface EmittedFile {
  path: string;
  kind: OutputKind;
  program: t.Program;
}

/** The paths of all that a TypeScript file becomes. */
export const emittedPaths = (path: string, { emit, declarations }: EmitOptions): string[] =>
  emit.flatMap((kind) => [
    outputPath(path, kind),
    ...(declarations && kind !== 'ts' ? [declarationPath(path, kind)] : []),
  ]);

const isCommonJsSyntax = (node: t.Statement): boolean =>
  node.type === 'TSExportAssignment' ||
  (node.type === 'ExportNamedDeclaration' && !!node.declaration && isCommonJsSyntax(node.declaration)) ||
  (node.type === 'TSImportEqualsDeclaration' &&
    node.importKind !== 'type' &&
    node.moduleReference.type === 'TSExternalModuleReference');

function checkKinds({ body }: t.Program, syntax: Syntax, emit: readonly OutputKind[]): void {
  if (syntax.jsx && emit.includes('cjs'))
    throw misplaced("JSX is not compiled, and a .cjs file cannot hold it. Leave 'cjs' out of `emit`.");
  if (emit.includes('js') && body.some(isCommonJsSyntax))
    throw misplaced(
      "`export =` and `import … = require()` are CommonJS, which the 'js' of `emit` is not. Write `export default` and `import`.",
    );
}

/** The header stands above the first directive or statement, which compiling may take away. */
function withoutHeader(program: t.Program, header: Comment[]): t.Program {
  const field = program.directives.length > 0 ? 'directives' : 'body';
  const [first, ...rest] = program[field];
  if (!first || header.length === 0) return { ...program, innerComments: null };
  const comments = first.leadingComments!.slice(header.length);
  return {
    ...program,
    [field]: [{ ...first, leadingComments: comments.length > 0 ? comments : null }, ...rest],
  };
}

const withHeader = (program: t.Program, header: Comment[]): t.Program =>
  n.program([{ ...n.program([]), innerComments: header }, program]);

const MERGING = /\b(namespace|enum) /;

/** The JavaScript and the declarations of an unfinished program. */
export function compileSource(
  path: string,
  source: t.Program,
  options: EmitOptions & FinishOptions,
): CompiledSource {
  const { emit, declarations, ascii } = options;
  const finishing = { ascii, typescript: true, forPrinting: true };
  const { program: finished, syntax, header } = finishProgram(source, { ...options, ...finishing });
  checkKinds(finished, syntax, emit);

  const hidden = new HiddenNodes();
  let program = hidden.takeOut(withoutHeader(finished, header), declarations);
  if (hidden.hasTypes) program = finishProgram(program, finishing).program;
  let input = new CompilerInput(program);
  const compilable = MERGING.test(input.text) ? withCompilableMembers(program) : program;
  if (compilable !== program) input = new CompilerInput(compilable);

  const language = languageOf(path);
  const code = hidden.putBack(javaScriptOf(input, language, syntax.jsx ? jsxFactories(finished) : []));
  // Such a file is a module to TypeScript, but nothing in its JavaScript says so any more.
  if (code.sourceType === 'script' && finished.body.some(isCommonJsSyntax) && code.directives.length === 0)
    code.directives = [n.directive('use strict')];
  const types = declarations ? declarationsOf(input, language) : undefined;
  return { header, code, types };
}

/** The files of a compiled source. `find` gives the compiled source that one of its specifiers names. */
export function filesOf(
  path: string,
  { header, code, types }: CompiledSource,
  emit: readonly OutputKind[],
  find: (specifier: string) => CompiledSource | undefined,
): EmittedFile[] {
  function forCommonJs(own: t.Program): t.Program {
    if (exportsOnlyDefault(code)) return withExportAssignment(own);
    return withoutStars(own, (specifier) => {
      const target = find(specifier);
      return target && exportsOnlyDefault(target.code) ? target.types : undefined;
    });
  }
  return emit.flatMap((kind) => {
    if (kind === 'ts') return [];
    const files = [{ path: outputPath(path, kind), kind, program: withHeader(code, header) }];
    if (!types) return files;
    const program = withHeader(kind === 'cjs' ? forCommonJs(types) : types, header);
    return [...files, { path: declarationPath(path, kind), kind, program }];
  });
}
