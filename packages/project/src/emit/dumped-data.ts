// Dumped data is JavaScript already, and may be huge. So oxc gets a placeholder for it, cast to its type.
import type * as t from '@babel/types';
import { dataMarkOf, mapChildren, n, type NodePath, ROOT, withCommentsOf } from '@jswright/core';
import { typeOfDumped } from '@jswright/dumper';

/** The fields whose value can give a declaration its type. */
const INFERRED: Partial<Record<t.Node['type'], string>> = {
  ArrayExpression: 'elements',
  ArrowFunctionExpression: 'body',
  AssignmentPattern: 'right',
  ClassAccessorProperty: 'value',
  ClassProperty: 'value',
  ExportDefaultDeclaration: 'declaration',
  ObjectProperty: 'value',
  TSExportAssignment: 'expression',
  TSSatisfiesExpression: 'expression',
  VariableDeclarator: 'init',
};

/** Whether no declaration can depend on the types inside this node. */
const hidesTypes = (node: t.Node): boolean =>
  node.type === 'BlockStatement' ||
  (node.type === 'VariableDeclarator' && Boolean((node.id as t.Identifier).typeAnnotation));

export class DataPlaceholders {
  readonly #data = new Map<string, t.Node>();
  /** Whether any type was added. Such a type is unfinished. */
  hasTypes = false;

  /** The program with a placeholder for each piece of data, which has a type if `typed`. */
  takeOut(program: t.Program, typed: boolean): t.Program {
    const change = (node: t.Node, path: NodePath): t.Node => {
      const outer = typed;
      const type = typed && INFERRED[path.parent!.type] === path.field ? typeOfDumped(node) : undefined;
      typed &&= !hidesTypes(node);
      const isData = type !== undefined || dataMarkOf(node) !== undefined;
      const result = isData ? this.#placeholder(node, type) : mapChildren(node, path, change);
      typed = outer;
      return result;
    };
    return mapChildren(program, ROOT, change);
  }

  putBack(program: t.Program): t.Program {
    const change = (node: t.Node, path: NodePath): t.Node => {
      const data = node.type === 'Identifier' && this.#data.get(node.name);
      if (!data) return mapChildren(node, path, change);
      const leadingComments = [...(node.leadingComments ?? []), ...(data.leadingComments ?? [])];
      return node.leadingComments ? { ...data, leadingComments } : data;
    };
    return this.#data.size > 0 ? mapChildren(program, ROOT, change) : program;
  }

  #placeholder(data: t.Node, typeAnnotation: t.TSType | undefined): t.Expression {
    const expression = n.identifier(`__jswright_data_${this.#data.size}`);
    // Data under `as const` has casts in it, and keeps the tree that it had without them.
    const plain = data.extra?.isConst ? withCommentsOf(data, data.extra.dumped as t.Node) : data;
    this.#data.set(expression.name, plain);
    this.hasTypes ||= typeAnnotation !== undefined;
    return typeAnnotation ? { type: 'TSAsExpression', expression, typeAnnotation } : expression;
  }
}
