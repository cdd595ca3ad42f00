// A component as one program: its scripts, and then one statement that stands for all of its markup,
//
//   fixed, names, (locals) => (expression, expression)
//
// Every node has its position in the component, so expanding and editing need to know no more of it.
import type { NodePath, types as t } from '@babel/core';
import { n } from '@jswright/core';
import { fault } from '../../faults.js';
import { hoist } from '../../place.js';
import { declarationOf } from '../../declarations.js';
import { variableAt, walk } from '../../scopes.js';

import type { ScriptParser } from '../parse.js';
import type { MacroUses } from '../../uses.js';
import { outlineAstro } from './astro.js';
import { blank, type Outline, type Range, type Word, wordsIn } from './outline.js';
import { outlineSvelte } from './svelte.js';
import { outlineVue } from './vue.js';

export const OUTLINERS = { astro: outlineAstro, svelte: outlineSvelte, vue: outlineVue };

const sequence = (expressions: t.Expression[]): t.SequenceExpression => ({
  type: 'SequenceExpression',
  expressions,
});

export class Component {
  readonly program: t.Program;
  readonly #source: string;
  readonly #outline: Outline;
  readonly #lineStarts: number[];
  readonly #markup: t.ExpressionStatement;
  /** The names in the markup that no result can take the place of, and why. */
  readonly #immovable = new Map<t.Node, string>();

  constructor(source: string, outline: Outline, parser: ScriptParser) {
    this.#source = source;
    this.#outline = outline;
    this.#lineStarts = [
      0,
      ...[...source.matchAll(/\r\n?|[\n\u2028\u2029]/g)].map((match) => match.index + match[0].length),
    ];
    const scripts = outline.scripts.map(({ start, end, language }) =>
      parser.parse(blank(source.slice(0, start)) + source.slice(start, end), language),
    );
    const fixed = [...outline.fixed];
    const expressions = outline.expressions.flatMap((range) => {
      const expression = this.#parseExpression(range, parser);
      if (!expression) fixed.push(...wordsIn(source, range));
      return expression ?? [];
    });
    const params = [...new Set(outline.locals.map(({ name }) => name))].map(n.identifier);
    this.#markup = n.statement(
      sequence([
        ...fixed.map((word) =>
          this.#pin(word, 'no result can stand here. Write it out in full, or put it in a constant first'),
        ),
        ...outline.locals.map((word) =>
          this.#pin(word, 'the markup declares that name too. Rename one of them'),
        ),
        n.arrow(params, sequence(expressions)),
      ]),
    );
    this.program = {
      ...n.program([...scripts.flatMap(({ body }) => body), this.#markup], scripts[0]?.directives),
      sourceType: 'module',
    };
  }

  #positionOf(index: number): t.SourceLocation['start'] {
    const line = this.#lineStarts.findLastIndex((start) => start <= index);
    return { line: line + 1, column: index - this.#lineStarts[line], index };
  }

  #pin({ name, start }: Word, reason: string): t.Identifier {
    const loc = { start: this.#positionOf(start), end: this.#positionOf(start + name.length) };
    const node = { ...n.identifier(name), loc: loc as t.SourceLocation };
    this.#immovable.set(node, reason);
    return node;
  }

  /** Gives nothing for what only the framework can read, such as a handler of several statements. */
  #parseExpression({ start, end }: Range, parser: ScriptParser): t.Expression | undefined {
    const { line, column } = this.#positionOf(start - 1);
    // The character before may end a line, and the parenthesis that stands in for it must too.
    const opening = /[\r\n]/.test(this.#source[start - 1])
      ? { text: '(\n', index: start - 2 }
      : { text: '(', index: start - 1 };
    try {
      const { body } = parser.parse(`${opening.text}${this.#source.slice(start, end)}\n)`, 'ts', {
        startIndex: opening.index,
        startLine: line,
        startColumn: column,
      });
      return body.length === 1 ? (body[0] as t.ExpressionStatement).expression : undefined;
    } catch {
      return undefined;
    }
  }

  /** Refuses a use of a macro or snippet that could not be replaced. */
  checkUses({ uses }: MacroUses): void {
    for (const { path } of uses) {
      const reason = this.#immovable.get(path.node);
      if (reason)
        throw fault(path, 'macro-usage', `\`${path}\` is gone when the program runs, and ${reason}.`);
    }
  }

  /** Once the file is expanded, makes what was added work under the framework's rules of scope. */
  adapt(program: NodePath<t.Program>): void {
    if (this.#outline.hidesGlobals) this.#exposeGlobals(program.get('body').at(-1)!);
    if (!this.#outline.hoistsExports) return;
    // An exported function, such as getStaticPaths, may use the constants that hold imported values.
    program.node.body = program.node.body.map((node) =>
      node.type === 'VariableDeclaration' && !node.loc
        ? { type: 'ExportNamedDeclaration', declaration: node, specifiers: [] }
        : node,
    );
  }

  #exposeGlobals(markup: NodePath): void {
    let holder: string | undefined;
    walk(markup, (path) => {
      const name = variableAt(path) ?? '';
      const isGlobal = /^(globalThis$|[A-Z])/.test(name) && name in globalThis && !declarationOf(path, name);
      const isWritten = path.node.loc?.identifierName === name || this.#immovable.has(path.node);
      if (!isGlobal || isWritten) return;
      if (holder === undefined) {
        holder = markup.scope.generateUid('globals');
        hoist(markup, holder, n.identifier('globalThis'));
      }
      path.replaceWith(n.member(n.identifier(holder), name));
    });
  }

  /** The text for a range, as it must be written there. */
  escaped(text: string, range: Range): string {
    const { scripts, escape, dropsEmptyScripts } = this.#outline;
    const script = scripts.find(({ start, end }) => start <= range.start && range.end <= end);
    if (!script) return escape ? escape(text) : text;
    const isFirst = this.#source.slice(script.start, range.start).trim() === '';
    return dropsEmptyScripts && isFirst ? text || ';' : text;
  }
}
