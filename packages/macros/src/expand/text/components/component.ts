// A component as one program: its scripts, and then one statement that stands for all of its markup,
//
//   fixed, names, (locals) => (expression, expression)
//
// Every node has its position in the component, so expanding and editing need to know no more of it.
import type { NodePath, types as t } from '@babel/core';
import { n } from '@jswright/core';
import { declarationOf, fault, variableAt, walkPaths } from '../../paths.js';
import { hoist } from '../../place.js';
import type { Parse } from '../parse.js';
import { outlineAstro } from './astro.js';
import { blank, type Outline, type Range, type Word, wordsIn } from './outline.js';
import { outlineSvelte } from './svelte.js';
import { outlineVue } from './vue.js';

export const OUTLINERS = { astro: outlineAstro, svelte: outlineSvelte, vue: outlineVue };

const FIXED = 'no result can stand here. Write it out in full, or put it in a constant first';
const LOCAL = 'the markup declares that name too. Rename one of them';

const sequence = (expressions: t.Expression[]): t.Expression => ({ type: 'SequenceExpression', expressions });

interface Component {
  program: t.Program;
  /** Refuses a use of a macro or snippet that could not be replaced. */
  checkUse(path: NodePath): void;
  /** Once the file is expanded, makes what was added work under the framework's rules of scope. */
  adapt(program: NodePath<t.Program>): void;
  /** The text for a range, as it must be written there. */
  escape(text: string, range: Range): string;
}

export function componentOf(source: string, outline: Outline, parse: Parse): Component {
  const breaks = [...source.matchAll(/\r\n?|[\n\u2028\u2029]/g)];
  const lineStarts = [0, ...breaks.map((match) => match.index + match[0].length)];
  /** The names in the markup that no result can take the place of, and why. */
  const immovable = new Map<t.Node, string>();

  function positionOf(index: number): t.SourceLocation['start'] {
    const line = lineStarts.findLastIndex((start) => start <= index);
    return { line: line + 1, column: index - lineStarts[line], index };
  }

  function pin({ name, start }: Word, reason: string): t.Identifier {
    const loc = { start: positionOf(start), end: positionOf(start + name.length) };
    const node = { ...n.identifier(name), loc: loc as t.SourceLocation };
    immovable.set(node, reason);
    return node;
  }

  /** Gives nothing for what only the framework can read, such as a handler of several statements. */
  function parseExpression({ start, end }: Range): t.Expression | undefined {
    const { line, column } = positionOf(start - 1);
    // The character before may end a line, and the parenthesis that stands in for it must too.
    const opening = /[\r\n]/.test(source[start - 1]) ? '(\n' : '(';
    const position = { startIndex: start - opening.length, startLine: line, startColumn: column };
    try {
      const { body } = parse(`${opening}${source.slice(start, end)}\n)`, 'ts', position);
      return body.length === 1 ? (body[0] as t.ExpressionStatement).expression : undefined;
    } catch {
      return undefined;
    }
  }

  function checkUse(path: NodePath): void {
    const reason = immovable.get(path.node);
    if (reason) throw fault(path, `\`${path}\` is gone when the program runs, and ${reason}.`);
  }

  function exposeGlobals(markup: NodePath): void {
    let holder: string | undefined;
    walkPaths(markup, (path) => {
      const name = variableAt(path) ?? '';
      const isGlobal = /^(globalThis$|[A-Z])/.test(name) && name in globalThis && !declarationOf(path, name);
      const isWritten = path.node.loc?.identifierName === name || immovable.has(path.node);
      if (!isGlobal || isWritten) return;
      if (holder === undefined) {
        holder = markup.scope.generateUid('globals');
        hoist(markup, holder, n.identifier('globalThis'));
      }
      path.replaceWith(n.member(n.identifier(holder), name));
    });
  }

  function adapt(program: NodePath<t.Program>): void {
    if (outline.hidesGlobals) exposeGlobals(program.get('body').at(-1)!);
    if (!outline.hoistsExports) return;
    // An exported function, such as getStaticPaths, may use the constants that hold imported values.
    program.node.body = program.node.body.map((node) =>
      node.type === 'VariableDeclaration' && !node.loc
        ? { type: 'ExportNamedDeclaration', declaration: node, specifiers: [] }
        : node,
    );
  }

  function escape(text: string, range: Range): string {
    const script = outline.scripts.find(({ start, end }) => start <= range.start && range.end <= end);
    if (!script) return outline.escape?.(text) ?? text;
    const isFirst = source.slice(script.start, range.start).trim() === '';
    return outline.dropsEmptyScripts && isFirst ? text || ';' : text;
  }

  const scripts = outline.scripts.map(({ start, end, language }) =>
    parse(blank(source.slice(0, start)) + source.slice(start, end), language),
  );
  const parsed = outline.expressions.map(parseExpression);
  const unparsed = outline.expressions.flatMap((range, at) => (parsed[at] ? [] : wordsIn(source, range)));
  const params = [...new Set(outline.locals.map(({ name }) => name))].map(n.identifier);
  const markup = sequence([
    ...[...outline.fixed, ...unparsed].map((word) => pin(word, FIXED)),
    ...outline.locals.map((word) => pin(word, LOCAL)),
    n.arrow(params, sequence(parsed.filter((node) => node !== undefined))),
  ]);
  const body = [...scripts.flatMap((script) => script.body), n.statement(markup)];
  const program: t.Program = { ...n.program(body, scripts[0]?.directives), sourceType: 'module' };
  return { program, checkUse, adapt, escape };
}
