// oxc decides what the output is, but prints it in its own way: it drops most comments and blank lines,
// and respells literals. So its text is parsed, and each node gets those back from the node that it was
// made of. Statements and members find theirs through oxc's source map, and all below them by field.
import type * as t from '@babel/types';
import { decode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import {
  type Comment,
  coversFile,
  fieldsOf,
  isDoc,
  isPureMark,
  mapChildren,
  type NodePath,
  originOf,
  ROOT,
  takesALine,
  withCommentsOf,
  withOrigin,
} from '@jswright/core';
import type { CompilerInput, SourceItem } from './compiler-input.js';
import { checkedMember } from './enums.js';

/** The nodes that compiling may take away, with the field that then stands in their place. */
const WRAPPERS: Partial<Record<t.Node['type'], string>> = {
  ExportDefaultDeclaration: 'declaration',
  ExportNamedDeclaration: 'declaration',
  TSAsExpression: 'expression',
  TSInstantiationExpression: 'expression',
  TSNonNullExpression: 'expression',
  TSSatisfiesExpression: 'expression',
  TSTypeAssertion: 'expression',
};

/** oxc puts this before the function that makes an enum. */
const PURE = '/* @__PURE__ */ ';

const isThisParameter = (node: t.Node | null): boolean => node?.type === 'Identifier' && node.name === 'this';

/** What stands in the same place of `original` as `node` does in its parent. */
function counterpartIn(original: t.Node, { parent, field }: NodePath, index: number): t.Node | undefined {
  // In a namespace, `export const a = 1` becomes `const a = N.a = 1`.
  if (parent!.type === 'AssignmentExpression' && original.type !== parent!.type)
    return field === 'right' ? original : undefined;
  const held = fieldsOf(original)[field];
  const own = fieldsOf(parent!)[field];
  if (!Array.isArray(held) || !Array.isArray(own))
    return Array.isArray(held) ? undefined : (held ?? undefined);
  const skipped = isThisParameter(held[0]) && !isThisParameter(own[0]) ? 1 : 0;
  return held.length - skipped === own.length ? (held[index + skipped] ?? undefined) : undefined;
}

/** `node` as its original spelled it, where that means the same. */
function spelledAs(original: t.Node, node: t.Node): t.Node {
  if (node.type === 'ObjectProperty' && node.shorthand)
    return { ...node, shorthand: (original as t.ObjectProperty).shorthand };
  if (!original.extra?.raw || !('value' in node) || node.value !== (original as typeof node).value)
    return node;
  return { ...node, extra: { ...node.extra, raw: original.extra.raw, rawValue: node.value } };
}

/** Whether a comment is about more than the statement that it leads, and so outlives that. */
const outlasts = (comment: Comment): boolean =>
  coversFile(comment) ||
  /^[\s*]*\w+-enable\b/.test(comment.value) ||
  (!!comment.blankAfter && !isDoc(comment));

/** Such a line may have lost its error with its code, and nothing is called there. */
function forDeclarations(comments: Comment[] | null | undefined): Comment[] | undefined {
  return comments
    ?.filter((comment) => isDoc(comment) || !isPureMark(comment))
    .map((comment) => ({ ...comment, value: comment.value.replace('@ts-expect-error', '@ts-ignore') }));
}

/** Passes on the comments that outlast a statement which is gone, such as `eslint-disable` above a type. */
function withOrphans(program: t.Program, source: t.Program, heirs: Map<t.Node, t.Node>): t.Program {
  const above = new Map<t.Node, Comment[]>();
  let waiting: Comment[] = source.directives.flatMap(
    (node) => (!heirs.has(node) && node.leadingComments) || [],
  );
  for (const statement of source.body) {
    const heir = heirs.get(statement);
    if (heir) above.set(heir, waiting);
    const below = (statement.trailingComments as Comment[] | undefined)?.filter(({ ownLine }) => ownLine);
    waiting = heir ? [] : waiting.concat(statement.leadingComments?.filter(outlasts) ?? [], below ?? []);
  }
  const body = program.body.map((node) =>
    above.get(node)?.length
      ? { ...node, leadingComments: [...above.get(node)!, ...(node.leadingComments ?? [])] }
      : node,
  );
  const footer = { ...program, body: [], directives: [], interpreter: null, innerComments: waiting };
  return { ...program, body: waiting.length > 0 ? [...body, footer as never] : body };
}

export class Restorer {
  readonly #input: CompilerInput;
  readonly #text: string;
  readonly #lines: SourceMapSegment[][];
  readonly #isDeclaration: boolean;
  /** For each item that has one, the first node that was made of it. Only that gets its comments. */
  readonly #heirs = new Map<SourceItem, t.Node>();

  /** `text` is what oxc gave, and `mappings` are those of its source map. */
  constructor(input: CompilerInput, text: string, mappings: string, isDeclaration: boolean) {
    this.#input = input;
    this.#text = text;
    this.#lines = decode(mappings);
    this.#isDeclaration = isDeclaration;
  }

  /** The tree of oxc's text, with the comments, layout, spelling and origins of its input. */
  restore(output: t.Program): t.Program {
    const program = this.#node(output, ROOT) as t.Program;
    const heirs = new Map(Array.from(this.#heirs, ([{ node }, heir]) => [node, heir]));
    return withOrphans(program, this.#input.program, heirs);
  }

  #itemOf({ loc }: t.Node): SourceItem | undefined {
    const { line, column } = loc!.start;
    const [, , sourceLine, sourceColumn] = this.#lines[line - 1]?.find(([at]) => at >= column) ?? [];
    return sourceLine === undefined ? undefined : this.#input.itemAt(sourceLine, sourceColumn!);
  }

  #withLayoutOf(original: t.Node, node: t.Node): t.Node {
    if (!this.#isDeclaration || !(original.leadingComments || original.trailingComments))
      return withCommentsOf(original, node);
    const leadingComments = forDeclarations(original.leadingComments);
    const trailingComments = forDeclarations(original.trailingComments);
    return withCommentsOf({ ...original, leadingComments, trailingComments }, node);
  }

  #item(node: t.Node, path: NodePath): t.Node {
    const item = this.#itemOf(node);
    if (!item) return this.#node(node, path);
    const isHeir = !this.#heirs.has(item);
    if (isHeir) this.#heirs.set(item, node);
    let restored = this.#node(node, path, isHeir ? item.node : undefined);
    if (item.node.type === 'TSEnumMember') restored = checkedMember(item.node, restored);
    const result = item.origin && !originOf(restored) ? withOrigin(restored, item.origin) : restored;
    if (isHeir) this.#heirs.set(item, result);
    return result;
  }

  #node(node: t.Node, path: NodePath, original?: t.Node): t.Node {
    if (original && original.type !== node.type) {
      const inner = fieldsOf(original)[WRAPPERS[original.type] ?? ''] as t.Node | undefined;
      if (inner) return this.#withLayoutOf(original, this.#node(node, path, inner));
      // A literal that is too large for a double is printed as a name, which no type has.
      const isNumber = original.type === 'NumericLiteral' || original.type === 'TSLiteralType';
      if (isNumber && this.#text.startsWith('Infinity', node.start!)) return original;
      if (original.type === 'ParenthesizedExpression' && !this.#isDeclaration)
        return { ...original, expression: this.#node(node, path, original.expression) as t.Expression };
    }
    const counts = new Map<string, number>();
    let result = mapChildren(node, path, (child, inner) => {
      if (takesALine(inner)) return this.#item(child, inner);
      const list = fieldsOf(node)[inner.field];
      const index = Array.isArray(list) ? list.indexOf(child, counts.get(inner.field)) : 0;
      counts.set(inner.field, index);
      return this.#node(child, inner, original && counterpartIn(original, inner, index));
    });
    // The generator would lay out comments by these.
    result.loc = null;
    if (!original) {
      const isPure = node.type === 'CallExpression' && this.#text.endsWith(PURE, node.start!);
      return isPure ? { ...result, leadingComments: [{ type: 'CommentBlock', value: '#__PURE__' }] } : result;
    }
    if (original.type === node.type) result = spelledAs(original, result);
    if (original.type === node.type && original.innerComments) result.innerComments = original.innerComments;
    // Those comments have gone to the class's field, and to the value that is assigned.
    const isPassedOn =
      original.type !== node.type &&
      (node.type === 'AssignmentExpression' ||
        (original.type === 'TSParameterProperty' && !takesALine(path)));
    return isPassedOn ? result : this.#withLayoutOf(original, result);
  }
}
