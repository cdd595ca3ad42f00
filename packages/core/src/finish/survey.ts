// What the finishing walk learns of a tree: its names, and its kinds of syntax.
import type * as t from '@babel/types';
import { Spots } from '../print/spots.js';
import type { DataMark } from '../tree/data-mark.js';
import type { Mark } from '../tree/marks.js';
import type { NodePath } from '../tree/path.js';
import { nameIn } from '../scope/modules.js';

/** Babel 7 has no node for a type parameter's name, so there the parameter itself is one. */
export type Name = t.Identifier | t.JSXIdentifier | (t.TSTypeParameter & { name: string });

/** A name that cannot be chosen until the whole tree is known. Its node is a copy, to be changed in place. */
export interface Pending {
  mark: Mark;
  place: NodePath;
}

export interface Syntax {
  typescript: boolean;
  jsx: boolean;
}

/** The types of node that JavaScript has too, but on which TypeScript's modifiers may stand. */
const TAKE_MODIFIERS = new Set<t.Node['type']>([
  'ClassDeclaration',
  'ClassExpression',
  'ClassMethod',
  'ClassPrivateMethod',
  'ClassProperty',
  'ClassPrivateProperty',
  'ClassAccessorProperty',
  'VariableDeclaration',
  'VariableDeclarator',
  'ImportDeclaration',
  'ImportSpecifier',
  'ExportAllDeclaration',
  'ExportNamedDeclaration',
  'ExportSpecifier',
  'ArrayPattern',
  'ObjectPattern',
  'AssignmentPattern',
  'RestElement',
]);

type Modified = Partial<
  t.ClassProperty & Pick<t.ImportDeclaration, 'importKind'> & Pick<t.ExportNamedDeclaration, 'exportKind'>
>;

const hasModifier = (node: Modified): boolean =>
  node.importKind === 'type' ||
  node.exportKind === 'type' ||
  Boolean(
    node.declare ||
    node.abstract ||
    node.accessibility ||
    node.readonly ||
    node.override ||
    node.definite ||
    node.optional,
  );

const isPattern = (node: t.Node): node is t.Pattern & { decorators?: t.Decorator[] } =>
  node.type.endsWith('Pattern') || node.type === 'RestElement';

export class Survey {
  /** Every variable name and label that the code spells out. */
  readonly used = new Set<string>();
  /** Those that it declares, in any scope. */
  readonly declared = new Set<string>();
  /** Those that it declares as type parameters, which hide no value. */
  readonly typeParameters = new Set<string>();
  /** The members of its enums, which are variables inside those. */
  readonly enumMembers = new Set<string>();
  /** The globals that the dumped data in it names. */
  readonly dataGlobals = new Set<string>();
  readonly pending = new Map<Name, Pending>();
  /** The types of node that it has. */
  readonly types = new Set<t.Node['type']>();
  /** The first characters of its binary operators. */
  readonly operators = new Set<string>();
  readonly spots = new Spots();
  #hasModifiers = false;

  /** Notes that the tree has a type of node, and says whether each node of that type must be noted too. */
  noteType(type: t.Node['type']): boolean {
    this.types.add(type);
    return type === 'BinaryExpression' || type === 'TSEnumMember' || TAKE_MODIFIERS.has(type);
  }

  note(node: t.Node): void {
    if (node.type === 'BinaryExpression') this.operators.add(node.operator[0]);
    else if (node.type === 'TSEnumMember') this.#noteMember(nameIn(node.id));
    else
      this.#hasModifiers ||=
        hasModifier(node as Modified) || (isPattern(node) && Boolean(node.decorators?.length));
  }

  #noteMember(name: string): void {
    this.used.add(name);
    this.enumMembers.add(name);
  }

  noteName(node: Name, mark: Mark | undefined, place: NodePath): void {
    if (mark) this.pending.set(node, { mark, place });
    else if (place.role !== 'key') {
      this.used.add(node.name);
      const holder =
        node.type === 'TSTypeParameter' ? node.type : place.role === 'binding' && place.parent!.type;
      if (holder === 'TSTypeParameter' || holder === 'TSMappedType') this.typeParameters.add(node.name);
      else if (holder) this.declared.add(node.name);
    }
    // Only TypeScript has decorators on parameters.
    if (
      place.role === 'binding' &&
      ((node as t.Identifier).optional || (node as t.Identifier).decorators?.length)
    )
      this.#hasModifiers = true;
  }

  noteData({ globals, names }: DataMark): void {
    for (const name of globals) for (const set of [this.used, this.dataGlobals]) set.add(name);
    for (const name of names) for (const set of [this.used, this.declared]) set.add(name);
  }

  get syntax(): Syntax {
    return {
      typescript: this.#hasModifiers || [...this.types].some((type) => type.startsWith('TS')),
      jsx: this.types.has('JSXElement') || this.types.has('JSXFragment'),
    };
  }
}
