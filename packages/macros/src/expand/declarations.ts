// What a name means at a place in the user's file.
import type { NodePath } from '@babel/core';
import { editorAt } from '@jswright/edit';

/** What declares the value `name` for the code at `path`: a declarator, specifier, function and so on, or else the name. */
export function declarationOf(path: NodePath, name: string): NodePath | undefined {
  const { tree } = editorAt(path);
  const binding = tree.lookUp(tree.standingOf(path.node)!.scope, name);
  const declaration = tree
    .declarationsOf(binding)
    .find(
      ({ kind, holder }) =>
        kind !== 'interface' &&
        kind !== 'alias' &&
        holder.node.type !== 'TSDeclareFunction' &&
        !isAmbient(holder.node),
    );
  if (!declaration || !tree.contains(declaration.node)) return undefined;
  const { kind, node, holder } = declaration;
  return tree.babelPath(kind === 'parameter' || kind === 'catch' ? node : holder.node);
}

const isAmbient = (node: object): boolean => (node as { declare?: boolean }).declare === true;
