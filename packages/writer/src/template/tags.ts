import type * as t from '@babel/types';
import { checkText, type Code, GenerationError, isCode, isType, nodeOf, withinLimits } from '@jswright/core';
import { Handover } from './handover.js';
import { Compiler, type Fill } from './compile.js';
import { type Goal, Source } from './source.js';

/** A template tag, which can also parse trusted source text. */
export interface Tag {
  (strings: TemplateStringsArray, ...values: unknown[]): Code;
  /** Parses `source` as code. Never pass it text that you do not trust. */
  parse(source: string): Code;
}

function compile(texts: readonly string[], goal: Goal, typescript: boolean): Fill<t.Node> {
  const source = new Source(texts, typescript);
  const root = source.parse(goal);
  return withinLimits(() => new Compiler(source).compile(root));
}

function compileStatements(texts: readonly string[], typescript: boolean): Fill<t.Node> {
  const fill = compile(texts, 'statements', typescript) as Fill<t.Program>;
  return (values, handover) => {
    const program = fill(values, handover);
    const isAlone =
      program.body.length === 1 &&
      program.directives.length === 0 &&
      !program.innerComments &&
      !program.interpreter;
    return isAlone ? program.body[0] : program;
  };
}

/** Gives what `work` returns, or the GenerationError that it throws. */
function attempt<T>(work: () => T): T | GenerationError {
  try {
    return work();
  } catch (error) {
    if (error instanceof GenerationError) return error;
    throw error;
  }
}

/** In TypeScript, text may be an expression, a type, or both. Where it is placed decides which counts. */
function compileExpressionOrType(texts: readonly string[]): Fill<t.Node> {
  const [asExpression, asType] = (['expression', 'type'] as const).map((goal) =>
    attempt(() => compile(texts, goal, true)),
  );
  if (asType instanceof GenerationError) {
    if (asExpression instanceof GenerationError) throw asExpression;
    return asExpression;
  }
  if (asExpression instanceof GenerationError) return asType;
  return (values, handover) => {
    const type = attempt(() => asType(values, handover));
    if (type instanceof GenerationError) return asExpression(values, handover);
    // A hole that holds only a type settles it.
    if (values.some((value) => isCode(value) && isType(nodeOf(value)))) return type;
    const node = attempt(() => asExpression(values, handover));
    return node instanceof GenerationError ? type : { ...node, extra: { ...node.extra, asType: type } };
  };
}

/** A template is read raw, but a backtick and `${` have no other way in than behind a backslash. */
const unescape = (raw: string): string =>
  raw.replace(/\\(`|\$\{)|\\[^]/g, (pair, freed?: string) => freed ?? pair);

function tag(name: string, compileTexts: (texts: readonly string[]) => Fill<t.Node>): Tag {
  const sites = new WeakMap<TemplateStringsArray, Fill<t.Node>>();

  function fillTemplate(strings: TemplateStringsArray, ...values: unknown[]): Code {
    let fill = sites.get(strings);
    if (!fill) {
      if (
        !Array.isArray(strings) ||
        !Array.isArray(strings.raw) ||
        strings.raw.length !== values.length + 1
      ) {
        throw new GenerationError(
          'invalid-argument',
          `${name} is a template tag: write ${name}\`…\`. For trusted source text, use ${name}.parse().`,
        );
      }
      sites.set(strings, (fill = compileTexts(strings.raw.map(unescape))));
    }
    const handover = new Handover();
    return handover.toCode(fill(values, handover));
  }

  function parse(source: string): Code {
    checkText(`The source for ${name}.parse()`, source);
    const handover = new Handover();
    return handover.toCode(compileTexts([source])([], handover));
  }

  return Object.assign(fillTemplate, { parse });
}

/** One JavaScript expression, JSX included. `expr.ts` takes a TypeScript expression or type. */
export const expr: Tag & { ts: Tag } = Object.assign(
  tag('expr', (texts) => compile(texts, 'expression', false)),
  { ts: tag('expr.ts', compileExpressionOrType) },
);

/** Any number of JavaScript statements, JSX included. `stmt.ts` takes TypeScript. */
export const stmt: Tag & { ts: Tag } = Object.assign(
  tag('stmt', (texts) => compileStatements(texts, false)),
  { ts: tag('stmt.ts', (texts) => compileStatements(texts, true)) },
);
