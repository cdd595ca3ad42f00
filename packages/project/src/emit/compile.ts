// The two calls of oxc: one strips types, and one derives declarations. Each gives a tree.
import { createRequire, Module } from 'node:module';
import type * as t from '@babel/types';
import { type GenerationError, jsxPragmas, type Syntax, topLevelNames, withinLimits } from '@jswright/core';
import { parse } from '@jswright/core/parser';
import { errorInText, locationOf, pluginsFor } from '@jswright/writer';
import type * as Oxc from 'oxc-transform';
import type { CompilerInput } from './compiler-input.js';
import { forReading } from './hidden-nodes.js';
import { Restorer } from './restore.js';

let loaded: typeof Oxc | undefined;

/** Loads the compiler on first use: it is a native addon, which most runs never need. */
function oxc(): typeof Oxc {
  try {
    // It is an ES module, which the `require` of Jest cannot load. That of a Module is Node's own.
    loaded ??= new Module(import.meta.url).require(createRequire(import.meta.url).resolve('oxc-transform'));
    return loaded!;
  } catch (cause) {
    throw new Error(
      `Cannot load oxc-transform, which compiles TypeScript. Its native addon for ${process.platform} on ${process.arch} is an optional dependency: install again on this system, with those allowed.`,
      { cause },
    );
  }
}

/** The index in `text` at which an error of the compiler starts. It counts bytes of UTF-8. */
const offsetOf = ({ labels }: Oxc.OxcError, text: string): number =>
  Buffer.from(text).toString('utf8', 0, labels[0]?.start ?? 0).length;

/** The name tells oxc the syntax. */
const nameFor = ({ jsx }: Syntax): string => (jsx ? 'input.tsx' : 'input.ts');

/** It compiles the declaration, but not the uses, which namespaces.ts has seen to. */
const isHandled = ({ message }: Oxc.OxcError): boolean =>
  message.startsWith('Namespaces exporting non-const');

const reasonOf = ({ message }: Oxc.OxcError): string =>
  message.replace(/^TS\d+: |,? (with|when using) -*isolatedDeclarations|\.$/g, '');

function treeOf(
  input: CompilerInput,
  { code, map }: { code: string; map?: Oxc.SourceMap },
  dialect: Syntax & { declaration?: boolean },
): t.Program {
  // The output is checked when it is printed, where an error can name its origin.
  const options = { plugins: pluginsFor(dialect), attachComment: false, errorRecovery: true };
  return withinLimits(() => {
    const file = parse(code, { ...options, sourceType: 'unambiguous' });
    const decorator = file.errors?.find(({ reasonCode }) => reasonCode === 'UnsupportedParameterDecorator');
    if (decorator) {
      const message =
        'JavaScript has no decorators on parameters, and `emit` does not compile them. Leave this to tsc';
      throw errorInText('misplaced', message, code, decorator.pos);
    }
    return new Restorer(input, code, map?.mappings ?? '', dialect.typescript).restore(
      file.program as t.Program,
    );
  });
}

/** JSX uses its factories without naming them. Unless a pragma says which, they are React's or Preact's. */
export function jsxFactories({ directives, body }: t.Program): string[] {
  const comments = (directives[0] ?? body[0]).leadingComments ?? [];
  return ['React', 'h', 'Fragment', ...jsxPragmas(comments)];
}

/** oxc drops an import that no value uses. `kept` are names whose imports must stay even so. */
export function javaScriptOf(input: CompilerInput, syntax: Syntax, kept: string[]): t.Program {
  const text = `${input.text}\n__jswright_uses(${kept.join()});`;
  const { code, map, errors } = oxc().transformSync(nameFor(syntax), text, {
    jsx: 'preserve',
    sourcemap: true,
  });
  const result = { code: code.replace(/^__jswright_uses\([^)]*\);$/m, ''), map };
  const error = errors.find((each) => !isHandled(each));
  if (!error) return treeOf(input, result, { jsx: syntax.jsx, typescript: false });
  const message = `${reasonOf(error)}. So \`emit\` cannot compile this file. Write that code in another way`;
  throw errorInText('syntax', message, forReading(input.text), offsetOf(error, input.text));
}

/** `line` is the one with the error. Of several variables, each starts a line. */
function subjectOf(top: t.Node | undefined, line: string): string {
  const names = [...topLevelNames(top ? [top as t.Statement] : []).keys()];
  const first = /^(?:export |const |let |var |\s)*([^\s=,;]*)/.exec(line)![1];
  if (names.length > 0)
    return (names.includes(first) ? [first] : names).map((name) => `\`${name}\``).join(' or ');
  return top?.type === 'ExportDefaultDeclaration' ? 'the default export' : 'an export';
}

function missingType(input: CompilerInput, error: Oxc.OxcError): GenerationError {
  const offset = offsetOf(error, input.text);
  const lines = input.text.slice(0, offset).split('\n');
  const { top, origin } = input.itemAt(lines.length - 1, lines.at(-1)!.length) ?? {};
  const subject =
    subjectOf(top, input.text.slice(offset - lines.at(-1)!.length)) +
    (origin ? `, from ${locationOf(origin)}` : '');
  const rule = top?.type.startsWith('Export')
    ? 'Each export needs one, whether you or the linker exported it'
    : 'It is in an export list, or the type of an export refers to it';
  return errorInText(
    'missing-type',
    `The declarations need the type of ${subject}. ${reasonOf(error)}. ${rule}. State the type, or set \`declarations: false\``,
    forReading(input.text),
    offset,
  );
}

export function declarationsOf(input: CompilerInput, syntax: Syntax): t.Program {
  const result = oxc().isolatedDeclarationSync(nameFor(syntax), input.text, { sourcemap: true });
  if (result.errors.length > 0) throw missingType(input, result.errors[0]);
  return treeOf(input, result, { jsx: false, typescript: true, declaration: true });
}
