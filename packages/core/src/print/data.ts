// Prints dumped data, to the byte as Babel's generator does under `layout.ts`. That looks for
// comments, positions and parentheses at every node, and so takes many times as long. This knows only
// the nodes that the dumper makes, and changes none of them.
import type * as t from '@babel/types';
import { checkStyle, type FullStyle, type Style } from '../style/options.js';
import { requote } from '../style/quotes.js';
import { escapeName, quote } from '../text/escape.js';
import { array, identifier, object, program } from '../tree/nodes.js';
import { PURE } from '../tree/tool-comments.js';
import { joined, Margin } from './margin.js';
import { fillsRows, hugs, spelled, WIDTH, widthOf } from './width.js';

/** How data is printed. */
export interface DataLayout {
  compact?: boolean;
  ascii?: boolean;
  /** Break no line, however long it gets. */
  oneLine?: boolean;
  style?: Style;
  /** Give a declaration of several lines a blank line on each side. */
  setsApart?: boolean;
}

/** Whether a node's text starts with a word, which needs a space after a keyword. */
function startsWithWord(node: t.Node): boolean {
  if (node.leadingComments) return false;
  switch (node.type) {
    case 'CallExpression':
      return startsWithWord(node.callee);
    case 'MemberExpression':
      return startsWithWord(node.object);
    case 'UnaryExpression':
      return node.operator === 'void';
    case 'StringLiteral':
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'ArrowFunctionExpression':
    case 'LogicalExpression':
      return false;
    default:
      return true;
  }
}

const takesLines = (node: t.Statement, ascii: boolean): boolean =>
  printData(program([node]), { ascii }).includes('\n');

/** The margin of the present line, or none where all stays on that line. */
type Line = Margin | undefined;

/** How much text is added up before it is joined. */
const RUN = 2048;
const LONG = 64 * RUN;

class DataPrinter {
  #done = '';
  #text = '';
  readonly #ascii: boolean;
  readonly #quotes: FullStyle['quote'] | undefined;
  readonly #setsApart: boolean;
  readonly #space: string;
  readonly #comma: string;
  readonly #colon: string;

  constructor({ compact, ascii, setsApart }: DataLayout, quotes: FullStyle['quote'] | undefined) {
    this.#quotes = quotes;
    this.#setsApart = Boolean(setsApart);
    this.#ascii = Boolean(ascii);
    this.#space = compact ? '' : ' ';
    this.#comma = compact ? ',' : ', ';
    this.#colon = compact ? ':' : ': ';
  }

  end(): string {
    return this.#done + this.#text;
  }

  /** Joins the latest pieces while they are young, which spares the garbage collector from moving them all. */
  #flush(): void {
    if (this.#text.length < RUN) return;
    // A long text, as of JSON, would be copied here, and again when the whole is read.
    this.#done += this.#text.length < LONG ? joined(this.#text) : this.#text;
    this.#text = '';
  }

  print(node: t.Node, line: Line): void {
    switch (node.type) {
      case 'StringLiteral': {
        const raw = this.#ascii
          ? asciiString(node)
          : ((node.extra?.raw as string | undefined) ?? quote(node.value));
        this.#text += this.#quotes ? requote(raw, this.#quotes) : raw;
        break;
      }
      case 'Identifier':
        this.#text += this.#ascii ? escapeName(node.name) : node.name;
        break;
      case 'NumericLiteral':
      case 'BooleanLiteral':
        this.#text += node.value;
        break;
      case 'ObjectExpression':
        return this.#object(node, line);
      case 'ArrayExpression':
        return this.#array(node, line);
      case 'NullLiteral':
        this.#text += 'null';
        break;
      case 'UnaryExpression':
        this.#text += node.operator === 'void' ? 'void ' : node.operator;
        return this.print(node.argument, line);
      case 'NewExpression':
      case 'CallExpression':
        if (node.leadingComments) this.#text += `/*${PURE}*/`;
        return this.call(node, line);
      default:
        return this.#rare(node, line);
    }
  }

  call(node: t.CallExpression | t.NewExpression, line: Line): void {
    if (node.type === 'NewExpression') this.#text += 'new ';
    this.#head(node.callee, line);
    this.#list('(', node.arguments, ')', line);
  }

  #rare(node: t.Node, line: Line): void {
    switch (node.type) {
      case 'BigIntLiteral':
        this.#text += `${node.value}n`;
        break;
      case 'RegExpLiteral': {
        const safe = spelled(node, this.#ascii);
        if (safe.type === 'RegExpLiteral') this.#text += `/${node.pattern}/${node.flags}`;
        else this.print(safe, line);
        break;
      }
      case 'MemberExpression':
        this.#head(node.object, line);
        return this.#list(node.computed ? '[' : '.', [node.property], node.computed ? ']' : '', line);
      case 'LogicalExpression':
      case 'AssignmentExpression':
        return this.#infix(node.left, node.operator, node.right, line);
      case 'ArrowFunctionExpression':
        if (node.params.length === 1) this.print(node.params[0], line);
        else this.#list('(', node.params, ')', line);
        this.#text += `${this.#space}=>${this.#space}`;
        if (node.body.type === 'ObjectExpression') return this.#list('(', [node.body], ')', line);
        return this.print(node.body, line);
      case 'BlockStatement': {
        const inner = line?.inner;
        this.#text += `{${inner?.start ?? this.#space}`;
        this.#statements(node.body, inner);
        this.#text += `${line?.start ?? this.#space}}`;
        break;
      }
      case 'Program':
        for (const { value } of node.directives) {
          this.print({ type: 'StringLiteral', value: value.value }, line);
          this.#text += line ? ';\n\n' : ';';
        }
        return this.#statements(node.body, line);
      default:
        throw new TypeError(`Dumped data has no ${node.type}.`);
    }
  }

  #statements(body: t.Statement[], line: Line): void {
    const isTall = (node: t.Statement): boolean =>
      node.type === 'VariableDeclaration' && takesLines(node, this.#ascii);
    for (let at = 0; at < body.length; at++) {
      if (at > 0 && line && this.#setsApart && (isTall(body[at - 1]) || isTall(body[at]))) this.#text += '\n';
      if (at > 0) this.#text += line?.start ?? this.#space;
      this.#statement(body[at], line);
      this.#text += ';';
      this.#flush();
    }
  }

  #statement(node: t.Statement, line: Line): void {
    switch (node.type) {
      case 'VariableDeclaration':
        this.#text += `${node.kind} `;
        return this.#infix(node.declarations[0].id, '=', node.declarations[0].init!, line);
      case 'ExpressionStatement':
        return this.print(node.expression, line);
      case 'ReturnStatement':
        return this.#keyword('return', node.argument!, line);
      case 'ExportDefaultDeclaration':
        return this.#keyword('export default', node.declaration, line);
      case 'ExportNamedDeclaration': {
        if (node.declaration) {
          this.#text += 'export ';
          return this.#statement(node.declaration, line);
        }
        const { local, exported } = node.specifiers[0] as t.ExportSpecifier;
        this.#text += this.#space ? 'export { ' : 'export{';
        this.print(local, line);
        if ((exported as t.Identifier).name !== local.name) this.#keyword(' as', exported, line);
        this.#text += `${this.#space}}`;
        break;
      }
      default:
        throw new TypeError(`Dumped data has no ${node.type}.`);
    }
  }

  #keyword(word: string, node: t.Node, line: Line): void {
    this.#text += this.#space || startsWithWord(node) ? `${word} ` : word;
    this.print(node, line);
  }

  #infix(left: t.Node, operator: string, right: t.Node, line: Line): void {
    this.print(left, line);
    this.#text += this.#space + operator + this.#space;
    this.print(right, line);
  }

  /** What is called, or has a member read. */
  #head(node: t.Node, line: Line): void {
    if (node.type === 'ArrowFunctionExpression' || node.type === 'LogicalExpression')
      this.#list('(', [node], ')', line);
    else this.print(node, line);
  }

  #list(open: string, nodes: (t.Node | null)[], close: string, line: Line): void {
    this.#text += open;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      if (at > 0) this.#text += node ? this.#comma : ',';
      if (node) this.print(node, line);
      else if (at === nodes.length - 1) this.#text += ',';
      this.#flush();
    }
    this.#text += close;
  }

  #object(node: t.ObjectExpression, line: Line): void {
    const properties = node.properties as t.ObjectProperty[];
    if (properties.length === 0) return void (this.#text += '{}');
    const inner = line && widthOf(node, this.#ascii) > WIDTH ? line.inner : undefined;
    const comma = inner?.afterComma ?? this.#comma;
    this.#text += inner ? `{${inner.start}` : this.#space ? '{ ' : '{';
    for (let at = 0; at < properties.length; at++) {
      const { key, value, computed, shorthand } = properties[at];
      const before = at > 0 ? comma : '';
      if (key.type === 'Identifier' && !computed && !shorthand && !this.#ascii) {
        this.#text += before + key.name + this.#colon;
      } else {
        this.#text += before;
        if (computed) this.#list('[', [key], ']', inner);
        else this.print(key, inner);
        if (shorthand && (key as t.Identifier).name === (value as t.Identifier).name) continue;
        this.#text += this.#colon;
      }
      this.print(value, inner);
      this.#flush();
    }
    this.#text += inner ? `${line!.start}}` : this.#space ? ' }' : '}';
  }

  #array(node: t.ArrayExpression, line: Line): void {
    if (!line || widthOf(node, this.#ascii) <= WIDTH) return this.#list('[', node.elements, ']', undefined);
    const elements = node.elements as t.Expression[];
    if (node.elements.includes(null) || hugs(elements, this.#ascii))
      return this.#list('[', elements, ']', line);
    const { inner } = line;
    const inRows = fillsRows(elements, this.#ascii);
    this.#text += `[${inner.start}`;
    for (let at = 0, used = 0; at < elements.length; at++) {
      const width = inRows ? widthOf(elements[at], this.#ascii) : Infinity;
      if (used + width > WIDTH) used = 0;
      if (at > 0) this.#text += inRows && used > 0 ? ', ' : inner.afterComma;
      used += width + 2;
      this.print(elements[at], inner);
      this.#flush();
    }
    this.#text += `${line.start}]`;
  }
}

/** Single quotes stay only where they spare backslashes, as around JSON text. */
function asciiString({ value, extra }: t.StringLiteral): string {
  return quote(
    value,
    true,
    (extra?.raw as string | undefined)?.[0] === "'" && value.includes('"') ? "'" : '"',
  );
}

/**
 * The text of dumped data that holds no `Code`. Its later lines start with `indent`. Comments on the
 * root, and any parentheses around it, are the caller's to print.
 */
export function printData(node: t.Node, layout: DataLayout, indent = ''): string {
  const style = checkStyle(layout.style);
  const printer = new DataPrinter(layout, style?.quote);
  const line = layout.compact || layout.oneLine ? undefined : new Margin(indent, style?.indent ?? '  ');
  if (node.type === 'CallExpression' || node.type === 'NewExpression') printer.call(node, line);
  else printer.print(node, line);
  return printer.end();
}

/**
 * One leaf that prints as this run of an array's elements or an object's properties does in a compact
 * layout, and takes a fraction of their memory.
 */
export function printedAhead<T extends t.Expression | t.ObjectProperty>(run: T[], layout: DataLayout): T {
  const areProperties = run[0].type === 'ObjectProperty';
  const whole = areProperties ? object(run as t.ObjectProperty[]) : array(run as t.Expression[]);
  const leaf = identifier(printData(whole, layout).slice(1, -1));
  return (
    areProperties
      ? { type: 'ObjectProperty', key: leaf, value: leaf, computed: false, shorthand: true }
      : leaf
  ) as T;
}
