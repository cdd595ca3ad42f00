// The text of new code. Babel's generator prints it with a placeholder for each piece of the user's code,
// the style stage makes it look like the file, and the pieces are written where their placeholders stand.
import type * as t from '@babel/types';
import {
  babelMajor,
  COMMENT_FIELDS,
  fieldsOf,
  inMajor,
  isExpression,
  isStatement,
  isType,
  mapChildren,
  n,
  type NodePath,
  pathIn,
  print,
} from '@jswright/core';
import { restyle } from '@jswright/core/style';
import { isLayout } from '../match/shape.js';
import { withoutBraces } from './jsx-strings.js';
import { listSyntaxOf } from './list-layout.js';
import type { TextOutput } from './output.js';
import { isOpen, type Printer } from './patch.js';

export interface PiecePrinter extends Printer {
  keysOf(type: string): readonly string[] | undefined;
  /** Whether the text that is being written takes the place of this node. */
  isReplaced(node: t.Node): boolean;
  /** Whether two nodes were neighbours, so that the text between them can be kept. */
  areNeighbours(first: t.Node, second: t.Node): boolean;
  /** Writes the user's nodes that were neighbours, with their comments. */
  emitRun(out: TextOutput, nodes: t.Node[], path: NodePath): void;
}

/** The texts of a node, in which no placeholder's name may occur. */
function textsOf(node: t.Node): unknown[] {
  const { name, value, pattern } = node as unknown as Record<string, { raw?: string } | undefined>;
  const comments = COMMENT_FIELDS.flatMap((field) => node[field] ?? []);
  return [name, value?.raw ?? value, pattern, node.extra?.raw, ...comments.map((comment) => comment.value)];
}

/** A node that can stand where `node` does, and the text around its name that is not the piece's own. */
function placeholderFor(
  node: t.Node,
  { parent, field }: NodePath,
  name: string,
): [t.Node, before?: string, after?: string] {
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

export class NewText {
  /** As printed, with its placeholders. */
  readonly text: string;
  readonly #printer: PiecePrinter;
  readonly #holes: { before: string; after: string; write(out: TextOutput): void }[] = [];
  readonly #comments: t.Comment[] = [];
  /** Placeholders start so. They are short, since they count towards the width of a line. */
  #stem = 'Q';
  #isStemTaken = false;

  constructor(printer: PiecePrinter, root: t.Node, path: NodePath, { margin, column }: TextOutput) {
    this.#printer = printer;
    let skeleton: t.Node;
    do {
      this.#stem += '_';
      this.#holes.length = 0;
      this.#isStemTaken = false;
      skeleton = inMajor(this.#skeletonOf(root, path), babelMajor());
    } while (this.#isStemTaken);
    const printed = print(skeleton, {});
    const { width, quotes, indent, semicolons, trailingCommas } = printer.conventions;
    const isStyled =
      (!printer.isBare &&
        !/^(JSX(?!Element|Fragment|Ex|Spread|Attribute)|Import\w*Specifier|TSType(Annotation|Parameter)|PrivateName)/.test(
          skeleton.type,
        ) &&
        path.parent?.type !== 'JSXAttribute') ||
      (skeleton.type === 'JSXExpressionContainer' && !printer.isBare);
    const style = { width, quotes, indent, semicolons };
    const text = isStyled
      ? restyle(printed, style, { root: skeleton, margin, column, trailingCommas }).code
      : printed;
    // A statement that only holds comments has no text of its own.
    this.text = root.type === 'EmptyStatement' && root.leadingComments ? text.replace(/\s*;$/, '') : text;
  }

  #hole(
    placeholder: (name: string) => ReturnType<typeof placeholderFor>,
    write: (out: TextOutput) => void,
  ): t.Node {
    const [node, before = '', after = ''] = placeholder(`${this.#stem}${this.#holes.length}_`);
    this.#holes.push({ before, after, write });
    return node;
  }

  #isPiece(node: t.Node | null): boolean {
    const isNote = node?.type === 'EmptyStatement' && Boolean(node.leadingComments);
    return (
      node !== null && (isNote || (this.#printer.originalOf(node) !== undefined && !PRINTED.test(node.type)))
    );
  }

  #placeholder(run: t.Node[], path: NodePath): t.Node {
    const printer = this.#printer;
    return this.#hole(
      (name) => placeholderFor(run[0], path, name),
      (out) => {
        this.#emit(out, run, path);
        if (
          listSyntaxOf(path.parent!, path.field) !== 'commas' &&
          path.field !== 'init' &&
          path.field !== 'left' &&
          isOpen(printer, run.at(-1)!)
        )
          out.noteOpen();
      },
    );
  }

  /** The runs of neighbours among the items of a list. New code stands alone. */
  #runsIn(items: t.Node[]): t.Node[][] {
    const runs: t.Node[][] = [];
    for (const item of items) {
      const last = runs.at(-1)?.at(-1);
      if (
        last &&
        item &&
        this.#isPiece(item) &&
        this.#isPiece(last) &&
        this.#printer.areNeighbours(last, item)
      )
        runs.at(-1)!.push(item);
      else runs.push([item]);
    }
    return runs;
  }

  #skeletonOf(node: t.Node, path: NodePath): t.Node {
    if (node.type === 'JSXExpressionContainer' && !this.#printer.isBare && !this.#isPiece(node.expression))
      node = withoutBraces(node, path) ?? node;
    const copy = mapChildren(node, path, (child) => child, true);
    this.#isStemTaken ||= textsOf(node).some((text) => typeof text === 'string' && text.includes(this.#stem));
    // Babel moves the comments of a node that goes onto its neighbours, but in the text they never left.
    for (const field of COMMENT_FIELDS) {
      const own = copy[field]?.filter(({ start }) => start === undefined || node.type === 'EmptyStatement');
      copy[field] = own?.length ? own : undefined;
      this.#comments.push(...(own ?? []));
    }
    for (const field of this.#printer.keysOf(node.type) ?? []) {
      const held = fieldsOf(node)[field];
      if (!held) continue;
      const inner = pathIn(node, field, path);
      const one = (run: t.Node[]): t.Node =>
        run[0] && (this.#isPiece(run[0]) ? this.#placeholder(run, inner) : this.#skeletonOf(run[0], inner));
      if (!Array.isArray(held)) fieldsOf(copy)[field] = one([held]);
      else if (field === 'children' && this.#breaks(held as t.Node[]))
        fieldsOf(copy)[field] = [this.#broken(held as t.Node[], inner)];
      else if (this.#hadLines(held as t.Node[], inner))
        fieldsOf(copy)[field] = [this.#inLines(held as t.Node[], inner)];
      else if (this.#wantsParentheses(node, field))
        fieldsOf(copy)[field] = [this.#placeholder(held as t.Node[], inner)];
      else
        fieldsOf(copy)[field] = (
          listSyntaxOf(node, field) ? this.#runsIn(held as t.Node[]) : held.map((item) => [item!])
        ).map(one);
    }
    // Babel's generator would regroup `a && (b && c)`.
    if (
      copy.type === 'LogicalExpression' &&
      copy.right.type === 'LogicalExpression' &&
      copy.right.operator === copy.operator &&
      !this.#printer.isBare
    )
      copy.right = n.parenthesized(copy.right);
    if (copy.type === 'ObjectProperty' && copy.shorthand && this.#isPiece((node as t.ObjectProperty).value))
      return copy.value;
    return copy;
  }

  #wantsParentheses(node: t.Node, field: string): boolean {
    const { isBare, conventions } = this.#printer;
    if (node.type !== 'ArrowFunctionExpression' || field !== 'params' || node.params.length !== 1)
      return false;
    return !isBare && conventions.arrowParentheses && node.params[0].type === 'Identifier';
  }

  /** Whether a new list holds items of the user's that had a line each. */
  #hadLines(items: t.Node[], { field }: NodePath): boolean {
    const { source } = this.#printer;
    if (!/^(properties|elements|arguments|params)$/.test(field) || items.includes(null as never))
      return false;
    return items.some((item) => {
      const original = this.#printer.originalOf(item);
      if (!original || this.#printer.isReplaced(original)) return false;
      const { start } = source.outer(original);
      return source.startsLine(start) && /[([{,]/.test(source.text[source.previous(start) - 1]);
    });
  }

  #inLines(items: t.Node[], path: NodePath): t.Node {
    const printer = this.#printer;
    const { level, trailingCommas } = printer.conventions;
    const write = (out: TextOutput): void => {
      const outer = out.margin;
      this.#runsIn(items).forEach((run, index) => {
        out.write(`${index > 0 ? ',' : ''}\n${outer}${level}`);
        this.#emit(out, run, path);
      });
      out.write(`${trailingCommas && items.at(-1)!.type !== 'RestElement' ? ',' : ''}\n${outer}`);
    };
    return this.#hole((name) => {
      const [node, before = '', after = ''] = placeholderFor(items[0], path, name);
      return [node, `\\s*${before}`, `${after},?\\s*`];
    }, write);
  }

  #emit(out: TextOutput, run: t.Node[], path: NodePath): void {
    if (this.#printer.originalOf(run[0])) this.#printer.emitRun(out, run, path);
    else this.#printer.emit(out, run[0], path);
  }

  /** Whether the children of a new element get lines of their own: the template or the user's code has them so. */
  #breaks(children: t.Node[]): boolean {
    const { source, isBare } = this.#printer;
    const edges = [children[0], children.at(-1)].filter((child) => child?.type === 'JSXText');
    // A line break would swallow a space at either end.
    if (
      isBare ||
      edges.some((child, index) =>
        (index === 0 && child === children[0] ? /^[ \t]+[^\s]|^[ \t]+$/ : /[^\s][ \t]+$|^[ \t]+$/).test(
          (child as t.JSXText).value,
        ),
      )
    )
      return false;
    return children.some((child) => {
      if (child.type === 'JSXText') return /[\r\n]/.test(child.value);
      const original =
        this.#printer.originalOf(child) ??
        (child.type === 'JSXExpressionContainer' ? this.#printer.originalOf(child.expression) : undefined);
      if (!original) return child.type === 'JSXElement' && this.#breaks(child.children);
      const start =
        child.type === 'JSXExpressionContainer' &&
        original !== child &&
        source.text[original.start! - 1] === '{'
          ? original.start! - 1
          : original.start!;
      return source.startsLine(start) || source.breaksIn(original.start!, original.end!) > 0;
    });
  }

  #broken(children: t.Node[], path: NodePath): t.Node {
    const printer = this.#printer;
    const write = (out: TextOutput): void => {
      const outer = out.margin;
      const lineBreak = `\n${outer}${printer.conventions.level}`;
      let isPending = true;
      const item = (writeItem: () => void): void => {
        if (isPending) out.write(lineBreak);
        isPending = false;
        out.isVerbatim = true;
        writeItem();
      };
      const hasText = children.some((child) => child.type === 'JSXText' && !isLayout(child));
      for (const run of this.#runsIn(children)) {
        const [first] = run;
        if (first.type === 'JSXText' && !printer.originalOf(first)) {
          print(first, {})
            .split(/[ \t]*[\r\n][ \t\r\n]*/)
            .forEach((line, index) => {
              isPending ||= index > 0;
              if (line) item(() => out.write(line));
            });
          continue;
        }
        const own = run.slice(
          Math.max(
            0,
            run.findIndex((node) => !isLayout(node)),
          ),
          run.findLastIndex((node) => !isLayout(node)) + 1,
        );
        if (own.length > 0) item(() => this.#emit(out, own, path));
        isPending ||= !hasText || isLayout(run.at(-1)!);
      }
      out.write(`\n${outer}`);
    };
    return this.#hole((name) => placeholderFor(children[0], path, name), write);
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
