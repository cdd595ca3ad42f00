import type * as t from '@babel/types';
import {
  checkText,
  type Code,
  invalidArgument,
  isCode,
  isType,
  nodeOf,
  type Origin,
  withExtra,
  withinLimits,
} from '@jswright/core';
import { attempt, failed, trial } from './syntax/attempt.js';
import { type Compiled, Compiler } from './fill/compile.js';
import { type Fill, Handover } from './calls/handover.js';
import { TYPE_MEMBERS } from './syntax/lists.js';
import { isPart } from './parts/part.js';
import { PartTemplate } from './part-template.js';
import { contextIn, ROOT } from './syntax/hole-context.js';
import { RULES } from './rules/index.js';
import { callerOf, noteSite } from './site.js';
import { type Goal, TemplateParser } from './syntax/template-parser.js';

/** A template tag, which can also parse trusted source text. */
export interface Tag<Node extends t.Node = t.Node> {
  (strings: TemplateStringsArray, ...values: unknown[]): Code<Node>;
  /** Parses `source` as code. Never pass it text that you do not trust. */
  parse(source: string): Code<Node>;
}

/** Whether a program is one statement and nothing more, so that the statement can stand for it. */
const isOneStatement = ({ body, directives, innerComments, interpreter }: t.Program): boolean =>
  body.length === 1 && directives.length === 0 && !innerComments && !interpreter;

function compile(texts: readonly string[], goal: Goal, typescript: boolean, site?: Origin): Compiled {
  const source = new TemplateParser(texts, typescript);
  const root = source.parse(goal);
  // With a site of its own, a program need not be copied to get that of the hole which it fills.
  noteSite(root.type === 'Program' ? [root, ...root.body] : [root], site);
  const compiler = new Compiler(source, RULES);
  return withinLimits(() =>
    root.type === 'Program' && isOneStatement(root)
      ? compiler.compile(root.body[0], contextIn(root, 'body', ROOT))
      : compiler.compile(root, ROOT),
  );
}

const isTypeCode = (value: unknown): boolean => isCode(value) && !isPart(value) && isType(nodeOf(value));

/** Where both readings of `{ ${parts} }` fail, the first part tells which error is the one to show. */
const startsAsType = (values: readonly unknown[]): boolean =>
  values.flat().find(isPart)?.list === TYPE_MEMBERS;

/** In TypeScript, text may be an expression, a type, or both. Where it is placed decides which counts. */
function compileExpressionOrType(texts: readonly string[], site?: Origin): Fill<t.Node> {
  const [asExpression, asType] = (['expression', 'type'] as const).map((goal) =>
    attempt(() => compile(texts, goal, true, site)),
  );
  if (failed(asType)) {
    if (failed(asExpression)) throw asExpression;
    return asExpression;
  }
  if (failed(asExpression)) return asType;
  return (values, handover) => {
    if (asExpression.valueHoles.some((hole) => isTypeCode(values[hole]))) return asType(values, handover);
    const type = trial(() => asType(values, handover));
    if (!type && !startsAsType(values)) return asExpression(values, handover);
    const node = trial(() => asExpression(values, handover));
    if (!type) return node ?? asType(values, handover);
    return node ? withExtra(node, { asType: type }) : type;
  };
}

/** A template is read raw, but a backtick and `${` have no other way in than behind a backslash. */
const unescape = (raw: string): string =>
  raw.replace(/\\(`|\$\{)|\\[^]/g, (pair, freed?: string) => freed ?? pair);

/** Makes Code from the values for a template's holes. */
type Make = (values: unknown[]) => Code;

function makerOf(fill: Fill<t.Node>): Make {
  return (values) => {
    const handover = new Handover();
    return handover.toCode(fill(values, handover));
  };
}

function partMaker(texts: readonly string[], typescript: boolean, site?: Origin): Make {
  const template = new PartTemplate(texts, typescript, site);
  return (values) => template.fill(values);
}

function tag(name: string, makerFor: (texts: readonly string[], site?: Origin) => Make): Tag {
  const sites = new WeakMap<TemplateStringsArray, Make>();

  function fillTemplate(strings: TemplateStringsArray, ...values: unknown[]): Code {
    let make = sites.get(strings);
    if (!make) {
      if (
        !Array.isArray(strings) ||
        !Array.isArray(strings.raw) ||
        strings.raw.length !== values.length + 1
      ) {
        throw invalidArgument(
          `${name} is a template tag: write ${name}\`…\`. For trusted source text, use ${name}.parse().`,
        );
      }
      sites.set(strings, (make = makerFor(strings.raw.map(unescape), callerOf(fillTemplate))));
    }
    return make(values);
  }

  function parse(source: string): Code {
    checkText(`The source for ${name}.parse()`, source);
    return makerFor([source])([]);
  }

  return Object.assign(fillTemplate, { parse });
}

/** What `toAst` gives for statements: the one that there is, or else a Program. */
type Statements = t.Statement | t.Program;

/**
 * One JavaScript expression, JSX included. `expr.ts` takes a TypeScript expression or type.
 *
 * @example
 * ```js
 * import { expr } from 'jswright';
 *
 * console.log(String(expr`greet(${'Ada'}, ${{ loud: true }})`)); // greet("Ada", { loud: true })
 * ```
 */
export const expr: Tag<t.Expression> & { ts: Tag<t.Expression | t.TSType> } = Object.assign(
  tag('expr', (texts, site) => makerOf(compile(texts, 'expression', false, site))),
  { ts: tag('expr.ts', (texts, site) => makerOf(compileExpressionOrType(texts, site))) },
) as typeof expr;

/**
 * Any number of JavaScript statements, JSX included. `stmt.ts` takes TypeScript.
 *
 * @example
 * ```js
 * import { stmt } from 'jswright';
 *
 * console.log(String(stmt`const ${'sizes'} = ${[16, 32]};`)); // const sizes = [16, 32];
 * ```
 */
export const stmt: Tag<Statements> & { ts: Tag<Statements> } = Object.assign(
  tag('stmt', (texts, site) => makerOf(compile(texts, 'statements', false, site))),
  { ts: tag('stmt.ts', (texts, site) => makerOf(compile(texts, 'statements', true, site))) },
) as typeof stmt;

/**
 * Items of a list, such as members, cases or parameters, which mean what they would if typed where they land.
 *
 * @example
 * ```js
 * import { expr, part } from 'jswright';
 *
 * const members = ['id', 'e-mail'].map((key) => part`${key}: null`);
 * console.log(String(expr`{ ${members} }`)); // { id: null, "e-mail": null }
 * ```
 */
export const part: Tag & { ts: Tag } = Object.assign(
  tag('part', (texts, site) => partMaker(texts, false, site)),
  { ts: tag('part.ts', (texts, site) => partMaker(texts, true, site)) },
);
