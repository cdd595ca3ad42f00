// Prints dumped data, to the byte as Babel's generator does under `layout.ts`. The generator looks for
// comments, positions and parentheses at every node, and so takes many times as long. This knows only
// the nodes that the dumper makes, and changes none of them.
import type * as t from '@babel/types';
import { escapeName, quote } from '../text/escape.js';
import { regExp } from '../tree/nodes.js';

/** An array or object that is no wider than this takes one line. */
export const WIDTH = 72;
/** The widest value that shares a line with others in a long array. */
const SHORT = 24;
const PURE = '/*#__PURE__*/';

/** How data is printed. */
export interface DataLayout {
  compact?: boolean;
  ascii?: boolean;
  /** Break no line, however long it gets. */
  oneLine?: boolean;
}

/**
 * About how wide data is on one line. Past `limit` it stops counting, so that asking at every level
 * of a tree stays linear.
 */
export function dataWidth(node: t.Node, ascii = false, limit = WIDTH): number {
  switch (node.type) {
    case 'StringLiteral':
      return node.value.length + 2;
    case 'NumericLiteral':
      return String(node.value).length;
    case 'Identifier':
      return node.name.length;
    case 'ObjectProperty':
      return dataWidth(node.key) + 2 + dataWidth(node.value, ascii, limit - 2);
    case 'ObjectExpression':
      return listWidth(node.properties, 2, ascii, limit);
    case 'ArrayExpression':
      return listWidth(node.elements, 0, ascii, limit) || 2;
    case 'BooleanLiteral':
    case 'NullLiteral':
      return 5;
    case 'UnaryExpression':
      return dataWidth(node.argument) + 2;
    case 'NewExpression':
    case 'CallExpression': {
      const head = (node.leadingComments ? PURE.length : 0) + dataWidth(node.callee, ascii, limit) + 2;
      return listWidth(node.arguments, head, ascii, limit);
    }
    case 'MemberExpression':
      return listWidth([node.object, node.property], 0, ascii, limit);
    case 'LogicalExpression':
      return listWidth([node.left, node.right], 0, ascii, limit);
    case 'ArrowFunctionExpression':
      return listWidth([...node.params, node.body], 0, ascii, limit);
    case 'RegExpLiteral': {
      const safe = ascii ? regExp(node.pattern, node.flags, true) : node;
      return safe.type === 'RegExpLiteral' ? node.pattern.length + 3 : dataWidth(safe, false, limit);
    }
    case 'BigIntLiteral':
      return 0;
    default:
      return Infinity;
  }
}

function listWidth(nodes: (t.Node | null)[], width: number, ascii: boolean, limit: number): number {
  for (let at = 0; at < nodes.length && width <= limit; at++) {
    const node = nodes[at];
    width += node ? dataWidth(node, ascii, limit - width - 2) + 2 : 2;
  }
  return width;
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

const isAtom = ({ type }: t.Node): boolean =>
  type.endsWith('Literal') || type === 'UnaryExpression' || type === 'Identifier';

/** What starts a line at the present depth, such as `'\n  '`. It is empty where all stays on one line. */
type Line = string;

class DataPrinter {
  text = '';
  readonly #ascii: boolean;
  readonly #space: string;
  readonly #comma: string;
  readonly #colon: string;

  constructor({ compact, ascii }: DataLayout) {
    this.#ascii = Boolean(ascii);
    this.#space = compact ? '' : ' ';
    this.#comma = compact ? ',' : ', ';
    this.#colon = compact ? ':' : ': ';
  }

  print(node: t.Node, line: Line): void {
    switch (node.type) {
      case 'StringLiteral':
        this.text += this.#ascii ? asciiString(node) : (node.extra!.raw as string);
        break;
      case 'Identifier':
        this.text += this.#ascii ? escapeName(node.name) : node.name;
        break;
      case 'NumericLiteral':
      case 'BooleanLiteral':
        this.text += node.value;
        break;
      case 'ObjectExpression':
        return this.#object(node, line);
      case 'ArrayExpression':
        return this.#array(node, line);
      case 'NullLiteral':
        this.text += 'null';
        break;
      case 'UnaryExpression':
        this.text += node.operator === 'void' ? 'void ' : node.operator;
        return this.print(node.argument, line);
      case 'NewExpression':
      case 'CallExpression':
        if (node.leadingComments) this.text += PURE;
        return this.call(node, line);
      default:
        return this.#rare(node, line);
    }
  }

  call(node: t.CallExpression | t.NewExpression, line: Line): void {
    if (node.type === 'NewExpression') this.text += 'new ';
    this.#head(node.callee, line);
    this.#list('(', node.arguments, ')', line);
  }

  #rare(node: t.Node, line: Line): void {
    switch (node.type) {
      case 'BigIntLiteral':
        this.text += `${node.value}n`;
        break;
      case 'RegExpLiteral': {
        const safe = this.#spelled(node);
        if (safe.type === 'RegExpLiteral') this.text += `/${node.pattern}/${node.flags}`;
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
        this.text += `${this.#space}=>${this.#space}`;
        if (node.body.type === 'ObjectExpression') return this.#list('(', [node.body], ')', line);
        return this.print(node.body, line);
      case 'BlockStatement': {
        const inner = line && `${line}  `;
        this.text += `{${inner || this.#space}`;
        this.#statements(node.body, inner);
        this.text += `${line || this.#space}}`;
        break;
      }
      case 'Program':
        return this.#statements(node.body, line);
      default:
        throw new TypeError(`Dumped data has no ${node.type}.`);
    }
  }

  #statements(body: t.Statement[], line: Line): void {
    for (let at = 0; at < body.length; at++) {
      if (at > 0) this.text += line || this.#space;
      this.#statement(body[at], line);
      this.text += ';';
    }
  }

  #statement(node: t.Statement, line: Line): void {
    switch (node.type) {
      case 'VariableDeclaration':
        this.text += `${node.kind} `;
        return this.#infix(node.declarations[0].id, '=', node.declarations[0].init!, line);
      case 'ExpressionStatement':
        return this.print(node.expression, line);
      case 'ReturnStatement':
        return this.#keyword('return', node.argument!, line);
      case 'ExportDefaultDeclaration':
        return this.#keyword('export default', node.declaration, line);
      case 'ExportNamedDeclaration': {
        if (node.declaration) {
          this.text += 'export ';
          return this.#statement(node.declaration, line);
        }
        const { local, exported } = node.specifiers[0] as t.ExportSpecifier;
        this.text += this.#space ? 'export { ' : 'export{';
        this.print(local, line);
        if ((exported as t.Identifier).name !== local.name) this.#keyword(' as', exported, line);
        this.text += `${this.#space}}`;
        break;
      }
      default:
        throw new TypeError(`Dumped data has no ${node.type}.`);
    }
  }

  #keyword(word: string, node: t.Node, line: Line): void {
    this.text += this.#space || startsWithWord(node) ? `${word} ` : word;
    this.print(node, line);
  }

  #infix(left: t.Node, operator: string, right: t.Node, line: Line): void {
    this.print(left, line);
    this.text += this.#space + operator + this.#space;
    this.print(right, line);
  }

  /** What is called, or has a member read. */
  #head(node: t.Node, line: Line): void {
    if (node.type === 'ArrowFunctionExpression' || node.type === 'LogicalExpression')
      this.#list('(', [node], ')', line);
    else this.print(node, line);
  }

  #list(open: string, nodes: (t.Node | null)[], close: string, line: Line): void {
    this.text += open;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      if (at > 0) this.text += node ? this.#comma : ',';
      if (node) this.print(node, line);
      else if (at === nodes.length - 1) this.text += ',';
    }
    this.text += close;
  }

  #object(node: t.ObjectExpression, line: Line): void {
    const properties = node.properties as t.ObjectProperty[];
    if (properties.length === 0) return void (this.text += '{}');
    const inner = line && this.#width(node) > WIDTH ? `${line}  ` : '';
    const comma = inner ? `,${inner}` : this.#comma;
    this.text += inner ? `{${inner}` : this.#space ? '{ ' : '{';
    for (let at = 0; at < properties.length; at++) {
      const { key, value, computed, shorthand } = properties[at];
      if (at > 0) this.text += comma;
      if (computed) this.#list('[', [key], ']', inner);
      else this.print(key, inner);
      if (shorthand && (key as t.Identifier).name === (value as t.Identifier).name) continue;
      this.text += this.#colon;
      this.print(value, inner);
    }
    this.text += inner ? `${line}}` : this.#space ? ' }' : '}';
  }

  #array(node: t.ArrayExpression, line: Line): void {
    if (!line || this.#width(node) <= WIDTH) return this.#list('[', node.elements, ']', '');
    const elements = node.elements as t.Expression[];
    if (node.elements.includes(null) || this.#hugs(elements)) return this.#list('[', elements, ']', line);
    const inner = `${line}  `;
    const comma = `,${inner}`;
    const inRows = elements.every(
      (element) => isAtom(this.#spelled(element)) && this.#width(element) <= SHORT,
    );
    this.text += `[${inner}`;
    for (let at = 0, used = 0; at < elements.length; at++) {
      const width = inRows ? this.#width(elements[at]) : Infinity;
      if (used + width > WIDTH) used = 0;
      if (at > 0) this.text += inRows && used > 0 ? ', ' : comma;
      used += width + 2;
      this.print(elements[at], inner);
    }
    this.text += `${line}]`;
  }

  /** As in `["key", {`: a last element that takes several lines anyway needs no more around it. */
  #hugs(elements: t.Expression[]): boolean {
    if (elements.length > 2 || this.#width(elements.at(-1)!) <= WIDTH) return false;
    const first = this.#spelled(elements[0]);
    return elements.length === 1 || (first.type.endsWith('Literal') && this.#width(first) <= WIDTH / 2);
  }

  #width(node: t.Node): number {
    return dataWidth(node, this.#ascii, WIDTH);
  }

  /** A pattern beyond ASCII has to become a call. */
  #spelled(node: t.Node): t.Node {
    return this.#ascii && node.type === 'RegExpLiteral' ? regExp(node.pattern, node.flags, true) : node;
  }
}

/** Single quotes stay only where they spare backslashes, as around JSON text. */
function asciiString({ value, extra }: t.StringLiteral): string {
  return quote(value, true, (extra!.raw as string)[0] === "'" && value.includes('"') ? "'" : '"');
}

/**
 * The text of dumped data that holds no `Code`. Its later lines start with `indent`. Comments on the
 * root, and any parentheses around it, are the caller's to print.
 */
export function printData(node: t.Node, layout: DataLayout, indent = ''): string {
  const printer = new DataPrinter(layout);
  const line = layout.compact || layout.oneLine ? '' : `\n${indent}`;
  if (node.type === 'CallExpression' || node.type === 'NewExpression') printer.call(node, line);
  else printer.print(node, line);
  return printer.text;
}
