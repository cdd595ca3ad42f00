// Which statements and members get a blank line above them.
import type * as t from '@babel/types';
import { fieldsOf, isDeclaration } from '../tree/babel.js';
import { LINE_LISTS } from '../tree/path.js';
import { withoutExport } from '../tree/top-level.js';
import { blankSentinel } from './comments.js';

/** Whether a node, in the readable form and not kept to one line, breaks a line of its own accord. */
export function breaksLines(node: t.Node): boolean {
  const list = LINE_LISTS.get(node.type);
  if (list) return (fieldsOf(node)[list] as t.Node[] | undefined)?.[0] !== undefined;
  if (node.type === 'VariableDeclaration')
    return node.declarations.length > 1 && node.declarations.some(({ init }) => init);
  if (node.type === 'TemplateElement') return node.value.raw.includes('\n');
  if (node.type === 'JSXText') return node.value.includes('\n');
  return node.type === 'Decorator';
}

/** Babel's generator prints `if (a) f();else g();`. Beside a statement, the sentinel for a blank line only ends that line. */
export function withElseBelow(node: t.IfStatement): t.IfStatement {
  const { consequent, alternate } = node;
  if (!alternate || consequent.type === 'BlockStatement' || consequent.trailingComments) return node;
  return { ...node, consequent: { ...consequent, trailingComments: [blankSentinel()] } };
}

const isAnyImport = ({ type }: t.Node): boolean =>
  type === 'ImportDeclaration' || type === 'TSImportEqualsDeclaration';

const isOverload = (node: t.Node): boolean => /^TSDeclare(Function|Method)$/.test(withoutExport(node).type);

function nameOf(node: t.Node): string | undefined {
  const { id, key } = withoutExport(node) as { id?: t.Identifier; key?: t.Identifier };
  return (id ?? key)?.name;
}

/** Under `blankLines`, whether the item at `at` is set apart from the one before. `tall` holds those of several lines. */
export function standsApart(items: t.Node[], at: number, holder: t.Node, tall: ReadonlySet<t.Node>): boolean {
  const [above, item] = [items[at - 1], items[at]];
  if (isAnyImport(above) || isAnyImport(item)) return isAnyImport(above) !== isAnyImport(item);
  // A function and its overloads are one declaration.
  const goesOn = (index: number): boolean =>
    isOverload(items[index]) && index + 1 < items.length && nameOf(items[index]) === nameOf(items[index + 1]);
  if (goesOn(at - 1)) return false;
  const isTall = (node: t.Node): boolean =>
    tall.has(node) && (holder.type === 'ClassBody' || isDeclaration(node));
  return goesOn(at) || isTall(above) || isTall(item);
}
