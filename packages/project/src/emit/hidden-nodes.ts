// What oxc is not shown. Dumped data is JavaScript already, and may be huge, so a placeholder stands for
// it, cast to its type. And oxc would escape `</script` in a template, which changes what a tag sees.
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
  VariableDeclarator: 'init',
};

/** Whether no declaration can depend on the types inside this node. */
const hidesTypes = (node: t.Node): boolean =>
  node.type === 'BlockStatement' ||
  (node.type === 'VariableDeclarator' && Boolean((node.id as t.Identifier).typeAnnotation));

/** A text with placeholders as an error shows it. All else keeps its place. */
export const forReading = (text: string): string =>
  text.replace(/__jswright_data_\d+/g, ({ length }) => '/* data */'.padStart(length));

export class HiddenNodes {
  readonly #hidden = new Map<string, t.Node>();
  /** Whether any type was added. Such a type is unfinished. */
  hasTypes = false;

  /** The program with a placeholder for each piece of data, which has a type if `typed`. */
  takeOut(program: t.Program, typed: boolean): t.Program {
    const change = (node: t.Node, path: NodePath): t.Node => {
      if (node.type === 'TemplateElement' && /<\/script/i.test(node.value.raw))
        return { ...node, value: { raw: this.#hide(node) } };
      const outer = typed;
      const value = node.type === 'TSSatisfiesExpression' ? node.expression : node;
      const type = typed && INFERRED[path.parent!.type] === path.field ? typeOfDumped(value) : undefined;
      typed &&= !hidesTypes(node);
      const result =
        type || dataMarkOf(node) ? this.#placeholder(value, type) : mapChildren(node, path, change);
      typed = outer;
      return result;
    };
    return mapChildren(program, ROOT, change);
  }

  putBack(program: t.Program): t.Program {
    const change = (node: t.Node, path: NodePath): t.Node => {
      if (node.type === 'TemplateElement') return this.#hidden.get(node.value.raw) ?? node;
      const data = node.type === 'Identifier' && this.#hidden.get(node.name);
      if (!data) return mapChildren(node, path, change);
      const leadingComments = [...(node.leadingComments ?? []), ...(data.leadingComments ?? [])];
      return node.leadingComments ? { ...data, leadingComments } : data;
    };
    return this.#hidden.size > 0 ? mapChildren(program, ROOT, change) : program;
  }

  #hide(node: t.Node): string {
    const name = `__jswright_data_${this.#hidden.size}`;
    this.#hidden.set(name, node);
    return name;
  }

  #placeholder(data: t.Node, typeAnnotation: t.TSType | undefined): t.Expression {
    // Data under `as const` has casts in it, and keeps the tree that it had without them.
    const plain = data.extra?.isConst ? withCommentsOf(data, data.extra.dumped as t.Node) : data;
    const expression = n.identifier(this.#hide(plain));
    this.hasTypes ||= typeAnnotation !== undefined;
    return typeAnnotation ? { type: 'TSAsExpression', expression, typeAnnotation } : expression;
  }
}
