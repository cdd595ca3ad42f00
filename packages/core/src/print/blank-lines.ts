// Which statements and members get a blank line above them.
import type * as t from '@babel/types';
import { fieldsOf, isDeclaration } from '../tree/babel.js';
import { LINE_LISTS } from '../tree/place.js';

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

const isImport = ({ type }: t.Node): boolean =>
  type === 'ImportDeclaration' || type === 'TSImportEqualsDeclaration';

const isOverload = (node: t.Node): boolean =>
  node.type === 'TSDeclareFunction' ||
  node.type === 'TSDeclareMethod' ||
  ('declaration' in node && node.declaration?.type === 'TSDeclareFunction');

function nameOf(node: t.Node): string | undefined {
  const { id, key } = ('declaration' in node ? (node.declaration ?? node) : node) as {
    id?: t.Identifier;
    key?: t.Identifier;
  };
  return (id ?? key)?.name;
}

/** Under `blankLines`, whether two neighbours in `holder` are set apart. `tall` holds those of several lines. */
export function standApart(
  first: t.Node,
  second: t.Node,
  holder: t.Node,
  tall: ReadonlySet<t.Node>,
): boolean {
  if (isImport(first) || isImport(second)) return isImport(first) !== isImport(second);
  if (isOverload(first) && nameOf(first) === nameOf(second)) return false;
  return [first, second].some(
    (node) => tall.has(node) && (holder.type === 'ClassBody' || isDeclaration(node)),
  );
}
