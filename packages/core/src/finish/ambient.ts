// An import at the top of a file turns `declare module "x" { … }` from the declaration of a module
// into an addition to one. So a file that is no module otherwise imports inside those blocks.
import type * as t from '@babel/types';
import { describe, misplaced } from '../text/errors.js';
import { babelMajor, fieldsOf } from '../tree/babel.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { type Change, mapChildren, type NodePath, ROOT } from '../tree/path.js';
import { type Import, type ImportStyle, withImports } from './imports.js';
import { isInAmbientModule, isModuleDeclaration } from '../scope/modules.js';
import type { NameNode } from '../scope/model.js';
import type { PendingName } from './usage.js';

const isRelative = ({ from }: Import): boolean => /^(\.\.?(\/|$)|\/)/.test(from);

/** Whether the imports of a program belong inside its `declare module` blocks. */
export const importsInside = (program: t.Program, pending: Map<NameNode, PendingName>): boolean =>
  !program.body.some(isModuleDeclaration) &&
  [...pending.values()].every(({ mark, path }) => mark.kind !== 'import' || isInAmbientModule(path));

/** `import("./a").B.C<D>`, for a reference whose path starts with that import. */
function importType(
  { from, name }: Import,
  path: t.Identifier[],
  holder: t.Node,
  ascii?: boolean,
): t.TSImportType {
  const names: t.TSEntityName[] = name === '*' ? path : [n.identifier(name), ...path];
  const qualifier =
    names.length > 0
      ? names.reduce((left, right) => ({ type: 'TSQualifiedName', left, right: right as t.Identifier }))
      : null;
  const [pathField, argumentsField] =
    babelMajor() === 7 ? ['argument', 'typeParameters'] : ['source', 'typeArguments'];
  const fields = {
    [pathField]: n.escapedString(from, ascii),
    qualifier,
    [argumentsField]: fieldsOf(holder)[argumentsField],
  };
  return { type: 'TSImportType', ...fields } as t.TSImportType;
}

/** Such a block cannot import from a relative path, but its types can name one. */
export function importInside(
  program: t.Program,
  imports: Import[],
  pending: Map<NameNode, PendingName>,
  style: ImportStyle,
): t.Program {
  const byLocal = new Map(imports.map((item) => [item.local, item]));
  const importOf = (node: t.Node): Import | undefined =>
    pending.get(node as NameNode)?.mark.kind === 'import' ? byLocal.get((node as NameNode).name) : undefined;

  function inlined(node: t.TSTypeReference | t.TSTypeQuery, path: NodePath): t.Node | undefined {
    const field = node.type === 'TSTypeQuery' ? 'exprName' : 'typeName';
    const rest: t.Identifier[] = [];
    let first = fieldsOf(node)[field] as t.Node;
    for (; first.type === 'TSQualifiedName'; first = first.left) rest.unshift(first.right);
    const item = importOf(first);
    if (!item || !isRelative(item) || (item.name !== '*' && !n.isPlainKey(item.name))) return undefined;
    const type = importType(item, rest, mapChildren({ ...node, [field]: null }, path, change), style.ascii);
    return withCommentsOf(node, node.type === 'TSTypeQuery' ? { type: 'TSTypeQuery', exprName: type } : type);
  }

  let needed = new Set<Import>();
  const change: Change = (node, path) => {
    const type =
      node.type === 'TSTypeReference' || node.type === 'TSTypeQuery' ? inlined(node, path) : undefined;
    const item = importOf(node);
    if (item && isRelative(item)) {
      throw misplaced(
        `Inside \`declare module\`, ${describe(item.name)} from the relative path ${describe(item.from)} can stand only as a type. Name it in a type alias first, or import it from a package.`,
      );
    }
    if (item) needed.add(item);
    return type ?? mapChildren(node, path, change);
  };

  const body = program.body.map((source) => {
    needed = new Set();
    const node = change(source, ROOT) as t.TSModuleDeclaration;
    if (needed.size === 0) return node;
    const block = node.body as t.TSModuleBlock;
    return { ...node, body: { ...block, body: withImports(block.body, [...needed], style) } };
  });
  return { ...program, body };
}
