// Turns what expanding did to a tree into edits of the text that it was parsed from, so that every
// other byte stays. It compares the tree with a snapshot, and so also sees what Babel tidies by itself,
// such as a declaration that has lost its last variable.
import type { types as t } from '@babel/core';
import { fieldsOf } from '@jswright/core';
import { expressionText, nodeText } from './fragments.js';

type Fields = ReturnType<typeof fieldsOf>;

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

const STATEMENT_LISTS = new Set(['body', 'consequent', 'directives']);

/** A line that starts so would continue a line before it that has no semicolon. */
const CONTINUES = /^[([`+\-/<]/;
const WORD = /[\p{ID_Continue}$\\]/u;

const isString = (node: t.Node | undefined): boolean =>
  node?.type === 'ExpressionStatement' && node.expression.type === 'StringLiteral';

/** `{ a }` and `export { a }` write two children as one. */
const sharesText = (a: t.Node, b: t.Node): boolean => a.start === b.start;

export class Snapshot {
  readonly #source: string;
  readonly #root: t.Program;
  readonly #keys: Record<string, string[]>;
  readonly #children = new Map<t.Node, Fields>();
  /** Where each statement starts that follows one without a semicolon. */
  readonly #openStarts = new Set<number>();
  #edits: TextEdit[] = [];

  /** `keys` are the visitor keys of the Babel that parsed the tree. */
  constructor(source: string, root: t.Program, keys: Record<string, string[]>) {
    this.#source = source;
    this.#root = root;
    this.#keys = keys;
    this.#record(root);
  }

  #record(node: t.Node): void {
    const children: Fields = {};
    this.#children.set(node, children);
    for (const field of this.#keys[node.type]) {
      const held = fieldsOf(node)[field];
      children[field] = Array.isArray(held) ? [...held] : held;
      for (const child of [held].flat()) if (child) this.#record(child);
    }
    const statements = [...STATEMENT_LISTS]
      .reverse()
      .flatMap((field) => (Array.isArray(children[field]) ? (children[field] as t.Node[]) : []));
    statements.slice(1).forEach(({ start }, index) => {
      if (this.#source[statements[index].end! - 1] !== ';') this.#openStarts.add(start!);
    });
  }

  /** The edits that make the text say what the tree says now. Printing uses the new nodes up. */
  edits(): TextEdit[] {
    this.#edits = [];
    this.#compare(this.#root);
    return this.#edits;
  }

  #replace({ start, end }: Pick<t.Node, 'start' | 'end'>, text: string): void {
    if (this.#openStarts.has(start!) && (text === '' || CONTINUES.test(text))) text = `;${text}`;
    // As in `return(m)()in x`, where punctuation has kept the words apart.
    if (WORD.test(this.#source.charAt(start! - 1)) && WORD.test(text.charAt(0))) text = ` ${text}`;
    if (WORD.test(this.#source.charAt(end!)) && WORD.test(text.slice(-1))) text += ' ';
    this.#edits.push({ start: start!, end: end!, text });
  }

  #insert(at: number, text: string): void {
    this.#edits.push({ start: at, end: at, text });
  }

  #compare(node: t.Node): void {
    const before = this.#children.get(node)!;
    const fields = this.#keys[node.type];
    const now = fieldsOf(node);
    if (node.type === 'ObjectProperty' || node.type === 'ExportSpecifier') {
      const [a, b] = node.type === 'ObjectProperty' ? ['key', 'value'] : ['exported', 'local'];
      if (now[b] !== before[b] && sharesText(before[a] as t.Node, before[b] as t.Node))
        return this.#replace(node, nodeText(node));
    }
    for (const field of fields) {
      const [old, held] = [before[field], now[field]];
      if (!Array.isArray(old)) this.#compareChild(node, field, old, held as t.Node | null);
      else if (STATEMENT_LISTS.has(field)) this.#compareStatements(node, old as t.Node[], held as t.Node[]);
      else if (old.length === (held as t.Node[]).length)
        old.forEach((child, index) => this.#compareChild(node, field, child, (held as t.Node[])[index]));
      else if (node.type === 'ImportDeclaration') this.#rewriteSpecifiers(node);
      else this.#removeDeclarators(old as t.Node[], held as t.Node[]);
    }
  }

  #compareChild(parent: t.Node, field: string, old: t.Node | null | undefined, now: t.Node | null): void {
    if (!old) return;
    if (old === now) this.#compare(old);
    else if (!now) this.#replace(old, old.type === 'ExpressionStatement' ? ';' : '');
    else
      this.#replace(old, now.type === 'BlockStatement' ? nodeText(now) : expressionText(now, parent, field));
  }

  #compareStatements(holder: t.Node, old: t.Node[], now: t.Node[]): void {
    const present = new Set(now);
    const removed = new Map(
      old.filter((node) => !present.has(node)).map((node) => [node.start, [] as string[]]),
    );
    let end: number | undefined;
    for (const node of now) {
      // A statement of a result has the position of the one that it replaces.
      const siblings = removed.get(node.loc?.start.index);
      if (this.#children.has(node)) {
        this.#compare(node);
        end = node.end!;
      } else if (siblings) siblings.push(nodeText(node));
      else if (end !== undefined) this.#insert(end, `\n${nodeText(node)}`);
      else this.#insert(this.#firstStatementOf(holder).start!, `${nodeText(node)}\n`);
    }
    old.forEach((node, index) => {
      const texts = removed.get(node.start);
      // Without a statement before it, a string would become a directive.
      if (texts) this.#replace(node, texts.join('\n') || (isString(old[index + 1]) ? ';' : ''));
    });
  }

  #firstStatementOf(holder: t.Node): t.Node {
    return (this.#children.get(holder)!.body as t.Node[])[0];
  }

  #rewriteSpecifiers(node: t.ImportDeclaration): void {
    const textsOf = (isNamed: boolean): string[] =>
      node.specifiers
        .filter(({ type }) => (type === 'ImportSpecifier') === isNamed)
        .map(({ start, end }) => this.#source.slice(start!, end!));
    const named = textsOf(true);
    const clause = [...textsOf(false), ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : [])].join(', ');
    this.#replace({ start: node.start, end: node.source.start }, `import ${clause} from `);
  }

  #removeDeclarators(old: t.Node[], now: t.Node[]): void {
    const last = old.indexOf(now.at(-1)!);
    old.forEach((node, index) => {
      if (now.includes(node)) this.#compare(node);
      else if (index < last) this.#replace({ start: node.start, end: old[index + 1].start }, '');
      else this.#replace({ start: old[index - 1].end, end: node.end }, '');
    });
  }
}
