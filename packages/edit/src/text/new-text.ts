// The text of new code. Babel's generator prints it with a placeholder for each piece of the user's code,
// the style stage makes it look like the file, and the pieces are written where their placeholders stand.
import type * as t from '@babel/types';
import {
  babelMajor,
  childFields,
  COMMENT_FIELDS,
  fieldsOf,
  inMajor,
  isExpression,
  isStatement,
  isType,
  n,
  type NodePath,
  pathIn,
  print,
  shallowCopy,
  takesALine,
} from '@jswright/core';
import { restyle } from '@jswright/core/style';
import { isNote } from '../insert/assembly.js';
import { isLayout, JSX_LINE_BREAK, jsxTextOf } from '../match/shape.js';
import { hasOneName } from './conventions.js';
import { needLines, needsBraces, withoutBraces } from './jsx.js';
import { listSyntaxOf } from './list-layout.js';
import type { TextOutput } from './output.js';
import type { Printer } from './snapshot.js';

type Write = (out: TextOutput) => void;

/** The texts of a node, in which no placeholder's name may occur. */
function textsOf(node: t.Node): unknown[] {
  const { name, value, pattern } = node as unknown as Record<string, { raw?: string } | undefined>;
  const comments = COMMENT_FIELDS.flatMap((field) => node[field] ?? []);
  return [name, value?.raw ?? value, pattern, node.extra?.raw, ...comments.map((comment) => comment.value)];
}

/** A node, and patterns for the text around its name that is not the piece's own. */
type Placeholder = [t.Node, before?: string, after?: string];

/** One that can stand where `node` does. */
function placeholderFor(node: t.Node, { parent, field }: NodePath, name: string): Placeholder {
  const id = n.identifier(name);
  const stand = (type: string, fields: object): t.Node => ({ type, ...fields }) as t.Node;
  if (node.type === 'BlockStatement' && !Array.isArray(fieldsOf(parent!)[field]))
    return [n.block([n.statement(id)]), '\\{\\s*', ';?\\s*\\}'];
  // Babel's generator leaves out the parentheses around an arrow function's only name.
  if (field === 'params' && !isType(node))
    return [stand('ArrayPattern', { elements: [id] }), '\\[\\s*', ',?\\s*\\]'];
  if (node.type === 'Directive') return [n.directive(name), `['"]`, `['"];?(?:\\n(?=\\n))?`];
  if (field === 'source' || (parent!.type === 'JSXAttribute' && field === 'value'))
    return [n.string(name), `['"]`, `['"]`];
  if (field === 'children') return [stand('JSXExpressionContainer', { expression: id }), '\\{', '\\}'];
  if (node.type === 'SwitchCase') return [stand('SwitchCase', { test: id, consequent: [] }), 'case ', ':'];
  if (parent!.type === 'ClassBody') return [stand('ClassProperty', { key: id }), '', ';?'];
  if (listSyntaxOf(parent!, field) === 'members')
    return [stand('TSPropertySignature', { key: id }), '', ';?'];
  if (node.type.startsWith('JSX') && !isExpression(node)) return [stand('JSXIdentifier', { name })];
  if (field === 'declaration' && parent!.type === 'ExportDefaultDeclaration' && isStatement(node))
    return [id, '', ';?'];
  if (isStatement(node) && field !== 'init' && field !== 'left') return [n.statement(id), '', ';?'];
  return [isType(node) && !isExpression(node) ? stand('TSTypeReference', { typeName: id }) : id];
}

/** Pieces of these types have no placeholder, or none that the generator would get right, so they are printed. */
const PRINTED =
  /^(TemplateElement|JSX(Opening|Closing)\w+|\w+Specifier|TSTypeAnnotation|TSTypeParameter\w+|Decorator|ClassBody|TSInterfaceBody|TSEnumBody|TSModuleBlock|CatchClause|ImportAttribute|PrivateName)$/;

/** On their own, these do not parse, and have nothing for a style to change. */
const UNSTYLED =
  /^(JSX(?!Element|Fragment|Ex|Spread|Attribute)|Import\w*Specifier|TSType(Annotation|Parameter)|PrivateName)/;

export class NewText {
  /** As printed, with its placeholders. */
  readonly text: string;
  readonly #printer: Printer;
  readonly #holes: { before: string; after: string; write: Write }[] = [];
  readonly #comments: t.Comment[] = [];
  /** Placeholders start so. They are short, since they count towards the width of a line. */
  #stem = 'Q';
  #isStemTaken = false;

  constructor(printer: Printer, node: t.Node, path: NodePath, { margin, column }: TextOutput) {
    this.#printer = printer;
    let root: t.Node;
    do {
      this.#stem += '_';
      this.#holes.length = 0;
      this.#isStemTaken = false;
      root = inMajor(this.#skeletonOf(node, path), babelMajor());
    } while (this.#isStemTaken);
    let text = print(root, {});
    // An attribute's string has quotes of its own.
    const isAttributeValue = path.parent?.type === 'JSXAttribute' && root.type !== 'JSXExpressionContainer';
    if (!printer.isBare && !UNSTYLED.test(root.type) && !isAttributeValue) {
      const { width, quotes, indent, semicolons, trailingCommas } = printer.conventions;
      text = restyle(
        text,
        { width, quotes, indent, semicolons },
        { root, margin, column, trailingCommas },
      ).code;
    }
    // A statement that only holds comments has no text of its own.
    this.text = isNote(node) ? text.replace(/\s*;$/, '') : text;
  }

  /** A placeholder for what starts with `node`. With `isWholeList`, `write` gives all between the list's brackets. */
  #hole(node: t.Node, path: NodePath, write: Write, isWholeList = false): t.Node {
    const [placeholder, before = '', after = ''] = placeholderFor(
      node,
      path,
      `${this.#stem}${this.#holes.length}_`,
    );
    this.#holes.push(
      isWholeList ? { before: `\\s*${before}`, after: `${after},?\\s*`, write } : { before, after, write },
    );
    return placeholder;
  }

  #isPiece(node: t.Node | null): boolean {
    return (
      node !== null &&
      (isNote(node) || (this.#printer.originalOf(node) !== undefined && !PRINTED.test(node.type)))
    );
  }

  #emit(out: TextOutput, run: t.Node[], path: NodePath): void {
    if (this.#printer.originalOf(run[0])) this.#printer.emitRun(out, run, path);
    else this.#printer.emit(out, run[0], path);
  }

  #holeFor(run: t.Node[], path: NodePath): t.Node {
    const { parent, field } = path;
    const mayBeOpen = listSyntaxOf(parent!, field) !== 'commas' && field !== 'init' && field !== 'left';
    return this.#hole(run[0], path, (out) => {
      out.isVerbatim = field === 'children';
      this.#emit(out, run, path);
      out.isVerbatim = field === 'children';
      if (mayBeOpen && this.#printer.isOpen(run.at(-1)!)) out.noteOpen();
    });
  }

  /** The runs of neighbours among the items of a list. New code stands alone. */
  #runsIn(items: t.Node[]): t.Node[][] {
    const runs: t.Node[][] = [];
    items.forEach((item, index) => {
      const last = items[index - 1] ?? null;
      if (this.#isPiece(last) && this.#isPiece(item) && this.#printer.areNeighbours(last, item))
        runs.at(-1)!.push(item);
      else runs.push([item]);
    });
    return runs;
  }

  #skeletonOf(node: t.Node, path: NodePath): t.Node {
    const { isBare } = this.#printer;
    if (node.type === 'JSXExpressionContainer' && !isBare && !this.#isPiece(node.expression))
      node = withoutBraces(node, path) ?? node;
    const copy = shallowCopy(node);
    this.#isStemTaken ||= textsOf(node).some((text) => typeof text === 'string' && text.includes(this.#stem));
    // Babel moves the comments of a node that goes onto its neighbours, but in the text they never left.
    for (const field of COMMENT_FIELDS) {
      const own =
        copy[field]?.filter(({ start }) => start === undefined || node.type === 'EmptyStatement') ?? [];
      copy[field] = own.length > 0 ? own : undefined;
      this.#comments.push(...own);
    }
    for (const field of childFields(node.type) ?? []) {
      const held = fieldsOf(node)[field];
      if (!held || typeof held !== 'object') continue;
      const inner = pathIn(node, field, path);
      fieldsOf(copy)[field] = Array.isArray(held)
        ? this.#list(held as t.Node[], inner)
        : this.#run([held], inner);
    }
    // Babel's generator would regroup `a && (b && c)`.
    if (
      copy.type === 'LogicalExpression' &&
      (copy.right as typeof copy).operator === copy.operator &&
      !isBare
    )
      copy.right = n.parenthesized(copy.right);
    if (copy.type === 'ObjectProperty' && copy.shorthand && this.#isPiece((node as t.ObjectProperty).value))
      return copy.value;
    return copy;
  }

  #run(run: t.Node[], path: NodePath): t.Node {
    const [node] = run;
    if (!node || this.#isPiece(node)) return node && this.#holeFor(run, path);
    const origin =
      this.#printer.isBare && isStatement(node) && takesALine(path) ? node.loc?.start.index : undefined;
    if (origin === undefined) return this.#skeletonOf(node, path);
    // A statement of the user's that a macro has copied is written apart, so that it is mapped to its own line.
    return this.#hole(node, path, (out) => {
      out.origin = origin;
      this.#printer.emit(out, node, path);
    });
  }

  #list(items: t.Node[], path: NodePath): t.Node[] {
    const [printer, { parent, field }] = [this.#printer, path];
    if (field === 'children') items = items.map((item, _, all) => this.#keepingSpaces(item, all));
    if (field === 'children' && needLines(printer, items))
      return [this.#hole(items[0], path, (out) => this.#writeChildren(out, items, path))];
    if (/^(properties|elements|arguments|params)$/.test(field) && this.#hadLines(items))
      return [this.#hole(items[0], path, (out) => this.#writeLines(out, items, path), true)];
    // The placeholder of a parameter keeps its parentheses.
    if (hasOneName(parent!) && !printer.isBare && printer.conventions.arrowParentheses)
      return [this.#holeFor(items, path)];
    const runs = listSyntaxOf(parent!, field) ? this.#runsIn(items) : items.map((item) => [item]);
    return runs.map((run) => this.#run(run, path));
  }

  #keepingSpaces(child: t.Node, children: t.Node[]): t.Node {
    if (!this.#isPiece(child) || !needsBraces(child, children)) return child;
    return { type: 'JSXExpressionContainer', expression: n.string(jsxTextOf(child)) };
  }

  /** Whether a new list holds items of the user's that had a line each. */
  #hadLines(items: t.Node[]): boolean {
    const { source, replacing } = this.#printer;
    if (items.includes(null as never)) return false;
    return items.some((item) => {
      const original = this.#printer.originalOf(item);
      if (!original || original === replacing) return false;
      const { start } = source.outer(original);
      return source.startsLine(start) && /[([{,]/.test(source.text[source.previous(start) - 1]);
    });
  }

  #writeLines(out: TextOutput, items: t.Node[], path: NodePath): void {
    const { level, trailingCommas } = this.#printer.conventions;
    const outer = out.margin;
    this.#runsIn(items).forEach((run, index) => {
      out.write(`${index > 0 ? ',' : ''}\n${outer}${level}`);
      this.#emit(out, run, path);
    });
    out.write(`${trailingCommas && items.at(-1)!.type !== 'RestElement' ? ',' : ''}\n${outer}`);
  }

  #writeChildren(out: TextOutput, children: t.Node[], path: NodePath): void {
    const outer = out.margin;
    const hasText = children.some((child) => child.type === 'JSXText' && !isLayout(child));
    let needsLine = true;
    const startChild = (): void => {
      if (needsLine) out.write(`\n${outer}${this.#printer.conventions.level}`);
      needsLine = false;
      out.isVerbatim = true;
    };
    for (const run of this.#runsIn(children)) {
      if (run[0].type === 'JSXText' && !this.#printer.originalOf(run[0])) {
        for (const [index, line] of print(run[0], {}).split(JSX_LINE_BREAK).entries()) {
          needsLine ||= index > 0;
          if (line) startChild();
          out.write(line);
        }
        continue;
      }
      const [first, last] = [
        run.findIndex((node) => !isLayout(node)),
        run.findLastIndex((node) => !isLayout(node)),
      ];
      if (first !== -1) {
        startChild();
        this.#emit(out, run.slice(first, last + 1), path);
      }
      needsLine ||= !hasText || last < run.length - 1;
    }
    out.write(`\n${outer}`);
  }

  write(out: TextOutput): void {
    const { text } = this;
    let at = 0;
    for (const { 0: name, 1: number, index } of text.matchAll(new RegExp(`${this.#stem}(\\d+)_`, 'g'))) {
      const hole = this.#holes[Number(number)];
      out.write(text.slice(at, index).replace(new RegExp(`${hole.before}$`), ''));
      const { origin } = out;
      hole.write(out);
      out.origin = origin;
      at = index + name.length;
      at += new RegExp(`^${hole.after}`).exec(text.slice(at))?.[0].length ?? 0;
    }
    const endsInComment = this.#comments.some(
      ({ type, value }) => type === 'CommentLine' && text.trimEnd().endsWith(`//${value}`.trimEnd()),
    );
    out.write(text.slice(at), endsInComment);
  }
}
