// What the finishing walk learns of a tree: its names, and its kinds of syntax.
import type * as t from '@babel/types';
import { LayoutRoots } from '../print/layout-roots.js';
import type { NameNode } from '../scope/model.js';
import { nameIn } from '../scope/modules.js';
import type { DataMark } from '../tree/data-mark.js';
import { type HelperMark, type Mark, variableOf } from '../tree/marks.js';
import type { NodePath } from '../tree/path.js';
import { Triage } from './triage.js';

/** A name that cannot be chosen until the whole tree is known. Its node is a copy, to be changed in place. */
export interface PendingName {
  mark: Mark;
  path: NodePath;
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

export class NameUsage {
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
  readonly pending = new Map<NameNode, PendingName>();
  readonly triage = new Triage(this.declared);
  /** The identities of the names that are spelled already, where a copy has lost them. */
  readonly #identities = new Map<t.Node, object>();
  /** The names that `link` gave in place of ours. */
  readonly linked = new Set<t.Node>();
  /** In the order of their first use, with repeats. */
  readonly helpers: HelperMark[] = [];
  /** The variables that comments name for JSX to call. */
  readonly pragmas = new Set<string>();
  /** The types of node that it has. */
  readonly types = new Set<t.Node['type']>();
  /** The first characters of its binary operators. */
  readonly operators = new Set<string>();
  readonly layoutRoots = new LayoutRoots();
  #isTypeScript = false;

  /** Notes that the tree has a type of node, and says whether each node of that type must be noted too. */
  noteType(type: t.Node['type']): boolean {
    this.types.add(type);
    this.#isTypeScript ||= type.startsWith('TS');
    return type === 'BinaryExpression' || type === 'TSEnumMember' || TAKE_MODIFIERS.has(type);
  }

  note(node: t.Node): void {
    if (node.type === 'BinaryExpression') this.operators.add(node.operator[0]);
    else if (node.type === 'TSEnumMember') this.#noteMember(nameIn(node.id));
    else
      this.#isTypeScript ||=
        hasModifier(node as Modified) || (isPattern(node) && Boolean(node.decorators?.length));
  }

  #noteMember(name: string): void {
    this.used.add(name);
    this.enumMembers.add(name);
  }

  /** `variable` is the identity of a name that has no mark. */
  noteName(node: NameNode, path: NodePath, mark: Mark | undefined, variable: object | undefined): void {
    const { role } = path;
    if (mark) {
      this.pending.set(node, { mark, path });
      if (mark.kind === 'helper') this.helpers.push(mark);
      if (mark.kind === 'helper' || mark.kind === 'named') this.triage.doubt();
      else if (mark.kind === 'unique' && role !== 'key') this.triage.noteName(node, path, mark, mark);
      else if (mark.kind === 'global' && (role === 'binding' || node.type === 'TSTypeParameter'))
        this.triage.doubt();
    } else if (role !== 'key') {
      this.triage.noteName(node, path, node.name, variable);
      this.noteSpelling(node, path);
    } else if (variable) this.triage.doubt();
    if (variable && variable !== variableOf(node)) this.#identities.set(node, variable);
    // Only TypeScript has decorators on parameters.
    if (role === 'binding' && ((node as t.Identifier).optional || (node as t.Identifier).decorators?.length))
      this.#isTypeScript = true;
  }

  noteSpelling({ type, name }: NameNode, { role, parent }: NodePath): void {
    this.used.add(name);
    const holder = type === 'TSTypeParameter' ? type : role === 'binding' && parent!.type;
    if (holder === 'TSTypeParameter' || holder === 'TSMappedType') this.typeParameters.add(name);
    else if (holder) this.declared.add(name);
  }

  /** The Variable, or the like, that a name without a mark belongs to. */
  variableOf(node: t.Node): object | undefined {
    return this.#identities.get(node) ?? variableOf(node);
  }

  noteData({ globals, names }: DataMark): void {
    for (const name of globals) for (const set of [this.used, this.dataGlobals]) set.add(name);
    for (const name of names) for (const set of [this.used, this.declared]) set.add(name);
  }

  get syntax(): Syntax {
    return {
      typescript: this.#isTypeScript,
      jsx: this.types.has('JSXElement') || this.types.has('JSXFragment'),
    };
  }
}
